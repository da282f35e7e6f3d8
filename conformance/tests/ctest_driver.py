"""Stands between CTest and unittest, so that a skip is seen and never counts as a pass.

CTest shows nothing of a file that exits with 0, as unittest does even if it has skipped every test.

  ctest_driver.py run MODULE    runs a file of tests, and notes what it skipped
  ctest_driver.py forget        comes before the first test
  ctest_driver.py show          comes after the last, and prints the notes
"""

import shutil
import sys
import unittest

from harness import BUILD, IS_QUICK_RUN, SKIPPED

NOTES = BUILD / "Testing/skipped"


class Result(unittest.TextTestResult):
    """A test that took a share has run, although unittest lists the rest of it among the skips."""

    whole_skips = 0

    def startTest(self, test):
        super().startTest(test)
        self.current = test

    def addSkip(self, test, reason):
        super().addSkip(test, reason)
        self.whole_skips += test is getattr(self, "current", None)


def run(module):
    tests = unittest.defaultTestLoader.loadTestsFromName(module)
    result = unittest.TextTestRunner(verbosity=2, resultclass=Result, warnings="default").run(tests)
    NOTES.mkdir(parents=True, exist_ok=True)
    (NOTES / module).write_text("".join(f"skipped {test.id()}: {reason}\n" for test, reason in result.skipped))
    if not result.wasSuccessful() or result.testsRun + len(result.skipped) == 0:
        return 1
    return SKIPPED if result.whole_skips == result.testsRun else 0


def show():
    lines = [line for notes in sorted(NOTES.glob("*")) for line in notes.read_text().splitlines()]
    for line in lines:
        print(line)
    if IS_QUICK_RUN and lines:
        print(f"\nThis was a share of the tests. It skipped the {len(lines)} parts above, which have not passed.")
        print("'./run test --all' runs everything.")


if __name__ == "__main__":
    if sys.argv[1] == "run":
        sys.exit(run(sys.argv[2]))
    elif sys.argv[1] == "show":
        show()
    else:
        shutil.rmtree(NOTES, ignore_errors=True)
