#!/usr/bin/env python3
"""Builds oddcurve for other processors, and checks each build from this one, under qemu-user."""

import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from builds import build, run_each
from common import ROOT


@dataclass
class Target:
    compilers: str  # what their names start with
    emulator: str
    chosen: str  # the backend that the library must choose there, and that is checked


TARGETS = {
    "aarch64": Target("aarch64-linux-gnu-", "qemu-aarch64", "portable"),
    "armhf": Target("arm-linux-gnueabihf-", "qemu-arm", "portable32"),
    "s390x": Target("s390x-linux-gnu-", "qemu-s390x", "portable"),
    "nehalem": Target("x86_64-linux-gnu-", "qemu-x86_64 -cpu Nehalem", "portable"),
}


def build_server(folder: Path, compilers: str, **settings: str) -> None:
    build(
        ROOT / "conformance/selftest/foreign",
        folder,
        {
            "CMAKE_SYSTEM_NAME": "Linux",
            "CMAKE_C_COMPILER": compilers + "gcc",
            "CMAKE_CXX_COMPILER": compilers + "g++",
            "CMAKE_CXX_FLAGS_RELEASE": "-O2 -Wno-psabi",
            "CMAKE_EXE_LINKER_FLAGS": "-static",
            "ODDCHECK_WERROR": "ON",
            **settings,
        },
    )


def check(base: Path, servers: list[list[str]], flags: list[str]) -> int:
    backends = [f"--exec={shlex.join(server)}" for server in servers]
    command = [str(base / "bin/oddcheck"), "check", *backends, "--timeout", "60", *flags]
    return subprocess.run(command, check=False).returncode


def check_small_tables(base: Path, folder: Path, flags: list[str]) -> int:
    build_server(folder, "", ODDCURVE_SMALL_TABLES="ON")
    listing = subprocess.run([base / "bin/oddcheck", "list"], capture_output=True, text=True, check=True).stdout
    backends = [name for name in ("portable", "portable32", "adx", "ifma", "ifma:batch") if f"* {name} " in listing]
    return check(base, [[str(folder / "server"), name] for name in backends], flags)


def check_target(base: Path, name: str, flags: list[str]) -> int:
    folder = base / "cross" / name
    if name == "small-tables":
        return check_small_tables(base, folder, flags)
    target = TARGETS[name]
    build_server(folder, target.compilers)
    emulator = target.emulator.split()
    for example in ("sign", "exchange", "ecgfp5"):
        done = subprocess.run([*emulator, str(folder / example)], stdout=subprocess.PIPE, text=True, check=False)
        print(f"{example}: {done.stdout.strip()}", flush=True)
        if done.returncode != 0 or f" {target.chosen} " not in done.stdout:
            return 1
    return check(base, [[*emulator, str(folder / "server"), target.chosen]], flags)


if __name__ == "__main__":
    sys.exit(run_each(__doc__, [*TARGETS, "small-tables"], check_target))
