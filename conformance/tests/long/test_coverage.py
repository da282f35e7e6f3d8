"""The lines of oddcurve that the corpus reaches."""

import json
import os
import subprocess
from pathlib import Path

from harness import BUILD, ROOT, ProgramTest

CORPUS = ROOT / "corpus"


class Corpus(ProgramTest):
    def test_it_covers_the_library(self):
        program = BUILD / "tests/oddcheck-counted"
        if not program.exists():
            self.skipTest("line coverage is built with GCC only")
        counters = list(BUILD.glob("conformance/tests/CMakeFiles/oddcheck_counted_*.dir/**/*.gcno"))
        for notes in counters:
            notes.with_suffix(".gcda").unlink(missing_ok=True)
        listing = self.run_program(0, "list").stdout.split("Groups:")[0].splitlines()[2:]
        backends = [f"--backend={line[4:].split()[0]}" for line in listing if line and "not on this" not in line]
        self.run_program(0, "replay", CORPUS, "--jobs", 1, program=program)
        variants = [name for name in backends if ":" in name and not name.endswith(":batch")]
        self.run_program(0, "replay", CORPUS / "curves", "--jobs", 1, *variants, program=program)
        if "--backend=ifma" not in backends:  # the only batches that are run by default
            self.run_program(0, "replay", CORPUS, "--jobs", 1, "--backend=portable:batch", program=program)
        not_run = [
            part
            for backend, parts in [("adx", ["adx"]), ("ifma", ["ifma", "lanes", "parallel"])]
            for part in parts
            if f"--backend={backend}" not in backends
        ]
        reached = {}
        for notes in counters:
            output = subprocess.run(
                [os.environ.get("GCOV", "gcov"), "--json-format", "--stdout", notes], capture_output=True, check=True
            )
            for file in json.loads(output.stdout)["files"]:
                path = Path(file["file"])
                if path.is_relative_to(ROOT / "impl") and not any(
                    part in str(path.relative_to(ROOT)) for part in not_run
                ):
                    for line in file["lines"]:
                        key = (str(path.relative_to(ROOT)), line["line_number"])
                        reached[key] = reached.get(key, False) or line["count"] > 0
        missed = sorted(key for key, was_reached in reached.items() if not was_reached)
        print(
            f"The corpus reaches {len(reached) - len(missed)} of {len(reached)} lines of impl/. Not reached: {missed}"
        )
        self.assertGreater(len(reached), 700)
        self.assertLessEqual(len(missed), 0.05 * len(reached))
