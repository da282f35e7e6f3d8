#!/usr/bin/env python3
"""Prints how many of the planted faults the default check catches, beside the baselines.

In every column, a fault counts as caught only if it is caught at each seed. The status is 1 if the default check was
run and missed a fault.
"""

import argparse
import re
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from os import cpu_count
from pathlib import Path
from typing import Callable, Sequence

from common import ROOT, Run, markdown_row, run_oddcheck

FOLDER = ROOT / "conformance/selftest"
ROW = re.compile(r'^FAULT\((\w+), (\w+), ([\w+]+), (\w+), (\w+), (\w+), (\w+), "(.*)"\)$', re.MULTILINE)
TABLES = [FOLDER / "planted/faults.def", FOLDER / "planted/ecgfp5/faults.def"]
# The fuzz targets that suit each offer of planted/offers.hpp and planted/ecgfp5/faults.hpp. Only plain libFuzzer is
# given this help.
TARGETS = {
    "Everything": ["field", "scalar"],
    "Field": ["field"],
    "Scalars": ["scalar"],
    "Points": ["group", "codec"],
    "Encodings": ["group", "codec", "multiplication", "protocols"],
    "Sums": ["group", "codec"],
    "Decoder": ["group", "codec"],
    "Mul": ["multiplication"],
    "Muladd": ["multiplication"],
    "Ismuladd": ["multiplication"],
    "Products": ["multiplication"],
    "Protocols": ["protocols"],
    "Pubkey": ["protocols"],
    "Sign": ["protocols"],
    "Verify": ["protocols"],
    "Ecdh": ["protocols"],
    "LongSign": ["protocols"],
    "LongVerify": ["protocols"],
    "LongHash": ["protocols"],
}


@dataclass(frozen=True)
class Fault:
    name: str
    kind: str
    groups: tuple[str, ...]
    field: str
    points: str
    multiplication: str
    offer: str
    description: str

    @property
    def is_of_ecgfp5(self) -> bool:
        """That group has a planted library of its own, and no protocols."""
        return self.groups == ("ecgfp5",)

    @property
    def labels(self) -> set[str]:
        """The words that select it on the command line."""
        return {self.name, self.kind, *self.groups}

    @property
    def plugin(self) -> str:
        """In a build folder."""
        return "tests/planted-ecgfp5.so" if self.is_of_ecgfp5 else "tests/planted.so"

    @property
    def witness(self) -> Path:
        return FOLDER / ("witnesses/ecgfp5" if self.is_of_ecgfp5 else "witnesses") / f"{self.name}.case"

    @property
    def fuzz_targets(self) -> list[str]:
        return [target for target in TARGETS[self.offer] if target != "protocols" or not self.is_of_ecgfp5]


def read_faults() -> list[Fault]:
    table = "".join(file.read_text() for file in TABLES)
    return [Fault(name, kind, tuple(groups.split("+")), *rest) for name, kind, groups, *rest in ROW.findall(table)]


def check(build: Path, backend: str, *arguments: str) -> Run:
    """On one core. `backend` is a fault's name, with "right:" before it for the same backend without the fault."""
    (fault,) = [fault for fault in read_faults() if fault.name == backend.removeprefix("right:")]
    return run_oddcheck(
        build / "bin/oddcheck",
        ["check", "--backend", str(build / fault.plugin), "--jobs", "1", *arguments],
        {"ODDCHECK_PLANTED": backend},
    )


def check_each(build: Path, backends: Sequence[str], *arguments: str) -> list[Run]:
    with ThreadPoolExecutor(cpu_count()) as pool:
        return list(pool.map(lambda backend: check(build, backend, *arguments), backends))


def missed_by_exported_vectors(build: Path, faults: Sequence[Fault]) -> list[str]:
    """Only a wrong answer to a vector counts, and not one to the probes that come before."""
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(cpu_count()) as pool:
        for group in sorted({group for fault in faults for group in fault.groups}):
            command = [str(build / "bin/oddcheck"), "vectors", "--group", group, "--out", f"{folder}/{group}"]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

        def is_caught(fault: Fault) -> bool:
            files = [word for group in fault.groups for word in ("--vectors", f"{folder}/{group}")]
            run = check(build, fault.name, "--suite", "vectors", *files)
            return any(f["kind"] == "wrong-answer" and "tcId" in f["case"] for f in run.report["findings"])

        return [fault.name for fault, caught in zip(faults, pool.map(is_caught, faults)) if not caught]


def instrumented_library(build: Path, name: str, compiler: str = "g++") -> Path:
    """Builds the planted library of this name with `oddcheck cc`, as a user would."""
    sources = [*sorted((FOLDER / "planted").glob("*.cpp")), *(ROOT / "impl/oddcurve/hash").glob("[bs]*.cpp")]
    if name == "planted-ecgfp5":
        sources = sorted((FOLDER / "planted/ecgfp5").glob("*.cpp"))
    unity, library = build / f"tests/{name}-instrumented.cpp", build / f"tests/{name}-instrumented.so"
    unity.write_text("".join(f'#include "{source}"\n' for source in sources))
    flags = ["-std=c++20", "-O2", "-fno-tree-vectorize", "-shared", "-fPIC", "-fvisibility=hidden"]
    includes = [f"-I{ROOT / folder}" for folder in ["", "conformance/include", "impl", "impl/include"]]
    subprocess.run([build / "bin/oddcheck", "cc", "--", compiler, *flags, *includes, unity, "-o", library], check=True)
    return library


def fuzz(options: argparse.Namespace, fault: Fault, library: Path, *arguments: str) -> Run:
    """On one core, and from an empty corpus, since the project's has the witnesses' kin in it."""
    with tempfile.TemporaryDirectory() as empty:
        return run_oddcheck(
            options.build / "bin/oddcheck",
            [
                *("fuzz", "--corpus", empty, "--backend", str(library)),
                *("--time", str(options.fuzz_time), "--jobs", "1", *arguments),
            ],
            {"ODDCHECK_PLANTED": fault.name},
        )


def fuzz_with_coverage(options: argparse.Namespace, fault: Fault, *arguments: str) -> Run:
    """The library has libFuzzer's own coverage, and no sanitizer slows the run."""
    return fuzz(options, fault, options.build / "fuzzer-fast" / fault.plugin, "--no-sanitizers", *arguments)


# For each column, one run on a fault. The last argument is the flag that gives the seed.
COLUMNS: dict[str, Callable[[argparse.Namespace, Fault, str], Run]] = {
    "check": lambda options, fault, seed: check(options.build, fault.name, seed),
    "vectors": lambda options, fault, seed: check(
        options.build, fault.name, seed, "--suite", "vectors", "--vectors", str(options.vectors)
    ),
    "uniform": lambda options, fault, seed: check(options.build, fault.name, seed, "--suite", "uniform"),
    "libfuzzer": lambda options, fault, seed: fuzz_with_coverage(
        options, fault, seed, "--unaided", *fault.fuzz_targets
    ),
    "mutator": lambda options, fault, seed: fuzz(options, fault, options.build / fault.plugin, seed, "--no-suites"),
    "instrumented": lambda options, fault, seed: fuzz(
        options, fault, options.instrumented[fault.plugin], seed, "--no-suites"
    ),
    "fuzz": lambda options, fault, seed: fuzz_with_coverage(options, fault, seed),
}


@dataclass
class Outcome:
    """Of one column on one fault."""

    runs: dict[int, Run]  # by seed, up to the first that misses the fault

    @property
    def caught(self) -> bool:
        return all(run.caught for run in self.runs.values())

    def __str__(self) -> str:
        """The most cases or inputs that a seed needed, or the seed that missed."""
        if self.caught:
            return str(max(run.work for run in self.runs.values()))
        return f"missed at seed {list(self.runs)[-1]}"


Outcomes = dict[str, Outcome]  # by column


def measure(options: argparse.Namespace, fault: Fault, column: str) -> Outcome:
    outcome = Outcome({})
    for seed in options.seeds:
        outcome.runs[seed] = COLUMNS[column](options, fault, f"--seed={seed}")
        if not outcome.caught:
            break
    return outcome


def request_count(reproducer: str) -> int:
    """With the `group` line."""
    return sum(not line.startswith(("#", "hello")) for line in reproducer.splitlines())


def print_heading(cells: Sequence[str]) -> None:
    print(markdown_row(cells), markdown_row(["---"] * len(cells)), sep="\n")


def print_row(fault: Fault, outcomes: Outcomes) -> None:
    runs = outcomes["check"].runs.values() if "check" in outcomes else []
    suites = ", ".join(sorted({run.suite for run in runs if run.caught}))
    print(markdown_row([fault.name, fault.kind, fault.field, fault.offer, suites, *outcomes.values()]), flush=True)


def print_summary(results: dict[Fault, Outcomes], columns: Sequence[str]) -> None:
    def counts(rows: Sequence[Outcomes]) -> list[int]:
        return [len(rows), *(sum(row[column].caught for row in rows) for column in columns)]

    print_heading(["Kind", "Faults", *columns])
    for kind in dict.fromkeys(fault.kind for fault in results):
        print(markdown_row([kind, *counts([row for fault, row in results.items() if fault.kind == kind])]))
    print(markdown_row(["**All**", *counts(list(results.values()))]))


def print_reproducer_sizes(outcomes: Sequence[Outcome]) -> None:
    sizes = [request_count(run.reproducers[0]) for outcome in outcomes for run in outcome.runs.values() if run.caught]
    if sizes:
        print(f"\nRequests in a reproducer of check: median {statistics.median(sizes):g}, most {max(sizes)}.")


def seed_list(text: str) -> list[int]:
    return [int(seed) for seed in text.split(",")]


def parse_options(faults: Sequence[Fault]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="faults, kinds of fault, or groups; default: all")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--seeds", type=seed_list, default=[1, 2, 3, 4, 5], help="with commas; default: 1,2,3,4,5")
    parser.add_argument("--columns", help=f"with commas, of {', '.join(COLUMNS)}; default: all that can be run")
    parser.add_argument("--vectors", type=Path, help="the published vectors, for the column of that name")
    parser.add_argument("--fuzz-time", type=int, default=60, help="seconds for each fault and seed; default: 60")
    parser.add_argument("--rows", action="store_true", help="also print the row of each fault")
    options = parser.parse_args()

    runnable = [column for column in COLUMNS if column != "vectors" or options.vectors]
    options.columns = options.columns.split(",") if options.columns else runnable
    for column in options.columns:
        if column not in runnable:
            parser.error("that column needs --vectors" if column in COLUMNS else f"no column is named '{column}'")
    for name in options.names:
        if not any(name in fault.labels for fault in faults):
            parser.error(f"no fault, kind or group is named '{name}'")
    if options.fuzz_time < 1:
        parser.error("--fuzz-time is at least 1; --columns can leave fuzzing out")
    return options


def main() -> int:
    faults = read_faults()
    options = parse_options(faults)
    if options.names:
        faults = [fault for fault in faults if fault.labels & set(options.names)]

    if "instrumented" in options.columns:
        plugins = {fault.plugin for fault in faults}
        options.instrumented = {plugin: instrumented_library(options.build, Path(plugin).stem) for plugin in plugins}

    if options.rows:
        print_heading(["Fault", "Kind", "Limbs", "Offers", "Caught by", *options.columns])
    results: dict[Fault, Outcomes] = {}
    with ThreadPoolExecutor(cpu_count()) as pool:
        rows = pool.map(lambda fault: {column: measure(options, fault, column) for column in options.columns}, faults)
        for fault, outcomes in zip(faults, rows):
            results[fault] = outcomes
            if options.rows:
                print_row(fault, outcomes)
    for plugin in dict.fromkeys(fault.plugin for fault in faults):
        of_library = {fault: outcomes for fault, outcomes in results.items() if fault.plugin == plugin}
        print(f"\n{Path(plugin).stem}:\n")
        print_summary(of_library, options.columns)
        print_reproducer_sizes([outcomes["check"] for outcomes in of_library.values() if "check" in outcomes])
    return 0 if all(outcomes["check"].caught for outcomes in results.values() if "check" in outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
