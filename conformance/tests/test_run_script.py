"""What `./run` installs on each system, and how it builds."""

import os
import re
import shutil
import subprocess

from harness import ROOT, ProgramTest

TOOLS = ["bash", "dirname", "head", "mkdir", "flock", "grep", "touch", "nproc", "env", "chmod", "rm"]


class Installing(ProgramTest):
    """A copy of `./run` runs with mocks of the package tools and of the build."""

    def run_on(self, system, *arguments, has_apt=True, installed="", apt_status=0, status=0, root=True):
        """Returns the calls of sudo and apt-get."""
        shutil.rmtree(self.folder / "bin", ignore_errors=True)
        script = (ROOT / "run").read_text().replace("/etc/os-release", str(self.folder / "os-release"))
        script = script.replace("EUID", "0" if root else "1000").replace("/usr/bin/python3", "python3")
        self.write("run", script).chmod(0o755)
        self.write("conformance/tests/long/empty", "")
        (self.folder / "os-release").unlink(missing_ok=True)
        if system:
            self.write("os-release", 'ID={}\nVERSION_ID="{}"\n'.format(*system.split()))
        log = self.write("calls", "")
        mocks = {"cmake": "", "ninja": "", "python3": "", "sudo": f'echo sudo >>"{log}"; exec "$@"'}
        if has_apt:
            mocks["apt-get"] = f'echo "apt-get $*" >>"{log}"; exit {apt_status}'
            mocks["dpkg-query"] = f'case "$3" in {installed or "none"}) echo installed;; *) exit 1;; esac'
        for name, body in mocks.items():
            self.write(f"bin/{name}", f"#!/bin/sh\n{body}\n").chmod(0o755)
        for name in TOOLS:
            (self.folder / "bin" / name).symlink_to(shutil.which(name))
        self.last = self.run_program(status, *arguments, program="./run", env={"PATH": str(self.folder / "bin")})
        return log.read_text().split()

    def test_the_two_supported_systems_get_what_is_missing(self):
        for system in ["debian 12", "ubuntu 24.04"]:
            with self.subTest(system):
                calls = self.run_on(system, "build", installed="cmake")
                self.assertLessEqual({"install", "libgmp-dev"}, set(calls))
                self.assertFalse({"cmake", "sudo"} & set(calls))
                self.assertEqual(self.run_on(system, "build", installed="*"), [])

    def test_sudo_is_announced(self):
        self.assertIn("sudo", self.run_on("debian 12", "build", root=False))
        self.assertIn("installing with sudo apt-get", self.last.stderr)

    def test_other_systems_are_only_told(self):
        for system in ["debian 11", "debian 13", "ubuntu 22.04", "linuxmint 22", None]:
            with self.subTest(system):
                self.assertEqual(self.run_on(system, "build", root=False), [])
                self.assertIn("libgmp-dev", self.last.stderr)
        self.assertEqual(self.run_on("fedora 42", "build", has_apt=False, root=False), [])
        self.assertIn("libgmp-dev", self.last.stderr)

    def test_ubuntu_is_not_asked_for_chromium(self):
        self.assertIn("chromium-driver", self.run_on("debian 12", "test-long"))
        calls = self.run_on("ubuntu 24.04", "test-long")
        self.assertIn("slurmd", calls)
        self.assertNotIn("chromium", " ".join(calls))

    def test_a_failed_installation_is_no_finding(self):
        self.run_on("debian 12", "build", apt_status=100, status=2)
        self.assertIn("apt-get install g++", self.last.stderr)


class Rebuilding(ProgramTest):
    """A copy of `./run` builds a stand-in project, whose one system header is in its own folder."""

    def setUp(self):
        super().setUp()
        self.write("run", (ROOT / "run").read_text().replace("/etc/os-release", "/dev/null")).chmod(0o755)
        shutil.copy(ROOT / "CMakePresets.json", self.folder)
        self.write("CMakeLists.txt", STAND_IN_PROJECT)
        self.write("main.cpp", STAND_IN_PROGRAM)
        self.write("fuzzer.cpp", "int version() { return VERSION; }\n")
        self.install_header(1)
        self.fuzz(0)

    def install_header(self, version):
        """As a package does it: the file's time is older than any build."""
        os.utime(self.write("system/library.h", f"#define VERSION {version}\n"), (version, version))

    def fuzz(self, status):
        env = {"CMAKE_CXX_COMPILER_LAUNCHER": "", "CCACHE_DISABLE": "1"}
        return self.run_program(status, "fuzz", "--no-sanitizers", program="./run", env=env).stderr

    def test_it_recovers_from_an_upgraded_header(self):
        self.install_header(20)
        self.write("fuzzer.cpp", "static_assert(VERSION == 20);\n")
        self.assertIn("is built again", self.fuzz(0))

    def test_another_error_is_shown_and_costs_no_object(self):
        self.write("fuzzer.cpp", "#error a mistake\n")
        errors = self.fuzz(2)
        self.assertIn("a mistake", errors)
        self.assertNotIn("is built again", errors)

    def test_a_first_build_shows_its_progress_in_a_log(self):
        steps = "for n in $(seq 40); do echo \"[$n/40] Building\"; done"
        self.write("bin/ninja", f"#!/bin/sh\n{steps}\n").chmod(0o755)
        done = self.run_program(0, "build", program="./run", env={"PATH": f"{self.folder}/bin:{os.environ['PATH']}"})
        self.assertEqual(re.findall(r"(\d+) of 40 steps", done.stderr), [str(n) for n in range(4, 41, 4)])
        self.assertEqual(done.stdout, "")

    def test_a_first_check_builds_only_what_it_needs(self):
        def program_run_by(*arguments):
            (self.folder / "build/bin/oddcheck").unlink()
            return self.run_program(0, "check", *arguments, program="./run").stdout

        for arguments in [["--backend", "portable"], ["--backend=./my.so", "--exec", "python3 adapter.py"]]:
            self.assertEqual(program_run_by(*arguments), "part, as build/bin/oddcheck")
        # What that program prints must work all the same.
        self.assertEqual(self.run_program(0, "replay", program="build/bin/oddcheck").stdout[:5], "whole")
        self.assertEqual(self.run_program(0, "check", "--backend", "portable", program="./run").stdout[:5], "whole")
        for arguments in [[], ["--backend", "portable", "--backend", "adx"], ["--backend", "portable,adx"]]:
            self.assertEqual(program_run_by(*arguments), "all backends, as build/bin/oddcheck")
        self.assertEqual(program_run_by("--exec", "build/bin/oddcheck serve adx"), "whole, as build/bin/oddcheck")

    def test_ctrl_c_in_a_terminal_ends_the_build(self):
        """Ninja catches the signal, and exits with 2."""
        self.write("bin/ninja", "#!/bin/sh\necho >>starts\nexit 2\n").chmod(0o755)
        env = {**os.environ, "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}
        ends = os.openpty()
        status = subprocess.call(["./run", "build"], cwd=self.folder, env=env, stderr=ends[1])
        for end in ends:
            os.close(end)
        self.assertEqual((status, (self.folder / "starts").read_text()), (2, "\n"))


STAND_IN_PROGRAM = """
#include <cstdio>
int main(int, char** words) { printf(PROGRAM ", as %s", words[0]); }
"""
STAND_IN_PROJECT = """
cmake_minimum_required(VERSION 3.20)
project(stand_in CXX)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY bin)
add_executable(oddcheck main.cpp)
add_executable(oddcheck-check main.cpp)
target_compile_definitions(oddcheck PRIVATE PROGRAM="whole")
target_compile_definitions(oddcheck-check PRIVATE PROGRAM="part")
add_executable(oddcheck-check-and-fuzz main.cpp)
target_compile_definitions(oddcheck-check-and-fuzz PRIVATE "PROGRAM=\\"all backends\\"")
add_custom_target(ct_programs)
add_library(oddcheck_fuzzer OBJECT fuzzer.cpp)
target_include_directories(oddcheck_fuzzer SYSTEM PRIVATE system)
target_precompile_headers(oddcheck_fuzzer PRIVATE <library.h>)
"""
