"""The commands on ecGFp5, against an implementation in Python, and the flag --lenient."""

import hashlib
import json
import shlex
import sys
import unittest

from harness import ODDCHECK, ROOT, ProgramTest, proxy, validate, whole_only

P = 2**64 - 2**32 + 1
R = 0x7FFFFFFD800000077FFFFFF1000000167FFFFFE6CFB80639E8885C39D724A09CE80FD996948BFFE1
DECODERS = "decode,encode,fdecode,fencode,sdecode,sencode"


def plain(*flags):
    return shlex.join([sys.executable, "-S", str(ROOT / "conformance/tests/backends/ecgfp5.py"), *flags])


def lenient_about(kinds):
    return plain("--only", DECODERS, "--reduces", kinds)


def hex_of(number):
    return number.to_bytes(40, "little").hex()


def element(*words):
    return hex_of(sum(word << 64 * i for i, word in enumerate(words)))


class TheGroup(ProgramTest):
    def test_has_the_published_generator_and_its_weierstrass_form(self):
        twice = element(
            9158372289535233080, 10327954189174774606, 15619016834217869504, 16517814385077291378, 10141215455047792195
        )
        x = element(
            11712523173042564207, 14090224426659529053, 13197813503519687414, 16280770174934269299, 15998333998318935536
        )
        y = element(
            14639054205878357578, 17426078571020221072, 2548978194165003307, 8663895577921260088, 9793640284382595140
        )
        steps = {
            "hello 1": "ok reference",
            "group ecgfp5": "ok",
            "generator p0": "ok",
            "encode p0": "ok " + hex_of(4),
            "store p0 weierstrass": f"ok {x} {y}",
            f"load p1 weierstrass {x} {y}": "ok",
            "add p1 p1 p0": "ok",
            "encode p1": "ok " + twice,
            "neutral p2": "ok",
            "store p2 weierstrass": f"ok {hex_of(0)} {hex_of(0)}",
            "decode p3 " + hex_of(P + 4): "reject",
            "fload f0 " + element(P + 4, 0, P): "ok",
            "fsqrt f0 f0": "ok",
            "fencode f0": "ok " + hex_of(2),
            "map p0 " + hex_of(1): "unsupported",
        }
        replies = self.run_program(0, "serve", "reference", text="\n".join(steps) + "\n").stdout.splitlines()
        self.assertEqual(replies, list(steps.values()))

    def test_no_other_group_has_the_weierstrass_system(self):
        case = self.write("a.case", "group do255e\nneutral p0\nstore p0 weierstrass\n")
        self.assertIn("do255e has no such system", self.run_program(2, "replay", case).stderr)

    @whole_only("that implementation is slow")
    def test_another_implementation_passes(self):
        suites = "encodings,aliasing,uniform"
        report = self.report(0, "check", "--exec", plain(), "--suite", suites, "--require", "add,mul,fsqrt,smul")
        self.assertEqual([entry["group"] for entry in report["coverage"] if entry["offered"]], ["ecgfp5"])

    def test_a_lost_carry_is_found_in_the_field_and_shrunk(self):
        faulty = plain("--only", "fload,fmul,fencode", "--loses-carry")
        report = self.report(1, "check", "--exec", faulty, "--suite", "field-edges", "--fail-fast")
        self.assertEqual(report["findings"][0]["op"], "fmul")
        self.assertIn("in word 4, got = expected + 2^32 = expected - 2^128", " ".join(self.last.stdout.split()))
        self.assert_replays(report["findings"][0])

    def test_the_core_is_the_same_at_every_seed(self):
        def sent(seed):
            log = self.folder / f"{seed}.log"
            backend = f"tee -a {log} | {shlex.quote(str(ODDCHECK))} serve portable"
            arguments = ["--group=ecgfp5", "--suite=exceptional-points", "--jobs=1", "--seed", seed]
            self.report(0, "check", *arguments, "--exec", backend)
            return log.read_text()

        self.assertTrue(sent(1) == sent(2))

    def test_a_backend_without_the_group_keeps_its_verdict(self):
        arguments = ["check", "--exec", proxy("--only", "decode,encode"), "--suite", "encodings"]
        report = self.report(0, *arguments)
        self.assertEqual([entry["group"] for entry in report["coverage"] if not entry["offered"]], ["ecgfp5"])
        self.report(2, *arguments, "--group", "ecgfp5")

    def test_vectors_follow_the_schema_and_are_read_back(self):
        self.run_program(0, "vectors", "--out", "v", "--group", "ecgfp5", "--suite", "encodings,aliasing")
        names = sorted(path.name.split("_")[1] for path in (self.folder / "v").iterdir())
        self.assertEqual(names, ["afterreject", "decode", "elements", "field", "fractional", "scalars", "weierstrass"])
        validate(json.loads((self.folder / "v/ecgfp5_decode_test.json").read_text()), "vectors")
        report = self.report(0, "check", "--backend", "reference", "--vectors", "v", "--suite", "vectors")
        self.assertGreater(report["vectors_run"]["reference"], 1000)


class Explain(ProgramTest):
    def explain(self, *lines):
        case = self.write("a.case", "\n".join(["group ecgfp5", *lines, ""]))
        return " ".join(self.run_program(0, "explain", case).stdout.split())

    def ordinary(self, label):
        return [int.from_bytes(hashlib.sha256(f"{label}{i}".encode()).digest(), "little") % P for i in range(5)]

    def test_ordinary_words_are_not_rare(self):
        x, y = (element(*self.ordinary(label)) for label in "xy")
        self.assertIn("nothing rare", self.explain(f"fload f0 {x}", f"fload f1 {y}", "fmul f2 f0 f1", "finv f3 f2"))

    def test_it_names_words_in_each_form(self):
        for word, text in [
            (P + 5, "has p + 5 as word 3"),
            (P - 6, "has p - 6 as word 3"),
            (77, "has 77 as word 3, which code may hold with p added"),
            (77 * pow(2, -64, P) % P, "has 77 as word 3 of its Montgomery form"),
        ]:
            x = self.ordinary("x")
            self.assertIn(text, self.explain("fload f0 " + element(*x[:3], word, x[4]), "fneg f1 f0"))

    def test_it_names_a_column_sum_and_a_norm(self):
        x, y = self.ordinary("x"), self.ordinary("y")
        x[0] |= 1
        y[4] = (7 - sum(x[i] * y[4 - i] for i in range(1, 5))) * pow(x[0], -1, 2**64) % 2**64
        text = self.explain(f"fload f0 {element(*x)}", f"fload f1 {element(*y)}", "fmul f2 f0 f1")
        self.assertIn("the result of fmul has, in column 4, the low word 7, so that its reduction borrows", text)
        text = self.explain("fload f0 " + element(pow(x[1], 2**29, P)), "fsqrt f1 f0")
        self.assertRegex(text, r"has a norm of an odd order times 2\^[0-3]")

    @whole_only("it runs the longest suite on a slow backend")
    def test_it_finds_a_column_behind_encoded_points(self):
        faulty = plain("--only", "decode,encode,add", "--loses-carry")
        report = self.report(1, "check", "--exec", faulty, "--suite", "boundaries", "--fail-fast")
        text = " ".join(self.run_program(0, "explain", report["findings"][0]["file"]).stdout.split())
        self.assertRegex(text, r"in the (decoding|addition in fractional coordinates) has, in (a part of )?column 4")


class Lenient(ProgramTest):
    def check(self, status, kinds, *more):
        return self.report(status, "check", "--exec", lenient_about(kinds), "--suite", "encodings", *more)

    def test_a_decoder_that_reduces_is_a_finding_with_a_hint(self):
        findings = self.check(1, "words,scalars")["findings"]
        hints = {finding["op"]: finding["hint"].split("--lenient ")[1].split()[0] for finding in findings}
        self.assertEqual(hints, {"decode": "words", "fdecode": "words", "sdecode": "scalars"})

    def test_each_kind_excuses_only_itself(self):
        for kind, still_wrong in [("words", {"sdecode"}), ("scalars", {"decode", "fdecode"})]:
            findings = self.check(1, "words,scalars", "--lenient", kind)["findings"]
            self.assertEqual({finding["op"] for finding in findings}, still_wrong)
            self.assertTrue(findings[0]["replay"].endswith("--lenient " + kind))
            self.assert_replays(findings[0])

    def test_every_report_says_what_was_left_out(self):
        report = self.check(0, "words,scalars", "--lenient", "scalars,words", "--junit", "r.xml", "--html", "r.html")
        self.assertGreater(report["requests_left_out_as_lenient"], 100)
        for text in [self.last.stdout, *report["notes"], *((self.folder / n).read_text() for n in ["r.xml", "r.html"])]:
            self.assertIn("--lenient words,scalars", text)

    def test_the_other_groups_stay_strict(self):
        arguments = ["check", "--backend", "reference", "--group", "jq255e", "--suite", "encodings"]
        self.assertEqual(
            self.report(0, *arguments, "--lenient", "words,scalars")["coverage"], self.report(0, *arguments)["coverage"]
        )

    def test_an_unknown_kind_is_refused(self):
        self.assertIn("is not one of words, scalars", self.run_program(2, "check", "--lenient", "word").stderr)

    def test_replay_and_minimize_leave_the_requests_out(self):
        alone = self.write("alone.case", f"group ecgfp5\nsdecode s0 {hex_of(R)}\n")
        among = self.write("among.case", f"group ecgfp5\ndecode p0 {hex_of(P + 4)}\ndecode p1 {hex_of(4)}\n")
        backend = ["--exec", lenient_about("words,scalars")]
        for command in ["replay", "minimize"]:
            self.report(1, command, among, *backend)
        self.report(0, "replay", among, *backend, "--lenient", "words")
        self.report(2, "minimize", among, *backend, "--lenient", "words")
        # A file of which nothing is left has not passed.
        report = self.report(2, "replay", alone, *backend, "--lenient", "scalars")
        self.assertIn("--lenient leaves out", " ".join(report["problems"]))

    def test_vectors_are_written_and_read_without_them(self):
        for folder, flags in [("strict", []), ("lenient", ["--lenient", "words,scalars"])]:
            self.run_program(0, "vectors", "--out", folder, "--group", "ecgfp5", "--suite", "encodings", *flags)
        document = json.loads((self.folder / "lenient/ecgfp5_decode_test.json").read_text())
        self.assertIn("--lenient words,scalars", document["header"][1])
        arguments = ["check", "--exec", lenient_about("words"), "--suite", "vectors", "--vectors"]
        self.report(0, *arguments, "lenient/ecgfp5_decode_test.json")
        self.report(1, *arguments, "strict/ecgfp5_decode_test.json")
        self.report(0, *arguments, "strict/ecgfp5_decode_test.json", "--lenient", "words")

    def test_shards_must_agree(self):
        arguments = ["check", "--backend", "reference", "--group", "ecgfp5", "--suite", "encodings"]
        for name, shard, flags in [("a", "0/2", "words"), ("b", "1/2", "words"), ("c", "1/2", None)]:
            self.run_program(0, *arguments, "--shard", shard, "--json", name, *(["--lenient", flags] if flags else []))
        whole = self.report(0, *arguments, "--lenient", "words")
        merged = self.report(0, "merge", "a", "b")
        for key in ["notes", "coverage", "requests_left_out_as_lenient"]:
            self.assertEqual(merged[key], whole[key])
        self.assertIn("they differ in --lenient", self.run_program(2, "merge", "a", "c").stderr)


if __name__ == "__main__":
    unittest.main()
