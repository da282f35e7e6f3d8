"""The exit statuses of the recipes for clusters. long/test_slurm.py runs the one for Slurm on a real Slurm."""

import os

from harness import ODDCHECK, ROOT, ProgramTest, proxy

QUICK = ["check", "--group", "jq255e", "--suite", "aliasing"]

# It runs a job at once. As the real one does, it exits with 1 if it cannot submit, and with --wait it exits with the
# job's status, or with 1 if the job was killed. MISHAP says what goes wrong.
SBATCH = """#!/bin/bash
while [[ $1 == --* ]]; do
  case $1 in --array=*) last=${1##*-};; --output=*) log=${1#*=};; esac
  shift
done
if [[ -n $last ]]; then
  [[ $MISHAP != array-refused ]] || exit 1
  for ((i = 0; i <= last; i++)); do
    [[ $MISHAP$i == shard-lost0 ]] || SLURM_ARRAY_TASK_ID=$i SLURM_ARRAY_TASK_COUNT=$((last + 1)) sh "$@" >/dev/null
  done
  echo 7
else
  [[ $MISHAP != merge-refused ]] || exit 1
  [[ $MISHAP != merge-killed ]] || { : >"$log"; exit 1; }
  sh "$@" >"$log" 2>&1
fi
"""


class Recipes(ProgramTest):
    def recipe(self, status, name, *arguments, **env):
        self.write("bin/sbatch", SBATCH).chmod(0o755)
        path = f"{self.folder}/bin:{os.environ['PATH']}"
        env = {"ODDCHECK": str(ODDCHECK), "PARALLEL_HOME": str(self.folder), "PATH": path, **env}
        return self.run_program(status, *arguments, program=ROOT / f"docs/recipes/{name}.sh", env=env)

    def test_the_verdict_is_the_status(self):
        for name in self.share(["slurm", "parallel"]):
            with self.subTest(name):
                self.recipe(0, name, 2, "shards", *QUICK, "--backend", "portable")
                self.recipe(1, name, 2, "shards", *QUICK, "--exec", proxy("--on", "add", "--do", "wrong"))
                self.recipe(2, name, 2, "shards", *QUICK, "--exec", "true")

    def test_a_mistake_of_the_user_is_no_finding(self):
        self.write("file", "")
        for name in ["slurm", "parallel"]:
            for arguments in [[], [2], [2, "shards"], ["two", "shards", *QUICK], [2, "file/shards", *QUICK]]:
                with self.subTest(name, arguments=arguments):
                    self.assertTrue(self.recipe(2, name, *arguments).stderr)
            with self.subTest(name):
                self.assertIn("missing", self.recipe(2, name, 2, "shards", *QUICK, ODDCHECK="missing").stderr)

    def test_a_mishap_of_slurm_is_no_finding(self):
        arguments = [2, "shards", *QUICK, "--backend", "portable"]
        self.recipe(0, "slurm", *arguments)  # its files must not pass for those of a later run
        for mishap in ["merge-killed", "array-refused", "shard-lost", "merge-refused"]:
            with self.subTest(mishap):
                self.recipe(2, "slurm", *arguments, MISHAP=mishap)
