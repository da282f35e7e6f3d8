#!/usr/bin/env python3
"""Builds oddcurve for other processors, and checks each build from this one, under QEMU.

Two more builds run here: one with small tables, and one by the oldest GCC that oddcurve supports.
With --fuzz=TIME, each build is then fuzzed for that long.
"""

import shlex
import subprocess
import sys
from pathlib import Path

from builds import run_each
from memory_tests import check_memory
from processors import PROCESSORS, SMALL, TRACED, Processor, build_server

NATIVE = {"small-tables": SMALL, "gcc-11": {"CMAKE_C_COMPILER": "gcc-11", "CMAKE_CXX_COMPILER": "g++-11"}}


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


def check_native(base: Path, folder: Path, settings: dict[str, str], flags: list[str]) -> int:
    build_server(folder, Processor("", "", "", settings=settings))
    listing = subprocess.run([base / "bin/oddcheck", "list"], capture_output=True, text=True, check=True).stdout
    backends = [name for name in ("portable", "portable32", "adx", "ifma", "ifma:batch") if f"* {name} " in listing]
    return check_memory(folder, [], flags) or check(base, [[str(folder / "server"), name] for name in backends], flags)


def check_target(base: Path, name: str, flags: list[str]) -> int:
    folder = base / "cross" / name
    if name in NATIVE:
        return check_native(base, folder, NATIVE[name], flags)
    processor = PROCESSORS[name]
    build_server(folder, processor)
    for example in ["sign", "exchange", *["ecgfp5"] * processor.has_system()]:
        done = subprocess.run(processor.command(folder / example), stdout=subprocess.PIPE, text=True, check=False)
        print(f"{example}: {done.stdout.strip()}", flush=True)
        if done.returncode != 0 or f" {processor.backend} " not in done.stdout:
            return 1
    # ct_matrix.py runs these tests on the processors that it traces.
    if processor.has_system() and name not in TRACED and check_memory(folder, processor.emulator.split(), flags):
        return 1
    return check(base, [processor.command(folder / "server", processor.backend)], flags)


if __name__ == "__main__":
    sys.exit(run_each(__doc__, [*PROCESSORS, *NATIVE], check_target))
