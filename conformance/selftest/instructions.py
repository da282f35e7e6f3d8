#!/usr/bin/env python3
"""Counts under qemu-user the instructions that oddcurve's operations take on ARM processors."""

import subprocess
import sys
from pathlib import Path

from builds import run_each
from common import markdown_row
from processors import PROCESSORS, TRACED, build_emulated_probe

GROUPS = ("jq255e", "jq255s", "do255e", "do255s")
# As the ct runner names them. Each is one call of the C interface, with its wiping.
OPERATIONS = ("exchange", "sign", "multiply", "multiply-generator", "hash", "decode", "encode")


def count(base: Path, name: str, _flags: list[str]) -> int:
    command = [str(build_emulated_probe(base, name)), "count", PROCESSORS[name].backend, "1", *GROUPS]
    lines = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
    counts = {(group, operation): int(number) for _, group, operation, number in map(str.split, lines)}
    print(markdown_row(["Operation", *GROUPS]), markdown_row(["---"] * (1 + len(GROUPS))), sep="\n")
    for operation in OPERATIONS:
        print(markdown_row([operation, *(f"{counts[group, operation]:,}" for group in GROUPS)]))
    return 0


if __name__ == "__main__":
    sys.exit(run_each(__doc__, TRACED, count))
