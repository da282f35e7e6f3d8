"""The released commands, flags and names still work, and write each key that they wrote."""

import json
import shlex

from harness import BUILD, NEEDS_FUZZER, ODDCHECK
from releases import ReleaseTest, for_each_release

# The keys of these tables are counted things, so they vary with the cases that a run happens to draw.
TABLES = ["curves_by_kind", "curves_by_schedule", "carries_reached", "requests"]


def keys_of(value, path=""):
    """The path of each value in a JSON document, with the value's type."""
    if isinstance(value, dict):
        items = [("*" if path.split("/")[-1] in TABLES else key, item) for key, item in value.items()]
    else:
        items = [("*", item) for item in value] if isinstance(value, list) else []
    kind = "float" if type(value) is int else type(value).__name__
    return {f"{path}: {kind}"}.union(*(keys_of(item, f"{path}/{key}") for key, item in items))


class Commands(ReleaseTest):
    def setUp(self):
        super().setUp()
        for path in [ODDCHECK, BUILD / "bin/oddcheck-probe", *self.frozen.iterdir()]:
            (self.folder / path.name).symlink_to(path)
        self.write("wrong", "#!/bin/sh\nsed -u 's/^add /sub /' | ./oddcheck serve portable\n").chmod(0o755)
        (self.folder / "empty").mkdir()

    def expect_every_key(self, released, today):
        released, today = [json.loads(path.read_text()) for path in [released, today]]
        # The rest of `shard` is only for `merge`, which test_released_files.py holds to reading it.
        if "shard" in released:
            released["shard"] = {key: released["shard"][key] for key in ["index", "count"]}
        # A run need not have the same notes.
        self.assertEqual(keys_of(released) - keys_of(today) - {"/notes/*: str"}, set())

    def test_each_command_line_gives_its_status_and_its_keys(self):
        lines = [shlex.split(line, comments=True) for line in (self.frozen / "commands.txt").read_text().splitlines()]
        if (source := self.frozen / "programs/small_field.c").exists():
            self.run_program(0, "-O2", "-g", "-shared", "-fPIC", "-Iinclude", source, "-o", "plain.so", program="cc")
        for name, released_status, *arguments in filter(None, lines):
            with self.subTest(name):
                if arguments[0] == "fuzz":
                    self.whole_only(NEEDS_FUZZER)
                (self.folder / "r.json").unlink(missing_ok=True)
                status, reason = self.release.corrected_statuses.get(name, (int(released_status), None))
                self.run_program(status, *arguments, program="./oddcheck", text="")
                if reason:
                    (problem,) = json.loads((self.folder / "r.json").read_text())["problems"]
                    self.assertIn(reason, problem)
                if "--json" in arguments:
                    self.expect_every_key(self.frozen / f"reports/{name}.json", self.folder / "r.json")
        exports = list((self.frozen / "vectors").glob(f"{self.release.exported_group}_*"))
        self.assertTrue(exports)
        for path in exports:
            self.expect_every_key(path, self.folder / "exported" / path.name)

    def test_no_sanitizers_chooses_the_other_fuzzer(self):
        """The tests do not build that fuzzer. Without it, the flag shows in what is said to be missing."""
        is_built = (BUILD / "bin/oddcheck-fuzzer-fast").exists()
        arguments = ["fuzz", "scalar", "--no-sanitizers", "--merge", "--corpus", "empty"]
        done = self.run_program(0 if is_built else 2, *arguments)
        self.assertEqual("oddcheck-fuzzer-fast" in done.stderr, not is_built)

    def test_each_name_is_still_listed(self):
        names = set((self.frozen / "names.txt").read_text().split())
        self.assertEqual(names - set(self.run_program(0, "list").stdout.split()), set())


load_tests = for_each_release(Commands)
