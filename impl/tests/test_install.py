"""oddcurve as another project gets it: built alone, and installed to a prefix."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

IMPL = Path(__file__).resolve().parents[1]
JOBS = str(os.cpu_count())


def run(*command, **more):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **more)
    assert done.returncode == 0, f"{command}:\n{done.stdout[-3000:]}{done.stderr[-3000:]}"
    return done.stdout


def build(source, folder, *settings):
    run("cmake", "-S", source, "-B", folder, *settings)
    run("cmake", "--build", folder, "-j", JOBS)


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


class Installed(OutsideTheCheckout):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        source = shutil.copytree(IMPL, cls.folder / "alone")
        build(source, source / "build")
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
        cls.flags = run("pkg-config", "--cflags", "--libs", "oddcurve", env=cls.env).split()

    def test_find_package_gives_a_static_and_a_shared_library(self):
        for shared in ("OFF", "ON"):
            folder = self.folder / f"shared-{shared}"
            build(self.examples, folder, f"-DCMAKE_PREFIX_PATH={self.prefix}", f"-DBUILD_SHARED_LIBS={shared}")
            self.expect_examples(folder)
            self.assertEqual("liboddcurve" in run("readelf", "-d", folder / "sign"), shared == "ON")

    def test_pkg_config_serves_c_and_cpp(self):
        strict = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
        for cc, cxx, linking in [("gcc", "g++", []), ("gcc", "g++", ["-static"]), ("clang", "clang++", [])]:
            for command in [
                [cc, "-std=c99", self.examples / "exchange.c", "-o", "exchange"],
                [cxx, "-std=c++20", self.examples / "sign.cpp", "-o", "sign"],
            ]:
                run(*command, *strict, *linking, *self.flags, cwd=self.folder)
            self.expect_examples(self.folder, env=self.env)

    def test_threads_agree(self):
        source = IMPL / "tests/programs/threads.cpp"
        run("g++", "-std=c++20", "-pthread", source, *self.flags, "-o", self.folder / "threads")
        self.assertEqual(subprocess.run([self.folder / "threads"], env=self.env, check=False).returncode, 0)

    def test_only_the_interface_is_exported(self):
        names = [line[19:] for line in run("nm", "-DC", "--defined-only", self.shared).splitlines()]
        public = r"oddcurve_\w+$|oddcurve::(backend_name|wipe)\(|oddcurve::(Scalar|Element|Message|Signature|\w+Key)<"
        self.assertEqual([name for name in names if not re.match(public, name) or "internal" in name], [])
        self.assertIn("oddcurve_do255e_sign", names)
        symbols = [line.split() for line in run("readelf", "-sW", self.static).splitlines()]
        visible = [
            row[7] for row in symbols if len(row) == 8 and row[4] != "LOCAL" and row[5] == "DEFAULT" and row[6] != "UND"
        ]
        self.assertEqual([name for name in visible if re.match(r"_ZNK?8oddcurve8internal", name)], [])

    def test_it_has_no_heap_or_exceptions_and_one_variable(self):
        needed = set(re.findall(r" U (\w+)", run("nm", "-D", self.shared)))
        allowed = {"memcpy", "memmove", "memset", "memcmp", "bcmp", "strlen", "getentropy", "__stack_chk_fail"}
        self.assertEqual(needed - allowed, set())
        variables = re.findall(r" O \.t?(?:data(?!\.rel\.ro)|bss)\S*\s+\w+ (.*)", run("objdump", "-tC", self.static))
        self.assertEqual([name.split()[-1] for name in variables], ["oddcurve::internal::active_backend()::fastest"])

    def test_misuse_does_not_compile(self):
        cpp = "#include <oddcurve/oddcurve.hpp>\nusing namespace oddcurve;\nvoid f(jq255e::PrivateKey k) {{ {}; }}"
        c = "#include <oddcurve/oddcurve.h>\nvoid f(oddcurve_jq255e_private_key* k) {{ {}; }}"
        for template, misuse, mended in [
            (cpp, "k.public_key().verify_vartime({}, {})", "(void)k.public_key().verify_vartime({}, {})"),
            (cpp, "k.exchange(Bytes32{})", "(void)k.exchange(Bytes32{})"),
            (cpp, "(void)k.exchange(Bytes32{}).secret()", "auto e = k.exchange(Bytes32{}); (void)e.secret()"),
            (cpp, "(void)(jq255s::Element() * k.scalar())", "(void)(jq255e::Element() * k.scalar())"),
            (cpp, "(void)jq255e::PrivateKey()", "(void)k"),
            (c, "oddcurve_jq255e_private_key_generate(k)", "if (oddcurve_jq255e_private_key_generate(k)) return"),
            (c, "if (oddcurve_do255e_private_key_generate(k)) return", "(void)k"),
        ]:
            language = ["-xc++", "-std=c++20"] if template == cpp else ["-xc"]
            command = ["gcc", *language, "-Werror", "-c", "-", "-o", self.folder / "f.o", f"-I{self.prefix}/include"]
            with self.subTest(misuse):
                run(*command, input=template.format(mended))
                self.assertRaises(AssertionError, run, *command, input=template.format(misuse))
