"""Files below the limits cost in proportion. Work is counted in instructions, which a busy machine does not change."""

import json
import re

from harness import ODDCHECK, ProgramTest
from test_limits import CHECK, GOOD, REPLAY, exported


class Growth(ProgramTest):
    def instructions(self, status, command, content):
        counter = ["--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null", ODDCHECK]
        done = self.run_program(status, *counter, *command, self.write("input", content), program="valgrind")
        return int(re.search(r"I\s+refs:\s+([\d,]+)", done.stderr)[1].replace(",", ""))

    def test_ten_times_the_input_is_ten_times_the_work(self):
        undecodable = "# These values cannot be decoded for Jq255e\n"
        for name, status, command, make in [
            ("cases", 0, REPLAY, lambda n: GOOD * n),
            ("requests", 0, REPLAY, lambda n: GOOD + "neg p0 p0\nisneutral p0\n" * n),
            ("comments in UTF-16", 0, REPLAY, lambda n: (GOOD + "# café\r\n" * 10 * n).encode("utf-16")),
            ("one line", 0, REPLAY, lambda n: GOOD + "neg" + " \t" * 20 * n + "p0 p0"),
            ("words", 2, REPLAY, lambda n: GOOD + "neg" + " p0" * 10 * n),
            ("text vectors", 0, CHECK, lambda n: undecodable + "00\n" * n),
            ("JSON vectors", 0, CHECK, lambda n: exported([{"encoded": "", "result": "invalid"}] * n)),
            ("wrong vectors", 2, CHECK, lambda n: exported([{"encoded": "", "result": "valid"}] * n)),
            ("keys", 2, CHECK, lambda n: json.dumps({str(key): [] for key in range(3 * n)}, indent=1)),
        ]:
            with self.subTest(name):
                base, once, tenfold = (self.instructions(status, command, make(n)) for n in (1, 500, 5000))
                self.assertTrue(7 < (tenfold - base) / (once - base) < 13, (base, once, tenfold))
