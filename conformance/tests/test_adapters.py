"""`init`, and the hints on an adapter's usual slips."""

import re
import shlex
import sys

from harness import BUILD, ROOT, ProgramTest, proxy


def fill_in(path, wanted, *replacements):
    """Uncomments the lines that match, as a user does."""
    text = re.sub(
        rf"(?m)^(\s*)(?://|#) ((?:case|if r\.op ==|using|\"\w+\" =>)(?=.*(?:{wanted})).*)$", r"\1\2", path.read_text()
    )
    for old, new in replacements:
        assert old in text, old
        text = text.replace(old, new)
    path.write_text(text)


class Adapters(ProgramTest):
    def start(self, language):
        """Follows what `init` prints. With nothing filled in, the adapter runs and offers nothing."""
        self.adapter = self.folder / "-my adapter's"
        lines = self.run_program(0, "init", language, "--", self.adapter.name).stdout.splitlines()
        *self.build, self.check = [line.strip() for line in lines if line.startswith("    ")]
        said = self.follow(2)
        self.assertIn("it answered no request", said.stderr)
        self.assertIn("jq255e: not offered: decode, encode", said.stdout)
        return self.adapter

    def follow(self, status, *flags):
        for command in self.build:
            self.assertNotIn("warning", self.run_program(0, "-c", command, program="sh").stderr)
        return self.run_program(status, "-c", f"{self.check} {shlex.join(flags)}", program="sh")

    def use_oddcurve(self):
        fill_in(
            self.adapter / "Makefile",
            "no line",
            ("LIBRARY =", f"LIBRARY = {BUILD}/impl/liboddcurve.a\nCPPFLAGS = -I{ROOT}/impl/include"),
        )

    def expect_process_and_plugin_to_pass(self, requests):
        flags = ["--suite", "aliasing,forgeries,maps,random-programs", "--require", requests]
        self.follow(0, *flags)
        self.report(0, "check", "--backend", self.adapter / "adapter.so", *flags)

    def test_c(self):
        library = (ROOT / "conformance/tests/backends/library.h").read_text()
        fill_in(self.start("c") / "adapter.c", "ODDCHECK_[^F]", ("typedef char point;", library))
        self.use_oddcurve()
        self.expect_process_and_plugin_to_pass("pubkey,sign,verify,ecdh,decode,add,xdouble,mul,equal,hash")

    def test_the_table_of_requests_in_c_is_the_protocols(self):
        """With every request passed on, a whole backend passes through serve.c."""
        self.run_program(0, "init", "c", ".")
        self.run_program(0, "serve.c", BUILD / "tests/planted.so", "-o", "whole", program="cc")
        for fault in ["negate_above_2q", "lazy_sum"]:
            env = {"ODDCHECK_PLANTED": "right:" + fault}
            flags = ["check", "--suite", "aliasing,random-programs"]
            by_lines = self.report(0, *flags, "--exec", "./whole", env=env)["coverage"]
            by_calls = self.report(0, *flags, "--backend", BUILD / "tests/planted.so", env=env)["coverage"]
            self.assertEqual([entry["requests"] for entry in by_lines], [entry["requests"] for entry in by_calls])
            self.assertGreater(max(len(entry["requests"]) for entry in by_lines), 40)

    def test_cpp(self):
        fill_in(
            self.start("cpp") / "adapter.cpp",
            "Point",
            ('"call.hpp"', '"call.hpp"\n#include <oddcurve/oddcurve.hpp>\nnamespace my = oddcurve::jq255e;'),
            ("my::Point", "my::Element"),
        )
        self.use_oddcurve()
        self.expect_process_and_plugin_to_pass("decode,encode,generator,add,sub,neg,xdouble,mul,mulgen,equal")

    def expect_field_to_pass_then_fail(self, source, right, wrong):
        self.follow(0, "--suite", "aliasing", "--require", "fload,fencode,fadd")
        fill_in(source, "no line", (right, wrong))
        self.assertIn("fadd: an error", self.follow(1, "--suite", "aliasing").stdout)

    def test_python(self):
        source = self.start("python") / "adapter.py"
        fill_in(
            source,
            '"f(load|encode|add)"',
            ("my.field_element(r.data(1))", 'int.from_bytes(r.data(1), "little")'),
            ("bytes(r[0])", '(r[0] % (2**255 - 18651)).to_bytes(32, "little")'),
        )
        self.expect_field_to_pass_then_fail(source, 'fadd": return r.put(r[1] +', 'fadd": return r.put(r[7] +')

    def test_go(self):
        source = self.start("go") / "adapter.go"
        field = (ROOT / "conformance/tests/backends/field.go.txt").read_text()
        fill_in(source, '"f(load|encode|add)"', ("package main", 'package main\nimport "math/big"'))
        fill_in(source, "no line", ("type Field = struct{}", field))
        self.expect_field_to_pass_then_fail(source, "Add(r.F(1),", "Add(r.F(7),")

    def test_rust(self):
        source = self.start("rust") / "src/adapter.rs"
        field = (ROOT / "conformance/tests/backends/field.rs.txt").read_text()
        fill_in(source, "put_f.Field|r.f.0|r.f.1. [+]", ("pub type Field = ();", field))
        self.expect_field_to_pass_then_fail(source, "r.f(1) +", "r.f(7) +")

    def test_nothing_is_overwritten(self):
        self.write("taken/Makefile", "mine")
        self.assertIn("is there already", self.run_program(2, "init", "go", "taken").stderr)
        self.assertEqual([path.read_text() for path in (self.folder / "taken").iterdir()], ["mine"])
        self.assertIn("the languages are", self.run_program(2, "init", "cobol", "new").stderr)
        self.assertFalse((self.folder / "new").exists())


class Hints(ProgramTest):
    def hints(self, *flags):
        report = self.report(1, "check", "--group", "jq255e", "--suite", "aliasing,maps", "--exec", proxy(*flags))
        hints = {finding["hint"] for finding in report["findings"]} - {""}
        for hint in hints:
            self.assertIn("hint: " + hint, self.last.stdout)
        return " ".join(hints)

    def python_adapter(self, file, old, new):
        self.run_program(0, "init", "python", ".")
        fill_in(self.folder / file, "no line", (old, new))
        return ["check", "--exec", f"env -u PYTHONUNBUFFERED {sys.executable} adapter.py", "--timeout", 2]

    def test_not_flushing(self):
        self.report(2, *self.python_adapter("serve.py", ", flush=True", ""))
        self.assertRegex(self.last.stderr, "hint: .* flush standard output")

    def test_a_banner(self):
        self.report(2, *self.python_adapter("adapter.py", "import serve", "import serve\nprint('loading')"))
        self.assertIn("hint: standard output is for replies alone", self.last.stderr)

    def test_printing_among_the_replies(self):
        self.assertIn("print anything else to standard error", self.hints("--on", "neg", "--do", "x = 3"))

    def test_big_endian_numbers(self):
        for offer in ["generator,encode", "decode,encode,add", "pubkey", "fload,fmul,fencode"]:
            with self.subTest(offer):
                self.assertIn("big-endian", self.hints("--slip", "big-endian", "--only", offer))
        hint = self.hints("--slip", "big-endian-scalars", "--only", "decode,encode,mul,mulgen")
        self.assertIn("scalars and private keys as big-endian", hint)

    def test_another_encoding_or_curve(self):
        for offer in ["generator,encode", "decode,encode", "pubkey"]:
            with self.subTest(offer):
                self.assertIn("the do255 encoding for jq255e", self.hints("--slip", "do255", "--only", offer))
        self.assertIn("answers for jq255s", self.hints("--slip", "other-curve", "--only", "mulgen,encode"))

    def test_other_faults_get_no_hint(self):
        for request, how in [("add", "wrong"), ("encode", "wrong"), ("decode", "reject"), ("verify", "reject")]:
            with self.subTest(request):
                self.assertEqual(self.hints("--on", request, "--do", how, "--only", "decode,encode,add,verify"), "")
        self.report(2, "check", "--exec", "sleep 600", "--timeout", 0.2)
        self.assertNotIn("hint", self.last.stderr)
