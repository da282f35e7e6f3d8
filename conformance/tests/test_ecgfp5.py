"""The commands on ecGFp5, against an implementation in Python, and the flag --lenient."""

import json
import shlex
import sys
import unittest

from harness import ROOT, ProgramTest, proxy, validate

P = 2**64 - 2**32 + 1
R = 0x7FFFFFFD800000077FFFFFF1000000167FFFFFE6CFB80639E8885C39D724A09CE80FD996948BFFE1
DECODERS = "decode,encode,fdecode,fencode,sdecode,sencode"


def plain(*flags):
    return shlex.join([sys.executable, "-S", str(ROOT / "conformance/tests/backends/ecgfp5.py"), *flags])


def lenient_about(kinds):
    return plain("--only", DECODERS, "--reduces", kinds)


def hex_of(number):
    return number.to_bytes(40, "little").hex()


class TheGroup(ProgramTest):
    def test_has_the_published_generator_and_its_weierstrass_form(self):
        def element(*words):
            return hex_of(sum(word << 64 * i for i, word in enumerate(words)))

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

    def test_another_implementation_passes(self):
        suites = "encodings,aliasing,uniform"
        report = self.report(0, "check", "--exec", plain(), "--suite", suites, "--require", "add,mul,fsqrt,smul")
        self.assertEqual([entry["group"] for entry in report["coverage"] if entry["offered"]], ["ecgfp5"])

    def test_a_lost_carry_is_found_in_the_field_and_shrunk(self):
        faulty = plain("--only", "fload,fmul,fencode", "--loses-carry")
        report = self.report(1, "check", "--exec", faulty, "--suite", "field-edges", "--fail-fast")
        self.assertEqual(report["findings"][0]["op"], "fmul")
        self.assert_replays(report["findings"][0])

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
