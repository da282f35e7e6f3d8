"""Finds code that objects of oddcurve for different instruction sets both define.

The linker keeps one copy of such a function for all callers, and it may be a copy that the processor cannot run.
"""

import re
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Iterable


def instruction_set(path: Path) -> str:
    """By the name of the source file, as base/target.hpp describes."""
    prefix = path.name.partition("_")[0]
    return prefix if prefix in ("adx", "ifma") else "baseline"


def objects_in(build: Path) -> list[Path]:
    """Those of the library, in a build of any project that has it."""
    return sorted(path for part in ("core", "environment") for path in build.glob(f"**/oddcurve_{part}.dir/**/*.o"))


def shared_functions(objects: Iterable[Path]) -> list[str]:
    """One line for each, with its instruction sets."""
    sets: dict[str, set[str]] = defaultdict(set)
    command = ["nm", "--print-file-name", "--demangle", "--defined-only", *map(str, objects)]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    for path, name in re.findall(r"(?m)^(.*?):[0-9a-f]+ [TWi] (.*)$", listing):
        sets[name].add(instruction_set(Path(path)))
    if len(set().union(*sets.values())) < 2:
        raise RuntimeError("there are no objects for two instruction sets to compare")
    return sorted(f"{name} is in {' and '.join(sorted(found))}" for name, found in sets.items() if len(found) > 1)
