#!/usr/bin/env python3
"""Builds oddcurve for other processors, and checks each build from this one, under QEMU.

With --fuzz=TIME, each build is then fuzzed for that long.
"""

import shlex
import subprocess
import sys
from pathlib import Path

from builds import run_each
from processors import PROCESSORS, SMALL, Processor, build_server


def check(base: Path, servers: list[list[str]], flags: list[str]) -> int:
    backends = [*(f"--exec={shlex.join(server)}" for server in servers), "--timeout=60"]
    times = [flag.partition("=")[2] for flag in flags if flag.startswith("--fuzz=")]
    others = [flag for flag in flags if not flag.startswith("--fuzz=")]
    status = subprocess.run([base / "bin/oddcheck", "check", *backends, *others], check=False).returncode
    if status == 0 and times:
        groups = [flag for flag in flags if flag.startswith("--group=")]
        fuzz = ["fuzz", *backends, *groups, "--no-suites", f"--time={times[-1]}"]
        status = subprocess.run([base / "bin/oddcheck", *fuzz], check=False).returncode
    return status


def check_small_tables(base: Path, folder: Path, flags: list[str]) -> int:
    build_server(folder, Processor("", "", "", settings=SMALL))
    listing = subprocess.run([base / "bin/oddcheck", "list"], capture_output=True, text=True, check=True).stdout
    backends = [name for name in ("portable", "portable32", "adx", "ifma", "ifma:batch") if f"* {name} " in listing]
    return check(base, [[str(folder / "server"), name] for name in backends], flags)


def check_target(base: Path, name: str, flags: list[str]) -> int:
    folder = base / "cross" / name
    if name == "small-tables":
        return check_small_tables(base, folder, flags)
    processor = PROCESSORS[name]
    build_server(folder, processor)
    for example in ["sign", "exchange", *["ecgfp5"] * processor.has_system()]:
        done = subprocess.run(processor.command(folder / example), stdout=subprocess.PIPE, text=True, check=False)
        print(f"{example}: {done.stdout.strip()}", flush=True)
        if done.returncode != 0 or f" {processor.backend} " not in done.stdout:
            return 1
    return check(base, [processor.command(folder / "server", processor.backend)], flags)


if __name__ == "__main__":
    sys.exit(run_each(__doc__, [*PROCESSORS, "small-tables"], check_target))
