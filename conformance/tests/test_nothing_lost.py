"""Signals, a full disk, and a folder that runs share. test_misbehaviour.py has an interrupted check's findings."""

import json
import resource
import signal
import subprocess
import time
from xml.etree import ElementTree

from harness import BUILD, NEEDS_FUZZER, ODDCHECK, ProgramTest, proxy, whole_only

FAULTY = ["check", "--group", "jq255e", "--suite", "aliasing", "--exec", proxy("--on", "add", "--do", "wrong")]


def descendants(pid):
    children = subprocess.run(["pgrep", "-P", str(pid)], capture_output=True, text=True, check=False).stdout.split()
    return children + [each for child in children for each in descendants(child)]


def room_for(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class NothingLost(ProgramTest):
    def start(self, *arguments):
        process = subprocess.Popen([ODDCHECK, *map(str, arguments)], cwd=self.folder, stdout=subprocess.PIPE)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def files(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*") if path.is_file())

    def test_a_signal_leaves_whole_reports_and_no_child(self):
        slow = ["--time", 600]
        for number, children, *arguments in [
            (signal.SIGINT, 1, "check", *slow, "--exec", proxy("--on", "neg", "--do", "hang"), "--timeout", 600),
            (signal.SIGTERM, 1, "sweep", *slow, "--exec", proxy("--serve", "xw")),
            (signal.SIGINT, 1, "fuzz", "field", *slow),
            (signal.SIGTERM, 1, "ct", *slow),
            (signal.SIGINT, 0, "bench", *slow),
        ]:
            with self.subTest(arguments[0]):
                if arguments[0] == "fuzz":
                    self.whole_only(NEEDS_FUZZER)
                process = self.start(*arguments, "--json", "r.json", "--junit", "r.xml", "--html", "r.html")
                self.assertIn(b"seed", process.stdout.readline())
                while len(pids := descendants(process.pid)) < children:
                    self.assertIsNone(process.poll())
                    time.sleep(0.05)
                process.send_signal(number)
                self.assertEqual(process.wait(120), 2)
                report = json.loads((self.folder / "r.json").read_text())
                self.assertEqual((report["command"], report["verdict"]), (arguments[0], "incomplete"))
                self.assertEqual(ElementTree.parse(self.folder / "r.xml").getroot().get("errors"), "1")
                self.assertRegex((self.folder / "r.html").read_text(), "(?s)<title>incomplete.*</html>\n$")
                if children:
                    self.assert_all_gone(self.write("pids", " ".join(pids)))

    def test_a_signal_leaves_only_whole_files_of_vectors(self):
        process = self.start("vectors", "--suite", "aliasing,encodings,maps,forgeries", "--out", "v")
        while b"_test.json" not in process.stdout.readline():
            self.assertIsNone(process.poll())
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(120), 2)
        for name in self.files():
            self.assertIn("testGroups", json.loads((self.folder / name).read_text()))

    def test_with_no_room_the_findings_are_still_told_and_old_files_stay(self):
        self.write("old.html", "the last report")
        (self.folder / "link.html").symlink_to("old.html")
        done = self.run_program(1, *FAULTY, "--json", "/dev/stdout", "--html", "link.html", preexec_fn=room_for(100))
        report, _ = json.JSONDecoder().raw_decode(done.stdout, done.stdout.index("{"))
        self.assertEqual((report["verdict"], report["findings"][0]["op"]), ("incomplete", "add"))
        self.assertIn("INCOMPLETE", done.stdout)
        self.assertRegex(done.stderr, r"add-\w+\.case: cannot write it")
        self.assertEqual(self.files(), ["link.html", "old.html"])
        self.assertEqual((self.folder / "old.html").read_text(), "the last report")

    def test_a_report_that_does_not_fit_makes_the_others_incomplete(self):
        self.report(2, "sweep", "--exhaustive", 5, "--html", "/dev/full")
        self.assertIn("No space left on device", self.last.stderr)
        self.assertIn("two reports", self.run_program(2, "sweep", "--json", "r", "--html", "./r").stderr)

    @whole_only(NEEDS_FUZZER)
    def test_a_fuzzer_whose_finding_cannot_be_saved_still_tells_it(self):
        self.write("findings/inputs", "a file where a folder should be")
        arguments = ["fuzz", "group", "--backend", BUILD / "tests/planted.so", "--time", 120, "--json", "r.json"]
        self.run_program(1, *arguments, env={"ODDCHECK_PLANTED": "add_into_right"})
        report = json.loads((self.folder / "r.json").read_text())
        self.assertEqual(report["verdict"], "incomplete")
        self.assertIn("stopped on the input d00d01", report["failures"][0])

    def test_runs_share_a_folder(self):
        runs = [
            self.start(*FAULTY, "--seed", n % 2, "--json", f"findings/{n}.json", "--html", "findings/r.html")
            for n in range(4)
        ]
        self.assertEqual([run.wait(120) for run in runs], [1] * 4)
        named = set()
        for n in range(4):
            (finding,) = json.loads((self.folder / f"findings/{n}.json").read_text())["findings"]
            self.assert_replays(finding)
            named |= {finding["file"], f"findings/{n}.json", "findings/r.html"}
        self.assertEqual(set(self.files()), named)
        self.run_program(0, "replay", "findings")
