"""The readers of vector files, on files made here from the reference's answers."""

import json

from harness import ProgramTest, proxy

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
            (self.json.replace(self.points[1], self.points[0]), "keygen[1]: the file is at fault"),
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
