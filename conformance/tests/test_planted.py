"""The default check catches every planted fault. `./run measure planted` asks the same of five seeds."""

import contextlib
import os
import statistics
import sys
from concurrent.futures import ThreadPoolExecutor

from harness import BUILD, ROOT, ProgramTest

sys.path.insert(0, str(ROOT / "conformance/selftest"))
import planted  # noqa: E402

FAULTS = planted.read_faults()
OF_ECGFP5 = [fault for fault in FAULTS if fault.is_of_ecgfp5]

# Where the default check catches most faults of a kind. A suite has the same cases when it is named, and these faults
# keep no state, so what a few suites catch, the default check catches too. It only gets there later.
OF_LIMBS = "field-edges,scalar-arithmetic,boundaries"
LIKELY_SUITES = {
    **dict.fromkeys(["carry", "column", "fold", "inner", "reduction"], OF_LIMBS),
    **dict.fromkeys(["scalar", "vartime"], "scalar-arithmetic,scalar-edges"),
    **dict.fromkeys(["hashed", "packing"], "rare-hashes"),
    "gcd": "slow-gcd",
    "midway": "sums,partial-sums",
}


def default_check(fault):
    """Tries the likely suites first, and then all."""
    if fault.kind in LIKELY_SUITES:
        # A named suite with no case for this offer would leave a passing run without a verdict.
        with contextlib.suppress(RuntimeError):
            if (run := planted.check(BUILD, fault.name, "--suite", LIKELY_SUITES[fault.kind])).caught:
                return run
    return planted.check(BUILD, fault.name)


class PlantedFaults(ProgramTest):
    def test_the_set_is_wide(self):
        self.assertGreaterEqual(len(FAULTS) - len(OF_ECGFP5), 80)
        self.assertEqual(len({fault.kind for fault in FAULTS}), 24)
        self.assertEqual({fault.offer for fault in FAULTS}, set(planted.TARGETS))
        self.assertEqual({fault.witness for fault in FAULTS}, set((planted.FOLDER / "witnesses").rglob("*.*")))
        self.assertGreaterEqual(len(OF_ECGFP5), 20)
        self.assertGreaterEqual(sum(fault.offer in ("Sums", "Encodings") for fault in OF_ECGFP5), 6)

    def test_uniform_tests_miss_ten_faults_of_limb_code_behind_narrow_offers(self):
        """These offers have no way to choose a field element or a coordinate, and few requests to test."""
        narrow = ("Ecdh", "Sums", "Protocols", "Encodings")
        of_limbs = [fault for fault in FAULTS if fault.kind in ("carry", "reduction") and not fault.is_of_ecgfp5]
        candidates = [fault for fault in of_limbs if fault.offer in narrow]
        cheapest = sorted(candidates, key=lambda fault: narrow.index(fault.offer))[:10]
        self.assertEqual(len(cheapest), 10)
        cheapest = self.share(cheapest)
        runs = planted.check_each(BUILD, [fault.name for fault in cheapest], "--suite", "uniform")
        self.assertEqual([fault.name for fault, run in zip(cheapest, runs) if run.caught], [])

    def test_uniform_tests_miss_the_faults_of_ecgfp5_behind_sums(self):
        names = [fault.name for fault in OF_ECGFP5 if fault.offer == "Sums"]
        self.assertGreaterEqual(len(names), 6)
        names = self.share(names)
        runs = planted.check_each(BUILD, names, "--suite", "uniform")
        self.assertEqual([name for name, run in zip(names, runs) if run.caught], [])

    def test_each_witness_shows_its_fault_and_nothing_else(self):
        for fault in self.share(FAULTS, 24):
            with self.subTest(fault.name):
                replay = ["replay", fault.witness, "--backend", BUILD / fault.plugin]
                self.run_program(1, *replay, env={"ODDCHECK_PLANTED": fault.name})
                self.run_program(0, *replay, env={"ODDCHECK_PLANTED": "right:" + fault.name})

    def test_the_likely_suites_are_part_of_the_default_check(self):
        (entry,) = self.report(0, "check", "--backend", "portable", "--group", "jq255e", "--shard", "0/16")["coverage"]
        self.assertLessEqual(set(",".join(LIKELY_SUITES.values()).split(",")), set(entry["suites"]))

    def test_the_default_check_catches_each_with_a_short_reproducer(self):
        faults = self.share(FAULTS, 9)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            runs = list(pool.map(default_check, faults))
        self.assertEqual([fault.name for fault, run in zip(faults, runs) if not run.caught], [])
        self.assertLessEqual(statistics.median(planted.request_count(run.reproducers[0]) for run in runs), 10)
        for fault, run in zip(faults, runs):
            with self.subTest(fault.name):
                replay = ["replay", self.write("found.case", run.reproducers[0]), "--backend", BUILD / fault.plugin]
                self.run_program(1, *replay, env={"ODDCHECK_PLANTED": fault.name})
