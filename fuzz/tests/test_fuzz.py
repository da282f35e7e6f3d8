"""`fuzz`, under the sanitizers, and the corpus."""

import re
import subprocess

from harness import BUILD, NEEDS_FUZZER, ODDCHECK, ROOT, ProgramTest, proxy, whole_only

CORPUS = ROOT / "corpus"
FUZZER = BUILD / "bin/oddcheck-fuzzer"
TARGETS = ["field", "scalar", "codec", "group", "multiplication", "protocols", "curves", "parsers"]


@whole_only(NEEDS_FUZZER)
class Fuzzing(ProgramTest):
    def fuzz(self, status, *arguments, **more):
        (self.folder / "empty").mkdir(exist_ok=True)
        return self.report(status, "fuzz", "--corpus", "empty", "--seed", 1, *arguments, **more)

    def fuzz_until(self, has_done_enough, *arguments):
        """Passing runs of growing length, since how much fits into a time depends on the machine."""
        for time in [2, 8, 32, 128]:
            report = self.fuzz(0, *arguments, "--time", time)
            if has_done_enough(report):
                return report
        self.fail(f"the longest run did too little: {self.last.stdout}")

    def plugin(self, source, *compiler, libraries=()):
        flags = ["-shared", "-fPIC", "-I", ROOT / "conformance/include", "-o", self.folder / "plugin.so"]
        subprocess.run([*compiler, *flags, ROOT / source, *libraries], check=True)

    def test_a_finding_is_shrunk_and_its_raw_input_replays(self):
        faulty = proxy("--on", "add", "--do", "wrong")
        report = self.fuzz(1, "group", "--no-suites", "--exec", faulty, "--time", 120, "--fail-fast")
        (finding,) = report["findings"]
        self.assertEqual(finding["op"], "add")
        self.assert_replays(finding)
        raw = sorted((self.folder / "findings/inputs").iterdir())[0]
        self.run_program(0, "replay", raw)
        self.assertEqual(self.report(1, "minimize", raw, "--exec", faulty)["findings"][0]["op"], "add")

    def test_the_mutator_finds_a_rare_carry_in_a_plugin(self):
        report = self.fuzz(
            1,
            "group",
            "--no-suites",
            "--backend",
            BUILD / "tests/planted.so",
            "--time",
            240,
            "--fail-fast",
            env={"ODDCHECK_PLANTED": "montgomery_top_carry"},
        )
        self.assertEqual(report["findings"][0]["kind"], "wrong-answer")

    def test_it_finds_what_only_the_suites_of_check_reach(self):
        planted = ["--backend", BUILD / "tests/planted.so", "--fail-fast", "--time", 40]
        report = self.fuzz(1, "protocols", *planted, env={"ODDCHECK_PLANTED": "sign_skips_setup"})
        self.assertEqual(report["findings"][0]["op"], "sign")
        report = self.fuzz(1, *planted, env={"ODDCHECK_PLANTED": "busy_key_not_negated"})
        self.assertRegex(report["findings"][0]["case"], "^sequences/")

    def test_the_suites_keep_to_the_time(self):
        # The backend sleeps, so the suites would take minutes on any machine.
        slow = ["--exec", proxy("--on", "fmul", "--do", "dawdle"), "--group", "jq255e"]
        report = self.fuzz(0, "field", *slow, "--time", 3, "--jobs", 1)
        self.assertRegex(report["notes"][0], "the time ran out in the suite")
        self.assertNotIn("slow-gcd", report["coverage"][0]["suites"])

    def test_the_suites_keep_to_the_named_targets(self):
        # Only a run that gets through all the suites shows which it leaves out.
        arguments = ["field", "--backend", "reference", "--group", "jq255e", "--jobs", 1]
        report = self.fuzz_until(lambda report: report["notes"] == [], *arguments)
        self.assertIn("slow-gcd", report["coverage"][0]["suites"])
        self.assertNotIn("steered", report["coverage"][0]["suites"])

    def test_a_memory_error_in_an_instrumented_plugin_is_a_finding(self):
        self.plugin("conformance/tests/backends/plugin.c", "clang", "-fsanitize=address,fuzzer-no-link")
        self.assertGreater(self.fuzz(0, "scalar", "--backend", "plugin.so", "--time", 2)["inputs"], 0)
        env = {"TEST_PLUGIN": "stray-read"}
        (finding,) = self.fuzz(1, "scalar", "--backend", "plugin.so", "--time", 240, "--fail-fast", env=env)["findings"]
        self.assertEqual((finding["kind"], finding["op"]), ("crash", "sload"))
        self.assert_replays(finding, env)

    def test_so_is_the_use_of_a_number_that_gmp_has_freed(self):
        self.plugin("fuzz/tests/gmp_plugin.c", "clang", "-fsanitize=address,fuzzer-no-link", libraries=["-lgmp"])
        self.fuzz(1, "scalar", "--no-suites", "--backend", "plugin.so", "--time", 60, "--fail-fast")
        raw = sorted((self.folder / "findings/inputs").iterdir())[0]
        done = self.run_program(1, "--target=scalar", "--backend=./plugin.so", raw, program=FUZZER)
        self.assertIn("heap-use-after-free", done.stderr)

    def test_an_adapter_gets_only_the_users_options_of_asan(self):
        adapter = ["--exec", f'echo "$ASAN_OPTIONS" >>options; exec {ODDCHECK} serve portable', "--group", "jq255e"]
        self.fuzz(0, "scalar", "--no-suites", *adapter, "--time", 0, "--jobs", 1, env={"ASAN_OPTIONS": "color=never"})
        self.assertEqual((self.folder / "options").read_text(), "color=never\n" * 2)

    def test_a_fuzzer_tells_of_its_life_and_its_carries_before_it_ends(self):
        """Else a slow one would be taken for stuck, and Ctrl-C would lose what the run has reached."""
        flags = ["--target=field", "--seconds=0", "--shift-reports=1", "--carries=carries"]
        # The corpus has arithmetic in it, which the first few mutations need not have.
        (self.folder / "new").mkdir()
        flags += ["new", CORPUS / "field"]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with subprocess.Popen([FUZZER, *flags], cwd=self.folder, **pipes) as fuzzer:
            self.assertRegex(fuzzer.stdout.readline(), rb"^ +[1-9]\d*\n$")
            self.assertIn("kernel.hpp", (self.folder / "carries").read_text())
            fuzzer.stdin.close()
            self.assertEqual(fuzzer.wait(120), 0)

    def test_the_sanitizers_watch_what_is_under_test_and_not_the_reference(self):
        symbols = subprocess.check_output(["nm", "--size-sort", "--reverse-sort", FUZZER], text=True)

        def is_watched(pattern):
            """The largest function of such a name."""
            name = re.search(rf"(?m) [TtW] (\w*{pattern}\w*)$", symbols)[1]
            code = subprocess.run(["objdump", f"--disassemble={name}", FUZZER], capture_output=True, text=True).stdout
            return "__asan_report" in code, "__ubsan_handle" in code

        backends = [f"oddcurve_watched8internal{name}6Serial" for name in ["10portable32", "8baseline", "3adx"]]
        parsers = ["15parse_case_file", "11parse_reply", "17read_json_vectors", "17read_text_vectors", "11parse_curve"]
        for pattern in [*backends, "4ifma8Parallel", "7Blake2s6update", "SystemMachine\\w*6answerE", *parsers]:
            self.assertEqual(is_watched(pattern), (True, True), pattern)
        for pattern in ["17chord_and_tangent", "12QuinticField8multiply", "7Mutator6mutate"]:
            self.assertEqual(is_watched(pattern), (False, False), pattern)

    def test_gaps_lead_to_a_carry_that_no_boundary_reaches(self):
        # Each run has a number of inputs and not a time, so the machine's speed does not matter.
        arguments = ["--target=field", "--backend=./plugin.so", "-runs=40000"]
        self.plugin("fuzz/tests/masking_plugin.c", "cc", "-O2")
        self.run_program(0, *arguments, "-seed=1", program=FUZZER)
        self.plugin("fuzz/tests/masking_plugin.c", ODDCHECK, "cc", "--", "cc", "-O2")
        for backend in ["--backend=./plugin.so", f"--exec={ODDCHECK} serve ./plugin.so"]:
            for seed in [1, 2, 3]:
                with self.subTest(backend, seed=seed):
                    done = self.run_program(77, arguments[0], backend, arguments[2], f"-seed={seed}", program=FUZZER)
                    self.assertIn("oddcheck: a finding", done.stderr)

    def test_a_fuzzer_rests_between_its_shifts(self):
        adapter = ["--exec", f"echo >>starts; exec {ODDCHECK} serve portable", "--group", "jq255e"]
        report = self.fuzz(0, "field", "scalar", "--no-suites", *adapter, "--time", 6, "--jobs", 1)
        self.assertEqual(list(report["inputs_run"]), ["field", "scalar"])
        # One for the probes, and one for each target.
        self.assertEqual((self.folder / "starts").read_text(), "\n" * 3)

    def test_targets_that_are_not_offered_are_skipped_and_no_pass(self):
        report = self.fuzz(2, "field", "--exec", proxy("--only", "decode,encode"), "--time", 1)
        self.assertIn("skipped the target field", report["notes"][0])

    def test_a_target_with_only_its_helpers_on_offer_is_skipped(self):
        backend = ["--exec", proxy("--only", "decode,encode,fload,fadd"), "--time", 0]
        report = self.fuzz(2, "codec", "protocols", "multiplication", "field", *backend, "--jobs", 1)
        self.assertEqual(list(report["inputs_run"]), ["codec"])
        for target in ["protocols", "multiplication", "field"]:
            self.assertIn(f"the target {target} ran nothing: no backend offers its requests", report["problems"])
        report = self.fuzz(0, *backend, "--group", "jq255e", "--jobs", 3)
        self.assertIn("skipped the target protocols: no backend offers its requests", report["notes"])

    def test_a_named_backend_or_group_that_gets_no_input_is_no_pass(self):
        keys = proxy("--only", "pubkey", "--groups", "jq255e")
        quick = ["--time", 0, "--jobs", 1]
        self.fuzz(2, "codec", "--backend", "portable", "--exec", keys, *quick)
        self.assertIn("only answered the probes", self.last.stderr)
        self.fuzz(2, "protocols", "--exec", keys, "--group", "jq255e,do255s", *quick)
        self.assertIn("--group do255s ran nothing", self.last.stderr)

    def test_carries_are_reported_and_new_inputs_merge(self):
        report = self.fuzz_until(lambda report: report["inputs"] >= 1000, "field")
        self.assertGreater(report["carries_reached"]["both outcomes"], 100)
        self.assertIn("field/portable_kernel.hpp", (self.folder / "findings/carries.txt").read_text())
        self.run_program(0, "fuzz", "field", "--merge", "--corpus", "empty")
        merged = list((self.folder / "empty/field").iterdir())
        self.assertGreater(len(merged), 10)
        self.assertLess(len(merged), len(list((self.folder / "findings/corpus/field").iterdir())))
        self.assertIn(" 0 inputs added", self.run_program(0, "fuzz", "field", "--merge", "--corpus", "empty").stdout)


class Corpus(ProgramTest):
    def test_it_is_small_and_has_every_target(self):
        self.assertLess(sum(path.stat().st_size for path in CORPUS.rglob("*") if path.is_file()), 5_000_000)
        for folder in [*TARGETS, "regressions"]:
            self.assertTrue(list((CORPUS / folder).iterdir()), folder)

    def test_it_replays(self):
        report = self.report(0, "replay", CORPUS)
        self.assertEqual(report["files"], sum(path.is_file() for path in CORPUS.rglob("*")))
