"""No frozen file has changed. If today's code rightly differs from one, say so in releases.py.

frozen.sha256 is in the format of `sha256sum`. A later release adds lines to it, and no line ever changes.
"""

import hashlib
import unittest
from pathlib import Path

TESTS = Path(__file__).resolve().parent


class Frozen(unittest.TestCase):
    def test_each_file_is_listed_and_is_as_it_was(self):
        listed = dict(reversed(line.split()) for line in (TESTS / "frozen.sha256").read_text().splitlines())
        found = {
            str(path.relative_to(TESTS)): hashlib.sha256(path.read_bytes()).hexdigest()
            for folder in ["answers", "released"]
            for path in (TESTS / folder).rglob("*")
            if path.is_file() and "__pycache__" not in path.parts
        }
        self.assertTrue(listed)
        self.assertEqual([name for name in sorted(listed | found) if listed.get(name) != found.get(name)], [])
