"""The readers of vector files, on files made here from the reference's answers."""

import json

from harness import ROOT, ProgramTest, proxy, validate, whole_only

KEYS = [f"{key:02x}" + "00" * 31 for key in (7, 9)]


class VectorFiles(ProgramTest):
    def setUp(self):
        super().setUp()
        replies = self.run_program(
            0, "serve", "reference", text="group jq255s\n" + "".join(f"pubkey {key}\n" for key in KEYS)
        )
        self.points = [line.split()[1] for line in replies.stdout.splitlines()[1:]]
        self.text = (
            "# Point multiplication test vectors for Jq255s\n# Each group of three values is: P, n, n*P\n"
            f"03{'00' * 31}\n{KEYS[0]}\n{self.points[0]}\n\n03{'00' * 31}\n{KEYS[1]}\n{self.points[1]}\n"
        )
        self.json = json.dumps(
            {"keygen": [{"sk": key, "pk": point} for key, point in zip(KEYS, self.points)]}, indent=1
        )

    def check(self, status, content, *backend):
        (self.folder / "vectors").write_bytes(content if isinstance(content, bytes) else content.encode())
        report = self.report(
            status, "check", "--suite", "vectors", "--vectors", "vectors", *(backend or ["--backend", "portable"])
        )
        return {
            entry["group"]: entry["suites"]["vectors"]["cases"]
            for entry in report["coverage"]
            if "vectors" in entry["suites"]
        }

    def test_both_formats_run_however_they_were_saved(self):
        for content in (self.text, self.json):
            for saved in (content, content.replace("\n", "\r\n").encode("utf-16"), content.encode("utf-8-sig")):
                self.assertEqual(self.check(0, saved), {"jq255s": 2})

    def test_a_wrong_backend_fails_them(self):
        self.check(1, self.json, "--exec", proxy("--on", "pubkey", "--do", "wrong"))

    def test_a_broken_file_gives_no_verdict(self):
        for content, cause in [
            (self.text.replace(self.points[1], self.points[0]), "vectors:7: the file is at fault"),
            (self.json.replace(self.points[1], self.points[0]), "vectors:7: keygen[1]: the file is at fault"),
            (self.text.replace(KEYS[1], "xyz"), "vectors:8: 'xyz' is not an even number of hex digits"),
            (self.text.replace(KEYS[1] + "\n", ""), "vectors:7: the file ends within this record"),
            (self.text + "# Pairing tests for Jq255s\n00\n", "a section of an unknown kind"),
            (self.json.replace('"pk"', '"qk"'), "the field 'pk' is missing"),
            (self.json[:-1] + ', "pairing": []}', "not a known kind of test"),
            (self.json[:-5], "not valid JSON"),
            ("Dear reader,\n", "not a file of test vectors"),
            ("", "not a file"),
        ]:
            with self.subTest(cause):
                self.check(2, content)
                self.assertIn(cause, self.last.stderr)


class ExportedVectors(ProgramTest):
    def export(self, *flags, out="vectors"):
        self.run_program(0, "vectors", "--out", out, "--group", "jq255s", *flags)
        return {path.name: path.read_text() for path in (self.folder / out).iterdir()}

    def check(self, status, *flags):
        return self.report(status, "check", "--group", "jq255s", "--suite", "vectors", "--vectors", "vectors", *flags)

    @whole_only("it exports four suites three times")
    def test_they_depend_on_the_seed_alone_and_read_back_whole(self):
        suites = ["--suite", "aliasing,encodings,forgeries,protocol-edges"]
        files = self.export(*suites)
        self.assertEqual(files, self.export(*suites, "--jobs", 3, out="again"))
        self.assertNotEqual(files, self.export(*suites, "--seed", 2, out="other"))
        documents = [json.loads(text) for text in files.values()]
        for document in documents:
            validate(document, "vectors")
            (tests,) = [group["tests"] for group in document["testGroups"]]
            self.assertEqual([test["tcId"] for test in tests], list(range(1, document["numberOfTests"] + 1)))
            self.assertEqual({flag for test in tests for flag in test["flags"]}, set(document["notes"]))
        types = {document["testGroups"][0]["type"] for document in documents}
        self.assertEqual(types, {"Decode", "PublicKey", "Sign", "Verify", "Ecdh", "Program"})
        report = self.check(0, "--backend", "portable")
        tests = [test for document in documents for test in document["testGroups"][0]["tests"]]
        # No backend can make both promises, and oddcurve makes the other.
        left_out = sum(test.get("steps", [""])[0].startswith("afterreject unchanged") for test in tests)
        self.assertEqual(report["vectors_run"], {"portable": len(tests) - left_out})
        self.assertEqual(report["vectors_not_offered"], {"portable": left_out})

    def test_a_backend_gets_the_tests_that_it_offers_and_can_fail_them(self):
        self.export("--suite", "aliasing,forgeries")
        report = self.check(1, "--exec", proxy("--only", "decode,encode,add,double", "--on", "add", "--do", "wrong"))
        self.assertTrue(report["vectors_run"] and report["vectors_not_offered"])
        self.assertIn("jq255s_elements_test.json:", report["findings"][0]["case"])
        self.assert_replays(report["findings"][0])

    def test_version_one_keeps_its_meaning(self):
        """Never change this file."""
        text = (ROOT / "conformance/tests/released/vectors/all-types.json").read_text()
        spaced = text.replace(": ", " :\t", 8).replace('"encoded": "', '"encoded": " ').replace("8f98e9", "8F98E9")
        for saved in [text, text.replace("\n", "\r\n\r\n").encode("utf-16"), text.strip().encode("utf-8-sig"), spaced]:
            self.write("vectors", saved)
            self.assertEqual(self.check(0, "--backend", "portable")["vectors_run"], {"portable": 7})

    def test_a_broken_file_is_named_and_the_others_run(self):
        text = (ROOT / "conformance/tests/released/vectors/all-types.json").read_text()
        self.write("vectors/good.json", text)
        for old, new, cause in [
            ('"version": 1', '"version": 2', "bad.json:1: the file has format version 2"),
            ('"numberOfTests": 7', '"numberOfTests": 8', "bad.json:1: the file holds 7 tests"),
            ('"type": "Sign"', '"type": "Pairing"', "bad.json:13: 'type' is 'Pairing'"),
            ('"encoded": "00"', '"encoded": "0"', "bad.json:8: tcId 1: 'encoded' is not an even number"),
            ('"invalid"', '"valid"', "bad.json:8: tcId 1: the file is at fault"),
            ("double p0 p0", "double p0 p1", "bad.json:20: tcId 7: double: register 1 is unwritten"),
            ("double p0 p0", "group do255e", "bad.json:20: tcId 7: step 2: the file names the group"),
            ("=> ok 8f", "=> ok 9f", "bad.json:20: tcId 7: the file is at fault"),
        ]:
            with self.subTest(cause):
                self.write("vectors/bad.json", text.replace(old, new))
                self.assertGreaterEqual(self.check(2, "--backend", "portable")["vectors_run"]["portable"], 7)
                self.assertIn(cause, self.last.stderr)

    def test_an_emptied_file_in_a_folder_is_broken_and_not_skipped(self):
        self.write("vectors/good.json", (ROOT / "conformance/tests/released/vectors/all-types.json").read_text())
        self.write("vectors/notes.txt", "")
        self.check(0, "--backend", "portable")
        self.write("vectors/jq255s_sign_test.json", "")
        self.check(2, "--backend", "portable")
        self.assertIn("jq255s_sign_test.json:1: not valid JSON", self.last.stderr)
