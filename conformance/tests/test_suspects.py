"""Suspects and carry coverage, and the manual's walk from a failing check to the mended line."""

import json
import os
import re
import tempfile
from array import array
from pathlib import Path

from example import FAULT, MENDED, ExampleTest
from harness import BUILD, NEEDS_FUZZER, ODDCHECK, ROOT, validate, whole_only

COVERAGE = ROOT / "conformance/tests/backends/assembly/coverage.c"


@whole_only("it runs every suite twice")
class Walk(ExampleTest):
    def test_the_manual_goes_from_a_failing_check_to_the_mended_line(self):
        page = (ROOT / "docs/suspects.md").read_text().split("## A walk")[1].split("\n## ")[0]
        env = {"PATH": f"{ODDCHECK.parent}:{os.environ['PATH']}", "CHECKOUT": str(ROOT)}
        steps = re.findall(r"(?s)```sh\n(.*?)```(?:\s*```text\n(.*?)```)?", page)
        self.assertEqual(len(steps), 4)
        for (commands, shown), status in zip(steps, [1, 0, 1, 0]):
            printed = self.run_program(status, "-ec", commands, program="sh", env=env).stdout.splitlines()
            for line in shown.splitlines():
                self.assertIn(line, [*printed, "..."])
        self.assertIn(MENDED, self.source.read_text())


class Suspects(ExampleTest):
    @whole_only("it runs every suite twice")
    def test_one_cause_is_one_finding_in_every_report(self):
        plain = self.report(1, "check", *self.build(instrumented=False))
        self.assertEqual(sorted(finding["op"] for finding in plain["findings"]), ["fadd", "fhalf", "fmul"])
        self.assertEqual([finding["suspects"] for finding in plain["findings"]], [[], [], []])
        self.assertNotIn("carry_coverage", plain)

        backend = self.build()
        (finding,) = self.report(1, "check", *backend, "--html", "page", "--junit", "xml")["findings"]
        self.assert_names_the_fault(finding)
        self.assertEqual(finding["cases"], sum(each["cases"] for each in plain["findings"]))
        self.assertEqual(len(finding["also"]), 2)
        functions = [suspect["function"] for suspect in finding["suspects"]]
        self.assertEqual(len(functions), len(set(functions)))
        for text in [self.last.stdout, (self.folder / "page").read_text(), (self.folder / "xml").read_text()]:
            self.assertIn(f"fold at field.c:{self.faulty_line}", text)
            self.assertIn(finding["also"][0], " ".join(text.split()))
        for command in ["replay", "minimize"]:
            self.assert_names_the_fault(self.report(1, command, finding["file"], *backend)["findings"][0])
        self.assertIn("suspect   fold at", self.run_program(0, "explain", finding["file"], *backend).stdout)

    @whole_only("it builds and checks a plugin")
    def test_two_causes_stay_two_findings(self):
        self.edit("product[i + 4] = (limb)(sum >> 64);", "product[i + 4] = (limb)(sum >> 64) - (x->limb[i] == 1);")
        self.edit("fold(out->limb, (limb)(sum >> 64));", "add_small(out->limb, 2 * kOffset * (limb)(sum >> 64));")
        findings = self.report(1, "check", *self.build(), "--suite", "field-edges")["findings"]
        best = {finding["op"]: finding["suspects"][0]["function"] for finding in findings}
        self.assertEqual(best.pop("fadd"), "fold")
        self.assertTrue(best)
        self.assertNotIn("fold", best.values())

    def test_a_crash_has_suspects_too(self):
        self.edit(FAULT, "if (_addcarry_u64(carry, x[3], 0, &x[3])) { __builtin_trap(); }")
        finding = self.report(1, "check", *self.build(), "--fail-fast")["findings"][0]
        self.assertEqual(finding["kind"], "crash")
        self.assert_names_the_fault(finding)

    @whole_only("it builds and checks a plugin")
    def test_a_stripped_build_is_pointed_out(self):
        report = self.report(1, "check", *self.build("-s"), "--fail-fast")
        self.assertIn("has no source lines", report["notes"][0])


class Coverage(ExampleTest):
    def setUp(self):
        super().setUp()
        self.edit(FAULT, MENDED)
        self.known = {
            number: match[1]
            for number, line in enumerate(COVERAGE.read_text().splitlines(), 1)
            if (match := re.search(r"/\* (both ways|one way|never run) \*/", line))
        }

    def seen_in(self, report, file=COVERAGE):
        (coverage,) = report["carry_coverage"]
        return {line["line"]: line["seen"] for line in coverage["lines"] if line["file"] == str(file)}

    def test_it_has_the_lines_with_carries_and_no_others(self):
        for compiler, level in self.share([("gcc", "-O0"), ("gcc", "-O2"), ("clang", "-O2")]):
            with self.subTest(compiler=compiler, level=level):
                backend = self.build(level, compiler=compiler, source=COVERAGE)
                report = self.report(0, "check", *backend, "--suite", "field-edges", "--lcov", "lcov", "--html", "page")
                self.assertEqual(self.seen_in(report), self.known)
        records = (self.folder / "lcov").read_text().split("end_of_record\n")
        record = next(record for record in records if f"SF:{COVERAGE}\n" in record).splitlines()
        branches = {"both ways": "11", "one way": "10", "never run": "--"}
        for line, seen in self.known.items():
            self.assertIn(f"DA:{line},{int(seen != 'never run')}", record)
            for outcome, taken in enumerate(branches[seen]):
                self.assertIn(f"BRDA:{line},0,{outcome},{taken}", record)
            self.assertRegex((self.folder / "page").read_text(), rf"coverage.c:{line}<.*>{seen}<")
        self.assertEqual(record[-2:], ["LF:3", "LH:2"])

    @whole_only("it builds and checks a plugin")
    def test_it_shows_what_uniform_operands_leave_untested(self):
        backend = self.build()
        line = self.line_of(MENDED)
        for suite, expected in [("uniform", "one way"), ("field-edges", "both ways")]:
            report = self.report(0, "check", *backend, "--suite", suite)
            self.assertEqual(self.seen_in(report, self.source)[line - 1], expected)

    @whole_only("it checks a plugin whole and in shards")
    def test_shards_merge_into_the_coverage_and_suspects_of_the_whole_run(self):
        self.edit(MENDED, FAULT)
        check = ["check", *self.build(source=COVERAGE), "--suite", "field-edges"]
        whole = self.report(1, *check)
        for index in range(2):
            self.run_program(1, *check, "--shard", f"{index}/2", "--json", f"{index}.json")
            validate(json.loads((self.folder / f"{index}.json").read_text()), "report")
        merged = self.report(1, "merge", "0.json", "1.json")
        self.assertEqual(merged["carry_coverage"], whole["carry_coverage"])
        self.assertEqual(merged["findings"], whole["findings"])

    def test_lcov_without_an_instrumented_backend_is_no_pass(self):
        report = self.report(2, "check", *self.build(instrumented=False), "--suite", "aliasing", "--lcov", "lcov")
        self.assertIn("oddcheck cc", report["problems"][0])

    @whole_only(NEEDS_FUZZER)
    def test_the_fuzzer_gets_the_outcomes_as_feedback(self):
        def outcomes(*flags):
            """The features that libFuzzer takes from the extra counters, over the project's corpus."""
            folder = Path(tempfile.mkdtemp(dir=self.folder))
            command = ["--target=field", *flags, "-runs=0", f"-features_dir={folder}", ROOT / "corpus/field"]
            log = self.run_program(0, *command, program=BUILD / "bin/oddcheck-fuzzer").stderr
            features = {feature for file in folder.iterdir() for feature in array("I", file.read_bytes())}
            # The branches come first, with eight features each. Their number varies with how often a pipe is polled.
            first_extra = 8 * int(re.search(r"(\d+) inline 8-bit counters", log)[1])
            return sum(feature >= first_extra for feature in features)

        self.build(source=COVERAGE)
        for backend in ["--backend=./field.so", f"--exec={ODDCHECK} serve ./field.so"]:
            self.assertGreater(outcomes(backend), 40)
            self.assertEqual(outcomes(backend, "--unaided"), 0)

    @whole_only(NEEDS_FUZZER)
    def test_fuzz_reports_what_the_fuzzer_has_reached(self):
        self.edit(MENDED, FAULT)
        fuzz = ["fuzz", "field", "--no-suites"]
        self.assert_names_the_fault(self.report(1, *fuzz, *self.build(), "--fail-fast", "--time", 120)["findings"][0])
        self.edit(FAULT, MENDED)
        (self.folder / "corpus").mkdir()
        (self.folder / "findings/inputs").rename(self.folder / "corpus/field")
        report = self.report(0, *fuzz, *self.build(), "--corpus", "corpus", "--time", 0)
        # The probes, which are all that runs outside the fuzzer, have no rare operand.
        self.assertEqual(self.seen_in(report, self.source)[self.line_of(MENDED) - 1], "both ways")
