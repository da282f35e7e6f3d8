#!/usr/bin/env python3
"""Measures what one group of oddcurve adds to a program, in each kind of build, and holds that to its limit.

The linker takes whole object files and drops no section, so the size is that of a program that calls every function
of the group. It counts code and constants, and is the larger of those for C and for C++.
"""

import re
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence, Union

from builds import build, run_each
from common import ROOT, markdown_row
from processors import PROCESSORS, SMALL

# In the order of oddcurve::Group.
GROUPS = ("do255e", "do255s", "jq255e", "jq255s", "ecgfp5")
CORTEX_M4 = PROCESSORS["cortex-m4"]
STACK_HEADER = (ROOT / "impl/include/oddcurve/stack.h").read_text()
MOST_STACK_ON_CORTEX_M4 = int(re.findall(r"ODDCURVE_SMALL_STACK_BYTES (\d+)", STACK_HEADER)[0])


@dataclass
class Kind:
    settings: dict[str, str]
    most_bytes: int
    tools: str = ""  # what their names start with
    flags: str = ""


KINDS = {
    "default": Kind({}, 300_000),
    "default-clang": Kind({"CMAKE_CXX_COMPILER": "clang++"}, 300_000),
    **{
        f"small-{backend}": Kind({**SMALL, "ODDCURVE_BACKENDS": backend}, 64_000)
        for backend in ("portable32", "portable", "adx", "ifma")
    },
    "cortex-m4": Kind(CORTEX_M4.cmake_settings(), 48_000, CORTEX_M4.compilers, CORTEX_M4.flags),
}


def output_of(command: Sequence[Union[str, Path]]) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def linked_size(library: Path, symbol: Optional[str], tools: str = "", flags: str = "") -> int:
    """Of an empty program that is made to link the symbol."""
    with tempfile.TemporaryDirectory() as scratch:
        source, program = Path(scratch, "empty.c"), Path(scratch, "empty")
        source.write_text("void start(void) {}\n")
        wanted = [f"-Wl,--require-defined={symbol}"] if symbol else []
        linker = [tools + "gcc", *flags.split(), "-nostartfiles", "-e", "start"]
        output_of([*linker, *wanted, source, library, "-o", program])
        text, data = output_of([tools + "size", program]).splitlines()[1].split()[:2]
    return int(text) + int(data)


def size_of_group(library: Path, group: str, tools: str = "", flags: str = "") -> int:
    in_cpp = f"_ZN8oddcurve7ElementILNS_5GroupE{GROUPS.index(group)}EE9generatorEv"  # Element<G>::generator()
    sizes = [linked_size(library, symbol, tools, flags) for symbol in (f"oddcurve_{group}_add", in_cpp)]
    return max(sizes) - linked_size(library, None, tools, flags)


def stack_on_cortex_m4(library: Path, group: str) -> int:
    """Of the function that takes the most. The program also fails if one leaves a secret there."""
    program = library.parent / "stack_use"
    flags = [*CORTEX_M4.flags.split(), *shlex.split(CORTEX_M4.link_flags), "-O2", f"-I{ROOT}/impl/include"]
    names = [f"-DGROUP=oddcurve_{group}", f"-DHAS_PROTOCOLS={int(group != 'ecgfp5')}"]
    source = ROOT / "conformance/selftest/foreign/stack_use.c"
    output_of([CORTEX_M4.compilers + "gcc", *flags, *names, source, library, "-o", program])
    return max(map(int, re.findall(r"(?m) (\d+)$", output_of(CORTEX_M4.command(program)))))


def report(title: str, figures: list[int], most: int) -> bool:
    print(markdown_row([title, f"{most:,}", *(f"{figure:,}" for figure in figures)]))
    return max(figures) <= most


def measure(base: Path, name: str, _flags: list[str]) -> int:
    kind, folder = KINDS[name], base / "sizes" / name
    build(ROOT / "impl", folder, kind.settings)
    library = folder / "liboddcurve.a"
    print(markdown_row(["Bytes", "Limit", *GROUPS]), markdown_row(["---"] * (2 + len(GROUPS))), sep="\n")
    fits = report(name, [size_of_group(library, group, kind.tools, kind.flags) for group in GROUPS], kind.most_bytes)
    if name == "cortex-m4":
        fits &= report("its stack", [stack_on_cortex_m4(library, group) for group in GROUPS], MOST_STACK_ON_CORTEX_M4)
    return 0 if fits else 1


if __name__ == "__main__":
    sys.exit(run_each(__doc__, KINDS, measure))
