"""oddcurve as a part of another project's build."""

import platform
import re
import shutil
import sys

from harness import ODDCHECK, ROOT

sys.path.insert(0, str(ROOT / "impl/tests"))
from test_install import C_PROJECT, IMPL, OutsideTheCheckout, build, run  # noqa: E402

# The usual hardening, with no level of optimisation.
PACKAGERS_FLAGS = (
    "-flto=auto -D_GLIBCXX_ASSERTIONS -D_FORTIFY_SOURCE=2 -fstack-protector-strong -fstack-clash-protection"
    " -fno-omit-frame-pointer" + " -fcf-protection -mno-omit-leaf-frame-pointer" * (platform.machine() == "x86_64")
)


class Fetched(OutsideTheCheckout):
    def test_fetch_content_with_small_tables(self):
        repository = self.folder / "repository"
        shutil.copytree(IMPL, repository / "impl")
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        run(*git, "init", "-b", "main")
        run(*git, "add", ".")
        run(*git, "commit", "-m", "A copy")
        folder = self.folder / "build"
        settings = [f"-DODDCURVE_REPOSITORY={repository.as_uri()}", "-DODDCURVE_SMALL_TABLES=ON"]
        build(self.examples, folder, *settings, "-DCMAKE_CXX_COMPILER=clang++")
        self.expect_examples(folder)
        sizes = re.findall(r"(\w+) \w .*kGeneratorTable255", run("nm", "-SC", folder / "sign"))
        # The program calls one group, and so links one table.
        self.assertEqual([int(size, 16) < 8192 for size in sizes], [True])

    def test_a_c_project_with_an_unknown_build_type_and_a_packagers_flags(self):
        folder = self.folder / "c"
        settings = [f"-DODDCURVE_SOURCE={IMPL}", "-DCMAKE_BUILD_TYPE=None", f"-DCMAKE_CXX_FLAGS={PACKAGERS_FLAGS}"]
        build(C_PROJECT, folder, *settings)
        self.assertRegex(run(folder / "exchange"), "^agreed, on the")
        self.expect_clean_first_calls(folder / "first_call")

    def test_such_a_build_keeps_its_wiping_and_constant_time(self):
        folder = self.folder / "runner"
        runner = ROOT / "conformance/commands/ct/probe"
        build(runner, folder, "-DCMAKE_BUILD_TYPE=None", f"-DCMAKE_CXX_FLAGS={PACKAGERS_FLAGS}")
        run(ODDCHECK, "ct", "--probe", folder / "oddcheck-probe", "--group", "jq255e,do255s")
