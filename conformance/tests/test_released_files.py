"""Files that the releases wrote, read by today's oddcheck."""

import json
import re
import shlex

from harness import ODDCHECK, validate
from releases import ReleaseTest, for_each_release


class StoredFiles(ReleaseTest):
    def test_case_files(self):
        """The reference must agree with each reply in them, or there is no verdict."""
        report = self.report(0, "replay", self.frozen / "cases", "--backend", "reference")
        self.assertEqual(report["files"], self.release.case_files)
        cases = sum(entry["suites"]["replay"]["cases"] for entry in report["coverage"])
        self.assertEqual(cases, self.release.cases)

    def test_fuzz_inputs_decode_to_the_same_requests(self):
        meanings = sorted((self.frozen / "fuzz").glob("*.case"))
        self.assertEqual(len({path.name.split("-")[0] for path in meanings}), self.release.fuzz_targets)
        listener = "tee requests | " + shlex.join([str(ODDCHECK), "serve", "reference"])
        self.report(0, "replay", *(path.with_suffix("") for path in meanings), "--jobs", 1, "--exec", listener)
        cases = re.split(r"(?m)^(?=group |curve )", (self.folder / "requests").read_text())
        self.assertEqual([path.name for path in meanings if path.read_text() not in cases], [])

    def test_inputs_of_the_parsers(self):
        """They give a backend nothing to do, so a case file comes along."""
        files = [*(self.frozen / "fuzz").glob("parsers-*"), self.frozen / "cases/reproducer.case"]
        report = self.report(0, "replay", *files, "--backend", "reference")
        self.assertEqual(report["parser_inputs"], 7)

    def test_exported_vectors(self):
        files = list((self.frozen / "vectors").glob("*_test.json"))
        documents = [json.loads(path.read_text()) for path in files]
        self.assertEqual(len({path.name.split("_")[1] for path in files}), self.release.kinds_of_vector)
        for document in documents:
            validate(document, "vectors")
        flags = [f"--vectors={path}" for path in files]
        report = self.report(0, "check", "--suite", "vectors", "--backend", "portable", *flags)
        self.assertEqual(report["vectors_run"], {"portable": sum(document["numberOfTests"] for document in documents)})

    def test_reports_fit_the_schema(self):
        reports = [json.loads(path.read_text()) for path in (self.frozen / "reports").iterdir()]
        self.assertEqual(len({report["command"] for report in reports}), 8)
        for report in reports:
            validate(report, "report")

    def test_shards_of_a_check(self):
        report = self.report(1, "merge", *(self.frozen / "shards").glob("check-*.json"))
        failed = sum(entry["failed"] for entry in report["coverage"])
        self.assertEqual([(f["op"], f["cases"]) for f in report["findings"]], [(self.release.faulty_request, failed)])

    def test_shards_of_a_sweep(self):
        report = self.report(0, "merge", *(self.frozen / "shards").glob("sweep-*.json"))
        released = json.loads((self.frozen / "reports/merge.json").read_text())
        for key in ["curves", "elements", "pairs", "curves_by_kind"]:
            self.assertEqual(report[key], released[key])
        self.assertEqual(*([entry["requests"] for entry in each["coverage"]] for each in [report, released]))


load_tests = for_each_release(StoredFiles)
