"""`sweep` and `formulas`."""

import os
import pty
import subprocess

from harness import BUILD, NEEDS_MISPRINTS, ODDCHECK, ProgramTest, proxy, whole_only, without_times

MISPRINTED = BUILD / "tests/oddcheck-misprinted"


class Sweeps(ProgramTest):
    @whole_only("it adds 700,000 pairs on each backend")
    def test_every_curve_to_43(self):
        report = self.report(0, "sweep", "--exhaustive", 43)
        self.assertEqual((report["curves"], report["elements"], report["pairs"]), (2058, 36144, 696418))
        # All pairs but those with a neutral operand; and in affine coordinates, but those with a neutral sum.
        with_neutral = 2 * 36144 - 2058
        self.assertEqual(
            report["pairs_right_in_unified_formulas"],
            {
                "jacobian:unified": 696418 - with_neutral,
                "chudnovsky:unified": 696418 - with_neutral,
                "xw:unified": 696418 - with_neutral - (36144 - 2058),
            },
        )
        self.assertEqual(sum(entry["skipped"] for entry in report["coverage"]), 0)

    @whole_only("the default sweep is long")
    def test_the_default_reaches_every_schedule_and_kind(self):
        report = self.report(0, "sweep")
        self.assertEqual(len(report["curves_by_kind"]), 9)
        self.assertEqual(len(report["curves_by_schedule"]), 14 + 2 * 4 + 2)
        self.assertGreater(min(report["curves_by_schedule"].values()), 20)

    def test_the_report_is_the_same_at_any_number_of_jobs(self):
        arguments = ["sweep", "--exhaustive", 11, "--curves", 40, "--bits", "20,129", "--seed", 3]
        for status, more in [(0, {}), (1, {"program": MISPRINTED, "env": {"ODDCHECK_MISPRINT": "doubling"}})]:
            if more:
                self.whole_only(NEEDS_MISPRINTS)
            reports = [without_times(self.report(status, *arguments, "--jobs", jobs, **more)) for jobs in (1, 3)]
            self.assertEqual(reports[0], reports[1])

    @whole_only(NEEDS_MISPRINTS)
    def test_each_misprint_is_caught(self):
        self.report(0, "sweep", "--exhaustive", 13, program=MISPRINTED)
        for misprint, backend, op in [
            ("doubling", "jacobian:1m6s", "double"),
            ("isomorphism", "fractional", "add"),
            ("ladder", "xy", "ladder"),
            ("addition", "extended", "add"),
            ("twice-product", "extended:shipped", "xdouble"),
            ("product", "extended:shipped", "add"),
            ("fourth-powers", "extended:shipped", "xdouble"),
            ("without-a", "fractional:shipped", "add"),
            ("lanes", "extended:lanes", "add"),
            ("lanes-double", "extended:lanes", "xdouble"),
            ("lanes-sum", "extended:lanes", "xdouble"),
        ]:
            with self.subTest(misprint):
                env = {"ODDCHECK_MISPRINT": misprint}
                report = self.report(1, "sweep", "--exhaustive", 13, program=MISPRINTED, env=env)
                (finding,) = [
                    finding for finding in report["findings"] if (finding["backend"], finding["op"]) == (backend, op)
                ]
                self.assertTrue(finding["requests"][0].startswith("curve "))
                self.assert_replays(finding, env)
                self.run_program(0, "replay", finding["file"], "--backend", backend)

    def test_an_outside_backend_is_swept(self):
        arguments = ["sweep", "--exhaustive", 7, "--curves", 5, "--bits", 64]
        for subset in self.share([[], ["--only", "decode,encode,add"], ["--only", "load,add,equal"]]):
            with self.subTest(subset):
                self.assertEqual(
                    self.report(0, *arguments, "--exec", proxy("--serve", "xu", *subset))["curves"], 6 + 12 + 5
                )
                report = self.report(
                    1,
                    *arguments,
                    "--fail-fast",
                    "--exec",
                    proxy("--serve", "xu", "--on", "add", "--do", "wrong", *subset)
                )
                self.assert_replays(report["findings"][0])
        self.report(2, *arguments, "--backend", "portable")

    def test_a_terminal_gets_a_progress_bar(self):
        ours, theirs = pty.openpty()
        subprocess.run(
            [ODDCHECK, "sweep", "--curves", "1", "--bits", "256", "--time", "1"],
            env={"TERM": "xterm"},
            stdout=subprocess.DEVNULL,
            stderr=theirs,
            check=True,
        )
        os.close(theirs)
        self.assertIn(b" left  random curves", os.read(ours, 4096))
        os.close(ours)

    def test_every_published_cost_is_met(self):
        rows = self.report(0, "formulas")["formulas"]
        self.assertTrue(all(row["met"] for row in rows))
        chains = {
            (row["name"], row["condition"], row["n"]): row["counted"] for row in rows if "n doublings" in row["name"]
        }
        self.assertEqual(len(chains), (8 + 8 + 4) * 8)
        self.assertEqual(chains["extended n doublings", "a = 0", 5], {"M": 5, "S": 26})
        shipped = [row for row in rows if row["name"].startswith("shipped")]
        self.assertEqual(len(shipped), 5 + 6 * 8)
        self.assertEqual(shipped[0]["counted"], {"M": 9, "S": 2})
        self.assertEqual([row for row in shipped if row["counted"] != row["published"] and row["n"] != 1], [])
        self.assertLessEqual(max(map(len, self.last.stdout.splitlines())), 80)
