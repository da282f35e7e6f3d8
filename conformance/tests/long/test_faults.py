"""The measures of the harness that take too long for each commit."""

import sys

from harness import BUILD, ROOT, ProgramTest

sys.path.insert(0, str(ROOT / "conformance/selftest"))
import planted  # noqa: E402


class Faults(ProgramTest):
    def test_the_exported_vectors_alone_catch_nine_in_ten(self):
        # An exported test stands alone, so it cannot show what an earlier call has left or skipped.
        faults = [fault for fault in planted.read_faults() if fault.kind not in ("state", "setup", "counting")]
        missed = planted.missed_by_exported_vectors(BUILD, faults)
        print(f"The exported vectors catch {len(faults) - len(missed)} of {len(faults)}. Missed: {missed}")
        self.assertLessEqual(len(missed), 0.1 * len(faults))

    def test_the_same_backends_pass_without_their_faults(self):
        # In each library, one for each field code, point code, multiplication code and offer.
        faults = planted.read_faults()[::-1]
        keys = ("field", "points", "multiplication", "offer")
        names = {fault.name for key in keys for fault in {(f.plugin, getattr(f, key)): f for f in faults}.values()}
        runs = planted.check_each(BUILD, ["right:" + name for name in sorted(names)])
        self.assertEqual([run.report["findings"] for run in runs if run.caught], [])

    def test_check_catches_a_sample_of_the_dropped_carries(self):
        flags = ["--build", BUILD, "--every", 16, "--fuzz-time", 0]
        self.run_program(0, "-B", ROOT / "conformance/selftest/mechanical.py", *flags, program=sys.executable)
