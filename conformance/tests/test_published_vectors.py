"""Thomas Pornin's six files of test vectors. They are not part of this project: ODDCHECK_VECTORS names their folder."""

import os
import unittest
from pathlib import Path

from harness import ROOT, ProgramTest, whole_only

FOLDER = Path(os.environ.get("ODDCHECK_VECTORS", ROOT.parent / "shared/vectors")).resolve()
# A folder that was named and is missing fails the test.
ARE_THERE = "ODDCHECK_VECTORS" in os.environ or FOLDER.is_dir()


@unittest.skipUnless(ARE_THERE, f"the published vectors are not in {FOLDER}; set ODDCHECK_VECTORS")
class PublishedVectors(ProgramTest):
    def test_the_library_passes_a_json_file(self):
        file = min(FOLDER.rglob("*.json"))
        report = self.report(0, "check", "--suite", "vectors", "--vectors", file, "--backend", "portable")
        self.assertGreater(report["vectors_run"]["portable"], 200)

    @whole_only("each text file has a chain of 10,000 multiplications")
    def test_the_reference_and_the_library_pass_every_record(self):
        """A record that the reference contradicts gives status 2, whatever the backend."""
        backends = self.library_backends()
        backends += ["ifma:batch"] * ("ifma" in backends)
        report = self.report(
            0, "check", "--suite", "vectors", "--vectors", FOLDER, *(f"--backend={name}" for name in backends)
        )
        # The published files have no records of ecgfp5.
        covered = [entry for entry in report["coverage"] if entry["group"] != "ecgfp5"]
        self.assertEqual(len(covered), 4 * len(backends))
        # decode, map, add, mul, the chain's checkpoints, keygen, hash, ecdh and sign
        text = 61 + 40 + 20 + 20 + 11 + 20 + 100 + 20 + 20
        for entry in covered:
            # jq255 also has ten hashes of digests, and a JSON file with all but the chain.
            records = text if entry["group"].startswith("do") else 2 * (text + 10) - 11
            self.assertEqual(entry["suites"]["vectors"], {"cases": records, "failed": 0, "skipped": 0})
            self.assertEqual(entry["cases_not_offered"], 0)
