"""The two workflows for GitHub, as far as they can be run or read without GitHub."""

import re

import yaml
from harness import ROOT, ProgramTest

# The first major version of each action that runs on Node 24.
ON_NODE_24 = {"checkout": 5, "cache": 5, "upload-artifact": 6}


def jobs_of(name):
    return yaml.safe_load((ROOT / name).read_text())["jobs"]


def position(steps, text):
    """Of the first step that uses or runs something with this text in it."""
    return next(i for i, step in enumerate(steps) if text in step.get("uses", "") + step.get("run", ""))


class Workflows(ProgramTest):
    def setUp(self):
        super().setUp()
        self.own = jobs_of(".github/workflows/ci.yml")
        self.users = jobs_of("docs/recipes/github-actions.yml")["oddcheck"]["steps"]

    def shell(self, command, **env):
        return self.run_program(0, "-ec", command, program="sh", env=env)

    def test_the_actions_run_on_a_current_node(self):
        steps = self.users + [step for job in self.own.values() for step in job["steps"]]
        used = [re.match(r"actions/([\w-]+).*@v(\d+)", step.get("uses", "")) for step in steps]
        self.assertEqual({action[1] for action in used if action}, set(ON_NODE_24))
        self.assertEqual([action[0] for action in used if action and int(action[2]) < ON_NODE_24[action[1]]], [])

    def test_the_users_cache_follows_the_branch(self):
        fetch = self.users[position(self.users, "git clone")]
        key = self.users[position(self.users, "actions/cache")]["with"]["key"]
        self.assertIn(f"steps.{fetch.get('id')}.outputs.commit", key)
        self.shell("git init -b main origin")
        for run in ["first", "second"]:
            self.shell(f"git -C origin -c user.name=test -c user.email=test@localhost commit --allow-empty -m {run}")
            source = {"ODDCHECK_URL": "origin", "ODDCHECK_REF": "main"}
            self.shell(fetch["run"], **source, RUNNER_TEMP=run, GITHUB_OUTPUT=f"{run}.out")
            head = self.shell("git -C origin rev-parse HEAD").stdout
            self.assertEqual((self.folder / f"{run}.out").read_text(), "commit=" + head)

    def test_the_users_cache_is_saved_before_a_finding_can_fail_the_job(self):
        order = [position(self.users, text) for text in ["cache/restore", " package ", "cache/save", "oddcheck check"]]
        self.assertEqual(order, sorted(order))

    def test_the_users_corpus_is_kept_from_run_to_run(self):
        before, fuzz, after = self.users[position(self.users, "oddcheck fuzz") - 1 :][:3]  # noqa: E203
        self.assertNotIn("--out", fuzz["run"])
        self.assertEqual([step["with"]["path"] for step in (before, after)], ["findings/corpus"] * 2)
        self.assertIn("github.run_id", after["with"]["key"])
        self.assertTrue(after["with"]["key"].startswith(before["with"]["restore-keys"]))
        self.assertEqual(after["if"], "always()")

    def test_clusterfuzzlite_runs_the_targets_on_the_system_that_built_them(self):
        image = re.search(r"(?m)^FROM .*:(\S+)", (ROOT / ".clusterfuzzlite/Dockerfile").read_text())[1]
        project = yaml.safe_load((ROOT / ".clusterfuzzlite/project.yaml").read_text())
        self.assertEqual(project.get("base_os_version"), image)
        steps = self.own["clusterfuzzlite"]["steps"]
        self.assertLess(position(steps, "actions/checkout"), position(steps, "build_fuzzers"))

    def test_the_tests_get_the_published_vectors_of_fixed_commits(self):
        steps = self.own["test"]["steps"]
        files = {
            "doubleodd/py-do255": "test-do255{}.txt",
            "doubleodd/py-jq255": "test-jq255{}.txt",
            "C2SP/CCTV": "jq255/test-jq255{}.json",
        }
        gathering = position(steps, "ODDCHECK_VECTORS")
        self.assertLess(gathering, position(steps, ".ci/run"))
        for checkout in [step["with"] for step in steps[:gathering] if "with" in step]:
            self.assertRegex(checkout["ref"], "^[0-9a-f]{40}$")
            for curve in "es":
                self.write(f"{checkout['path']}/{files[checkout['repository']].format(curve)}", "")
        self.shell(steps[gathering]["run"], GITHUB_ENV=str(self.folder / "env"))
        self.assertEqual(len(self.shell('. ./env; ls "$ODDCHECK_VECTORS"').stdout.split()), 6)
