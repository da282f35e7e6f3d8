"""The library of docs/example, for the tests that look inside a user's code."""

import shutil

from harness import ROOT, ProgramTest

INCLUDE = ROOT / "conformance/include"
FAULT = "(void)_addcarry_u64(carry, x[3], 0, &x[3]);"
MENDED = "x[0] += 2 * kOffset * _addcarry_u64(carry, x[3], 0, &x[3]);"


class ExampleTest(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "docs/example", self.folder, dirs_exist_ok=True)
        self.source = self.folder / "field.c"
        self.faulty_line = self.line_of(FAULT)

    def line_of(self, text):
        return next(n for n, line in enumerate(self.source.read_text().splitlines(), 1) if text in line)

    def edit(self, old, new):
        self.assertIn(old, self.source.read_text())
        self.source.write_text(self.source.read_text().replace(old, new, 1))

    def build(self, *flags, compiler="gcc", source="field.c", instrumented=True):
        """Returns the arguments that name the plugin."""
        command = ["-O2", "-shared", "-fPIC", "-I", INCLUDE, "-I.", "plugin.c", source, "-o", "field.so", *flags]
        if instrumented:
            self.run_program(0, "cc", "--", compiler, *command)
        else:
            self.run_program(0, *command, program=compiler)
        return ["--backend", "./field.so"]

    def assert_names_the_fault(self, finding):
        best = {"function": "fold", "file": str(self.source), "line": self.faulty_line}
        self.assertEqual(finding["suspects"][0], best)
