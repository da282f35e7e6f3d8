"""Files past the limits are refused cheaply."""

import json
import resource

from harness import ProgramTest, whole_only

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

    @whole_only("it replays 100,000 cases")
    def test_many_cases_in_one_file_fit_the_caps(self):
        path = self.write("many.case", GOOD * 100_000)
        report = self.report(0, "replay", path, preexec_fn=capped)
        self.assertEqual(report["coverage"][0]["cases"], 100_000)
