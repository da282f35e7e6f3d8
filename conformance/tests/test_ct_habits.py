"""`ct` on right plugins that do more than arithmetic, and when it is refused or cut short. See leaky/habits.h."""

import json
import os
import platform
import re
import resource
import signal
import subprocess
import unittest

from harness import BUILD, ODDCHECK, ROOT, ProgramTest, whole_only

LEAKY = ROOT / "conformance/tests/backends/leaky"
LEAKS = re.findall(r"^LEAK\((\w+)\)", (LEAKY / "leaks.c").read_text(), re.MULTILINE)


def arguments_for(plugin):
    return ["ct", "--backend", plugin, "--group", "jq255e", "--method", "valgrind,trace"]


def functions_in(report):
    return {frame["function"] for each in report["findings"] for leak in each["leaks"] for frame in leak["frames"]}


@unittest.skipUnless(platform.machine() == "x86_64", "plugins are watched on x86-64 only")
class HabitTest(ProgramTest):
    def ct(self, status, plugin, habit, *flags, **more):
        more["env"] = {"HABIT": habit, **more.get("env", {})}
        return self.report(status, *arguments_for(BUILD / "tests" / plugin), *flags, **more)

    def assert_caught(self, leak, seed):
        report = self.ct(1, "habit_plugin.so", leak, "--seed", seed)
        self.assertIn(leak, functions_in(report))
        self.assertEqual(report["problems"], [])
        return [finding["leaks"] for finding in report["findings"]]

    def compile(self, program, *arguments):
        self.run_program(0, *arguments, "-O2", "-shared", "-fPIC", f"-I{ROOT}/conformance/include", program=program)


class RightPlugins(HabitTest):
    def test_each_passes_with_no_mark(self):
        for chore in self.share(["sdecode", "equal", "ecdh", "locks", "heap", "clock", "openssl", "libsodium"]):
            with self.subTest(chore):
                self.ct(0, "busy_plugin.so", chore)

    @whole_only("it runs under Valgrind")
    def test_one_in_cpp_passes(self):
        self.ct(0, "cpp_plugin.so", "")

    @whole_only("it runs under Valgrind")
    def test_one_that_only_takes_a_lock_passes(self):
        self.compile("gcc", LEAKY / "locking_plugin.c", "-o", "locking.so")
        self.report(0, *arguments_for("./locking.so"))

    @whole_only("it runs under Valgrind")
    def test_one_that_starts_many_threads_as_it_loads_passes(self):
        self.compile("gcc", LEAKY / "locking_plugin.c", LEAKY / "thread_pool.c", "-pthread", "-o", "pool.so")
        self.report(0, *arguments_for("./pool.so"))

    @whole_only("it runs under Valgrind")
    def test_what_differs_by_chance_is_no_leak_and_no_pass(self):
        report = self.ct(2, "busy_plugin.so", "device")
        self.assertIn("two runs on the same secrets differ in branch_on_a_random_device", report["problems"][0])
        self.ct(0, "busy_plugin.so", "device", "--public", "branch_on_a_random_device")


@whole_only("it builds with cc")
class Refusals(HabitTest):
    def test_a_plugin_with_any_part_that_cc_built_is_refused(self):
        cc = [ODDCHECK, "cc", "--", "gcc"]
        self.compile(*cc, LEAKY / "scalar_plugin.c", LEAKY / "scalars.c", "-s", "-o", "whole.so")
        self.compile(*cc, LEAKY / "scalars.c", "-o", "libpart.so")
        self.compile("gcc", LEAKY / "scalar_plugin.c", self.folder / "libpart.so", "-o", "user.so")
        for plugin, culprit in [("./whole.so", "whole.so"), ("./user.so", "libpart.so")]:
            for method in ["valgrind", "trace", "timing"]:
                said = self.run_program(2, "ct", "--backend", plugin, "--method", method).stderr
                self.assertIn(f"{culprit} was built by 'oddcheck cc'", " ".join(said.split()))


class NothingLost(HabitTest):
    def test_the_leaks_of_the_trace_outlast_a_full_disk(self):
        def limit_files():  # the report fits, and Valgrind's copy of the plugin does not
            resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 16, 1 << 16))

        for trouble in [{"preexec_fn": limit_files}, {"env": {"TMPDIR": str(self.folder / "missing")}}]:
            report = self.ct(1, "habit_plugin.so", "window_as_an_index", **trouble)
            self.assertIn("window_as_an_index", functions_in(report))
            self.assertRegex(report["problems"][0], "^valgrind on ")

    def interrupted_ct(self, script, *arguments, name):
        """The script stands in for a helper program, and then hangs until oddcheck gets its Ctrl-C."""
        os.mkfifo(self.folder / "ready")
        self.write(f"bin/{name}", f"#!/bin/sh\n{script}\necho >{self.folder}/ready\nexec sleep 600\n").chmod(0o755)
        path = f"{self.folder}/bin:{os.environ['PATH']}"
        environment = {**os.environ, "PATH": path, "HABIT": "window_as_an_index"}
        command = [ODDCHECK, *arguments, "--json", "r.json"]
        with subprocess.Popen(command, cwd=self.folder, env=environment, stdout=subprocess.DEVNULL) as process:
            (self.folder / "ready").read_text()
            process.send_signal(signal.SIGINT)
        report = json.loads((self.folder / "r.json").read_text())
        self.assertEqual((process.returncode, report["interrupted"]), (1, True))
        return report

    def test_the_leaks_of_a_plugin_outlast_ctrl_c(self):
        report = self.interrupted_ct("", *arguments_for(BUILD / "tests/habit_plugin.so"), name="valgrind")
        self.assertIn("window_as_an_index", functions_in(report))

    def test_those_of_oddcurve_do_too(self):
        arguments = ["ct", "--probe", "bin/probe", "--method", "residue", "--backend", "portable", "--group", "jq255e"]
        report = self.interrupted_ct("echo 'RESULT\tjq255e\tsign\ta branch'", *arguments, name="probe")
        self.assertEqual([finding["op"] for finding in report["findings"]], ["sign"])
