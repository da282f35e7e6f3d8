"""The arithmetic behind the libraries of this folder, which give the adapters' lines something to call.

It passes each operation on to `oddcheck serve reference`, and keeps no value. A question is one line: the request
that selects the group, a semicolon, and a request with values in place of its source registers and no destination.
A value is its register's letter, a colon and its encoding. The answer is the reply, with the new value if any:

    group jq255e;fadd f:01... f:02...   ->   ok f:03...

`load` and `store` name no system. It is `weierstrass` on ecgfp5, and `extended` elsewhere.

Data of more than 4,096 bytes is not written in hex. It is `@` and the name of a file that holds it, and must repeat
a shorter pattern, since only `fill` gets it to the reference.

The environment names the program in ODDCHECK.
"""

import os
import subprocess
import sys
from pathlib import Path

NO_DESTINATION = """encode equal isneutral store ladder ismuladd fencode flegendre fequal fiszero sencode
    pubkey sign verify ecdh""".split()
PREFIXES = {"p": "", "f": "f", "s": "s"}
MAX_SHORT_DATA = 4096


class Calculator:
    def __init__(self):
        command = [os.environ["ODDCHECK"], "serve", "reference"]
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.selected = None

    def send(self, *words):
        print(*words, file=self.server.stdin, flush=True)
        return self.server.stdout.readline().strip()

    def load(self, register, value):
        letter, encoding = value.split(":")
        assert self.send(PREFIXES[letter] + "decode", f"{letter}{register}", encoding) == "ok"
        return f"{letter}{register}"

    def fill(self, file):
        data = Path(file).read_bytes()
        period = next(n for n in range(1, MAX_SHORT_DATA + 1) if data.startswith(memoryview(data)[n:]))
        assert self.send("fill", len(data), data[:period].hex()) == "ok"
        return "@"

    def ask(self, selection, request):
        if selection != self.selected:
            assert self.send(selection) == "ok"
            self.selected = selection
        op, *words = request.split()
        words = [self.load(i, word) if ":" in word else word for i, word in enumerate(words)]
        words = [self.fill(word[1:]) if word.startswith("@") else word for word in words]
        system = "weierstrass" if selection == "group ecgfp5" else "extended"
        words = {"load": [system, *words], "store": [*words, system]}.get(op, words)
        if op in NO_DESTINATION:
            return self.send(op, *words)
        letter = op[0] if op[0] in "fs" and op != "sub" else "p"
        reply = self.send(op, letter + "15", *words)
        if reply != "ok":
            return reply
        return self.send(PREFIXES[letter] + "encode", letter + "15").replace("ok ", f"ok {letter}:")


if __name__ == "__main__":
    calculator = Calculator()
    for line in sys.stdin:
        print(calculator.ask(*line.split(";")), flush=True)
