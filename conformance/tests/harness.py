"""What the tests of the program share. CTest names the build folder in ODDCHECK_BUILD.

With ODDCHECK_QUICK=1, which `./run test` sets unless it is given `--all`, a long test runs only a share of its work.
It says which with `whole_only` or `ProgramTest.share`, and the rest is reported as skipped.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ODDCHECK_BUILD", ROOT / "build"))
ODDCHECK = BUILD / "bin/oddcheck"
SKIPPED = 77
IS_QUICK_RUN = os.environ.get("ODDCHECK_QUICK") == "1"
# The quick run builds only the target `quick_test_programs`.
NEEDS_FUZZER = "it needs the fuzzer, which the quick run does not build"
NEEDS_MISPRINTS = "it needs oddcheck-misprinted, which the quick run does not build"


def whole_only(reason):
    """Decorates a test or a class that the quick run leaves out. `reason` says what makes it slow."""
    return unittest.skipIf(IS_QUICK_RUN, reason)


def proxy(*flags):
    return shlex.join(
        [sys.executable, "-S", str(ROOT / "conformance/tests/backends/proxy.py"), str(ODDCHECK), *map(str, flags)]
    )


def released(name):
    return ROOT / "conformance/tests/released" / name


def validate(document, kind):
    schema = json.loads((ROOT / f"conformance/schemas/{kind}.schema.json").read_text())
    jsonschema.Draft202012Validator(schema).validate(document)


def without_times(report):
    return {key: value for key, value in report.items() if key != "seconds"}


class ProgramTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def whole_only(self, reason):
        """Ends a test or a subtest here in the quick run."""
        if IS_QUICK_RUN:
            self.skipTest(reason)

    def share(self, items, count=1):
        """A list of all the items. The quick run gets `count` of them, evenly spaced from the first."""
        items = list(items)
        if not IS_QUICK_RUN or len(items) <= count:
            return items
        with self.subTest("the rest"):
            self.skipTest(f"the quick run takes {count} of {len(items)}")
        return [items[index * len(items) // count] for index in range(count)]

    def run_program(self, status, *arguments, program=ODDCHECK, env=None, text=None, timeout=400, **more):
        """`status` may be a tuple of those that will do."""
        done = subprocess.run(
            [program, *map(str, arguments)],
            cwd=self.folder,
            env={**os.environ, **(env or {})},
            input=text,
            capture_output=True,
            text=True,
            errors="surrogateescape",
            timeout=timeout,
            check=False,
            **more,
        )
        statuses = status if isinstance(status, tuple) else (status,)
        self.assertIn(done.returncode, statuses, done.stdout[-4000:] + done.stderr[-4000:])
        return done

    def report(self, status, *arguments, **more):
        """Runs the program, and returns its JSON report. `self.last` has the output."""
        path = self.folder / "report.json"
        path.unlink(missing_ok=True)
        self.last = self.run_program(status, *arguments, "--json", path, **more)
        report = json.loads(path.read_text())
        validate(report, "report")
        self.assertEqual(report["verdict"], ["pass", "fail", "incomplete"][status])
        return report

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def library_backends(self):
        """Those of oddcurve that this processor runs."""
        listing = self.run_program(0, "list").stdout
        backends = [name for name in ["portable", "portable32", "adx", "ifma"] if f"* {name} " in listing]
        self.assertIn("portable", backends)
        for name in sorted({"adx", "ifma"} - set(backends)):
            print(f"skipped {name}: this processor cannot run it")
        return backends

    def assert_replays(self, finding, env=None):
        """The printed command fails again, and the same file passes on a right backend."""
        self.run_program(1, "-c", finding["replay"], program="bash", env=env)
        self.run_program(0, "replay", finding["file"], "--backend", "reference")

    def assert_all_gone(self, pid_file):
        pids = pid_file.read_text().split()
        self.assertTrue(pids)
        self.assertEqual([pid for pid in pids if Path("/proc", pid).exists()], [])
