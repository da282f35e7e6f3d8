"""`init`, and the hints on an adapter's usual slips."""

import functools
import os
import re
import shlex
import sys
from unittest import mock

from harness import BUILD, ODDCHECK, ROOT, ProgramTest, proxy, whole_only
from transcript import ON_A_SMALL_CURVE, every_request, long_data, on_ecgfp5, replies_to, requests_of, sums_of_products

LIBRARIES = ROOT / "conformance/tests/backends/libraries"
EVERY_LINE = ""
FURTHER_GROUPS = ["do255s", "ecgfp5", "curve"]
# The promise of the libraries here, for a wrong value and a wrong length.
NEUTRAL_AFTER_A_REJECTION = [("group do255s", "ok"), ("afterreject neutral", "ok")] + [
    step
    for invalid in ["ff" * 32, "00"]
    for step in [("generator p0", "ok"), (f"decode p0 {invalid}", "reject"), ("encode p0", "ok " + "00" * 32)]
]


def fill_in(path, wanted, *replacements):
    """Uncomments the lines that match, as a user does."""
    text = re.sub(
        rf"(?m)^(\s*)(?://|#) (?=.*(?:{wanted}))((?:case |if r\.op ==|let |\"\w+\" (?:=>|if)).*)$",
        r"\1\2",
        path.read_text(),
    )
    for old, new in replacements:
        assert old in text, old
        text = text.replace(old, new)
    path.write_text(text)


def in_place_decode(path):
    """The expression that the comment on `afterreject` gives for the decode line."""
    return re.search(r"(?m)^ *(?://|#|\*)   (\S.*?)(?: \*/)?$", path.read_text().split("rejected `decode`")[1])[1]


@functools.cache
def conversation_with_the_reference():
    """Pairs of a line and its reply. They are the same for all languages."""
    lines = every_request("jq255e") + long_data("jq255e") + ON_A_SMALL_CURVE
    lines += sums_of_products("do255s", [0, 2, 384]) + every_request("do255s")
    lines += on_ecgfp5() + sums_of_products("jq255e", [2])
    return list(zip(lines, replies_to(lines)))


class AdapterTest(ProgramTest):
    def start(self, language):
        """Writes an adapter, and keeps the commands that `init` prints."""
        self.adapter = self.folder / "-my adapter's"
        printed = self.run_program(0, "init", language, "--", self.adapter.name).stdout.replace("\\\n", "")
        *self.build, self.check = [line.strip() for line in printed.splitlines() if line.startswith("    ")]
        return self.adapter

    def make(self):
        for command in self.build:
            self.assertNotIn("warning", self.run_program(0, "-c", command, program="sh").stderr)

    def follow(self, status, *flags):
        return self.report(status, "-c", self.check + ' "$@"', "sh", *flags, program="sh")


class EveryLine(AdapterTest):
    """Each template with all its lines uncommented, on jq255e, do255s, ecgfp5 and any curve.

    On do255s the library decodes in place, and on ecgfp5 its system is `weierstrass`. A `fill` of 1313 bytes finds no
    line, to show that the adapter decides.
    """

    def setUp(self):
        super().setUp()
        calculator = shlex.join(["exec", sys.executable, "-S", str(LIBRARIES / "calculator.py")])
        variables = {"ODDCHECK": str(ODDCHECK), "CALCULATOR": calculator, "PYTHONPATH": str(LIBRARIES)}
        variables.update(CPPFLAGS=f"-I{LIBRARIES}", PYTHONDONTWRITEBYTECODE="1")
        environment = mock.patch.dict(os.environ, variables)
        environment.start()
        self.addCleanup(environment.stop)

    def start(self, language):
        """With nothing filled in, the adapter runs, takes jq255e and offers nothing but `fill`."""
        super().start(language)
        self.make()
        report = self.follow(2)
        self.assertIn("it answered no request", " ".join(report["problems"]))
        (taken,) = [entry for entry in report["coverage"] if entry["offered"]]
        self.assertEqual(taken["group"], "jq255e")
        self.assertLessEqual({"decode", "encode"}, set(taken["not_offered"]))
        lines = ["group jq255e", "fill 5 ab", "hash p0 raw @", "msm p0 - -", "afterreject neutral"]
        self.assertEqual(self.converse(lines), ["ok", "ok", *["unsupported"] * 3])
        return self.adapter

    def converse(self, lines):
        command = shlex.split(self.check)[-1]
        return self.run_program(0, "-c", command, program="sh", text="\n".join(lines) + "\n").stdout.splitlines()

    def expect_replies(self, conversation):
        replies = self.converse([line for line, _ in conversation])
        self.assertEqual(len(replies), len(conversation))
        for (line, expected), reply in zip(conversation, replies):
            self.assertEqual(reply, expected, line[:400])

    def expect_the_replies_of_the_reference(self):
        """Compares the lines themselves, since a check would also pass an `ecdh` without its fallback."""
        self.make()
        conversation = conversation_with_the_reference()
        self.assertEqual({reply.split()[0] for _, reply in conversation}, {"ok", "reject"})
        conversation = conversation + NEUTRAL_AFTER_A_REJECTION
        self.assertEqual({line.split()[0] for line, _ in conversation}, set(requests_of()))
        self.expect_replies(conversation)
        declined = ["group jq255s", "group jq255e", "generator p0", "store p0 xy", "load p0 xw 00 00", "pairing p0"]
        declined += ["fill 1313 ab", "afterreject unchanged"]
        self.assertEqual(self.converse(declined), ["unsupported", "ok", "ok", *["unsupported"] * 5])
        replies = self.converse(["group jq255e", "fill 5 -", f"fill {2**24 + 2} ab", "fill 5 ab"])
        self.assertEqual([reply.split()[0] for reply in replies], ["ok", "error", "error", "ok"])
        required = ",".join(sorted(set(requests_of()) - {"group", "curve"}))
        report = self.follow(0, "--suite", "aliasing", "--group", "do255s", "--jobs", 1)
        self.assertEqual(",".join(sorted(report["coverage"][0]["requests"])), required)

    def expect_an_error_reply(self):
        """For reading a register that was never written, or only in an earlier case."""
        replies = self.converse(["group jq255e", "fadd f0 f7 f7", "neutral p0", "group jq255e", "encode p0"])
        self.assertEqual([reply.split()[0] for reply in replies], ["ok", "error", "ok", "ok", "error"])

    def test_c(self):
        source = self.start("c") / "adapter.c"
        decode = "OK_IF(SIZE(0) == LENGTH && MY(decode, P(0), DATA(0)))"
        fill_in(
            source,
            EVERY_LINE,
            (decode, f"GROUP == 1 ? {in_place_decode(source)} : {decode}"),
            ("FILL: return", "FILL: return request->number == 1313 ? ODDCHECK_UNSUPPORTED :"),
            ('{"jq255e"}', '{"jq255e", "do255s", "ecgfp5"}'),
            ('SYSTEM "extended"', 'SYSTEM (GROUP == 2 ? "weierstrass" : "extended")'),
            ("COORDINATE_COUNT 4", "COORDINATE_COUNT (GROUP == 2 ? 2 : 4)"),
            ("typedef char point;", '#include "library.h"\ntypedef char point;'),
            ("typedef char", "typedef value"),
            (
                "...) my_jq255e_##name(__VA_ARGS__)",
                "...) (GROUP < kGroupCount ? use_group(kGroups[GROUP]) : (void)0, my_##name(__VA_ARGS__))",
            ),
        )
        self.expect_the_replies_of_the_reference()

    @whole_only("it compiles a whole adapter")
    def test_cpp(self):
        os.environ["CXXFLAGS"] = "-std=c++20 -Wall -Wextra"  # it builds faster unoptimised
        source = self.start("cpp") / "adapter.cpp"
        further = re.search(r"// (if \(Call::group.*\n)", source.read_text())
        void = "void, void, void, void"
        branches = [
            further[1].replace("jq255s", group).replace(void, f"MY_TYPES(my::k{group.capitalize()})")
            for group in FURTHER_GROUPS
        ]
        decode = "c.put(Point::decode(c.data(0)))"
        fill_in(
            source,
            EVERY_LINE,
            (decode, f'Call::group() == "do255s" ? {in_place_decode(source)} : {decode}'),
            ("FILL: return", "FILL: return c.number() == 1313 ? ODDCHECK_UNSUPPORTED :"),
            ("!= kSystem", '!= (Call::group() == "ecgfp5" ? "weierstrass" : kSystem)'),
            ('"call.hpp"', '"call.hpp"\n#include "library.hpp"'),
            (further[0], "".join(branches)),
            (void, "MY_TYPES(my::kJq255e)"),
        )
        self.expect_the_replies_of_the_reference()
        self.expect_an_error_reply()

    @whole_only("each of its requests passes through two programs in Python")
    def test_python(self):
        source = self.start("python") / "adapter.py"
        decode = "r.put(my.decode(r.data(1)))"
        fill_in(
            source,
            EVERY_LINE,
            (decode, f'({in_place_decode(source)}) if my is GROUPS["do255s"] else {decode}'),
            ("and TAKES_LONG_DATA", "and TAKES_LONG_DATA and r.number(0) != 1313"),
            ("import serve", "import serve, library"),
            ('"jq255e": ...', '"jq255e": library.Group("group jq255e")'),
            ('# "do255s": ...', '"do255s": library.Group("group do255s")'),
            ('# "ecgfp5": ...', '"ecgfp5": library.Group("group ecgfp5")'),
            ("== SYSTEM", '== ("weierstrass" if my is GROUPS["ecgfp5"] else SYSTEM)'),
        )
        self.expect_the_replies_of_the_reference()
        self.expect_an_error_reply()

    @whole_only("it compiles a whole adapter")
    def test_go(self):
        source = self.start("go") / "adapter.go"
        types = [(f"{name} = struct{{}}", f"{name} = my.{name}") for name in ["Point", "Field", "Scalar"]]
        fill_in(
            source,
            EVERY_LINE,
            ('case "fill":', 'case "fill": if r.Number(0) == 1313 { return Unsupported }'),
            ('// import my "example.org/my-library/', 'import my "adapter/'),
            *types,
        )
        library = (LIBRARIES / "library.go").read_text()
        for group in ["jq255e", *FURTHER_GROUPS]:
            self.write(self.adapter / group / "library.go", library.replace("GROUP", group))
            system = "weierstrass" if group == "ecgfp5" else "extended"
            text = source.read_text().replace("jq255e", group).replace("extended", system)
            self.write(self.adapter / f"{group}.go", text)
        source.unlink()
        self.expect_the_replies_of_the_reference()
        self.assertEqual([reply[:5] for reply in self.converse(["group jq255e", "fadd f0 f99 f1"])], ["ok", "error"])

    @whole_only("it compiles a whole adapter")
    def test_rust(self):
        os.environ["CARGO_PROFILE_RELEASE_OPT_LEVEL"] = "0"  # it builds faster unoptimised
        source = self.start("rust") / "src/adapter.rs"
        further = re.search(r'// ("jq255s" => .*\n)', source.read_text())
        modules = "".join(
            f'pub mod {group} {{ const GROUP: &str = "{group}"; include!("{LIBRARIES}/library.rs"); }}'
            for group in ["jq255e", *FURTHER_GROUPS]
        )
        fill_in(
            source,
            EVERY_LINE,
            ('"decode" =>', f'"decode" if r.group == "do255s" => {in_place_decode(source)}, "decode" =>'),
            ('"fill" =>', '"fill" if r.number(0) != 1313 =>'),
            ("== SYSTEM", '== (if r.group == "ecgfp5" { "weierstrass" } else { SYSTEM })'),
            ("pub const NAME", f"mod library {{ {modules} }}\npub const NAME"),
            ("// use library::jq255e", "use library::jq255e"),
            (further[1], "".join(further[1].replace("jq255s", group) for group in FURTHER_GROUPS)),
        )
        self.expect_the_replies_of_the_reference()
        self.expect_an_error_reply()


class OverOddcurve(AdapterTest):
    def expect_process_and_plugin_to_pass(self, suites, requests):
        library = f"LIBRARY = {BUILD}/impl/liboddcurve.a\nCPPFLAGS = -I{ROOT}/impl/include"
        fill_in(self.adapter / "Makefile", "no line", ("LIBRARY =", library))
        self.make()
        flags = ["--suite", suites, "--require", requests]
        self.follow(0, *flags)
        self.report(0, "check", "--backend", self.adapter / "adapter.so", *flags)

    @whole_only("it runs five suites twice")
    def test_c(self):
        source = self.start("c") / "adapter.c"
        fill_in(
            source,
            "case ODDCHECK_(?!CURVE|MULADD|MAP|LOAD|STORE|LADDER|F|S(?!IGN|UB))",
            ("OK_IF(SIZE(0) == LENGTH && MY(decode, P(0), DATA(0)))", in_place_decode(source)),
            ("typedef char point;", f'#include "{LIBRARIES}/oddcurve_jq255e.h"'),
        )
        self.expect_process_and_plugin_to_pass(
            "aliasing,encodings,forgeries,maps,random-programs",
            "pubkey,sign,verify,ecdh,decode,add,xdouble,mul,equal,hash,ismuladd,msm,afterreject",
        )

    @whole_only("it compiles a whole adapter")
    def test_cpp(self):
        fill_in(
            self.start("cpp") / "adapter.cpp",
            "case ODDCHECK_(?!MAP|LOAD|STORE|LADDER).*Point",
            ('"call.hpp"', '"call.hpp"\n#include <oddcurve/oddcurve.hpp>\nnamespace my = oddcurve::jq255e;'),
            ("<void, void, void, void>", "<my::Element, void, my::Scalar, void>"),
        )
        self.expect_process_and_plugin_to_pass(
            "aliasing,random-programs",
            "decode,encode,generator,add,sub,neg,xdouble,mul,mulgen,muladd,equal,ismuladd,msm",
        )


class Init(ProgramTest):
    def test_the_table_of_requests_in_c_is_the_protocols(self):
        """With every request passed on, a whole backend passes through serve.c."""
        self.run_program(0, "init", "c", ".")
        self.run_program(0, "serve.c", BUILD / "tests/planted.so", "-o", "whole", program="cc")
        for fault in self.share(["negate_above_2q", "lazy_sum"]):
            env = {"ODDCHECK_PLANTED": "right:" + fault}
            flags = ["check", "--suite", "aliasing,random-programs"]
            by_lines = self.report(0, *flags, "--exec", "./whole", env=env)["coverage"]
            by_calls = self.report(0, *flags, "--backend", BUILD / "tests/planted.so", env=env)["coverage"]
            self.assertEqual([entry["requests"] for entry in by_lines], [entry["requests"] for entry in by_calls])
            self.assertGreater(max(len(entry["requests"]) for entry in by_lines), 40)

    def test_a_language_has_its_usual_names_in_any_case(self):
        for file, names in [
            ("adapter.c", ["C"]),
            ("adapter.cpp", ["c++", "C++", "cxx", "CPP"]),
            ("adapter.py", ["py", "Python", "python3"]),
            ("adapter.go", ["golang", "Go"]),
            ("src/adapter.rs", ["rs", "Rust"]),
        ]:
            for name in names:
                self.run_program(0, "init", name, "in-" + name)
                self.assertTrue((self.folder / f"in-{name}" / file).is_file(), name)

    def test_what_it_prints_fits_80_columns(self):
        (self.folder / "oddcheck").symlink_to(ODDCHECK)
        for status, language, folder in [
            (0, "rust", "my-adapter"),
            (2, "rust", "my-adapter"),
            (0, "python", "tests/conformance/oddcheck/the-adapter"),
            (2, "cobol", "new"),
        ]:
            done = self.run_program(status, "init", language, folder, program="./oddcheck")
            self.assertLessEqual(max(map(len, (done.stdout + done.stderr).splitlines())), 80)

    def test_nothing_is_overwritten(self):
        self.write("taken/Makefile", "mine")
        self.assertIn("is there already", self.run_program(2, "init", "go", "taken").stderr)
        self.assertEqual([path.read_text() for path in (self.folder / "taken").iterdir()], ["mine"])
        for unknown in ["cobol", ""]:
            self.assertIn("the languages are", self.run_program(2, "init", unknown, "new").stderr)
        self.assertFalse((self.folder / "new").exists())


class Hints(ProgramTest):
    def hints(self, *flags):
        report = self.report(1, "check", "--group", "jq255e", "--suite", "aliasing,maps", "--exec", proxy(*flags))
        hints = {finding["hint"] for finding in report["findings"]} - {""}
        for hint in hints:
            self.assertIn("hint: " + hint, " ".join(self.last.stdout.split()))
        return " ".join(hints)

    def python_adapter(self, file, old, new):
        self.run_program(0, "init", "python", ".")
        fill_in(self.folder / file, "no line", (old, new))
        return ["check", "--exec", f"env -u PYTHONUNBUFFERED {sys.executable} adapter.py", "--timeout", 2]

    def test_not_flushing(self):
        self.report(2, *self.python_adapter("serve.py", ", flush=True", ""))
        self.assertRegex(" ".join(self.last.stderr.split()), "hint: .* flush standard output")

    def test_a_banner(self):
        self.report(2, *self.python_adapter("adapter.py", "import serve", "import serve\nprint('loading')"))
        self.assertIn("hint: standard output is for replies alone", " ".join(self.last.stderr.split()))

    def test_printing_among_the_replies(self):
        self.assertIn("print anything else to standard error", self.hints("--on", "neg", "--do", "x = 3"))

    def test_big_endian_numbers(self):
        for offer in self.share(["generator,encode", "decode,encode,add", "pubkey", "fload,fmul,fencode"]):
            with self.subTest(offer):
                self.assertIn("big-endian", self.hints("--slip", "big-endian", "--only", offer))
        hint = self.hints("--slip", "big-endian-scalars", "--only", "decode,encode,mul,mulgen")
        self.assertIn("scalars and private keys as big-endian", hint)

    def test_another_encoding_or_curve(self):
        for offer in self.share(["generator,encode", "decode,encode", "pubkey"]):
            with self.subTest(offer):
                self.assertIn("the do255 encoding for jq255e", self.hints("--slip", "do255", "--only", offer))
        self.assertIn("answers for jq255s", self.hints("--slip", "other-curve", "--only", "mulgen,encode"))

    def test_other_faults_get_no_hint(self):
        for request, how in [("add", "wrong"), ("encode", "wrong"), ("decode", "reject"), ("verify", "reject")]:
            with self.subTest(request):
                self.assertEqual(self.hints("--on", request, "--do", how, "--only", "decode,encode,add,verify"), "")
        self.report(2, "check", "--exec", "sleep 600", "--timeout", 0.2)
        hints = re.findall("hint.*", self.last.stderr)
        self.assertEqual(hints, ["hint: if the backend needs more time to start, raise --timeout"])
