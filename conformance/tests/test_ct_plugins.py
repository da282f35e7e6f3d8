"""`ct` on plugins, by secret tracking and by trace. The plugins are in backends/leaky."""

import platform
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, ProgramTest, whole_only

LEAKY = ROOT / "conformance/tests/backends/leaky"
BOTH = ["valgrind", "trace"]
COMPILERS = ["gcc -gdwarf-5", "clang -gdwarf-5"]
under_valgrind = whole_only("it runs under Valgrind")


def line_of(name, file="scalars.c"):
    (number,) = [n for n, text in enumerate((LEAKY / file).read_text().splitlines(), 1) if f"line: {name} " in text]
    return number


# The trace alone has no excuse for this check of validity.
TOP_WORD = ["--public", f"scalars.c:{line_of('top-word')}"]


def leaks_in(report):
    """Each as its request, what it is, its line, and the methods that saw it."""
    return sorted(
        (finding["op"], leak["what"], leak["line"], leak["methods"])
        for finding in report["findings"]
        for leak in finding["leaks"]
    )


def excused_in(report, why):
    return {(entry["op"], entry["line"]) for entry in report.get("excused", []) if entry["why"] == why}


@unittest.skipUnless(platform.machine() == "x86_64", "plugins are watched on x86-64 only")
class PluginTest(ProgramTest):
    adapter = "scalar_plugin.c"

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.plugins = Path(scratch.name)

    def scalars(self, build="gcc -g"):
        path = self.plugins / (re.sub(r"\W", "", build) + ".so")
        if not path.exists():
            flags = ["-O2", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", f"-I{ROOT}/conformance/include"]
            sources = [LEAKY / self.adapter, LEAKY / "scalars.c"]
            compiler, *own_flags = shlex.split(build)
            subprocess.run([compiler, *flags, *own_flags, *sources, "-o", path], check=True)
        return path

    def ct(self, status, habits, *flags, build="gcc -g", methods="valgrind,trace"):
        arguments = ["ct", "--backend", self.scalars(build), "--group", "jq255e", "--method", methods, *flags]
        return self.report(status, *arguments, env={"HABITS": habits})


class Leaks(PluginTest):
    def test_each_kind_of_leak_is_found_at_its_line(self):
        expected = [
            ("sencode", "branch", line_of("never-taken"), BOTH),
            ("sencode", "division", line_of("long-remainder"), BOTH),
            ("sneg", "address", line_of("index"), BOTH),
            ("sneg", "branch", line_of("branch"), BOTH),
            ("sneg", "division", line_of("division"), BOTH),
        ]
        for build in self.share(COMPILERS):
            with self.subTest(build):
                report = self.ct(1, "index branch division never-taken long-remainder", build=build)
                # A long division also branches on its operands, and so does Clang's shortcut for small ones.
                divisions = [("branch", line_of(name)) for name in ["division", "long-remainder"]]
                seen = [leak for leak in leaks_in(report) if leak[1:3] not in divisions]
                self.assertEqual(seen, expected)
                self.assertEqual(report["problems"], [])

    @under_valgrind
    def test_each_report_has_the_place_and_its_inlined_frames(self):
        report = self.ct(1, "index", "--junit", "junit.xml", "--html", "page.html")
        (finding,) = report["findings"]
        (leak,) = finding["leaks"]
        self.assertEqual((leak["function"], leak["file"]), ("look_up", str(LEAKY / "scalars.c")))
        self.assertEqual([frame["function"] for frame in leak["frames"]], ["look_up", "scalar_negate", "answer"])
        for text in [self.last.stdout, *((self.folder / name).read_text() for name in ["junit.xml", "page.html"])]:
            self.assertIn(f"scalars.c:{line_of('index')})", text)
            self.assertIn(f"scalars.c:{line_of('index-call')})", text)
        self.run_program(1, "-c", finding["replay"], program="bash", env={"HABITS": "index"})

    @under_valgrind
    def test_a_request_is_also_watched_in_place(self):
        self.assertEqual(leaks_in(self.ct(1, "in-place")), [("sneg", "branch", line_of("branch"), BOTH)])

    @under_valgrind
    def test_a_leak_in_the_c_library_is_put_down_to_its_caller(self):
        leaks = leaks_in(self.ct(1, "memcmp"))
        self.assertEqual({leak[2] for leak in leaks}, {line_of("memcmp")})
        self.assertEqual({method for leak in leaks for method in leak[3]}, set(BOTH))

    @unittest.skipUnless("avx2" in Path("/proc/cpuinfo").read_text(), "this processor has no AVX2")
    @under_valgrind
    def test_a_gather_is_an_address(self):
        self.assertEqual(leaks_in(self.ct(1, "gather")), [("sencode", "address", line_of("gather"), BOTH)])

    @unittest.skipUnless("avx512bw" in Path("/proc/cpuinfo").read_text(), "this processor has no AVX-512")
    def test_a_mask_counts_as_far_as_its_access_reads_it(self):
        leaks = leaks_in(self.ct(1, "masked-bytes", *TOP_WORD, methods="trace"))
        self.assertEqual([leak[:2] for leak in leaks], [("sencode", "address")])
        self.ct(0, "masked-words", *TOP_WORD, methods="trace")

    @under_valgrind
    def test_without_debugging_information_there_is_a_function_and_a_hint(self):
        (finding,) = self.ct(1, "branch", build="gcc")["findings"]
        (leak,) = finding["leaks"]
        self.assertRegex(leak["function"], r"^branch_on\+0x[0-9a-f]+$")
        self.assertEqual((leak["file"], leak["line"], leak["methods"]), ("", 0, BOTH))
        self.assertRegex(self.last.stdout, "hint: build the plugin .* with -g")
        self.ct(0, "branch", "--public", "branch_on", build="gcc")


@under_valgrind
class Points(PluginTest):
    adapter = "point_plugin.c"

    def test_coordinates_and_multipliers_are_secret_and_the_point_of_a_ladder_is_not(self):
        report = self.report(1, "ct", "--backend", self.scalars(), "--group", "do255e", "--method", "valgrind,trace")
        expected = [(op, "address", line_of(op, self.adapter), BOTH) for op in ["ladder", "load", "map", "store"]]
        self.assertEqual(leaks_in(report), expected)
        self.assertEqual(report["problems"], [])


class PublicByDesign(PluginTest):
    def test_a_clean_plugin_passes_and_its_checks_of_validity_are_listed(self):
        for build in self.share(COMPILERS):
            with self.subTest(build):
                report = self.ct(0, "", build=build)
                self.assertIn(("sdecode", line_of("verdict")), excused_in(report, "outcome"))
                self.assertEqual([entry["method"] for entry in report["methods"]], BOTH)
                for entry in report["methods"]:
                    self.assertEqual(entry["operations"], ["sdecode", "sencode", "sneg"])
                    self.assertEqual(len(entry["controls_caught"]), 3)

    def test_the_trace_alone_proves_nothing_and_says_so(self):
        report = self.ct(1, "", methods="trace")
        self.assertEqual(leaks_in(report), [("sdecode", "branch", line_of("top-word"), ["trace"])])
        self.assertIn("only decides the outcome", report["findings"][0]["hint"])
        self.assertIn("without valgrind", " ".join(self.ct(0, "", *TOP_WORD, methods="trace")["notes"]))

    @under_valgrind
    def test_a_check_or_a_loop_that_tells_more_than_is_public_is_a_leak(self):
        expected = [("sdecode", "branch", line_of("rare-carry"), BOTH), ("sencode", "branch", line_of("count"), BOTH)]
        self.assertEqual(leaks_in(self.ct(1, "rare-carry secret-count")), expected)
        # Samples that are led past this leak get a wrong verdict, so the branch on the verdict is listed too.
        self.assertIn(("sdecode", "branch", line_of("early-exit"), BOTH), leaks_in(self.ct(1, "early-exit")))

    @under_valgrind
    def test_a_loop_that_counts_from_a_secret_needs_a_mark(self):
        self.assertEqual(leaks_in(self.ct(1, "fixed-count")), [("sencode", "branch", line_of("count"), BOTH)])
        self.assertIn("--public FILE:LINE", self.last.stdout)
        self.ct(0, "fixed-count", "--public", "count_from")


class NotTested(PluginTest):
    def test_what_could_not_be_watched_is_no_pass(self):
        troubles = [
            ("crash", "sencode: the plugin crashed with SIGABRT"),
            ("hang", "sencode: the plugin hung"),
            ("skip", "sneg: the plugin skips it"),
            ("reject", "sneg: the plugin answers wrongly"),
        ]
        for habit, cause in self.share(troubles):
            with self.subTest(habit):
                report = self.ct(2, habit, *["--timeout", 2] * (habit == "hang"))
                self.assertEqual([cause in problem for problem in report["problems"]], [True, True], report["problems"])
                for entry in report["methods"]:
                    self.assertNotIn(cause.split(":")[0], entry["operations"])

    def test_a_plugin_that_crashes_is_not_timed(self):
        self.assertIn("timing", self.ct(2, "crash", *TOP_WORD, methods="trace,timing")["problems"][1])

    @unittest.skipUnless("avx512vl" in Path("/proc/cpuinfo").read_text(), "this processor has no AVX-512")
    @under_valgrind
    def test_valgrind_lacks_avx512_and_the_trace_does_not(self):
        (problem,) = self.ct(2, "avx512", *TOP_WORD)["problems"]
        self.assertRegex(problem, "^valgrind on .*Valgrind cannot run an instruction of the plugin in sencode")
        self.ct(0, "avx512", *TOP_WORD, methods="trace")

    def test_without_valgrind_there_is_no_pass(self):
        arguments = ["ct", "--backend", self.scalars(), "--method", "valgrind"]
        self.assertIn("valgrind", self.report(2, *arguments, env={"PATH": "/nowhere"})["problems"][0])
