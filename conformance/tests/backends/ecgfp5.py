"""ecGFp5 in plain Python, with the fractional formulas. It shares no code with oddcheck.

usage: ecgfp5.py [--only REQUEST,...] [--reduces words,scalars] [--loses-carry]
"""

import argparse
import sys

P = 2**64 - 2**32 + 1
R = 0x7FFFFFFD800000077FFFFFF1000000167FFFFFE6CFB80639E8885C39D724A09CE80FD996948BFFE1
TWISTS = [pow(3, (P - 1) // 5 * i, P) for i in range(5)]
ZERO, ONE, A, B = [0] * 5, [1, 0, 0, 0, 0], [2, 0, 0, 0, 0], [0, 263, 0, 0, 0]
NEUTRAL = (ZERO, ONE, ZERO, ONE)

parser = argparse.ArgumentParser()
parser.add_argument("--only", help="the requests to offer")
parser.add_argument("--reduces", default="", help="what the decoders reduce, and do not refuse")
parser.add_argument("--loses-carry", action="store_true", help="in one column, once in 2^64 products")
options = parser.parse_args()


def add(x, y):
    return [(a + b) % P for a, b in zip(x, y)]


def sub(x, y):
    return [(a - b) % P for a, b in zip(x, y)]


def scale(x, factor):
    return [a * factor % P for a in x]


def mul(x, y):
    a, b, c, d, e = x
    f, g, h, i, j = y
    last = a * j + b * i
    if options.loses_carry and last >> 64 == 2**64:
        last -= 2**128
    return [
        (a * f + 3 * (b * j + c * i + d * h + e * g)) % P,
        (a * g + b * f + 3 * (c * j + d * i + e * h)) % P,
        (a * h + b * g + c * f + 3 * (d * j + e * i)) % P,
        (a * i + b * h + c * g + d * f + 3 * e * j) % P,
        (last + c * h + d * g + e * f) % P,
    ]


def conjugate(x):
    return [a * twist % P for a, twist in zip(x, TWISTS)]


def other_conjugates(x):
    two = conjugate(mul(x, conjugate(x)))
    return mul(two, conjugate(conjugate(two)))


def invert(x):
    others = other_conjugates(x)
    return scale(others, pow(mul(x, others)[0], P - 2, P))


def legendre(x):
    return (pow(mul(x, other_conjugates(x))[0], P // 2, P) + 1) % P - 1


def word_root(square):
    root, error, unity, levels = pow(square, 2**31, P), pow(square, 2**32 - 1, P), pow(7, 2**32 - 1, P), 32
    while error > 1:
        order, power = 0, error
        while power != 1:
            order, power = order + 1, power * power % P
        fix = pow(unity, 2 ** (levels - order - 1), P)
        root, unity, levels = root * fix % P, fix * fix % P, order
        error = error * unity % P
    return root


def sqrt(x):
    if legendre(x) < 0:
        return None
    half = ONE
    for digit in f"{(P + 1) // 2:b}":
        half = mul(half, half)
        half = mul(half, x) if digit == "1" else half
    h = conjugate(mul(half, conjugate(conjugate(half))))
    root = scale(invert(h), word_root(mul(x, mul(h, h))[0]))
    return sub(ZERO, root) if next((a for a in root if a), 0) % 2 else root


def words(text):
    return [int.from_bytes(bytes.fromhex(text[16 * i:16 * i + 16]), "little") for i in range(5)]


def number(text):
    return int.from_bytes(bytes.fromhex(text.strip("-")), "little")


def show(x):
    return "ok " + b"".join(a.to_bytes(8, "little") for a in x).hex()


def decode_field(text):
    is_valid = len(text) == 80 and (max(words(text)) < P or "words" in options.reduces)
    return add(words(text), ZERO) if is_valid else None


def decode_scalar(text):
    return number(text) % R if len(text) == 80 and (number(text) < R or "scalars" in options.reduces) else None


def decode(w):
    if w is None or w == ZERO:
        return w and NEUTRAL
    total = sub(mul(w, w), A)
    root = sqrt(sub(mul(total, total), scale(B, 4)))
    if root is None:
        return None
    x = scale(add(total, root), (P + 1) // 2)
    return (sub(total, x) if legendre(x) > 0 else x, ONE, ONE, w)


def plus(first, second):
    t1, t2, t3, t4 = map(mul, first, second)
    t5 = sub(mul(add(first[0], first[1]), add(second[0], second[1])), add(t1, t2))
    t6 = sub(mul(add(first[2], first[3]), add(second[2], second[3])), add(t3, t4))
    b_t2 = mul(B, t2)
    t7 = add(t1, b_t2)
    t8, t9 = mul(t4, t7), mul(t3, scale(add(mul(B, t5), t7), 2))
    t10 = mul(add(t4, scale(t3, 2)), add(t5, t7))
    return (mul(B, sub(t10, t8)), sub(t8, t9), mul(t6, sub(b_t2, t1)), add(t8, t9))


def times(point, k):
    total = NEUTRAL
    for digit in f"{k:b}":
        total = plus(total, total)
        total = plus(total, point) if digit == "1" else total
    return total


def flag(truth):
    return f"ok {int(truth)}"


GENERATOR = decode([4, 0, 0, 0, 0])
# Each of these gives the value for its destination, or None to reject.
WRITERS = {
    "decode": lambda text: decode(decode_field(text)),
    "neutral": lambda: NEUTRAL,
    "generator": lambda: GENERATOR,
    "add": plus,
    "neg": lambda point: (point[0], point[1], sub(ZERO, point[2]), point[3]),
    "double": lambda point: plus(point, point),
    "mul": lambda point, k: times(point, number(k)),
    "fload": lambda text: add(words(text), ZERO),
    "fdecode": decode_field,
    "fadd": add,
    "fsub": sub,
    "fmul": mul,
    "finv": invert,
    "fsqrt": sqrt,
    "sload": lambda text: number(text) % R,
    "sdecode": decode_scalar,
    "sadd": lambda x, y: (x + y) % R,
    "smul": lambda x, y: x * y % R,
}
READERS = {
    "hello": lambda _version: "ok plain",
    "group": lambda name: "ok" if name == "ecgfp5" else "unsupported",
    "encode": lambda point: show(mul(point[3], invert(point[2]))),
    "equal": lambda first, second: flag(mul(first[2], second[3]) == mul(second[2], first[3])),
    "fencode": show,
    "flegendre": lambda x: f"ok {legendre(x)}",
    "sencode": lambda x: "ok " + x.to_bytes(40, "little").hex(),
}
offered = ["hello", "group", *options.only.split(",")] if options.only else [*WRITERS, *READERS]
registers = {}
for line in sys.stdin:
    name, *arguments = line.split()
    # The name of a register may also be the hex of one byte.
    values = arguments if name.endswith(("decode", "load")) else [registers.get(word, word) for word in arguments]
    try:
        if name not in offered:
            reply = "unsupported"
        elif name in READERS:
            reply = READERS[name](*values)
        else:
            result = WRITERS[name](*values[1:])
            registers[arguments[0]] = result
            reply = "reject" if result is None else "ok"
    except TypeError:  # a request that was sent ahead has read a register whose write was refused
        reply = "error"
    print(reply, flush=True)
