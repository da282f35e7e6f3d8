"""The default check catches every planted fault, and blames no right backend."""

import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count

from harness import BUILD, ROOT, ProgramTest

sys.path.insert(0, str(ROOT / "conformance/measure"))
import planted  # noqa: E402

FAULTS = planted.read_faults()
PLUGIN = BUILD / "tests/planted.so"


def check_each(backends):
    with ThreadPoolExecutor(cpu_count()) as pool:
        return list(pool.map(lambda backend: planted.check(BUILD, backend, "--jobs", "1"), backends))


class PlantedFaults(ProgramTest):
    def test_the_set_is_wide_and_hard(self):
        rare = [fault for fault in FAULTS if fault.kind in ("carry", "reduction") and fault.odds > 60]
        self.assertGreaterEqual(len(FAULTS), 40)
        self.assertEqual(len({fault.kind for fault in FAULTS}), 9)
        self.assertGreaterEqual(len([fault for fault in rare if fault.subset != "Everything"]), 10)
        self.assertGreaterEqual(len([fault for fault in rare if fault.subset not in ("Everything", "Points")]), 5)

    def test_each_witness_shows_its_fault_and_nothing_else(self):
        for fault in FAULTS:
            with self.subTest(fault.name):
                witness = ROOT / f"conformance/measure/witnesses/{fault.name}.case"
                self.run_program(1, "replay", witness, "--backend", PLUGIN, env={"ODDCHECK_PLANTED": fault.name})
                self.run_program(
                    0, "replay", witness, "--backend", PLUGIN, env={"ODDCHECK_PLANTED": "right:" + fault.name}
                )

    def test_the_default_check_catches_each_with_a_short_reproducer(self):
        runs = check_each(fault.name for fault in FAULTS)
        self.assertEqual([fault.name for fault, run in zip(FAULTS, runs) if not run.caught], [])
        self.assertLessEqual(statistics.median(planted.request_count(run.reproducers[0]) for run in runs), 10)

    def test_the_same_backends_pass_without_their_faults(self):
        # One for each kind of limb code, and one for each subset.
        names = {
            fault.name
            for key in ("field", "subset")
            for fault in {getattr(f, key): f for f in reversed(FAULTS)}.values()
        }
        runs = check_each("right:" + name for name in sorted(names))
        self.assertEqual([run.report["findings"] for run in runs if run.caught], [])
