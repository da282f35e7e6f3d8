"""The assertions of a checked build hold on valid inputs, and fire on a broken contract or a planted fault."""

import shutil
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import whole_only

IMPL = Path(__file__).resolve().parents[1]
ROUTINES = ["division", "legendre", "split"]
TRAPPED = (-signal.SIGILL, -signal.SIGTRAP)

# One fault in each routine, which the environment's FAULTY switches on: the file, the right text and the wrong one.
FAULTS = [
    ("field/division.hpp", "combine_values(batch.b, *old, now->b)", "combine_values(batch.a, *old, now->b)"),
    ("field/legendre.hpp", "approximate(a, b)", "Limbs<2>{a[0], b[0]}"),
    ("group/endomorphism.hpp", "low_product(d, kU)", "low_product(c, kU)"),
]


class Invariants(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        shutil.copytree(IMPL / "oddcurve", folder / "oddcurve")
        for name, right, wrong in FAULTS:
            path = folder / "oddcurve" / name
            text = path.read_text()
            assert text.count(right) == 1, f"{name} no longer has exactly one {right}"
            path.write_text(text.replace(right, f'(std::getenv("FAULTY") != nullptr ? {wrong} : {right})'))
        cls.program = folder / "invariants"
        flags = ["-std=c++20", "-O1", "-DODDCURVE_CHECKED", "-include", "cstdlib", f"-I{folder}"]
        subprocess.run(["g++", *flags, IMPL / "tests/programs/invariants.cpp", "-o", cls.program], check=True)

    def status(self, routine, inputs, **environment):
        command = [self.program, routine, inputs]
        done = subprocess.run(command, env=environment, cwd=self.program.parent, capture_output=True, check=False)
        return done.returncode

    def test_they_hold_on_valid_inputs(self):
        for routine in ROUTINES:
            self.assertEqual(self.status(routine, "valid"), 0, routine)

    def test_a_broken_contract_traps(self):
        broken = [("division", "short"), ("legendre", "short"), ("division", "inverse")]
        for routine, inputs in broken + [(routine, "unreduced") for routine in ROUTINES]:
            self.assertIn(self.status(routine, inputs), TRAPPED, (routine, inputs))

    def test_a_planted_fault_traps(self):
        for routine in ROUTINES:
            self.assertIn(self.status(routine, "valid", FAULTY="1"), TRAPPED, routine)


@whole_only("each test compiles a backend")
@unittest.skipUnless("avx512ifma" in Path("/proc/cpuinfo").read_text().split(), "this processor has no AVX-512 IFMA")
class VectorBounds(unittest.TestCase):
    def expect_statuses(self, name, statuses_by_inputs):
        with tempfile.TemporaryDirectory() as folder:
            program = Path(folder) / name
            flags = ["-std=c++20", "-O1", "-DODDCURVE_CHECKED", f"-I{IMPL}"]
            subprocess.run(["g++", *flags, IMPL / f"tests/programs/{name}.cpp", "-o", program], check=True)
            for inputs, statuses in statuses_by_inputs.items():
                self.assertIn(subprocess.run([program, inputs], cwd=folder, check=False).returncode, statuses, inputs)

    def test_products_of_ecgfp5_are_right_up_to_the_bounds_which_are_asserted(self):
        statuses = {"extreme": [0], "beyond": [1, *TRAPPED], "allowed": [0], "excess": TRAPPED, "column": TRAPPED}
        self.expect_statuses("vector_bounds", statuses)

    def test_the_lanes_of_255_bits_are_right_up_to_their_bounds(self):
        self.expect_statuses("lane_bounds", {"extreme": [0], "beyond": [1]})
