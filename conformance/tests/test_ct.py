"""`ct` and `bench`. No test here depends on how fast anything is."""

import platform
import subprocess

from harness import BUILD, ProgramTest

PLUGIN = BUILD / "tests/slow_plugin.so"


class ConstantTime(ProgramTest):
    def fake_probe(self, *lines, status=0):
        path = self.folder / "probe"
        path.write_text(
            "#!/bin/sh\n" + "".join(f"echo 'RESULT\tjq255e\t{line}'\n" for line in lines) + f"exit {status}\n"
        )
        path.chmod(0o755)
        return ["ct", "--probe", path, "--method", "residue", "--backend", "portable", "--group", "jq255e"]

    def test_each_backend_is_clean_and_each_control_caught(self):
        report = self.report(0, "ct", "--method", "valgrind,trace,residue")
        covered = {(entry["backend"], entry["group"], entry["method"]): entry for entry in report["methods"]}
        methods = ["valgrind", "residue"] + ["trace"] * (platform.machine() == "x86_64")
        for backend in self.library_backends():
            for group in ["do255e", "do255s", "jq255e", "jq255s"]:
                for method in set(methods) - ({"valgrind"} if backend == "ifma" else set()):
                    entry = covered[backend, group, method]
                    self.assertLessEqual({"sign", "exchange", "sign-batch", "scalar-invert"}, set(entry["operations"]))
                    self.assertIn("control-vartime", entry["controls_caught"])
        self.assertIn("valgrind covered", self.last.stdout)

    def test_a_leak_is_a_finding(self):
        (finding,) = self.report(1, *self.fake_probe("sign\ta branch", "hash\t", "control-index\tyes"))["findings"]
        self.assertEqual((finding["kind"], finding["op"], finding["reason"]), ("leak", "sign", "a branch"))
        self.run_program(1, "-c", finding["replay"], program="bash")

    def test_a_method_that_is_blind_or_cut_short_gives_no_verdict(self):
        self.report(0, *self.fake_probe("sign\t", "control-index\tyes"))
        for lines, status, cause in [
            (["sign\t", "control-index\t"], 0, "went unnoticed"),
            (["sign\t"], 0, "did not report"),
            (["control-index\tyes"], 0, "did not report"),
            (["sign\t", "control-index\tyes"], 3, "exited with status 3"),
        ]:
            with self.subTest(lines):
                self.report(2, *self.fake_probe(*lines, status=status))
                self.assertIn(cause, self.last.stderr)
        self.report(2, "ct", "--method", "valgrind", "--backend", "portable", env={"PATH": "/nowhere"})
        self.assertIn("valgrind", self.last.stderr)
        self.report(2, "ct", "--method", "trace", "--backend", "xw")

    def test_the_timing_test_takes_a_plugin(self):
        arguments = ["ct", "--backend", PLUGIN, "--time", 0]
        report = self.report(1, *arguments, env={"SLOW_PLUGIN": "leak"})
        self.assertEqual([(finding["group"], finding["op"]) for finding in report["findings"]], [("jq255e", "pubkey")])
        self.assertEqual(len(report["notes"]), 3)
        (entry,) = self.report(0, *arguments)["methods"]
        self.assertEqual((entry["operations"], entry["controls_caught"]), (["pubkey"], ["control-vartime"]))


class Benchmarks(ProgramTest):
    def test_backends_and_plugins_are_compared(self):
        report = self.report(0, "bench", "--backend", "portable", "--backend", PLUGIN, "--group", "jq255e", "--time", 0)
        rows = {(row["backend"], row["op"]): row for row in report["results"]}
        self.assertEqual([op for backend, op in rows if backend != "portable"], ["pubkey"])
        for op in ["decode", "encode", "mul", "mulgen", "sign", "verify", "ecdh", "sign-batch", "verify-batch"]:
            self.assertGreater(rows["portable", op]["ns"], 0)
        ours, theirs = rows["portable", "pubkey"], rows[str(PLUGIN), "pubkey"]
        self.assertAlmostEqual(ours["ratio"], theirs["ns"] / ours["ns"])
        self.assertIn(f"{ours['ratio']:.2f}x", self.last.stdout)

    def test_a_wrong_backend_is_not_timed(self):
        report = self.report(1, "bench", "--backend", PLUGIN, "--op", "pubkey", env={"SLOW_PLUGIN": "wrong"})
        self.assertEqual(report["results"], [])
        self.report(2, "bench", "--backend", PLUGIN, "--op", "sign")
        self.assertIn("is not one of", self.run_program(2, "bench", "--op", "fadd").stderr)

    def test_google_benchmark_runs(self):
        command = [BUILD / "bin/oddcurve-benchmarks", "--benchmark_min_time=0.001"]
        output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        for name in ["jq255e/sign ", "do255s/verify-batch", "libsodium/x25519"]:
            self.assertIn(name, output)
