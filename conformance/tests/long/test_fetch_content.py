"""oddcurve as a part of another project's build."""

import re
import shutil
import sys

from harness import ROOT

sys.path.insert(0, str(ROOT / "impl/tests"))
from test_install import IMPL, OutsideTheCheckout, build, run  # noqa: E402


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
        self.assertEqual([int(size, 16) < 8192 for size in sizes], [True, True])
