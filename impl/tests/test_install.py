"""oddcurve as another project gets it: built alone, and installed to a prefix.

The library is not compiled again here: see reuse_object.sh. The long test test_fetch_content does compile it.
"""

import importlib
import json
import os
import platform
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from harness import BUILD, whole_only

IMPL = Path(__file__).resolve().parents[1]
C_PROJECT = IMPL / "tests/c_project"
sys.path.append(str(IMPL.parent / "conformance/selftest"))
sizes = importlib.import_module("sizes")
shared_symbols = importlib.import_module("shared_symbols")
JOBS = str(os.cpu_count())
# For a project that is only configured. Each time, CMake puts a probe into an archive, whose index takes longer to make
# than all the rest where the archiver loads LLVM's plugins.
QUICK_TO_CONFIGURE = [
    "-GNinja",
    "-DCMAKE_CXX_ARCHIVE_CREATE=<CMAKE_AR> qcS <TARGET> <OBJECTS>",
    "-DCMAKE_CXX_ARCHIVE_FINISH=true",
    "-DCMAKE_TRY_COMPILE_PLATFORM_VARIABLES=CMAKE_CXX_ARCHIVE_CREATE;CMAKE_CXX_ARCHIVE_FINISH",
]


def attempt(*command, **more):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **more)


def run(*command, **more):
    done = attempt(*command, **more)
    assert done.returncode == 0, f"{command}:\n{done.stdout[-3000:]}{done.stderr[-3000:]}"
    return done.stdout


def build(source, folder, *settings, **more):
    run("cmake", "-S", source, "-B", folder, *settings)
    run("cmake", "--build", folder, "-j", JOBS, **more)


class OutsideTheCheckout(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.examples = shutil.copytree(IMPL / "examples", cls.folder / "examples")

    def expect_examples(self, folder, **more):
        self.assertIn("verified, on the", run(folder / "sign", **more))
        self.assertRegex(run(folder / "exchange", **more), "^agreed, on the")

    def expect_clean_first_calls(self, program, **more):
        for operation, status in [("reduce", 0), ("key", 0), ("control", 1)]:
            done = attempt(program, operation, **more)
            self.assertEqual(done.returncode, status, f"{operation}: {done.stdout}{done.stderr}")


@whole_only("it builds and installs the library")
class Installed(OutsideTheCheckout):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        source = shutil.copytree(IMPL, cls.folder / "alone")
        launcher = f"-DCMAKE_CXX_COMPILER_LAUNCHER={IMPL}/tests/reuse_object.sh"
        build(source, source / "build", launcher, env={**os.environ, "BUILT_OBJECTS": str(BUILD.resolve() / "impl")})
        run("cmake", "--install", source / "build", "--prefix", cls.folder / "first")
        shutil.rmtree(source)
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved")
        cls.shared = next(cls.prefix.rglob("liboddcurve.so"))
        cls.static = cls.shared.with_suffix(".a")
        cls.env = {
            **os.environ,
            "PKG_CONFIG_PATH": str(cls.shared.parent / "pkgconfig"),
            "LD_LIBRARY_PATH": str(cls.shared.parent),
        }
        cls.cflags = run("pkg-config", "--cflags", "oddcurve", env=cls.env).split()
        cls.libs = run("pkg-config", "--libs", "oddcurve", env=cls.env).split()

    def test_find_package_gives_a_static_and_a_shared_library(self):
        folder = self.folder / "found"  # one folder, so that the second build only links
        for shared in ("OFF", "ON"):
            build(self.examples, folder, f"-DCMAKE_PREFIX_PATH={self.prefix}", f"-DBUILD_SHARED_LIBS={shared}")
            self.expect_examples(folder)
            self.assertEqual("liboddcurve" in run("readelf", "-d", folder / "sign"), shared == "ON")

    def test_find_package_serves_a_project_without_cpp(self):
        build(C_PROJECT, self.folder / "c", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assertRegex(run(self.folder / "c/exchange"), "^agreed, on the")

    def test_pkg_config_serves_c_and_cpp(self):
        strict = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
        for cc, cxx, linkings in [("gcc", "g++", [[], ["-static"]]), ("clang", "clang++", [[]])]:
            run(cc, "-std=c99", "-c", self.examples / "exchange.c", *strict, *self.cflags, cwd=self.folder)
            run(cxx, "-std=c++20", "-c", self.examples / "sign.cpp", *strict, *self.cflags, cwd=self.folder)
            for linking in linkings:
                for compiler, name in [(cc, "exchange"), (cxx, "sign")]:
                    run(compiler, f"{name}.o", "-o", name, *strict, *linking, *self.libs, cwd=self.folder)
                self.expect_examples(self.folder, env=self.env)

    def test_a_first_call_leaves_no_secret(self):
        source = IMPL / "tests/programs/first_call.c"
        for compiler, language in [("gcc", ["-xc"]), ("g++", ["-xc++", "-std=c++20"])]:
            run(compiler, *language, "-O2", "-c", source, *self.cflags, cwd=self.folder)
            for library in (self.static, self.shared):
                with self.subTest(compiler=compiler, library=library.name):
                    run(compiler, "first_call.o", library, "-Wl,-z,lazy", "-o", "first_call", cwd=self.folder)
                    self.expect_clean_first_calls(self.folder / "first_call", env=self.env)

    def test_threads_agree(self):
        source = IMPL / "tests/programs/threads.cpp"
        run("g++", "-std=c++20", "-pthread", source, *self.cflags, *self.libs, "-o", self.folder / "threads")
        run(self.folder / "threads", env=self.env)

    def test_what_cannot_be_refused_by_a_status_traps(self):
        program = self.folder / "traps"
        run("g++", "-std=c++20", IMPL / "tests/programs/traps.cpp", *self.cflags, self.static, "-o", program)
        for case in ("products", "fallback"):
            self.assertEqual(attempt(program, case, "control").returncode, 0, case)
            self.assertIn(-attempt(program, case).returncode, (signal.SIGILL, signal.SIGTRAP), case)

    def test_every_place_has_the_version_of_the_header(self):
        version = run("pkg-config", "--modversion", "oddcurve", env=self.env).strip()
        text = """#include <stdio.h>
            int main(void) {
              printf("%d.%d.%d ", ODDCURVE_VERSION_MAJOR, ODDCURVE_VERSION_MINOR, ODDCURVE_VERSION_PATCH);
              printf("%s %s", ODDCURVE_VERSION, oddcurve_version());
            }"""
        for language, header in [(["gcc", "-xc"], "oddcurve.h"), (["g++", "-xc++", "-std=c++20"], "oddcurve.hpp")]:
            source = f"#include <oddcurve/{header}>\n{text}"
            run(*language, "-", *self.cflags, *self.libs, "-o", self.folder / "version", input=source)
            self.assertEqual(run(self.folder / "version", env=self.env).split(), [version] * 3)
        self.assertEqual(self.shared.resolve().name, f"liboddcurve.so.{version}")
        self.assertIn("soname: [liboddcurve.so.0]", run("readelf", "-d", self.shared))

    def test_find_package_takes_every_earlier_version(self):
        for wanted, is_found in [("0.1", True), ("0.3", True), ("0.4", True), ("9", False)]:
            project = self.folder / f"wants-{wanted}"
            project.mkdir()
            text = f"cmake_minimum_required(VERSION 3.22)\nproject(p C)\nfind_package(oddcurve {wanted} REQUIRED)"
            (project / "CMakeLists.txt").write_text(text)
            done = attempt("cmake", "-S", project, "-B", project / "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
            self.assertEqual(done.returncode == 0, is_found, done.stderr)

    @unittest.skipUnless(platform.machine() == "x86_64", "other processors have one instruction set")
    def test_no_code_is_shared_between_instruction_sets(self):
        objects = shared_symbols.objects_in(BUILD / "impl")
        self.assertEqual(shared_symbols.shared_functions(objects), [])
        planted = [self.folder / "adx_planted.o", self.folder / "planted.o"]
        for path, flags in zip(planted, (["-mbmi2"], [])):
            source = "inline int shifted(int a, int b) { return a << b; } auto* kept = shifted;"
            run("g++", "-xc++", "-c", "-", *flags, "-o", path, input=source)
        found = shared_symbols.shared_functions(objects + planted)
        self.assertEqual(found, ["shifted(int, int) is in adx and baseline"])

    def members_linked(self, compiler, source):
        """The objects that a program takes from the static library, when the linker drops no section."""
        command = [compiler, *["-std=c++20"] * (compiler == "g++"), source, *self.cflags, self.static]
        trace = run(*command, "-Wl,--trace,--trace", "-o", self.folder / "linked")
        return set(re.findall(r"liboddcurve\.a\)(\w+)\.cpp\.o", trace))

    def test_a_program_links_only_the_group_that_it_uses(self):
        for compiler, source, curve, group in [
            ("gcc", "exchange.c", "255s", "c_jq255s"),
            ("g++", "sign.cpp", "255e", "cpp_jq255e"),
            ("gcc", "ecgfp5.c", "gfp5", "c_ecgfp5"),
        ]:
            members = self.members_linked(compiler, self.examples / source)
            self.assertIn(f"portable_{curve}", members)
            self.assertEqual({name for name in members if re.match("c(pp)?_", name)}, {group})
            unwanted = "|".join({"255e", "255s", "gfp5", "portable32", "do255", "shake"} - {curve})
            self.assertEqual([name for name in members if re.search(unwanted, name)], [])
            self.assertIn(", on the", run(self.folder / "linked"))

    def test_no_group_adds_more_than_300_kb(self):
        for group in sizes.GROUPS:
            self.assertIn(sizes.size_of_group(self.static, group), range(100_000, 300_000), group)

    def test_only_the_interface_is_exported(self):
        names = [line[19:] for line in run("nm", "-DC", "--defined-only", self.shared).splitlines()]
        public = r"oddcurve_\w+$|oddcurve::((backend_name|wipe)\(|(Scalar|\w*Element|Message|Signature|\w+Key)<)"
        self.assertEqual([name for name in names if not re.match(public, name) or "internal" in name], [])
        self.assertIn("oddcurve_do255e_sign", names)
        symbols = [line.split() for line in run("readelf", "-sW", self.static).splitlines()]
        visible = [
            row[7] for row in symbols if len(row) == 8 and row[4] != "LOCAL" and row[5] == "DEFAULT" and row[6] != "UND"
        ]
        self.assertEqual([name for name in visible if re.match(r"_ZNK?8oddcurve8internal", name)], [])

    def test_it_has_no_heap_or_exceptions_and_remembers_only_the_processor(self):
        needed = set(re.findall(r" U (\w+)", run("nm", "-D", self.shared)))
        allowed = {"memcpy", "memmove", "memset", "memcmp", "bcmp", "strlen", "getentropy", "__stack_chk_fail"}
        self.assertEqual(needed - allowed, set())
        variables = re.findall(r" O \.t?(?:data(?!\.rel\.ro)|bss)\S*\s+\w+ (.*)", run("objdump", "-tC", self.static))
        self.assertEqual(
            sorted(name.split("::", 2)[-1] for name in variables),
            ["(anonymous namespace)::vector_registers()::known"] * (platform.machine() == "x86_64")
            + ["active_backend()::fastest"],
        )

    def refused_lines(self, language, lines):
        """The numbers of the lines at which the compiler finds an error."""
        command = ["gcc", *language, "-Werror", "-c", "-", "-o", self.folder / "f.o", *self.cflags]
        done = attempt(*command, input="\n".join(lines))
        numbers = {int(number) for number in re.findall(r"(?m)^<stdin>:(\d+):\d+: error", done.stderr)}
        self.assertEqual(done.returncode != 0, bool(numbers), done.stderr)
        return numbers

    def test_misuse_of_cpp_does_not_compile(self):
        pairs = [
            ("k.public_key().verify_vartime({}, {})", "(void)k.public_key().verify_vartime({}, {})"),
            ("k.exchange(Bytes32{})", "(void)k.exchange(Bytes32{})"),
            ("(void)k.exchange(Bytes32{}).secret()", "auto e = k.exchange(Bytes32{}); (void)e.secret()"),
            ("(void)(jq255s::Element() * k.scalar())", "(void)(jq255e::Element() * k.scalar())"),
            ("(void)jq255e::PrivateKey()", "(void)k"),
        ]
        head = ["#include <oddcurve/oddcurve.hpp>", "using namespace oddcurve;"]
        misuses = [f"void f{n}(jq255e::PrivateKey k) {{ {misuse}; }}" for n, (misuse, _) in enumerate(pairs)]
        mended = [f"void f{n}(jq255e::PrivateKey k) {{ {right}; }}" for n, (_, right) in enumerate(pairs)]
        language = ["-xc++", "-std=c++20"]
        self.assertEqual(self.refused_lines(language, head + mended), set())
        self.assertEqual(self.refused_lines(language, head + misuses), {len(head) + 1 + n for n in range(len(pairs))})

    def test_the_protocols_of_ecgfp5_do_not_compile(self):
        def errors(group, body):
            text = f"#include <oddcurve/oddcurve.hpp>\nusing namespace oddcurve;\nconstexpr Group G = Group::{group};\n"
            command = ["g++", "-xc++", "-std=c++20", "-fsyntax-only", "-", *self.cflags]
            return attempt(*command, input=text + body).stderr

        bodies = [f"auto size = sizeof({kind}<G>);" for kind in ("PrivateKey", "PublicKey", "Signature", "Message")]
        bodies.append("auto hashed = Element<G>::hash({});")
        self.assertEqual(errors("kJq255e", "".join(f"namespace n{n} {{ {b} }}" for n, b in enumerate(bodies))), "")
        for body in bodies:
            self.assertIn("this group has no keys, signatures or hashing", errors("kEcgfp5", body), body)
        names = run("nm", "-D", self.shared) + run("gcc", "-E", IMPL / "include/oddcurve/oddcurve.h", *self.cflags)
        self.assertIn("oddcurve_ecgfp5_multiply_batch", names)
        self.assertNotRegex(names, r"oddcurve_ecgfp5_\w*(key|sign|verify|hash|exchange)")

    def test_misuse_of_c_does_not_compile(self):
        for body, refused in [
            ("if (oddcurve_jq255e_private_key_generate(k)) return", set()),
            ("oddcurve_jq255e_private_key_generate(k)", {2}),
            ("if (oddcurve_do255e_private_key_generate(k)) return", {2}),
            ("(void)k", set()),
        ]:
            lines = ["#include <oddcurve/oddcurve.h>", f"void f(oddcurve_jq255e_private_key* k) {{ {body}; }}"]
            self.assertEqual(self.refused_lines(["-xc"], lines), refused, body)


class Flags(OutsideTheCheckout):
    """These only configure, in a project that knows only C, and then ask the compiler what it would do."""

    def configure(self, build_type="", flags="", parent_options="", *more):
        """Returns CMake's warnings, and the words of the command that compiles a source of the library."""
        folder = self.folder / "flags"
        settings = {
            "ODDCURVE_SOURCE": IMPL,
            "ODDCURVE_ACCEPT_FLAGS": "OFF",
            "ODDCURVE_LEVEL": "",
            "ODDCURVE_SMALL_TABLES": "OFF",
            "ODDCURVE_BACKENDS": "",
            "CMAKE_EXPORT_COMPILE_COMMANDS": "ON",
            "CMAKE_BUILD_TYPE": build_type,
            "CMAKE_CXX_FLAGS": flags,
            "PARENT_OPTIONS": parent_options,
        }
        definitions = [f"-D{name}={value}" for name, value in settings.items()]
        done = attempt("cmake", "-S", C_PROJECT, "-B", folder, *QUICK_TO_CONFIGURE, *definitions, *more)
        self.assertEqual(done.returncode, 0, done.stderr)
        entries = json.loads((folder / "compile_commands.json").read_text())
        (command,) = [entry["command"] for entry in entries if entry["file"].endswith("backend/portable_255e.cpp")]
        words = shlex.split(command)
        return " ".join(done.stderr.split()), words[: words.index("-o")]

    @whole_only("it runs CMake many times")
    def test_every_build_is_optimised_as_a_checked_one_is(self):
        for settings, level in [
            (("",), "-O2"),
            (("Debug",), "-O2"),
            (("None", "-O0"), "-O2"),
            (("Profile", "-O3 -Og"), "-O2"),
            (("Release", "-Ofast", "-O0"), "-O2"),
            (("Release", "", "", "-DODDCURVE_LEVEL=-O3"), "-O3"),
            (("Release", "", "", "-DODDCURVE_SMALL_TABLES=ON"), "-Os"),
            (("Debug", "", "-O2;-O1"), "-O2"),
            (("MinSizeRel",), "-Os"),
            (("Release", "", "-Os"), "-Os"),
            (("Release", "", "-O3;-Wp,-DA=1;SHELL:-Os -g"), "-Os"),
            (("MinSizeRel", "", "-O1"), "-O2"),
            (("Release", "", "$<$<CONFIG:Release>:-Os;-g>"), "-Os"),
            (("Debug", "", "$<$<CONFIG:Release>:-Os>"), "-O2"),
            (("Debug", "", "$<$<COMPILE_LANGUAGE:C>:-Os>"), "-O2"),
        ]:
            with self.subTest(settings):
                warnings, words = self.configure(*settings)
                last = max(position for position, word in enumerate(words) if word.startswith("-O"))
                self.assertEqual(words[last], level)
                self.assertIn("-fno-tree-vectorize", words[last:], "a later level would undo it in Clang")
                self.assertEqual(warnings, "")

    def test_a_packagers_flags_bring_no_lto_and_no_cpp_run_time(self):
        flags = "-g -O2 -flto=auto -fstack-protector-strong -D_GLIBCXX_ASSERTIONS -Wp,-D_GLIBCXX_ASSERTIONS"
        warnings, words = self.configure("None", flags)
        self.assertEqual(warnings, "")
        self.assertEqual([word for word in words if "lto" in word][-1], "-fno-lto")
        self.assertIn("-fno-plt", words)
        macros = run(*words, "-dM", "-E", "-xc++", "-", input="")
        self.assertIn("__OPTIMIZE__", macros)
        self.assertNotIn("_GLIBCXX_ASSERTIONS", macros)

    def test_no_checking_mode_of_the_standard_library_reaches_the_sources(self):
        modes = ["_GLIBCXX_DEBUG", "_GLIBCXX_DEBUG_PEDANTIC", "_GLIBCXX_PARALLEL", "_LIBCPP_ENABLE_ASSERTIONS"]
        for settings in [(" ".join(f"-D{mode}" for mode in modes), ""), ("", ";".join(f"-D{mode}" for mode in modes))]:
            _, words = self.configure("Debug", *settings)
            macros = run(*words, "-dM", "-E", "-xc++", "-", input="#include <version>").split()
            self.assertEqual([mode for mode in [*modes, "_GLIBCXX_ASSERTIONS"] if mode in macros], [])

    def configure_for(self, target, *more):
        """With Clang, which needs no headers or libraries of the target for this."""
        folder = self.folder / target
        settings = [*QUICK_TO_CONFIGURE, "-DCMAKE_CXX_COMPILER=clang++", f"-DCMAKE_CXX_COMPILER_TARGET={target}", *more]
        done = attempt("cmake", "-S", IMPL, "-B", folder, "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY", *settings)
        self.assertEqual(done.returncode, 0, done.stderr)
        return " ".join(done.stderr.split()), run("cmake", "--build", folder, "--target", "help")

    @whole_only("it runs CMake many times")
    def test_cmake_names_a_platform_that_is_not_supported(self):
        for target, message in [
            ("aarch64-linux-gnu", "^$"),
            ("x86_64-w64-mingw32", "does not support this target with this compiler: secrets stay in registers"),
            ("x86_64-unknown-freebsd", "does not support this system"),
        ]:
            self.assertRegex(self.configure_for(target)[0], message)
        self.assertEqual(self.configure_for("x86_64-unknown-freebsd", "-DODDCURVE_ACCEPT_PLATFORM=ON")[0], "")

    @whole_only("it configures another project")
    def test_wasm_has_no_shared_library(self):
        _, targets = self.configure_for("wasm32-wasi")
        self.assertIn("oddcurve_static", targets)
        self.assertNotIn("oddcurve_shared", targets)

    def test_an_unchecked_flag_is_named(self):
        settings = ["Release", "-Wall -fsanitize=address", "$<$<CONFIG:Release>:-fno-if-conversion>"]
        self.assertIn("under these flags: -fsanitize=address -fno-if-conversion ", self.configure(*settings)[0])
        self.assertEqual(self.configure(*settings, "-DODDCURVE_ACCEPT_FLAGS=ON")[0], "")

    @whole_only("it runs CMake many times")
    def test_an_option_chooses_the_backends(self):
        _, words = self.configure("", "", "", "-DODDCURVE_BACKENDS=portable;portable32")
        self.assertIn("-DODDCURVE_BACKENDS=3", words)
        self.assertNotIn("ifma", (self.folder / "flags/compile_commands.json").read_text())
        for setting, message in [("BACKENDS=neon", "there is no backend 'neon'"), ("LEVEL=-O1", "must be -O2")]:
            folder = self.folder / setting[:5]
            done = attempt("cmake", "-S", IMPL, "-B", folder, *QUICK_TO_CONFIGURE, f"-DODDCURVE_{setting}")
            self.assertIn(message, " ".join(done.stderr.split()))

    @whole_only("it compiles a source seven times")
    def test_compiling_by_hand_is_not_silent(self):
        command = ["g++", "-std=c++20", f"-I{IMPL}", f"-I{IMPL}/include", IMPL / "oddcurve/api/environment.cpp"]
        command += ["-S", "-o", "-"]
        for flags, status, message in [
            (["-O0"], 1, "needs optimisation"),
            (["-O2", "-fno-inline", "-DODDCURVE_ACCEPT_FLAGS"], 1, "needs optimisation"),
            (["-O1"], 0, "cannot vouch"),
            (["-O2", "-DODDCURVE_ACCEPT_FLAGS"], 0, "^$"),
            (["-O2", "-DODDCURVE_ACCEPT_FLAGS", "-Werror", "-D_GLIBCXX_DEBUG"], 0, r"needs the C\+\+ run-time library"),
            (["-O2", "-DODDCURVE_ACCEPT_FLAGS", "-Werror", "-U__linux__"], 0, "does not support this system"),
            (["-O2", "-DODDCURVE_ACCEPT_FLAGS", "-U__linux__", "-DODDCURVE_ACCEPT_PLATFORM"], 0, "^$"),
        ]:
            done = attempt(*command, *flags)
            self.assertEqual(done.returncode, status, flags)
            self.assertRegex(done.stderr, message)
