"""The library that the Python adapter's lines call, made of calculator.py."""

import os
from pathlib import Path

from calculator import MAX_SHORT_DATA, PREFIXES, Calculator

CALCULATOR = Calculator()


def message(data):
    """The data of `sign`, `verify` or `hash`, as the calculator takes it."""
    if len(data) <= MAX_SHORT_DATA:
        return data
    file = Path(f"data-{os.getpid()}")
    file.write_bytes(data)
    return f"@{file}"


def end_to_end(values):
    return b"".join(map(bytes, values))


class Value:
    def __init__(self, group, text):
        self.group, self.text, self.prefix = group, text, PREFIXES[text[0]]

    def __str__(self):
        return self.text

    def __bytes__(self):
        return bytes.fromhex(self.text[2:])

    def __deepcopy__(self, memo):
        return Value(self.group, self.text)

    def decode_in_place(self, data):
        """Leaves the neutral after a rejection."""
        decoded = self.group.decode(data)
        self.text = (decoded or self.group.NEUTRAL).text
        return decoded is not None

    def apply(self, op, *others):
        return self.group.value(self.prefix + op, self, *others)

    def __add__(self, other):
        return self.apply("add", other)

    def __sub__(self, other):
        return self.apply("sub", other)

    def __neg__(self):
        return self.apply("neg")

    def __mul__(self, other):
        if isinstance(other, int):
            return self.apply("mulsmall", other)
        return self.apply("mul", other if self.prefix else bytes(other))

    def __eq__(self, other):
        return self.text == other.text


class Group:
    def __init__(self, selection):
        self.selection = selection

    def ask(self, *words):
        """Whether the reply is `ok`, and its values."""
        request = " ".join(word.hex() or "-" if isinstance(word, bytes) else str(word) for word in words)
        status, *values = CALCULATOR.ask(self.selection, request).split()
        return status == "ok", values

    def value(self, *words):
        valid, values = self.ask(*words)
        return Value(self, values[0]) if valid else None

    def data(self, *words):
        valid, values = self.ask(*words)
        return bytes.fromhex(values[0]) if valid else None

    def scalar(self, data):
        """After `curve` there is no arithmetic on scalars, so a multiplier stays as it is."""
        return Value(self, "s:" + data.hex()) if self.selection.startswith("curve") else self.value("sload", data)

    def exchange(self, key, peer):
        valid, values = self.ask("ecdh", key, peer)
        return bytes.fromhex(values[0]) if values else None, valid

    NEUTRAL = property(lambda self: self.value("neutral"))
    GENERATOR = property(lambda self: self.value("generator"))

    def __getattr__(self, name):
        return {
            "public_key": lambda key: self.data("pubkey", key),
            "sign": lambda key, hash, seed, data: self.data("sign", key, hash, seed, message(data)),
            "verify": lambda key, signature, hash, data: self.ask("verify", key, signature, hash, message(data))[0],
            "decode": lambda data: self.value("decode", data),
            "encode": bytes,
            "double": lambda point, times=1: self.value("xdouble", point, times),
            "is_multiply_add": lambda b, a, k1, k2: self.ask("ismuladd", b, a, bytes(k1), bytes(k2))[1] == ["1"],
            "sum_of_products": lambda points, scalars: self.value("msm", end_to_end(points), end_to_end(scalars)),
            "map_to_group": lambda data: self.value("map", data),
            "hash_to_group": lambda hash, data: self.value("hash", hash, message(data)),
            "point": lambda *coordinates: self.value("load", *coordinates),
            "coordinates": lambda point: map(bytes.fromhex, self.ask("store", point)[1]),
            "ladder": lambda w, k: self.data("ladder", w, k),
            "field_element": lambda data: self.value("fload", data),
            "decode_field_element": lambda data: self.value("fdecode", data),
            "decode_scalar": lambda data: self.value("sdecode", data),
            "square": lambda x: x.apply("sqr"),
            "half": lambda x: x.apply("half"),
            "invert": lambda x: x.apply("inv"),
            "square_root": lambda x: x.apply("sqrt"),
            "legendre": lambda x: int(self.ask("flegendre", x)[1][0]),
            "is_zero": lambda x: not any(bytes(x)),
        }[name]


def curve(encoding, q, a, b):
    return Group(f"curve {encoding} {q.hex()} {a.hex()} {b.hex()}")
