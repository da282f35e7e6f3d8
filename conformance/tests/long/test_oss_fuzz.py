""".clusterfuzzlite/build.sh, with the variables that OSS-Fuzz sets."""

import re
import zipfile

from harness import ROOT, ProgramTest

COMMON = "-O1 -fno-omit-frame-pointer -gline-tables-only -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION"


class OssFuzzBuild(ProgramTest):
    def build(self, cc, cxx, flags, engine):
        """Returns each target's program and its unpacked seeds."""
        out = self.folder / "out"
        env = {"CC": cc, "CXX": cxx, "CFLAGS": flags, "CXXFLAGS": flags, "LIB_FUZZING_ENGINE": engine}
        env.update(OUT=str(out), WORK=str(self.folder))
        self.run_program(0, "-c", 'cd "$0" && .clusterfuzzlite/build.sh', ROOT, program="sh", env=env, timeout=3000)
        targets = re.findall(r"(?m)^    (\w+)", self.run_program(0, "list").stdout.split("Fuzz targets:")[1])
        self.assertEqual(len(list(out.iterdir())), 3 * len(targets))
        for target in targets:
            program = out / f"oddcheck-{target}"
            needed = re.findall(r"NEEDED.*\[([\w+-]+)", self.run_program(0, "-d", program, program="readelf").stdout)
            system = {"libc", "libm", "libstdc++", "libgcc_s", "libresolv", "ld-linux-x86-64"}
            self.assertEqual(set(needed) - system, set())
            zipfile.ZipFile(f"{program}_seed_corpus.zip").extractall(self.folder / target)
            yield program, self.folder / target

    def faulty_plugin(self):
        source = ROOT / "conformance/tests/backends/plugin.c"
        self.run_program(0, "-shared", "-fPIC", "-I", ROOT / "conformance/include", source, "-o", "p.so", program="cc")
        return "--backend=./p.so"

    def test_libfuzzer(self):
        flags = f"{COMMON} -fsanitize=address -fsanitize-address-use-after-scope -fsanitize=fuzzer-no-link"
        for program, seeds in self.build("clang", "clang++", flags, "-fsanitize=fuzzer"):
            log = self.run_program(0, seeds, "-max_total_time=3", program=program).stderr
            self.assertGreater(int(re.search(r"DONE +cov: (\d+)", log)[1]), 500)
        program = self.folder / "out/oddcheck-scalar"
        log = self.run_program(
            77, self.faulty_plugin(), "-max_total_time=120", program=program, env={"TEST_PLUGIN": "wrong"}
        ).stderr
        self.assertIn("oddcheck: a finding", log)

    def test_afl(self):
        env = {"AFL_NO_UI": "1", "AFL_SKIP_CPUFREQ": "1", "AFL_NO_AFFINITY": "1"}
        env["AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES"] = "1"
        for program, seeds in self.build("afl-clang-fast", "afl-clang-fast++", COMMON, "/usr/lib/afl/libAFLDriver.a"):
            out = self.folder / f"afl-{seeds.name}"
            self.run_program(0, "-i", seeds, "-o", out, "-V", 5, "-t", 5000, "--", program, program="afl-fuzz", env=env)
            stats = dict(re.findall(r"(\w+) *: (.*)", (out / "default/fuzzer_stats").read_text()))
            self.assertEqual(stats["saved_crashes"], "0")
            self.assertGreater(int(stats["edges_found"]), 300)
