"""`ct` on plugins that need marks for what is public. The plugins are in backends/leaky."""

import re
from pathlib import Path

from harness import BUILD, ROOT
from test_ct_plugins import BOTH, COMPILERS, PluginTest, excused_in, leaks_in, line_of, under_valgrind

KEYS = BUILD / "tests/key_plugin.so"


class PublicKeys(PluginTest):
    @under_valgrind
    def test_public_keys_and_signatures_need_marks_which_excuse_no_secret_beside_them(self):
        arguments = ["ct", "--backend", KEYS, "--group", "jq255e", "--method", "valgrind,trace"]
        hex_line, order, key, shared = (line_of(name, "key_plugin.c") for name in ["hex", "order", "key", "shared"])
        self.assertEqual({leak[2] for leak in leaks_in(self.report(1, *arguments))}, {hex_line, order})
        arguments += [f"--public=key_plugin.c:{line_of('signature', 'key_plugin.c')}", "--public=note_order"]
        self.report(0, *arguments)
        report = self.report(1, *arguments, env={"KEY_PLUGIN_LEAKS": "1"})
        self.assertEqual(leaks_in(report), [("ecdh", "branch", shared, BOTH), ("sign", "address", hex_line, BOTH)])
        self.assertEqual(report["findings"][0]["leaks"][0]["frames"][1]["line"], key)


@under_valgrind
class KeptKeys(PluginTest):
    """A plugin may keep its last key pair. Its comparison of each private key with the last one needs a mark."""

    adapter = "cache_plugin.c"

    def marked_ct(self, status, habits, build):
        marks = [f"--public=cache_plugin.c:{line_of('cache', self.adapter)}"]
        return self.ct(status, habits, *marks, build=build)

    @staticmethod
    def lines_of(leak):
        return {(Path(frame["file"]).name, frame["line"]) for frame in leak["frames"]}

    def test_one_mark_serves_each_natural_comparison(self):
        for compiler, same, habits in [
            ("clang", "by_inlined_memcmp", "no-flag static"),
            ("gcc", "by_called_memcmp", "forgetful"),
            ("clang -O3", "by_loop", ""),  # this has a jump for each byte
        ]:
            with self.subTest(compiler=compiler, same=same):
                report = self.marked_ct(0, habits, f"{compiler} -g -DSAME={same}")
                places = {entry["function"] for entry in report["excused"] if entry["why"] == "marked-place"}
                self.assertTrue(places)
                self.assertLessEqual(places, {same, "answer"})
        self.ct(1, "", build="gcc -g -DSAME=by_differences")

    def test_leaks_beside_the_comparison_are_found(self):
        own = ["weak-key", "sorted", "old-bit", "old-value", "kept-bit"]
        on_a_miss = ["index", "branch", "division", "early-exit"]
        lines = [("cache_plugin.c", line_of(name, "cache_plugin.c")) for name in own]
        lines += [("scalars.c", line_of(name)) for name in on_a_miss]
        for build in ["gcc -g -DSAME=by_inlined_memcmp", "clang -g -DSAME=by_called_memcmp"]:
            (finding,) = self.marked_ct(1, " ".join(own + on_a_miss), build)["findings"]
            for line in lines:
                with self.subTest(build=build, line=line):
                    there = [leak for leak in finding["leaks"] if line in self.lines_of(leak)]
                    self.assertEqual({method for leak in there for method in leak["methods"]}, set(BOTH))

    def test_the_mark_that_the_manual_gives_for_a_kept_key_excuses_no_secret_beside_it(self):
        arguments = ["ct", "--backend", KEYS, "--group", "jq255e", "--method", "valgrind,trace"]
        signature, cache, hex_line, shared = (
            line_of(name, "key_plugin.c") for name in ["signature", "cache", "hex", "shared"]
        )
        arguments += [f"--public=key_plugin.c:{signature}", "--public=note_order"]
        report = self.report(1, *arguments, env={"KEY_PLUGIN_KEEPS": "1", "KEY_PLUGIN_LEAKS": "1"})
        self.assertEqual(excused_in(report, "marked-data"), {("sign", cache), ("ecdh", cache)})
        self.assertEqual(leaks_in(report), [("ecdh", "branch", shared, BOTH), ("sign", "address", hex_line, BOTH)])


class Marks(PluginTest):
    def test_a_mark_in_the_source_excuses_its_bytes_and_no_others(self):
        for build in self.share(COMPILERS):
            with self.subTest(build):
                report = self.ct(1, "marked", build=build)
                self.assertEqual(leaks_in(report), [("sneg", "branch", line_of("beside-mark"), BOTH)])
                self.assertEqual(excused_in(report, "marked-data"), {("sneg", line_of("mark"))})

    @under_valgrind
    def test_a_register_stays_secret_after_a_mark_in_the_request_that_fills_it(self):
        leaks = leaks_in(self.ct(1, "public-input never-taken"))
        self.assertEqual(leaks, [("sencode", "branch", line_of("never-taken"), BOTH)])

    def test_the_mark_that_the_manual_gives_for_rust_is_the_one_of_the_header(self):
        header, manual = (ROOT / name for name in ["conformance/include/oddcheck/ct.h", "docs/constant-time.md"])
        (instruction,) = re.findall(r'"\.byte .*?"', header.read_text())
        self.assertIn(instruction, manual.read_text())

    def test_the_header_is_also_cpp(self):
        source = self.write("mark.cpp", "#include <oddcheck/ct.h>\nvoid f(bool b) { ODDCHECK_PUBLIC(&b, 1); }")
        flags = ["-Wall", "-Wextra", "-Wpedantic", "-Werror", f"-I{ROOT}/conformance/include", "-c", source]
        self.run_program(0, *flags, program="c++")
        self.assertIn(b"\x0f\x1f\x84\x00oddP", (self.folder / "mark.o").read_bytes())

    @under_valgrind
    def test_a_flag_excuses_a_function_or_a_line(self):
        marks = ["--public", "look_up", "--public", f"leaky/scalars.c:{line_of('branch')}"]
        idle = ["--public", "divi", "--public", f"alars.c:{line_of('division')}"]
        report = self.ct(1, "index branch division", *marks, *idle)
        self.assertEqual(leaks_in(report), [("sneg", "division", line_of("division"), BOTH)])
        self.assertEqual(excused_in(report, "marked-place"), {("sneg", line_of("index")), ("sneg", line_of("branch"))})
        self.assertEqual([note.split()[1] for note in report["notes"] if "matched no leak" in note], idle[1::2])
        self.assertIn("by --public look_up", self.last.stdout)
        self.ct(0, "index branch division", "--public", "scalar_negate")

    @under_valgrind
    def test_a_marked_caller_does_not_excuse_another_caller(self):
        (finding,) = self.ct(1, "two-callers", "--public", "harmless_caller")["findings"]
        (leak,) = finding["leaks"]
        self.assertEqual(leak["methods"], BOTH)
        self.assertIn("other_caller", [frame["function"] for frame in leak["frames"]])

    def test_a_mark_that_names_nothing_is_refused(self):
        for mark in ["", ":12", "scalars.c:0"]:
            self.assertIn("--public", self.run_program(2, "ct", "--backend", KEYS, "--public", mark).stderr)
