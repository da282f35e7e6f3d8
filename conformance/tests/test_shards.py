"""`--shard` and `merge`."""

import json
import shutil

from harness import BUILD, NEEDS_MISPRINTS, ODDCHECK, ROOT, ProgramTest, proxy, whole_only, without_times

QUICK = ["check", "--group", "jq255e", "--suite", "aliasing,maps"]
MISPRINTED = {"program": BUILD / "tests/oddcheck-misprinted", "env": {"ODDCHECK_MISPRINT": "doubling"}}


class Shards(ProgramTest):
    def shards(self, count, *arguments, name="shard", statuses=(0, 1, 2), **more):
        paths = [self.folder / f"{name}-{index}.json" for index in range(count)]
        for index, path in enumerate(paths):
            self.run_program(statuses, *arguments, "--shard", f"{index}/{count}", "--json", path, **more)
        return paths

    def expect_as_one_run(self, status, count, *arguments, **more):
        whole = self.report(status, *arguments, **more)
        printed = self.last.stdout.splitlines()[1:-1]
        shutil.rmtree(self.folder / "findings", ignore_errors=True)
        paths = self.shards(count, *arguments, **more)
        self.assertEqual(without_times(self.report(status, "merge", *reversed(paths))), without_times(whole))
        self.assertEqual(self.last.stdout.splitlines()[:-1], printed)
        for finding in whole["findings"]:
            self.assertTrue((self.folder / finding["file"]).exists())
        return whole, [json.loads(path.read_text()) for path in paths]

    def test_a_check_that_passes(self):
        vectors = ["--vectors", ROOT / "conformance/tests/released/vectors/all-types.json", "--group", "jq255s"]
        whole, parts = self.expect_as_one_run(0, 3, *QUICK, *vectors, "--backend", "portable", "--backend", "xw")
        for part in parts:
            self.assertEqual(part["verdict"], "pass")
            self.assertLess(part["coverage"][0]["cases"], 0.5 * whole["coverage"][0]["cases"])
        self.expect_as_one_run(0, 1, *QUICK)

    def test_merge_prints_the_counts_of_the_whole_run(self):
        arguments = [*QUICK, "--backend", "portable"]
        whole = self.run_program(0, *arguments, "--counts").stdout
        self.assertIn("Cases for each request", whole)
        merged = self.run_program(0, "merge", *self.shards(2, *arguments), "--counts").stdout
        self.assertEqual(merged.splitlines()[:-1], whole.splitlines()[1:-1])

    def test_findings(self):
        slips = [("add", "wrong"), ("encode", "wrong"), ("neg", "skip"), ("pubkey", "error x"), ("end", "bye")]
        for flags in self.share(slips):
            with self.subTest(flags):
                backend = proxy("--on", flags[0], "--do", flags[1], "--groups", "jq255e", "--name", "café")
                self.expect_as_one_run(int(flags[1] != "skip"), 3, "check", "--suite", "aliasing", "--exec", backend)

    @whole_only("it shrinks many findings in each shard")
    def test_a_rare_fault_with_several_symptoms(self):
        arguments = ["check", "--suite", "exceptional-points,encodings", "--backend", BUILD / "tests/planted.so"]
        whole, _ = self.expect_as_one_run(1, 4, *arguments, env={"ODDCHECK_PLANTED": "fold_carry_limb_3"})
        self.assertGreater(len(whole["findings"]), 1)

    def test_sweeps(self):
        arguments = ["sweep", "--exhaustive", 11, "--curves", 20, "--bits", "20,65", "--curve", "q=269,a=0,b=2"]
        self.expect_as_one_run(0, 3, *arguments)
        self.whole_only(NEEDS_MISPRINTS)
        self.expect_as_one_run(1, 3, *arguments, **MISPRINTED)

    def test_demands_are_of_the_whole_run(self):
        arguments = [*QUICK[:-1], "aliasing", "--exec", proxy("--only", "decode,encode,neg"), "--require"]
        _, parts = self.expect_as_one_run(0, 12, *arguments, "neg")
        self.assertIn(0, [part["coverage"][0]["requests"]["neg"]["cases"] for part in parts])
        self.expect_as_one_run(2, 2, *arguments, "add")
        self.expect_as_one_run(2, 2, *QUICK, "--backend", "portable", "--exec", "true", "--vectors", "missing")

    def test_what_is_not_one_whole_run_is_refused(self):
        backend = ["--backend", "portable"]
        a = self.shards(3, *QUICK, *backend, statuses=0)
        self.write("damaged.json", a[2].read_text().replace('"accepted"', '"taken"'))
        self.write("newer.json", a[2].read_text().replace('"version": 1', '"version": 2'))
        self.write("cut.json", a[2].read_text()[:-20])
        self.report(0, *QUICK, *backend)
        (self.folder / "report.json").rename(self.folder / "whole.json")
        for reports, cause in [
            (a[:1], "these are missing: 1, 2"),
            ([*a, a[1]], "shard 1 is repeated"),
            ([*a[:2], self.shards(3, *QUICK, *backend, "--seed", 2, name="b")[2]], "differ in --seed"),
            ([*a[:2], self.shards(3, *QUICK, "--backend", "xw", name="c")[2]], "differ in the backends"),
            ([*a[:2], self.shards(3, *QUICK, *backend, "--suite", "forgeries", name="d")[2]], "differ in --suite"),
            ([*a, self.shards(4, *QUICK, *backend, name="e")[3]], "differ in the number of shards"),
            ([*a[:2], "whole.json"], "the report of a whole run"),
            ([*a[:2], "damaged.json"], "'shard' is damaged"),
            ([*a[:2], "newer.json"], "format version 2"),
            ([*a[:2], "cut.json"], "not valid JSON"),
        ]:
            with self.subTest(cause):
                self.assertIn(cause, self.run_program(2, "merge", *reports, "--json", "merged.json").stderr)
                self.assertFalse((self.folder / "merged.json").exists())

    def test_another_build_or_file_behind_the_same_words_is_refused(self):
        vectors = (ROOT / "conformance/tests/released/vectors/all-types.json").read_text()
        arguments = [*QUICK, "--group", "jq255s", "--exec", "sh backend", "--vectors", "vectors"]

        def second_shard(offer, text, name):
            self.write("backend", proxy("--only", offer))
            self.write("vectors", text)
            return self.shards(2, *arguments, name=name)

        first, _ = second_shard("decode,encode", vectors, "a")
        for offer, text, cause in [
            ("decode,encode,add", vectors, "offered different requests"),
            ("decode,encode", vectors.replace("one byte", "short"), "the files of --vectors"),
        ]:
            self.assertIn(cause, self.run_program(2, "merge", first, second_shard(offer, text, "b")[1]).stderr)

    def test_bad_usage(self):
        for shard in ["2/2", "1", "0/0", "-1/2", "a/b", "0/2/4"]:
            self.assertIn("is not I/N", self.run_program(2, "check", f"--shard={shard}").stderr)
        self.assertIn("needs --seed", self.run_program(2, "sweep", "--shard", "0/2", "--time", 1).stderr)

    @whole_only("test_recipes.py runs the same recipe on fewer cases")
    def test_the_recipe_for_gnu_parallel(self):
        arguments = [*QUICK, "--exec", proxy("--on", "add", "--do", "wrong", "--name", "a {} $name")]
        whole = self.report(1, *arguments, "--out", (self.folder / "my shards").resolve())
        env = {"ODDCHECK": str(ODDCHECK), "PARALLEL_HOME": str(self.folder)}
        self.run_program(1, 3, "my shards", *arguments, program=ROOT / "docs/recipes/parallel.sh", env=env)
        merged = json.loads((self.folder / "my shards/report.json").read_text())
        self.assertEqual(without_times(merged), without_times(whole))
