"""Runs the programs of impl/tests/programs that test overlaps and the stack, in a build that can make them."""

import subprocess
from pathlib import Path
from typing import Sequence

from builds import build_targets

# As in that folder's CMakeLists.txt.
GROUPS = ("jq255e", "do255s", "ecgfp5")


def check_memory(folder: Path, emulator: Sequence[str], flags: Sequence[str]) -> int:
    """Returns an exit status. Of oddcheck's flags, it heeds --group if that names a group with such programs."""
    groups = [group for group in GROUPS if f"--group={group}" in flags] or GROUPS
    programs = [f"{test}_{group}" for group in groups for test in ("overlap", "stack_guard")]
    build_targets(folder, programs)
    failures = 0
    for program in programs:
        print(f"-- {program}", flush=True)
        failures += subprocess.run([*emulator, folder / "programs" / program], check=False).returncode != 0
    return min(failures, 1)
