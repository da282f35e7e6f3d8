"""A library whose debugging information is split into .dwo files has the same places as one whose is not."""

from harness import ROOT, ProgramTest

LEAKY = ROOT / "conformance/tests/backends/leaky"


class SplitDwarf(ProgramTest):
    def places_of_leaks(self, compiler, *flags, loses_dwo=False):
        """Both sources have a unit of their own, and `ct` names inlined calls in each."""
        sources = [LEAKY / "scalar_plugin.c", LEAKY / "scalars.c"]
        self.run_program(0, "-O2", "-fPIC", "-c", f"-I{ROOT}/conformance/include", *flags, *sources, program=compiler)
        self.run_program(0, "-shared", "scalar_plugin.o", "scalars.o", "-o", "plugin.so", program=compiler)
        for path in self.folder.glob("*.dwo") if loses_dwo else []:
            path.unlink()
        arguments = ["ct", "--backend", "./plugin.so", "--group", "jq255e", "--method", "trace"]
        report = self.report(1, *arguments, env={"HABITS": "index branch division"})
        return [leak["frames"] for finding in report["findings"] for leak in finding["leaks"]]

    def test_ct_gives_the_same_functions_and_lines(self):
        for compiler in self.share(["gcc", "clang"]):
            expected = self.places_of_leaks(compiler, "-g")
            self.assertIn("look_up", [frames[0]["function"] for frames in expected])
            for version in self.share(["-gdwarf-5", "-gdwarf-4"]):
                with self.subTest(compiler=compiler, version=version):
                    self.assertEqual(self.places_of_leaks(compiler, "-g", version, "-gsplit-dwarf"), expected)

    def test_without_dwo_files_an_inlined_line_is_not_put_down_to_its_caller(self):
        """It has its own function, or else the compiled function with an offset."""
        source = (LEAKY / "scalars.c").read_text().splitlines()
        for compiler, split in self.share([("gcc", "-gsplit-dwarf"), ("clang", "-gsplit-dwarf=single")]):
            with self.subTest(split):
                places = [frames[0] for frames in self.places_of_leaks(compiler, "-g", split, loses_dwo=True)]
                (function,) = [place["function"] for place in places if "line: index" in source[place["line"] - 1]]
                self.assertRegex(function, r"^(look_up|scalar_negate\+0x[0-9a-f]+)$")
