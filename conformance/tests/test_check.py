"""`check`, `replay`, `serve` and `list`, as a user runs them."""

import resource
import subprocess

from harness import BUILD, ODDCHECK, ProgramTest, proxy, whole_only, without_times

GROUPS = ["do255e", "do255s", "jq255e", "jq255s", "ecgfp5"]
SYSTEMS = ["xy", "xw", "xu", "eu", "jacobian", "chudnovsky", "fractional", "extended"]
QUICK = ["--group", "do255s", "--suite", "aliasing,exceptional-points"]


class BuiltInBackends(ProgramTest):
    @whole_only("the whole default check takes minutes")
    def test_all_pass_on_all_groups(self):
        report = self.report(0, "check", timeout=1200)
        tested = {(entry["backend"], entry["group"]): entry for entry in report["coverage"]}
        library = self.library_backends()
        for backend in [*library, *["ifma:batch"] * ("ifma" in library), *SYSTEMS]:
            for group in GROUPS:
                self.assertGreater(tested[backend, group]["cases"], 10000)
        for group in GROUPS:
            entry = tested["portable", group]
            self.assertEqual(entry["not_offered"], [])
            self.assertEqual(len(entry["requests"]), {"do": 51, "jq": 50, "ec": 44}[group[:2]])
            self.assertGreater(min(request["cases"] for request in entry["requests"].values()), 100)
        self.assertIn("seed 1", self.last.stdout)
        self.assertNotIn("\033", self.last.stdout)

    def test_a_shard_of_the_default_check_passes_with_a_summary_of_a_few_lines(self):
        report = self.report(0, "check", "--shard", "0/100")
        self.assertEqual({entry["group"] for entry in report["coverage"] if entry["cases"] > 100}, set(GROUPS))
        self.assertLessEqual(len(self.last.stdout.splitlines()), 12)
        words = self.last.stdout.replace(",", " ").split()
        self.assertLessEqual({*GROUPS, *(entry["backend"] for entry in report["coverage"])}, set(words))

    def test_the_program_of_a_first_check_gives_the_same_report_and_refuses_what_it_lacks(self):
        part = {"program": ODDCHECK.with_name("oddcheck-check")}
        for backend in ["portable", BUILD / "tests/slow_plugin.so"]:
            arguments = ["check", "--backend", backend, "--group", "jq255e", "--suite", "protocol-edges"]
            of_part = self.report(0, *arguments, **part)
            self.assertEqual(without_times(of_part), without_times(self.report(0, *arguments)))
        self.assertIn("./run build", self.run_program(2, "check", "--backend", "portable32", **part).stderr)
        self.assertIn("./run build", self.run_program(2, "list", **part).stderr)
        arguments = ["check", "--group", "jq255s", "--suite", "aliasing"]
        of_part = self.report(0, *arguments, program=ODDCHECK.with_name("oddcheck-check-and-fuzz"))
        self.assertEqual(without_times(of_part), without_times(self.report(0, *arguments)))

    @whole_only("it is a whole check on two curves")
    def test_systems_pass_on_given_curves(self):
        report = self.report(0, "check", "--curve", "q=5,a=0,b=2", "--curve", "q=2^64-59,a=0,b=1/2,encoding=u")
        self.assertEqual({entry["backend"] for entry in report["coverage"] if entry["cases"]}, set(SYSTEMS))

    def test_list_names_everything(self):
        words = self.run_program(0, "list").stdout.split()
        for name in ["reference", "portable", *SYSTEMS, *GROUPS, "jacobian:4m2s", "steered", "parsers"]:
            self.assertIn(name, words)

    def test_serve_answers_each_line_once(self):
        exchange = [
            ("hello 1", "ok portable"),
            ("hello 2", "unsupported"),
            ("neutral p0", "error"),
            ("group p256", "unsupported"),
            ("curve w 0d 00 02", "unsupported"),
            ("group jq255s", "ok"),
            ("encode p0", "error"),
            ("generator p0", "ok"),
            ("double p0 p0", "ok"),
            ("encode p0", "ok 8f98e9f272d01d4cf1b661debb86bd1acf0278a718d493da1296a7638b13bb10"),
            ("decode p1 00", "reject"),
            ("frobnicate", "unsupported"),
            ("add p0", "error"),
            ("mulgen p0 01", "error"),
            ("", "unsupported"),
            ("decode p0 " + "00" * 100000, "error"),
            ("isneutral p0", "ok 0"),
        ]
        replies = self.run_program(
            0, "serve", "portable", text="\n".join(line for line, _ in exchange)
        ).stdout.splitlines()
        self.assertEqual(
            [reply.split()[0] if reply.startswith("error") else reply for reply in replies],
            [reply for _, reply in exchange],
        )


class Subsets(ProgramTest):
    def test_right_backends_pass_whatever_they_offer(self):
        for subset, suites in self.share([
            ("decode,encode", []),
            ("load,store", []),
            ("generator,add,encode", []),
            ("mulgen,encode", []),
            ("decode,add,equal", []),
            ("load,sub,isneutral", []),
            ("fdecode,fmul,fequal", []),
            ("hash,map,store", []),
            ("sdecode,smul,sencode", []),
            ("pubkey,sign,verify,ecdh", ["--suite", "forgeries,protocol-edges"]),
        ]):
            with self.subTest(subset):
                report = self.report(
                    0, "check", "--group", "jq255e", "--exec", proxy("--only", subset), "--require", subset, *suites
                )
                (entry,) = report["coverage"]
                self.assertEqual(set(entry["requests"]), set(subset.split(",")))
                self.assertIn("finv", entry["not_offered"])
                self.assertIn("not offered:", self.last.stdout)

    def test_a_backend_with_nothing_to_see_does_not_pass(self):
        for flags in [("--only", ""), ("--only", "generator,add,double"), ("--groups", "")]:
            with self.subTest(flags):
                self.report(2, "check", "--backend", "portable", "--exec", proxy(*flags), "--suite", "aliasing")
                self.assertIn("nothing was tested", self.last.stderr)

    def test_a_named_group_or_required_request_must_be_tested(self):
        self.report(2, "check", *QUICK, "--group", "jq255e", "--exec", proxy("--groups", "jq255e"))
        self.assertIn("does not offer do255s", self.last.stderr)
        self.report(2, "check", *QUICK, "--exec", proxy("--only", "decode,encode"), "--require", "encode,add")
        self.assertIn("not tested on", self.last.stderr)

    def test_a_skip_is_shown_and_is_no_pass(self):
        report = self.report(2, "check", *QUICK, "--exec", proxy("--on", "neg", "--do", "skip"), "--require", "neg")
        neg = report["coverage"][0]["requests"]["neg"]
        self.assertEqual(neg["cases"], 0)
        self.assertGreater(neg["skipped"], 0)
        self.assertIn("skipped by the backend", self.last.stdout)
        self.assertRegex(self.last.stdout, "do255s: no case has tested .*neg")

    def test_the_summary_names_what_is_left_untested_on_one_group(self):
        self.report(0, "check", "--backend=portable", "--group=jq255e,ecgfp5", "--suite=forgeries,maps", "--shard=0/50")
        self.assertIn("    tested on jq255e\n    not tested on ecgfp5\n", self.last.stdout)
        self.write("a.case", "".join(f"group {group}\ngenerator p0\nneg p0 p0\nencode p0\n" for group in GROUPS[:2]))
        uneven = f"sed -u '/^group do255e/,/^group do255s/s/^neg /nag /' | {proxy()}"
        self.report(0, "replay", "a.case", "--jobs=1", "--exec", uneven)
        self.assertIn("not offered: neg on some groups", self.last.stdout)

    def test_counts_prints_the_table_and_changes_no_report(self):
        arguments = ["check", *QUICK, "--backend", "portable"]
        brief = self.report(0, *arguments)
        self.assertNotIn("Cases for each request", self.last.stdout)
        self.assertEqual(without_times(self.report(0, *arguments, "--counts")), without_times(brief))
        for name, tally in brief["coverage"][0]["requests"].items():
            self.assertRegex(self.last.stdout, rf" {name} +{tally['cases']}\s")

    def test_upper_case_hex_and_crlf_are_taken(self):
        self.report(0, "check", *QUICK, "--exec", proxy("--shout"))


class Findings(ProgramTest):
    def test_a_wrong_answer_is_shown_saved_and_named(self):
        report = self.report(1, "check", *QUICK, "--exec", proxy("--on", "add", "--do", "wrong"))
        (finding,) = report["findings"]
        self.assertEqual((finding["kind"], finding["op"], finding["group"]), ("wrong-answer", "add", "do255s"))
        self.assertGreater(finding["cases"], 100)
        self.assertLessEqual(len(finding["requests"]), 5)
        for part in [
            finding["requests"][-1],
            "expected  " + finding["expected"],
            "got       " + finding["got"],
            finding["replay"],
        ]:
            self.assertIn(part, self.last.stdout)
        self.assert_replays(finding)

    def test_a_wrong_encoder_is_one_cause(self):
        report = self.report(1, "check", *QUICK, "--exec", proxy("--on", "encode", "--do", "wrong"))
        self.assertEqual([finding["op"] for finding in report["findings"]], ["encode"])

    def test_the_report_is_the_same_at_any_number_of_jobs(self):
        for flags in self.share([["--fail-fast"], []]):
            arguments = ["check", *QUICK, "--exec", proxy("--on", "add", "--do", "wrong"), "--seed", 99, *flags]
            reports = [without_times(self.report(1, *arguments, "--jobs", jobs)) for jobs in (1, 3)]
            self.assertEqual(reports[0], reports[1])
            if flags:
                self.assertEqual(reports[0]["findings"][0]["cases"], 1)

    def test_a_name_stays_text(self):
        name = "\033[31m$(touch pwned)'\"../x"
        report = self.report(
            1,
            "check",
            *QUICK,
            "--out",
            "my out'dir",
            "--fail-fast",
            "--exec",
            proxy("--name", name, "--on", "neg", "--do", "error \033]0;x\007") + " #\n",
        )
        self.assertNotIn("\033", self.last.stdout + self.last.stderr)
        self.assert_replays(report["findings"][0])
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["my out'dir", "report.json"])

    def test_minimize_shrinks_a_long_case(self):
        steps = "".join(f"double p{i % 3 + 1} p0\nneg p0 p{i % 3 + 1}\n" for i in range(20))
        (self.folder / "long.case").write_text(
            f"group jq255e\ngenerator p0\n{steps}add p5 p0 p1\nneg p6 p5\nencode p6\n"
        )
        report = self.report(1, "minimize", "long.case", "--exec", proxy("--on", "add", "--do", "wrong"))
        (finding,) = report["findings"]
        self.assertEqual([line.split()[0] for line in finding["requests"]][-2:], ["add", "encode"])
        self.assertLessEqual(len(finding["requests"]), 5)
        self.assert_replays(finding)
        self.report(2, "minimize", "long.case")

    def test_a_broken_file_does_not_stop_the_others(self):
        (self.folder / "cases").mkdir()
        (self.folder / "cases/a.case").write_text("group jq255e\nneutral p0\nisneutral p0 => ok 0\n")
        (self.folder / "cases/b.case").write_text("group jq255e\nneutral p0\nisneutral p0 => ok 1\n")
        report = self.report(2, "replay", "cases", "missing.case", "--backend", "portable")
        self.assertEqual(report["coverage"][0]["cases"], 1)
        self.assertIn("a.case:3: the file is at fault", self.last.stderr)
        self.assertIn("missing.case: cannot read it", self.last.stderr)

    def test_a_case_saved_for_a_crash_passes_without_showing_a_value(self):
        for content in ["group jq255e\n", "group jq255e\ngenerator p0\nneg p0 p0\n"]:
            (self.folder / "a.case").write_text(content)
            self.report(0, "replay", "a.case", "--backend", "portable")

    def test_a_replay_of_what_is_not_offered_is_no_pass(self):
        (self.folder / "a.case").write_text("group jq255e\nneutral p0\nisneutral p0\n")
        self.report(2, "replay", "a.case", "--exec", proxy("--only", "neutral"))


class Usage(ProgramTest):
    def test_bad_usage_names_its_cause(self):
        (self.folder / "file").touch()
        for arguments, cause in [
            (["frobnicate"], "frobnicate"),
            (["check", "--backend", "nope"], "no backend 'nope'"),
            (["check", "--group", "p256"], "the groups are"),
            (["check", "--jobs", "0"], "whole number"),
            (["check", "--seed", "-1"], "whole number"),
            (["check", "--time", "nan"], "seconds"),
            (["check", "--require", "frob"], "'frob' is not a request"),
            (["check", "--suite", "x"], "no suite"),
            (["check", "--curve", "q=15,a=0,b=2"], "composite"),
            (["check", "--out", "file"], "not a folder"),
            (["check", "--json", "file/r.json"], "not a folder"),
            (["replay"], "PATH"),
            (["serve", "nope"], "no backend"),
            (["sweep", "--bits", "522"], "from 3 to 521"),
            (["fuzz", "nope"], "no fuzz target"),
        ]:
            with self.subTest(arguments):
                self.assertIn(cause, self.run_program(2, *arguments).stderr)

    @whole_only("it runs for a set time")
    def test_time_goes_on_within_a_cap_on_memory(self):
        arguments = ["check", "--backend", "portable", "--group", "jq255s", "--suite", "aliasing,maps", "--seed", "5"]
        once = self.report(0, *arguments)["coverage"][0]["cases"]
        self.assertGreater(self.report(0, *arguments, "--time", 5)["coverage"][0]["cases"], 2 * once)
        cap = 300 << 20
        subprocess.run(
            [ODDCHECK, *arguments, "--time", "3", "--jobs", "2"],
            stdout=subprocess.DEVNULL,
            check=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (cap, cap)),
        )
