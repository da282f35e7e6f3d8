"""`oddcheck cc` with each compiler and build tool."""

import itertools
import os
import re
import shlex

from example import INCLUDE, ExampleTest
from harness import ODDCHECK, ROOT, whole_only

ASSEMBLY = ROOT / "conformance/tests/backends/assembly"
QUICK = ["--suite", "field-edges", "--fail-fast"]
WIDE_SUM = "unsigned __int128 sum(unsigned __int128 a, unsigned __int128 b) { return a + b; }\n"

RUST_FIELD = """
pub fn add(x: [u64; 4], y: [u64; 4]) -> [u64; 4] {
    let (mut sum, mut carry) = ([0; 4], 0);
    for i in 0..4 {
        let wide = x[i] as u128 + y[i] as u128 + carry;
        (sum[i], carry) = (wide as u64, wide >> 64);
    }
    fold(sum, carry as u64 * 37302)
}
fn fold(mut x: [u64; 4], small: u64) -> [u64; 4] {
    let mut carry = small as u128;
    for limb in &mut x {
        carry += *limb as u128;
        (*limb, carry) = (carry as u64, carry >> 64);
    }
    x
}
pub fn reduce(mut x: [u64; 4]) -> [u64; 4] {
    for _ in 0..2 {
        let top = if x[3] >> 63 == 1 { 1 } else { fold(x, 18651)[3] >> 63 };
        let was_over = x[3] >> 63 == 1;
        x[3] &= u64::MAX >> 1;
        x = fold(x, 18651 * top);
        x[3] &= u64::MAX >> !was_over as u32;
    }
    x
}
"""

RUST_PLUGIN = """
#[repr(C)] pub struct Request { op: u32, reg: [u32; 3], number: u32, word: *const [u8; 6], data: *const [u64; 4] }
#[repr(C)] pub struct Reply { number: i32, error: usize, count: usize, size: usize, value: [u64; 4] }
type Answer = unsafe extern "C" fn(&mut [[u64; 4]; 16], &Request, &mut Reply) -> i32;
#[repr(C)] pub struct Plugin(u32, &'static u8, usize, Answer);
unsafe extern "C" fn answer(f: &mut [[u64; 4]; 16], request: &Request, reply: &mut Reply) -> i32 {
    let [a, b, c] = request.reg.map(|reg| reg as usize);
    match request.op {
        1 if *request.word == *b"jq255e" => {}
        22 => f[a] = request.data.read_unaligned(),
        24 => (reply.count, reply.size, reply.value) = (1, 32, field::reduce(f[a])),
        25 => f[a] = field::add(f[b], f[c]),
        _ => return 3,
    }
    1
}
#[no_mangle] pub extern "C" fn oddcheck_plugin_entry() -> &'static Plugin { &Plugin(1, &0, 512, answer) }
"""


class Compilers(ExampleTest):
    def test_measuring_gaps_changes_no_register_and_no_flag(self):
        self.run_program(0, ASSEMBLY / "gauges.c", "-o", "plain", program="gcc")
        expected = self.run_program(0, program=self.folder / "plain").stdout
        for compiler in self.share(["gcc", "clang"]):
            self.run_program(0, "cc", "--", compiler, "-O2", ASSEMBLY / "gauges.c", "-o", "marked")
            env = {"ODDCHECK_MARKS_1": str(self.write("marks", ""))}
            done = self.run_program(0, program=self.folder / "marked", env=env)
            self.assertEqual(done.stdout, expected)
            self.assertGreaterEqual(int(done.stderr), 24)  # both outcomes of each line

    def test_it_changes_no_answer(self):
        sources = [ASSEMBLY / "answers.c", ASSEMBLY / "sum.S"]
        self.run_program(0, *sources, "-o", "plain", program="gcc")
        expected = self.run_program(0, program=self.folder / "plain").stdout
        self.assertGreater(len(set(expected.split())), 100)
        choices = [["-O0", "-pipe"], ["-O2", "-flto", "-static"], ["-Os", "-ffunction-sections", "-Wl,--gc-sections"]]
        for compiler, flags in self.share(itertools.product(["gcc", "clang"], choices), 2):
            with self.subTest(compiler=compiler, flags=flags):
                built = self.run_program(0, "cc", "--", compiler, "-Wall", "-Werror", *flags, *sources, "-o", "marked")
                self.assertEqual(built.stderr, "")
                self.assertIn(b"ODDCHECK_MARKS", (self.folder / "marked").read_bytes())
                # With nowhere to put its marks, with a file that is not there, and with one that it shares.
                for marks in [None, "missing", self.write("marks", "")]:
                    env = {"ODDCHECK_MARKS_1": str(marks)} if marks else {}
                    self.assertEqual(self.run_program(0, program=self.folder / "marked", env=env).stdout, expected)
                self.assertGreater((self.folder / "marks").stat().st_size, 0)

    def test_a_prefix_keeps_its_instruction(self):
        flags = ["-nostdlib", "-static", ASSEMBLY / "prefixes.S"]
        self.run_program(0, *flags, "-o", "plain", program="gcc")
        self.run_program(0, program="./plain")
        self.run_program(0, "cc", "--", "gcc", *flags, "-o", "marked")
        self.assertIn(b"ODDCHECK_MARKS", (self.folder / "marked").read_bytes())
        self.run_program(0, program="./marked")

    def test_the_linker_still_knows_the_code_for_a_threads_variable(self):
        commands = [
            "gcc",
            "gcc -mcmodel=large",
            "gcc -mcmodel=large -masm=intel",
            "gcc -mtls-dialect=gnu2",
            "gcc -fno-plt",
            "clang",
        ]
        for command in self.share(commands):
            with self.subTest(command):
                self.run_program(0, "cc", "--", *command.split(), "-O2", "-fPIC", ASSEMBLY / "threads_variables.c")
                self.run_program(0, program="./a.out")

    def test_it_needs_no_c_library(self):
        self.write("sum.c", WIDE_SUM)
        self.write("no-headers.ld", "SECTIONS { . = 0x400000; .text : { *(.text*) } }\n")
        choices = [
            "-nostdlib -shared -fPIC -Wl,--no-undefined",
            "-nodefaultlibs -shared -fPIC -Wl,--no-undefined",
            "-nostdlib -ffreestanding -static -Wl,-e,sum",
            "-nostdlib -static -Wl,-T,no-headers.ld",
        ]
        for compiler, flags in self.share(itertools.product(["gcc", "clang"], choices), 2):
            with self.subTest(compiler=compiler, flags=flags):
                self.run_program(0, "cc", "--", compiler, "-O2", *flags.split(), "sum.c")
                self.assertIn(b"ODDCHECK_MARKS", (self.folder / "a.out").read_bytes())

    @whole_only("it builds and checks a plugin")
    def test_a_plugin_without_a_c_library_shares_its_marks(self):
        # The first variable only starts like the one that oddcheck sets.
        report = self.report(1, "check", *self.build("-nostdlib"), *QUICK, env={"ODDCHECK_MARKS_10": "/dev/null"})
        self.assert_names_the_fault(report["findings"][0])

    def test_each_compiler_gives_the_faulty_line(self):
        builds = [("gcc", "-O1"), ("gcc", "-masm=intel"), ("clang", "-O2"), ("clang", "-gdwarf-4")]
        for compiler, flags in self.share(builds):
            with self.subTest(compiler=compiler, flags=flags):
                backend = self.build(flags, compiler=compiler)
                self.assert_names_the_fault(self.report(1, "check", *backend, *QUICK)["findings"][0])

    @whole_only("it builds and checks ten plugins")
    def test_flags_that_move_or_drop_the_debugging_information_change_nothing(self):
        def seen(command):
            compiler, *flags = command.split()
            backend = self.build(*flags, compiler=compiler)
            for path in self.folder.glob("*.dwo"):
                path.unlink()
            report = self.report(1, "check", *backend, "--suite", "field-edges")
            return report["findings"][0]["suspects"], report["carry_coverage"], report["notes"]

        for plain, others in {
            "gcc -g": ["-gsplit-dwarf", "-gdwarf-4 -gsplit-dwarf -gz", "-g0", "-gdwarf-2 -gstrict-dwarf"],
            "clang -g": ["-gsplit-dwarf", "-gsplit-dwarf=single", "-g0", "-gline-directives-only"],
        }.items():
            expected = seen(plain)
            for flags in others:
                with self.subTest(f"{plain} {flags}"):
                    self.assertEqual(seen(f"{plain} {flags}"), expected)

    @whole_only("it builds and checks a plugin")
    def test_one_object_without_lines_is_pointed_out(self):
        self.run_program(0, "cc", "--", "gcc", "-O2", "-fPIC", "-c", "field.c")
        self.run_program(0, "--strip-debug", "field.o", program="strip")
        self.write("more.c", WIDE_SUM)
        report = self.report(1, "check", *self.build("more.c", source="field.o"), *QUICK)
        self.assertIn("has no source lines", " ".join(report["notes"]))

    @whole_only("it runs CMake")
    def test_it_is_the_compiler_of_cmake(self):
        self.write(
            "CMakeLists.txt",
            "cmake_minimum_required(VERSION 3.20)\nproject(example C)\nadd_library(field STATIC field.c)\n"
            f"add_executable(adapter plugin.c {ROOT}/conformance/adapters/c/serve.c)\n"
            f"target_include_directories(adapter PRIVATE {INCLUDE})\ntarget_link_libraries(adapter field)\n",
        )
        env = {"CC": f"{ODDCHECK} cc -- gcc"}
        self.run_program(0, "-B", "b", "-DCMAKE_BUILD_TYPE=Release", program="cmake", env=env)
        self.run_program(0, "--build", "b", program="cmake")
        self.assert_names_the_fault(self.report(1, "check", "--exec", "b/adapter", *QUICK)["findings"][0])

    @whole_only("it runs CMake")
    def test_the_manuals_line_for_cmake_instruments_c_and_cpp_and_assembly(self):
        line = re.search(r"(?m)^\| CMake \| `(.*?)`", (ROOT / "docs/suspects.md").read_text())[1]
        self.write("part/sum.cpp", WIDE_SUM)
        self.write("part/sum.S", (ASSEMBLY / "sum.S").read_text())
        self.write("part/CMakeLists.txt", "enable_language(ASM)\nadd_library(field ../field.c sum.cpp sum.S)\n")
        self.write("own.cmake", "set(HAS_READ_OWN_FILE ON)\n")
        project = (
            "cmake_minimum_required(VERSION 3.20)\nproject(example C CXX)\n{}\nadd_subdirectory(part)\n"
            f"add_executable(adapter plugin.c {ROOT}/conformance/adapters/c/serve.c)\n"
            f"target_include_directories(adapter PRIVATE {INCLUDE})\ntarget_link_libraries(adapter field)\n"
            'if(NOT HAS_READ_OWN_FILE)\nmessage(FATAL_ERROR "own.cmake was not read")\nendif()\n'
        )
        env = {"PATH": f"{ODDCHECK.parent}:{os.environ['PATH']}", "CCACHE_DIR": str(self.folder / "cache")}
        for generator, setting in [
            ("Unix Makefiles", "set_property(GLOBAL PROPERTY RULE_LAUNCH_COMPILE ccache)"),
            ("Ninja", "set(CMAKE_C_COMPILER_LAUNCHER ccache)\nset(CMAKE_CXX_COMPILER_LAUNCHER env ccache)"),
        ]:
            with self.subTest(setting):
                self.write("CMakeLists.txt", project.format(setting))
                flags = f"-B 'my build' -G '{generator}' -DCMAKE_BUILD_TYPE=Release -DCMAKE_PROJECT_INCLUDE=own.cmake"
                # The plain build fills the cache with objects that it must not hand out. CMake may run again alone.
                for configure, is_instrumented in [("cmake", False), (line, True)]:
                    script = f"rm -rf 'my build'; {configure} {flags}; cmake 'my build'; cmake --build 'my build'"
                    self.run_program(0, "-ec", script, program="sh", env=env)
                    objects = list((self.folder / "my build/part").rglob("*.o"))
                    self.assertEqual([b"ODDCHECK_MARKS" in o.read_bytes() for o in objects], [is_instrumented] * 3)
                report = self.report(1, "check", "--exec", "'my build/adapter'", *QUICK)
                self.assert_names_the_fault(report["findings"][0])

    @whole_only("it runs CMake")
    def test_a_cmake_project_that_loses_the_hook_is_an_error(self):
        project = "cmake_minimum_required(VERSION 3.20)\n{}\nproject(example C)\n"
        self.write("own.cmake", "")
        self.write("CMakeLists.txt", project.format("set(CMAKE_PROJECT_INCLUDE own.cmake)"))
        self.assertIn("did not run cc's hook", self.run_program(2, "cc", "--", "cmake", "-B", "own").stderr)
        self.write("CMakeLists.txt", project.format(""))
        self.run_program(0, "cc", "--", "cmake", "-B", "b", "-DCMAKE_C_COMPILER=gcc")
        self.run_program(2, "cc", "--", "cmake", "-B", "b", "-DCMAKE_C_COMPILER=clang")

    @whole_only("it runs Cargo")
    def test_cargo_instruments_a_crate_and_what_it_depends_on(self):
        package = '[package]\nname = "{}"\nversion = "0.1.0"\nedition = "2021"\n'
        self.write("field/Cargo.toml", package.format("field"))
        self.write("field/src/lib.rs", RUST_FIELD)
        of_plugin = '[lib]\ncrate-type = ["cdylib"]\n[dependencies]\nfield = { path = "field" }\n'
        self.write("Cargo.toml", package.format("plugin") + of_plugin)
        self.write("src/lib.rs", RUST_PLUGIN)
        builds = {"plain": {}}
        for split in ["packed", "unpacked"]:
            builds[split] = {"CARGO_PROFILE_RELEASE_DEBUG": "true", "CARGO_PROFILE_RELEASE_SPLIT_DEBUGINFO": split}
        if "dwarf-version" in self.run_program(0, "-C", "help", program="rustc").stdout:
            builds["dwarf-5"] = {"RUSTFLAGS": "-Cdwarf-version=5"}
        else:
            print("skipped DWARF 5: this rustc has no flag for it")
        for name, env in builds.items():
            with self.subTest(name):
                build = ["cargo", "build", "--release", "--offline", "--target-dir", name]
                self.run_program(0, "cc", "--", *build, env=env)
                report = self.report(1, "check", "--backend", f"{name}/release/libplugin.so", *QUICK)
                best = report["findings"][0]["suspects"][0]
                self.assertEqual(best["file"], str(self.folder / "field/src/lib.rs"))
                self.assertIn(best["function"], ["fold", "add"])

    @whole_only("it builds three templates")
    def test_the_templates_have_a_target_for_it(self):
        for language, files in [("c", ["", ".so"]), ("cpp", ["", ".so"]), ("rust", [""])]:
            with self.subTest(language):
                self.assertIn("instrumented", self.run_program(0, "init", language, language).stdout)
                self.run_program(0, "-C", language, "instrumented", f"ODDCHECK={ODDCHECK}", program="make")
                for suffix in files:
                    built = self.folder / language / f"adapter-instrumented{suffix}"
                    self.assertIn(b"ODDCHECK_MARKS", built.read_bytes())
                served = self.run_program(0, program=self.folder / language / "adapter-instrumented", text="hello 1\n")
                self.assertEqual(served.stdout, "ok my-library\n")


class CommandLine(ExampleTest):
    def test_the_compilers_words_and_status_pass_through(self):
        self.write("text.c", "A B C\n")
        done = self.run_program(0, "cc", "--", "gcc", "-E", "-P", "-DA=[a,b]", "-D", "B=$(x) 'y'", "-DC=", "text.c")
        self.assertEqual(done.stdout.strip(), "[a,b] $(x) 'y'")
        self.assertIn("text.c:1", self.run_program(1, "cc", "--", "gcc", "-c", "text.c").stderr)
        self.write("my file.s", "add %rax, %rbx\nnonsense\n")
        self.assertIn("my file.s:2: Error", self.run_program(1, "cc", "gcc", "-c", "my file.s").stderr)
        self.assertIn("clang version", self.run_program(0, "cc", "--", "clang", "--version").stdout)

    def test_what_it_cannot_instrument_is_refused(self):
        for command, cause in [
            ("gcc -m32 -c field.c", "only code for x86-64"),
            ("clang --target=aarch64-linux-gnu -c field.c", "only code for x86-64"),
            ("rustc --target aarch64-unknown-linux-gnu main.rs", "only code for x86-64"),
            ("cmake --build .", "the cmake command that configures"),
            ("true field.c", "does not answer as one of them"),
            ("no-such-compiler field.c", "cannot run no-such-compiler"),
            ("", "COMMAND is required"),
        ]:
            self.assertIn(cause, self.run_program(2, "cc", "--", *shlex.split(command)).stderr)
        self.assertFalse((self.folder / "field.o").exists())
