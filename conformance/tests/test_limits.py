"""Files past the limits are refused cheaply, and those below them cost in proportion.

Work is counted in instructions, which a busy machine does not change.
"""

import json
import re
import resource

from harness import ODDCHECK, ProgramTest

GOOD = "group jq255e\nneutral p0\nisneutral p0 => ok 1\n"
REPLAY = ["replay", "--backend", "portable", "--jobs", 1]
CHECK = ["check", "--backend", "portable", "--jobs", 1, "--group", "jq255e", "--suite", "vectors", "--vectors"]


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (400 << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


def exported(tests):
    header = {"algorithm": "jq255e", "schema": "vectors.schema.json", "version": 1, "numberOfTests": len(tests)}
    return json.dumps({**header, "testGroups": [{"type": "Decode", "tests": tests}]}, indent=1)


class Limits(ProgramTest):
    def test_a_file_past_a_limit_is_refused_under_caps_and_the_others_run(self):
        good = {"replay": self.write("good.case", GOOD)}
        good["check"] = self.write("good.json", exported([{"encoded": "", "result": "invalid"}]))
        with open(self.folder / "huge", "wb") as file:
            file.truncate(1 << 36)
        for command, content, cause in [
            (REPLAY, "huge", "huge: the file is larger than the limit of 32 MiB"),
            (REPLAY, "/dev/zero", "larger than the limit"),
            (CHECK, "huge", "larger than the limit"),
            (REPLAY, GOOD.encode() + b"#" * (30 << 20), "big:4: the line is longer than the limit of 256 KiB"),
            (CHECK, b"# Keygen tests for Jq255e\n" + b"0" * (30 << 20), "big:2: the line is longer"),
            (CHECK, b"[" * (30 << 20), "big:1: the nesting is deeper than the limit of 32"),
            (CHECK, b"[" + b"{}," * (10 << 20), "more than the limit of 1500000 values"),
        ]:
            with self.subTest(cause):
                path = content if isinstance(content, str) else self.write("big", content)
                more = ["--vectors"] * (command == CHECK) + [good[command[0]]]
                report = self.report(2, *command, path, *more, preexec_fn=capped)
                self.assertIn(cause, self.last.stderr)
                self.assertEqual(report.get("files") or report["vectors_run"]["portable"], 1)

    def test_many_cases_in_one_file_fit_the_caps(self):
        path = self.write("many.case", GOOD * 100_000)
        report = self.report(0, "replay", path, preexec_fn=capped)
        self.assertEqual(report["coverage"][0]["cases"], 100_000)

    def instructions(self, status, command, content):
        counter = ["--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null", ODDCHECK]
        done = self.run_program(status, *counter, *command, self.write("input", content), program="valgrind")
        return int(re.search(r"I\s+refs:\s+([\d,]+)", done.stderr)[1].replace(",", ""))

    def test_ten_times_the_input_is_ten_times_the_work(self):
        undecodable = "# These values cannot be decoded for Jq255e\n"
        for name, status, command, make in [
            ("cases", 0, REPLAY, lambda n: GOOD * n),
            ("requests", 0, REPLAY, lambda n: GOOD + "neg p0 p0\nisneutral p0\n" * n),
            ("comments in UTF-16", 0, REPLAY, lambda n: (GOOD + "# café\r\n" * 10 * n).encode("utf-16")),
            ("one line", 0, REPLAY, lambda n: GOOD + "neg" + " \t" * 20 * n + "p0 p0"),
            ("words", 2, REPLAY, lambda n: GOOD + "neg" + " p0" * 10 * n),
            ("text vectors", 0, CHECK, lambda n: undecodable + "00\n" * n),
            ("JSON vectors", 0, CHECK, lambda n: exported([{"encoded": "", "result": "invalid"}] * n)),
            ("wrong vectors", 2, CHECK, lambda n: exported([{"encoded": "", "result": "valid"}] * n)),
            ("keys", 2, CHECK, lambda n: json.dumps({str(key): [] for key in range(3 * n)}, indent=1)),
        ]:
            with self.subTest(name):
                base, once, tenfold = (self.instructions(status, command, make(n)) for n in (1, 300, 3000))
                self.assertTrue(7 < (tenfold - base) / (once - base) < 13, (base, once, tenfold))
