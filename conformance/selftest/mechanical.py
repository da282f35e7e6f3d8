#!/usr/bin/env python3
"""Drops each carry, borrow and final reduction of oddcurve's limb code in turn, and prints what notices.

One that nothing notices must have a proof in the comment lines just above it, or on its own line:

    // No carry: ...             for every limb of the call
    // No carry for i = 0: ...   for some of them; also "i >= 2", "j = 0" and "i = 0, j = 0"

"No borrow" and "No reduction" are the same. A proof of something that does happen is an error.
"""

import argparse
import json
import re
import shlex
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from os import cpu_count
from pathlib import Path
from typing import Any, Optional

from common import ROOT, Run, markdown_row, run_oddcheck
from processors import PROCESSORS, build_server

PROOF = re.compile(r"No (?:carry|borrow|reduction)(?: for ([ij] >?= \d+(?:, [ij] >?= \d+)?))?:")


@dataclass(frozen=True)
class Trial:
    """One backend on groups whose values have the same number of limbs."""

    backend: str
    groups: tuple[str, ...]  # as flags of oddcheck
    processor: str = ""  # one of PROCESSORS, or empty for this one

    def folder(self, build: Path) -> Path:
        """That of the build with a switch for each carry."""
        return build / "cross" / f"{self.processor}-carries" if self.processor else build

    def server(self, build: Path) -> str:
        if self.processor:
            return shlex.join(PROCESSORS[self.processor].command(self.folder(build) / "server", self.backend))
        return shlex.join([str(build / "bin/oddcheck-carries"), "serve", self.backend])


LIBRARY = ("portable", "portable32", "adx", "ifma", "ifma:batch")
TRIALS = {
    # Between them these have both fields, both orders and both encodings.
    "255": [Trial(backend, ("--group", "jq255e", "--group", "do255s")) for backend in LIBRARY],
    "ecgfp5": [Trial(backend, ("--group", "ecgfp5")) for backend in LIBRARY],
    # The field chosen at run time, on moduli that fill their limbs: with ones, and with no pattern.
    "runtime": [Trial("xw", ("--curve", "q=2^256-189,a=2,b=2", "--curve", "q=7^91+34,a=1,b=3"))],
}
# Only on request, and only for the code that no other trial runs. It takes a cross compiler and QEMU.
EMULATED = {"aarch64": [Trial("portable", ("--group", "jq255e", "--group", "do255s"), "aarch64")]}
EMULATED_CODE = "arm64_kernel"
# The flags of /proc/cpuinfo that a backend needs.
NEEDS = {"adx": "adx", "ifma": "avx512ifma", "ifma:batch": "avx512ifma"}

WRAPS = ("add_to", "subtract_from")


@dataclass
class Place:
    number: int
    site: int
    file: str
    line: int
    i: int
    j: int
    kind: str
    comment: str
    # The trials in which the carry occurs during a check.
    occurs_in: list[Trial]
    runs_in: Trial

    def __str__(self) -> str:
        return f"{self.file}:{self.line} {self.kind} i={self.i} j={self.j}"

    def is_proved_absent(self) -> bool:
        return any(
            all(self.satisfies(*condition.split()) for condition in conditions.split(", ") if condition)
            for conditions in PROOF.findall(self.comment)
        )

    def satisfies(self, counter: str, relation: str, bound: str) -> bool:
        value = self.i if counter == "i" else self.j
        return value == int(bound) if relation == "=" else value >= int(bound)


def comment_at(site: dict[str, Any]) -> str:
    lines = (ROOT / "impl/oddcurve" / site["file"]).read_text().splitlines()
    first = site["line"] - 1
    while lines[first - 1].lstrip().startswith("//"):
        first -= 1
    return " ".join(line.partition("//")[2].strip() for line in lines[first:site["line"]])


def places_of(build: Path, trial: Trial) -> list[Place]:
    sites = json.loads((trial.folder(build) / "fuzz/watched/sites.json").read_text())
    # What is proved inside multiply_wide holds for each call of it.
    of_any_product = comment_at(next(site for site in sites if site["kind"] == "mul_add"))
    places = []
    with tempfile.NamedTemporaryFile("r") as outcomes:
        if trial.processor:
            program, backend = "oddcheck", ["--exec", trial.server(build)]
        else:
            program, backend = "oddcheck-carries", ["--backend", trial.backend]
        environment = {"ODDCHECK_CARRIES": outcomes.name}
        run = run_oddcheck(build / "bin" / program, ["check", *backend, *trial.groups], environment)
        if run.caught:
            raise RuntimeError(f"{trial.backend} fails with no carry dropped")
        for row in outcomes:
            number, index, _, i, j, _, present = row.split("\t")
            site = sites[int(index)]
            comment = comment_at(site) + (of_any_product if site["kind"] == "multiply_wide" else "")
            where = (int(number), int(index), site["file"], site["line"], int(i), int(j))
            places.append(Place(*where, site["kind"], comment, [trial] * int(present), trial))

    # The carry out of the last limb is not a carry of the code where nothing takes it.
    last_limb = {place.site: place.i for place in sorted(places, key=lambda place: place.i)}

    def is_discarded(place: Place) -> bool:
        unused = place.kind == "negate_if" or (place.kind in WRAPS and not sites[place.site]["result_is_used"])
        return unused and place.i == last_limb[place.site]

    wanted = EMULATED_CODE if trial.processor else ""
    return [place for place in places if wanted in place.file and not is_discarded(place)]


def find_places(build: Path, trials: list[Trial]) -> list[Place]:
    places: dict[int, Place] = {}
    for trial in trials:
        for place in places_of(build, trial):
            known = places.setdefault(place.number, place)  # each process of a trial lists it
            known.occurs_in = list(dict.fromkeys(known.occurs_in + place.occurs_in))
    return [place for _, place in sorted(places.items())]


def catch(build: Path, place: Place, fuzz_time: int) -> Optional[Run]:
    """The faulty backend is a process of its own, since it may well never return."""

    def attempt(trial: Trial, *command: str) -> Run:
        return run_oddcheck(
            build / "bin/oddcheck",
            [*command, "--exec", trial.server(build), *trial.groups, "--jobs", "1"],
            {"ODDCHECK_DROP": str(place.number)},
        )

    for trial in place.occurs_in:
        if (run := attempt(trial, "check")).caught:
            return run
    if fuzz_time > 0:
        if (run := attempt(place.runs_in, "fuzz", "--no-sanitizers", "--time", str(fuzz_time))).caught:
            return run
    return None


def judge(build: Path, place: Place, fuzz_time: int) -> tuple[str, str]:
    """What became of the place, and after how much work."""
    if place.is_proved_absent():
        return ("WRONG PROOF", "") if place.occurs_in else ("proved absent", "")
    run = catch(build, place, fuzz_time)
    return (run.suite, str(run.work)) if run else ("MISSED", "occurs" if place.occurs_in else "never occurred")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", help="parts of file names; default: all")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--field", action="append", choices=[*TRIALS, *EMULATED], help="default: all but aarch64")
    parser.add_argument("--fuzz-time", type=int, default=0, help="seconds for each fault that check misses")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth place")
    options = parser.parse_args()

    flags = Path("/proc/cpuinfo").read_text().split()
    absent = [name for name, flag in NEEDS.items() if flag not in flags]
    for name in absent:
        print(f"skipped {name}: this processor cannot run it")
    named = [trial for name in options.field or TRIALS for trial in {**TRIALS, **EMULATED}[name]]
    trials = [trial for trial in named if trial.backend not in absent]
    for trial in trials:
        if trial.processor:
            build_server(trial.folder(options.build), PROCESSORS[trial.processor], ODDCHECK_DROPS_CARRIES="ON")
    places = [
        place
        for place in find_places(options.build, trials)
        if not options.files or any(part in place.file for part in options.files)
    ][:: options.every]
    print(markdown_row(["Place", "Caught by", "Cases"]), markdown_row(["---"] * 3), sep="\n")
    totals: dict[str, int] = {}
    with ThreadPoolExecutor(cpu_count()) as pool:
        for place, (fate, work) in zip(
            places, pool.map(lambda place: judge(options.build, place, options.fuzz_time), places)
        ):
            print(markdown_row([place, fate, work]), flush=True)
            totals[fate] = totals.get(fate, 0) + 1
    print(f"\n{len(places)} places: " + ", ".join(f"{count} {fate}" for fate, count in sorted(totals.items())))
    return 1 if not places or "MISSED" in totals or "WRONG PROOF" in totals else 0


if __name__ == "__main__":
    sys.exit(main())
