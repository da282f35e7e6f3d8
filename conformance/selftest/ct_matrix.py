#!/usr/bin/env python3
"""Runs `oddcheck ct` on oddcurve as each compiler builds it at each level of optimisation.

The builds for ARM processors run under qemu-user, with the methods trace and residue. Each build must also
pass the tests of overlaps and of the stack, and share no code between objects for different instruction sets.
"""

import platform
import subprocess
import sys
from pathlib import Path

from builds import build, run_each
from common import ROOT
from memory_tests import check_memory
from processors import PROCESSORS, SMALL, TRACED, build_emulated_probe
from shared_symbols import objects_in, shared_functions

COMPILERS = {"gcc-11": "g++-11", "gcc-12": "g++-12", "clang-14": "clang++-14", "clang-19": "clang++-19"}
LEVELS = ("-O2", "-O3", "-Os", "-small")  # the last is the build with small tables
BUILDS = {f"{name}{level}": (compiler, level) for name, compiler in COMPILERS.items() for level in LEVELS}


def build_probe(base: Path, name: str) -> Path:
    compiler, level = BUILDS[name]
    folder = base / "ct" / name
    settings = {"CMAKE_CXX_COMPILER": compiler, "CMAKE_CXX_FLAGS_RELEASE": "", "ODDCHECK_WERROR": "ON"}
    settings.update(SMALL if level == "-small" else {"ODDCURVE_LEVEL": level})
    build(ROOT / "conformance/commands/ct/probe", folder, settings)
    return folder / "oddcheck-probe"


def check_symbols(folder: Path) -> int:
    if platform.machine() != "x86_64":
        print("skipped the search for shared code: this processor has one instruction set")
        return 0
    shared = shared_functions(objects_in(folder))
    print(*shared, f"{len(shared)} functions are shared between instruction sets", sep="\n", flush=True)
    return min(len(shared), 1)


def check_build(base: Path, name: str, flags: list[str]) -> int:
    if name in TRACED:
        probe = build_emulated_probe(base, name)
        defaults = {"--backend": PROCESSORS[name].backend, "--method": "trace,residue"}
        given = {flag.partition("=")[0] for flag in flags}
        flags = [*flags, *(f"{flag}={value}" for flag, value in defaults.items() if flag not in given)]
        faults = check_memory(probe.parent, PROCESSORS[name].dynamic_emulator(), flags)
    else:
        probe = build_probe(base, name)
        faults = check_symbols(probe.parent) | check_memory(probe.parent, [], flags)
    status = subprocess.run([base / "bin/oddcheck", "ct", "--probe", probe, *flags], check=False).returncode
    return faults or status


if __name__ == "__main__":
    sys.exit(run_each(__doc__, [*BUILDS, *TRACED], check_build))
