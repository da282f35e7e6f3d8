"""Backends that crash, hang, flood, close pipes or talk nonsense."""

import json
import signal
import subprocess
import time

from harness import BUILD, ODDCHECK, ProgramTest, proxy, whole_only

PLUGIN = BUILD / "tests/test_plugin.so"


class Processes(ProgramTest):
    def check(self, status, *flags):
        self.pids = self.folder / "pids"
        report = self.report(
            status,
            "check",
            "--group",
            "jq255e",
            "--suite",
            "aliasing",
            "--timeout",
            2,
            "--exec",
            proxy("--pids", self.pids, "--only", "decode,encode,add,neg", *flags),
        )
        self.assert_all_gone(self.pids)
        return report

    def expect(self, how, kinds, said, on="neg"):
        report = self.check(1, "--on", on, "--do", how)
        finding = report["findings"][0]
        self.assertIn(finding["kind"], kinds.split())
        self.assertIn(said, finding["got"])
        self.assert_replays(finding)
        self.assert_all_gone(self.pids)
        return report

    def expect_restart(self, how, kinds, said):
        """The other requests are still tested."""
        report = self.expect(how, kinds, said)
        self.assertEqual([finding["op"] for finding in report["findings"]], ["neg"])
        add = report["coverage"][0]["requests"]["add"]
        self.assertEqual((add["cases"] >= 5, add["failed"]), (True, 0))
        return report

    def test_crash(self):
        report = self.expect_restart("crash", "crash", "the backend")
        self.assertIn("last words \\x1b[2J", self.last.stdout)
        self.assertIn("last words", report["findings"][0]["stderr"])

    def test_exit(self):
        self.expect_restart("exit", "crash", "exited with status 0")

    def test_hang(self):
        self.expect_restart("hang", "hang", "no reply within 2 s")

    def test_children_that_hold_the_pipes_or_leave_the_group(self):
        self.expect_restart("orphans", "crash", "exited with status 1")

    def test_endless_line(self):
        self.expect_restart("flood", "malformed", "longer than 64 KiB")

    def test_endless_lines(self):
        self.expect("flood-lines", "malformed", "ok")

    @whole_only("it waits for several timeouts")
    def test_endless_errors(self):
        self.expect_restart("flood-errors", "hang", "no reply")

    @whole_only("it waits for several timeouts")
    def test_a_line_that_never_ends_slowly(self):
        self.expect_restart("drip", "hang", "with no end of line")

    @whole_only("it waits for several timeouts")
    def test_closed_output(self):
        self.expect_restart("close-output", "crash hang", "")

    @whole_only("it waits for several timeouts")
    def test_closed_input(self):
        self.expect_restart("close-input", "hang", "no reply")

    def test_nonsense(self):
        for reply in self.share(["what?", "ok 00", "OK", "", "\udcff\udcfe"], 2):
            with self.subTest(reply):
                self.expect_restart(reply, "malformed", "")

    def test_two_replies(self):
        self.expect("twice", "malformed", "")

    def test_error(self):
        self.expect_restart("error no luck", "error", "no luck")

    def test_unsupported_after_it_was_offered(self):
        report = self.check(1, "--on", "add", "--do", "withdraw")
        self.assertEqual(report["findings"][0]["kind"], "unsupported")
        self.assert_replays(report["findings"][0])

    def test_bad_endings(self):
        for how, kind, said in self.share([
            ("orphans", "crash", "status 1"),
            ("hang", "hang", "still ran"),
            ("bye", "malformed", "more lines"),
        ]):
            with self.subTest(how):
                report = self.check(1, "--on", "end", "--do", how)
                (finding,) = report["findings"]
                self.assertEqual((finding["kind"], finding["op"]), (kind, "exit"))
                self.assertIn(said, finding["got"])
                self.run_program(1, "-c", finding["replay"], program="bash")

    def test_a_crash_that_does_not_come_again_is_still_a_finding(self):
        report = self.check(1, "--on", "add", "--do", "crash", "--once", self.folder / "once")
        (finding,) = report["findings"]
        self.assertFalse(finding["reproduces"])
        self.assertGreater(report["coverage"][0]["requests"]["add"]["cases"], 5)

    def test_much_on_standard_error_is_no_fault(self):
        self.check(0, "--on", "neg", "--do", "chatter")

    def test_a_backend_that_does_not_start_gives_no_verdict(self):
        for command, said in [
            ("./no-such-program", "not found"),
            ("true", "status 0"),
            ("cat", "'hello 1'"),
            ("sleep 600", "no reply"),
            ("yes", "'y'"),
        ]:
            with self.subTest(command):
                self.report(2, "check", "--exec", command, "--timeout", 0.5)
                self.assertIn("did not start", self.last.stderr)
                self.assertIn(said, self.last.stderr)

    def test_an_interrupt_keeps_the_findings_and_ends_the_children(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number):
                pids, out = self.folder / f"pids{number}", self.folder / f"out{number}"
                process = subprocess.Popen(
                    [
                        ODDCHECK,
                        "check",
                        "--time",
                        "600",
                        "--out",
                        out,
                        "--json",
                        out / "report.json",
                        "--exec",
                        proxy("--pids", pids, "--on", "encode", "--do", "wrong"),
                    ],
                    stdout=subprocess.DEVNULL,
                )
                self.addCleanup(process.kill)
                while not list(out.glob("*.case")):
                    self.assertIsNone(process.poll())
                    time.sleep(0.05)
                process.send_signal(number)
                self.assertEqual(process.wait(60), 1)
                report = json.loads((out / "report.json").read_text())
                self.assertEqual((report["verdict"], bool(report["findings"])), ("incomplete", True))
                self.assert_all_gone(pids)


class Plugins(ProgramTest):
    def check(self, status, mode):
        return self.report(status, "check", "--backend", PLUGIN, "--timeout", 2, env={"TEST_PLUGIN": mode})

    def test_a_right_plugin_passes_even_if_it_prints(self):
        for mode in ["", "print"]:
            (entry,) = [entry for entry in self.check(0, mode)["coverage"] if entry["offered"]]
            self.assertEqual(
                (entry["name"], entry["group"], set(entry["requests"])), ("test plugin", "jq255e", {"sload", "sencode"})
            )

    def test_each_failure_is_a_finding(self):
        for mode, kind, said in self.share([
            ("wrong", "wrong-answer", "ok"),
            ("crash", "crash", "SIGABRT"),
            ("hang", "hang", "no reply"),
            ("error", "error", "out of luck"),
            ("no-status", "error", "not an oddcheck_status"),
            ("overflow", "error", "do not fit"),
        ], 2):
            with self.subTest(mode):
                finding = self.check(1, mode)["findings"][0]
                self.assertEqual(finding["kind"], kind)
                self.assertIn(said, finding["got"])
                self.assert_replays(finding, {"TEST_PLUGIN": mode})

    def test_what_cannot_be_loaded_gives_no_verdict(self):
        self.check(2, "newer")
        self.assertIn("a plugin of version 2", self.last.stderr)
        self.report(2, "check", "--backend", "missing.so")
        self.assertIn("cannot load the plugin", self.last.stderr)
