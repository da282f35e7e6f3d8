"""The README's commands, and what else tells users what to type."""

import re
import shlex

import yaml
from harness import BUILD, ODDCHECK, ROOT, ProgramTest, whole_only

# What a user does to the adapter between `init` and `check`.
FILL_IN = r"""sed -i -E 's/# (if r.op == "f(load|encode|add)")/\1/
  s/my.field_element\((.*)\)\)/int.from_bytes(\1, "little"))/
  s/bytes\(r\[0\]\)/(r[0] % (2**255 - 18651)).to_bytes(32, "little")/' my-adapter/adapter.py"""

NOT_RUN = {"./run test": "it is what runs this test", "./run install": "./run test-long runs it"}


class Manual(ProgramTest):
    def commands(self):
        text = self.run_program(0, "--help").stdout
        return re.findall(r"(?m)^  ([a-z]+) ", text.split("Subcommands:")[1].split("Examples:")[0])

    @whole_only("its commands take a minute, and build the fuzzer")
    def test_the_commands_of_the_readme_work(self):
        self.write("run", f'#!/bin/sh\nexec {shlex.quote(str(ROOT / "run"))} "$@"\n').chmod(0o755)
        (self.folder / "corpus").symlink_to(ROOT / "corpus")
        blocks = re.findall(r"(?s)```sh\n(.*?)```", (ROOT / "README.md").read_text())
        commands = [line.split(" #")[0].strip() for block in blocks for line in block.splitlines()]
        self.assertGreater(len(commands), 8)
        for command in commands:
            if reason := NOT_RUN.get(" ".join(command.split()[:2])):
                print(f"skipped {command}: {reason}")
                continue
            with self.subTest(command):
                self.run_program(0, "-c", re.sub(r"--time \d+", "--time 1", command), program="sh")
                if " init " in command:
                    self.run_program(0, "-c", FILL_IN, program="sh")

    def test_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name}: {name}")
                if anchor:
                    headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings])

    def test_each_command_has_examples_and_a_part_of_the_man_page(self):
        page = self.run_program(0, "-man", "-ww", "-Tascii", "-P-cbou", BUILD / "oddcheck.1", program="groff")
        self.assertEqual(page.stderr, "")
        self.assertEqual(len(self.commands()), 15)
        for command in self.commands():
            text = self.run_program(0, command, "--help").stdout
            self.assertIn(f"oddcheck {command}", text.split("Examples:")[1])
            part = re.search(rf"(?ms)^   oddcheck {command}$.*?(?=^ {{0,3}}\S)", page.stdout)[0]
            for flag in re.findall(r"(?m)^  (--[a-z-]+)", text):
                self.assertIn(flag, part)
        self.assertRegex(self.run_program(0, "--version").stdout, r"^oddcheck \d+\.\d+\.\d+\n$")

    def test_completion(self):
        script = """. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            _oddcheck "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """
        for words, expected in [
            (["me"], "merge"),
            (["check", "--s"], "--seed --suite --skip-suite --shard"),
            (["check", "--group", "jq"], "jq255e jq255s"),
            (["check", "--backend", "portable3"], "portable32 portable32:batch"),
            (["fuzz", "p"], "protocols parsers"),
            (["init", "r"], "rust"),
            (["replay", "x"], ""),
        ]:
            done = self.run_program(
                0, "-c", script, ROOT / "packaging/completion.bash", ODDCHECK, *words, program="bash"
            )
            self.assertEqual(done.stdout.strip(), expected)

    def test_the_projects_workflow_calls_what_there_is(self):
        jobs = yaml.safe_load((ROOT / ".github/workflows/ci.yml").read_text())["jobs"]
        self.assertIn({"run": ".ci/run"}, jobs["test"]["steps"])
        usage = self.run_program(2, program=ROOT / "run").stderr
        for command in jobs["long"]["strategy"]["matrix"]["command"]:
            self.assertIn(f"  {command} ", usage)
