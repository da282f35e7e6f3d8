#!/usr/bin/env python3
"""Prints the rank of the faulty function among the suspects of each planted carry fault.

The status is 1 if fewer than nine in ten are among the first five.
"""

import argparse
import sys
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count
from pathlib import Path

from common import ROOT, markdown_row, run_oddcheck
from planted import instrumented_library, print_heading, read_faults

# The function of planted/ in which each fault loses or miscounts its carry.
FAULTY_FUNCTIONS = {
    "add_small": "fold_carry_limb_1 fold_carry_limb_2 fold_carry_limb_3 fold_carry_limb_6 small_product_fold_carry",
    "add": "add_second_fold encoded_second_carry lazy_sum",
    "subtract": "sub_second_fold exchange_second_borrow equal_limbs_borrow",
    "negate": "negate_above_2q",
    "square": "square_doubled_word",
    "multiply": "limb_1_overflow limb_3_overflow montgomery_top_carry",
    "multiply_small": "small_product_carry_twice small_product_second_fold",
    "lose_top_carry": "product_top_carry constant_product_top_carry square_top_carry",
}


def suspects_of(build: Path, library: Path, fault: str) -> list[str]:
    """The functions that the first finding of a default check names."""
    arguments = ["check", "--backend", str(library), "--jobs", "1"]
    findings = run_oddcheck(build / "bin/oddcheck", arguments, {"ODDCHECK_PLANTED": fault}).report["findings"]
    return [suspect["function"] for suspect in findings[0]["suspects"]] if findings else []


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--compiler", default="g++")
    options = parser.parse_args()
    faulty = {fault: function for function, faults in FAULTY_FUNCTIONS.items() for fault in faults.split()}
    faults = [fault.name for fault in read_faults() if fault.name in faulty]
    library = instrumented_library(options.build, "planted", options.compiler)

    print_heading(["Fault", "Faulty function", "Rank", "Suspects"])
    found = 0
    with ThreadPoolExecutor(cpu_count()) as pool:
        for fault, suspects in zip(faults, pool.map(lambda name: suspects_of(options.build, library, name), faults)):
            is_found = faulty[fault] in suspects[:5]
            found += is_found
            rank = suspects.index(faulty[fault]) + 1 if is_found else "missed"
            print(markdown_row([fault, faulty[fault], rank, ", ".join(suspects)]), flush=True)
    print(f"\nThe faulty function is among the first five suspects for {found} of {len(faults)} faults.")
    return 0 if 10 * found >= 9 * len(faults) else 1


if __name__ == "__main__":
    sys.exit(main())
