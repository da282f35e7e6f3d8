"""The core that no seed changes, faults that depend on state, and the requests for sums, long data and promises."""

import shlex

from harness import ODDCHECK, ProgramTest, proxy, whole_only

TWICE_G = "8f98e9f272d01d4cf1b661debb86bd1acf0278a718d493da1296a7638b13bb10"


def number(n):
    return n.to_bytes(32, "little").hex()


class Core(ProgramTest):
    def cases_sent(self, seed, suite):
        log = self.folder / f"{suite}-{seed}.log"
        backend = f"tee -a {shlex.quote(str(log))} | {proxy('--only', 'ecdh')}"
        self.report(0, "check", "--group=jq255e", "--suite", suite, "--seed", seed, "--jobs=1", "--exec", backend)
        return {line for line in log.read_text().splitlines() if line.startswith("ecdh")}

    @whole_only("it runs the longest suite twice")
    def test_boundaries_are_the_same_at_every_seed(self):
        first = self.cases_sent(1, "boundaries")
        self.assertGreater(len(first), 2000)
        self.assertEqual(first, self.cases_sent(2, "boundaries"))

    def test_the_seed_adds_cases_of_its_own(self):
        first, second = self.cases_sent(1, "contents"), self.cases_sent(2, "contents")
        self.assertGreater(len(first & second), 50)
        self.whole_only("the suite steered is long")
        first, second = self.cases_sent(1, "steered"), self.cases_sent(2, "steered")
        self.assertGreater(len(first - second), 100)


class State(ProgramTest):
    def count_starts(self, offer, *flags):
        pids = self.folder / "pids"
        pids.unlink(missing_ok=True)
        report = self.report(0, "check", "--group=jq255e", "--jobs=2", "--exec", proxy("--pids", pids, *offer), *flags)
        return len(pids.read_text().split()) // 2, report  # each start notes two processes

    @whole_only("it starts a backend some hundred times")
    def test_first_calls_take_some_tens_of_starts_and_one_for_each_pair_of_multiplications(self):
        # jq255e has no ladder, and verify takes turns under a key and under its opposite.
        multiplying = "mul mulgen muladd ismuladd msm pubkey sign verify verify ecdh".split()
        starts = self.count_starts([], "--suite", "first-calls")[0]
        self.assertIn(starts - len(multiplying) ** 2, range(20, 72))

    def test_a_skipped_suite_starts_nothing_and_is_noted(self):
        offer = ["--only", "sdecode,sencode"]
        self.assertGreater(self.count_starts(offer)[0], 2)
        starts, report = self.count_starts(offer, "--skip-suite", "first-calls")
        self.assertLessEqual(starts, 2)
        self.assertNotIn("first-calls", report["coverage"][0]["suites"])
        self.assertIn("first-calls", " ".join(report["notes"]))

    def test_skipping_every_suite_is_no_pass(self):
        self.run_program(2, "check", "--backend=portable", "--suite=aliasing", "--skip-suite=aliasing")
        done = self.run_program(2, "check", "--backend=portable", "--skip-suite=first-call")
        self.assertIn("first-calls", done.stderr)

    def test_a_fault_that_an_earlier_case_prepares_replays_from_its_file(self):
        backend = proxy("--only", "decode,encode,neg,add", "--on", "add", "--do", "wrong", "--after", "neg p1")
        # With more jobs, chance decides how many cases lie between the two on one instance.
        flags = ["--group=do255s", "--suite=aliasing,exceptional-points", "--jobs=1"]
        report = self.report(1, "check", *flags, "--exec", backend)
        (finding,) = report["findings"]
        self.assertTrue(finding["reproduces"])
        self.assertIn("neg p1", (self.folder / finding["file"]).read_text())
        self.assert_replays(finding)

    def test_a_file_of_cases_that_hang_costs_one_timeout(self):
        self.write("hangs.case", "group jq255e\nneutral p0\nneg p0 p0\nisneutral p0\n" * 40)
        report = self.report(1, "replay", "hangs.case", "--timeout=1", "--exec", proxy("--on", "neg", "--do", "hang"))
        self.assertEqual(report["coverage"][0]["cases_set_aside"], 39)


class Requests(ProgramTest):
    def test_the_reference_and_the_library_give_these_answers(self):
        key = number(7)
        for backend in ["reference", "portable"]:
            exchange = [
                ("hello 1", f"ok {backend}"),
                ("group jq255s", "ok"),
                ("generator p0", "ok"),
                (f"decode p1 {TWICE_G}", "ok"),
                (f"ismuladd p1 p0 {number(1)} {number(1)}", "ok 1"),
                (f"ismuladd p0 p1 {number(1)} {number(0)}", "ok 0"),
                (f"msm p2 {TWICE_G}{number(0)}{TWICE_G} {number(1)}{number(9)}{number(0)}", "ok"),
                ("encode p2", f"ok {TWICE_G}"),
                ("msm p2 - -", "ok"),
                ("isneutral p2", "ok 1"),
                (f"msm p2 {TWICE_G} -", "error"),
                (f"msm p2 {'ff' * 32} {number(1)}", "error"),
                (f"msm p2 {TWICE_G * 385} {number(1) * 385}", "error"),
                (f"fill {2**24 + 2} 01", "error"),
                ("fill 3 -", "error"),
                (f"sign {key} sha256 - @", "error"),
                ("fill 5 0102", "ok"),
            ]
            same = [f"sign {key} raw - {data}" for data in ["@", "0102010201"]]
            emptied = ["group jq255s", *(f"sign {key} raw - {data}" for data in ["@", "-"])]
            lines = [*(line for line, _ in exchange), *same, *emptied]
            replies = self.run_program(0, "serve", backend, text="\n".join(lines)).stdout.splitlines()
            *fixed, by_buffer, spelled_out, _, by_empty_buffer, empty = replies
            self.assertEqual(
                ["error" if reply.startswith("error") else reply for reply in fixed], [reply for _, reply in exchange]
            )
            self.assertRegex(by_buffer, "^ok [0-9a-f]{96}$")
            self.assertEqual(by_buffer, spelled_out)
            self.assertEqual(by_empty_buffer, empty)
            self.assertNotEqual(by_buffer, empty)

    def test_a_rejected_destination_is_read_only_after_a_promise(self):
        steps = "generator p0\ndecode p0 00 => reject\nisneutral p0 => ok 1\n"
        self.write("promised.case", f"group jq255e\nafterreject neutral\n{steps}")
        self.write("unpromised.case", f"group jq255e\n{steps}")
        self.report(0, "replay", "promised.case", "--exec", f"{shlex.quote(str(ODDCHECK))} serve reference")
        self.report(2, "replay", "unpromised.case", "--backend", "reference")
