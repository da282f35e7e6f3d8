"""`ct` and `bench`. No test here depends on how fast anything is."""

import json
import platform
import shutil
import subprocess
import sys
from xml.etree import ElementTree

from harness import BUILD, IS_QUICK_RUN, ROOT, ProgramTest, whole_only

PLUGIN = BUILD / "tests/slow_plugin.so"


class TimedCommand(ProgramTest):
    def assert_fits_80_columns(self):
        self.assertEqual([line for line in self.last.stdout.splitlines() if len(line) > 80], [])

    def assert_ran_nothing(self, arguments, named, reason):
        self.report(2, *arguments)
        self.assertRegex(" ".join(self.last.stderr.split()), f"{named}: nothing was tested: .*{reason}")


class ConstantTime(TimedCommand):
    def fake_probe(self, *lines, status=0):
        path = self.folder / "probe"
        path.write_text(
            "#!/bin/sh\n" + "".join(f"echo 'RESULT\tjq255e\t{line}'\n" for line in lines) + f"exit {status}\n"
        )
        path.chmod(0o755)
        return ["ct", "--probe", path, "--method", "residue", "--backend", "portable", "--group", "jq255e"]

    def test_each_backend_is_clean_and_each_control_caught(self):
        backends = self.share(self.library_backends())
        groups = self.share(["jq255e", "jq255s", "do255e", "do255s", "ecgfp5"])
        # The whole run names none, since all are the default.
        chosen = ["--backend", *backends, "--group", *groups] if IS_QUICK_RUN else []
        report = self.report(0, "ct", "--method", "valgrind,trace,residue", *chosen)
        covered = {(entry["backend"], entry["group"], entry["method"]): entry for entry in report["methods"]}
        methods = ["valgrind", "residue"] + ["trace"] * (platform.machine() == "x86_64")
        for backend in backends:
            for group in groups:
                wanted = {"scalar-invert", "decode", "multiply", "multiply-generator-batch"}
                wanted_in_cpp = {"cpp-scalar-encode", "cpp-multiply-batch"}
                if group != "ecgfp5":
                    wanted |= {"sign", "exchange", "sign-batch"}
                    wanted_in_cpp.add("cpp-exchange-decoded")
                for method in set(methods) - ({"valgrind"} if backend == "ifma" else set()):
                    entry = covered[backend, group, method]
                    self.assertLessEqual(wanted, set(entry["operations"]))
                    self.assertIn("control-vartime", entry["controls_caught"])
                residue = covered[backend, group, "residue"]
                self.assertLessEqual(wanted_in_cpp, set(residue["operations"]))
                self.assertLessEqual({"control-first-call", "control-register"}, set(residue["controls_caught"]))
        self.assertIn("valgrind covered", self.last.stdout)
        self.assert_fits_80_columns()

    def test_the_control_of_first_calls_leaks_by_lazy_binding_alone(self):
        arguments = ["ct", "--method", "residue", "--backend", "portable", "--group", "jq255e"]
        self.report(2, *arguments, env={"LD_BIND_NOW": "1"})
        self.assertIn("control-first-call leaks, and that went unnoticed", " ".join(self.last.stderr.split()))

    def test_what_was_named_and_ran_nothing_gives_no_verdict(self):
        plugin = ["ct", "--time", 0, "--backend", PLUGIN]
        self.assert_ran_nothing([*plugin, "--method", "timing,residue"], "--method residue", "takes only oddcurve")
        self.assert_ran_nothing([*plugin, "--group", "jq255e,do255s"], "--group do255s", "does not offer do255s")
        passing = self.fake_probe("sign\t", "control-index\tyes")
        self.assert_ran_nothing([*passing, "--backend", "xw"], "--backend xw", "only timing takes")

    def test_a_helper_that_is_not_built_is_named_with_its_remedy(self):
        alone = shutil.copy(BUILD / "bin/oddcheck", self.folder)
        wanted = {"portable": "oddcheck-probe"}
        if platform.machine() == "x86_64":
            wanted[PLUGIN] = "oddcheck-watcher"
        for backend, helper in wanted.items():
            done = self.run_program(2, "ct", "--backend", backend, "--group", "jq255e", program=alone)
            self.assertRegex(" ".join(done.stderr.split()), f"{helper} is not there: .*run ct")
        self.run_program(0, *self.fake_probe("sign\t", "control-index\tyes"), program=alone)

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
        arguments = ["ct", "--backend", PLUGIN, "--time", 0, "--method", "timing"]
        report = self.report(1, *arguments, env={"SLOW_PLUGIN": "leak"})
        self.assertEqual([(finding["group"], finding["op"]) for finding in report["findings"]], [("jq255e", "pubkey")])
        self.assertEqual(report["notes"], [])
        report = self.report(0, *arguments)
        (entry,) = report["methods"]
        self.assertEqual((entry["operations"], entry["controls_caught"]), (["pubkey"], ["control-vartime"]))
        (visible,) = [timing["smallest_visible_ns"] for timing in report["timings"] if timing["op"] == "pubkey"]
        self.assertGreater(visible, 0)
        self.assertRegex(self.last.stdout, rf"could have seen a leak of about:\n +pubkey +{visible:.0f} ns or more")
        self.assertIn(f"a leak below {visible:.0f} ns in slow plugin may go unseen", self.last.stdout)


class Benchmarks(TimedCommand):
    def test_backends_and_plugins_are_compared(self):
        report = self.report(0, "bench", "--backend", "portable", "--backend", PLUGIN, "--group", "jq255e", "--time", 0)
        rows = {(row["backend"], row["op"]): row for row in report["results"]}
        self.assertEqual([op for backend, op in rows if backend != "portable"], ["pubkey"])
        for op in ["decode", "encode", "mul", "mulgen", "sign", "verify", "ecdh", "sign-batch", "verify-batch"]:
            self.assertGreater(rows["portable", op]["ns"], 0)
        ours, theirs = rows["portable", "pubkey"], rows[str(PLUGIN), "pubkey"]
        self.assertEqual((ours["compared_with"], theirs["ratio"], theirs["rounds"]), (str(PLUGIN), 1, ours["rounds"]))
        for figure in ["ns", "ratio"]:
            lower, upper = ours[f"{figure}_quartiles"]
            self.assertTrue(0 < lower <= ours[figure] <= upper, figure)
        self.assertIsNone(rows["portable", "verify-prepared"]["ratio"])
        self.assertTrue(report["processor"])
        self.assertIn(f"{ours['ratio']:.2f}x", self.last.stdout)

    def test_a_group_without_protocols_is_timed_on_what_it_has(self):
        arguments = ["bench", "--backend", "portable", "--group", "ecgfp5", "--time", 0]
        timed = {row["op"] for row in self.report(0, *arguments)["results"]}
        with_batches = {op + way for op in ["decode", "encode", "mul", "mulgen"] for way in ["", "-batch"]}
        self.assertEqual(timed, with_batches | {"add", "double", "mul-prepared"})
        self.assert_ran_nothing([*arguments, "--op", "add,sign"], "--op sign", "ecgfp5 has no sign")

    @whole_only("it times two backends on every group")
    def test_a_chart_shows_the_ratios_of_a_report(self):
        report = self.report(0, "bench", "--backend=portable32", "--backend=portable", "--op", "mul", "--time", 0)
        report["processor"] = "<b>&\x01"
        path, chart = self.folder / "bench.json", self.folder / "chart.svg"

        def draw(content, *flags):
            path.write_text(json.dumps(content))
            command = [sys.executable, ROOT / "conformance/selftest/chart.py", path, "--svg", chart, *flags]
            return subprocess.run(command, capture_output=True, text=True, check=False)

        table = draw(report, "--series", "portable,portable-prepared").stdout
        rows = {(row["group"], row["backend"], row["op"]): row["ratio"] for row in report["results"]}
        ratios = [rows["jq255e", "portable", op] for op in ("mul", "mul-prepared")]
        self.assertRegex(table, rf"jq255e \| `mul` \| portable32 \| \S+ \| {ratios[0]:.2f} ± \S+ \| {ratios[1]:.2f} ±")
        drawn = list(ElementTree.parse(chart).getroot())
        alone, prepared = [float(shape.get("width")) for shape in drawn if shape.get("height") == "13"]
        self.assertAlmostEqual(alone / prepared, ratios[0] / ratios[1], places=2)
        self.assertIn("<b>&", drawn[-1].text)
        for content, flags, message in [([], [], "not all JSON reports"), (report, ["--group", "x"], "no ratio on x")]:
            done = draw(content, *flags)
            self.assertEqual(done.returncode, 2)
            self.assertIn(message, done.stderr)

    def test_the_table_fits_a_terminal(self):
        backends = [word for name in ["portable", "portable32", "xw", "xu", "extended"] for word in ("--backend", name)]
        self.report(0, "bench", *backends, "--op", "add", "--group", "jq255e", "--time", 0)
        self.assertIn("extended", self.last.stdout)
        self.assert_fits_80_columns()

    def test_what_was_named_and_ran_nothing_gives_no_verdict(self):
        plugin = ["bench", "--time", 0, "--backend", PLUGIN]
        self.assert_ran_nothing([*plugin, "--op", "pubkey,sign"], "--op sign", "does not offer sign")
        self.assert_ran_nothing([*plugin, "--op", "pubkey", "--group", "jq255e,do255s"], "--group do255s", "do255s")

    def test_a_wrong_backend_is_not_timed(self):
        report = self.report(1, "bench", "--backend", PLUGIN, "--op", "pubkey", env={"SLOW_PLUGIN": "wrong"})
        self.assertEqual(report["results"], [])
        self.report(2, "bench", "--backend", PLUGIN, "--op", "sign")
        self.assertIn("is not one of", self.run_program(2, "bench", "--op", "fadd").stderr)

    @whole_only("it needs the benchmarks, which are a program of their own")
    def test_google_benchmark_runs(self):
        command = [BUILD / "bin/oddcurve-benchmarks", "--benchmark_min_time=0.001", "--benchmark_filter=-/[0-9]{4}"]
        output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        for name in ["jq255e/sign ", "do255s/verify-batch", "jq255s/sum-with-scratch/256", "libsodium/x25519"]:
            self.assertIn(name, output)
