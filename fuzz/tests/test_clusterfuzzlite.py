"""The files that `init --clusterfuzzlite` writes for a user's plugin."""

import shutil

import yaml
from example import ExampleTest
from harness import BUILD

# Stands in for the build of oddcheck's own targets, which the long tests run, with the fuzzer that is there.
BUILD_OF_TARGETS = f"""for target in field group parsers; do
  cp '{BUILD}/bin/oddcheck-fuzzer' "$OUT/oddcheck-$target"; touch "$OUT/oddcheck-$target.options"
done"""


class UsersPlugin(ExampleTest):
    def test_the_targets_that_are_built_fuzz_the_plugin(self):
        self.run_program(0, "init", "c", "project/adapter")
        adapter = self.folder / "project/adapter"
        shutil.copy(self.folder / "plugin.c", adapter / "adapter.c")
        shutil.copy(self.folder / "field.h", adapter)
        (adapter / "Makefile").write_text((adapter / "Makefile").read_text().replace("Y =", f"Y = {self.source}", 1))
        self.run_program(0, "init", "c", "project/adapter", "--clusterfuzzlite")
        self.assertIn("field_halve", (adapter / "adapter.c").read_text())
        files = (adapter / ".clusterfuzzlite").rename(self.folder / "project/.clusterfuzzlite")
        self.assertIn(yaml.safe_load((files / "project.yaml").read_text())["base_os_version"], (files / "Dockerfile").read_text())
        self.assertIn("run_fuzzers", yaml.safe_load((files / "workflow.yml").read_text())["jobs"]["fuzz"]["steps"][-1]["uses"])

        self.write("source/.clusterfuzzlite/build.sh", BUILD_OF_TARGETS)
        env = {"OUT": str(self.folder / "out"), "ODDCHECK_SOURCE": str(self.folder / "source")}
        env.update(CC="clang", CFLAGS="-O1 -fsanitize=address,fuzzer-no-link")
        self.run_program(0, "-c", "cd project && .clusterfuzzlite/build.sh", program="sh", env=env)
        built = sorted(path.name for path in (self.folder / "out").iterdir())
        self.assertEqual(built, ["oddcheck-field", "oddcheck-field.options", "oddcheck-plugin.so"])
        log = self.run_program(77, "-seed=1", "-max_total_time=120", program=self.folder / "out/oddcheck-field").stderr
        self.assertIn("oddcheck-plugin.so got:", log)

    def test_it_needs_a_language_with_a_plugin_and_overwrites_nothing(self):
        self.assertIn("needs a plugin", self.run_program(2, "init", "go", "new", "--clusterfuzzlite").stderr)
        self.assertFalse((self.folder / "new").exists())
        self.run_program(0, "init", "cpp", "new", "--clusterfuzzlite")
        self.assertTrue((self.folder / "new/adapter.cpp").exists())
        self.assertIn("is there already", self.run_program(2, "init", "cpp", "new", "--clusterfuzzlite").stderr)
