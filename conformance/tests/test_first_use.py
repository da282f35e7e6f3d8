"""What a new user meets: slips on the command line, and the terminal."""

import os
import pty
import re
import select
import subprocess
import time

from harness import BUILD, ODDCHECK, ROOT, ProgramTest, proxy, released, whole_only

QUICK = ["--group", "jq255e", "--suite", "aliasing"]


class Slips(ProgramTest):
    def test_each_points_the_way(self):
        self.write("a.case", "group jq255e\n")
        self.write("published.txt", "# Decoding\n" + "00" * 32 + "\n")
        self.run_program(0, "check", "--backend", "portable", *QUICK, "--json", "report.json")
        for arguments, way in [
            (["chek"], "did you mean 'check'?"),
            (["minimise"], "did you mean 'minimize'?"),
            (["--backend", "portable", "check"], "a command comes first"),
            (["check", "--bakend", "portable"], "did you mean '--backend'?"),
            (["replay", "a.case", "--exce=x"], "did you mean '--exec'?"),
            (["replay", "a.case", "--time", "5"], "replay has no flag '--time'"),
            (["check", "--backend", "protable"], "did you mean 'portable'?"),
            (["check", "--backend", "adapter.py"], "a program goes after --exec"),
            (["check", "--backend", "/bin/cat"], "a program goes after --exec"),
            (["check", "--exec", BUILD / "tests/test_plugin.so"], "a plugin goes after --backend"),
            (["check", "--group", "JQ255E"], "did you mean 'jq255e'?"),
            (["check", "--suite", "forgery"], "'oddcheck list' shows them"),
            (["check", "--suite", "steerd"], "did you mean 'steered'?"),
            (["check", "--require", "verfy"], "did you mean 'verify'?"),
            (["fuzz", "feild"], "did you mean 'field'?"),
            (["check", "--time", "5 parsecs"], "such as 30, 90s, 5m or 1h30m"),
            (["check", "--time", "1m30"], "is not a time"),
            (["check", "--exec", "sleep 3; cat", "--timeout", "200ms"], "raise --timeout"),
            (["replay", released("vectors/all-types.json")], "oddcheck check --suite vectors --vectors"),
            (["replay", "published.txt"], "oddcheck check --suite vectors --vectors"),
            (["replay", "report.json"], "it is a report"),
            (["check", "--vectors", "a.case"], "'oddcheck replay' runs case files"),
        ]:
            with self.subTest(arguments):
                self.assertIn(way, self.run_program(2, *arguments).stderr)

    def test_a_wrong_path_to_vectors_stops_the_run_before_its_first_case(self):
        (self.folder / "empty").mkdir()
        for path in ["missing.json", "empty"]:
            report = self.report(2, "check", "--backend", "portable", *QUICK, "--vectors", path)
            self.assertEqual(report["coverage"], [])
            self.assertIn(path, report["problems"][0])

    def test_times_have_units(self):
        for text, seconds in [("5m", 300), ("1h30m", 5400), ("90s", 90), ("1.5", 1.5), ("1e1", 10), ("250ms", 0.25)]:
            faulty = proxy("--on", "neg", "--do", "error")
            report = self.report(1, "check", *QUICK, "--exec", faulty, "--fail-fast", "--seed", 1, "--time", text,
                                 "--shard", "0/1")  # fmt: skip
            self.assertEqual(report["shard"]["plan"]["--time"], seconds)

    def test_the_regressions_give_a_verdict_on_points_alone(self):
        offers = [("decode,encode", "jq255e"), ("mulgen,encode", "do255e"), ("decode,add,encode", "jq255s")]
        for offer, group in self.share(offers):
            self.report(0, "replay", ROOT / "corpus/regressions", "--exec", proxy("--only", offer, "--groups", group))
        faulty = proxy("--only", "decode,add,encode", "--on", "add", "--do", "wrong")
        self.report(1, "replay", ROOT / "corpus/regressions", "--exec", faulty)


class Threads(ProgramTest):
    @whole_only("it runs a long suite three times")
    def test_the_variables_of_openmp_change_nothing(self):
        ours = os.sched_getaffinity(0)
        if len(ours) == 1:
            self.skipTest("with one processor, pinning to it cannot be seen")
        backend = f"grep Cpus_allowed_list /proc/self/status >>seen; exec {ODDCHECK} serve portable"
        for env in [{}, {"OMP_PROC_BIND": "true"}, {"OMP_NUM_THREADS": "1"}]:
            seen = self.write("seen", "")
            self.run_program(0, "check", "--exec", backend, "--suite", "field-edges", env=env)
            lines = seen.read_text().splitlines()
            self.assertGreater(len(lines), 1)
            with open("/proc/self/status") as status:
                self.assertLessEqual(set(lines), set(status.read().splitlines()))


class Output(ProgramTest):
    def test_it_fits_80_columns(self):
        wrong = proxy("--only", "decode,encode,sign,muladd,load", "--on", "sign", "--do", "wrong")
        commands = re.findall(r"(?m)^  ([a-z]+)  ", self.run_program(0, "--help").stdout)
        for status, *arguments in [
            (0, "--help"),
            (0, "list"),
            (0, "formulas"),
            (0, "check", "--backend", "portable", "--backend", "xw", "--suite", "aliasing"),
            (0, "check", "--backend", "portable", "--backend", "xw", "--suite", "aliasing", "--counts"),
            (1, "check", "--exec", wrong, "--suite", "protocol-edges", "--fail-fast"),
            (0, "sweep", "--exhaustive", 5, "--curves", 20, "--bits", 12),
            (0, "replay", ROOT / "corpus/regressions"),
            (0, "bench", "--op", "add,sign", "--time", 0),
            (0, "ct", "--method", "residue", "--group", "do255e"),
            *[(0, command, "--help") for command in commands],
        ]:
            with self.subTest(arguments):
                lines = self.run_program(status, *arguments).stdout.splitlines()
                self.assertEqual([line for line in lines if len(line) > 80 and " replay findings/" not in line], [])

    def test_what_is_not_offered_takes_two_lines(self):
        for offer in ["decode,encode", "decode,encode,fload,fadd,fencode,sload,sencode,pubkey"]:
            backend = proxy("--only", offer, "--groups", "jq255e,do255s")
            text = self.run_program(0, "check", "--exec", backend, "--suite", "aliasing").stdout
            (gaps,) = re.findall(r"(?s)not offered: .*?\n\n", text)
            self.assertLessEqual(len(gaps.strip().splitlines()), 2)
            self.assertIn("do255e, ecgfp5, jq255s", gaps)

    def watch(self, wanted, *arguments):
        """What the program writes to a terminal until `wanted` matches. It must still be running then."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = subprocess.Popen(
            [ODDCHECK, *arguments], env={**os.environ, "TERM": "xterm"}, stdout=theirs, stderr=theirs, cwd=self.folder
        )
        os.close(theirs)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        output, deadline = "", time.monotonic() + 120
        while not re.search(wanted, output):
            self.assertLess(time.monotonic(), deadline, output)
            if select.select([ours], [], [], 1)[0]:
                output += os.read(ours, 1 << 16).decode()
        self.assertIsNone(process.poll())
        return output

    def test_findings_and_problems_are_shown_as_they_come(self):
        faulty = proxy("--only", "decode,encode,add", "--on", "add", "--do", "wrong")
        arguments = ["check", "--exec", faulty, "--group", "jq255e", "--suite", "aliasing,forgeries", "--time", "1h"]
        output = self.watch(r"(?s)cannot pass: --suite forgeries.* 59:\d\d left  1 finding", *arguments)
        self.assertRegex(output, r"(?s)FAIL.*expected.* replay findings/")

    @whole_only("it waits for most of a check")
    def test_one_bar_covers_the_whole_run(self):
        output = self.watch(r"left  (partial-sums|scalar-edges)", "check", "--backend=portable", "--group=jq255e")
        drawings = re.findall(r"\] +(\d+)%  \d+:\d\d left  ([a-z-]+)", output)
        percents = [int(percent) for percent, _ in drawings]
        self.assertGreater(len({suite for _, suite in drawings}), 1)
        self.assertEqual(percents, sorted(percents))
        self.assertLess(percents[0], percents[-1])
