"""Conversations with the reference, as material for tests."""

import hashlib
import re
import subprocess

from harness import ODDCHECK, ROOT

DECODINGS = ["decode p0", "fdecode f0", "sdecode s0"]


def requests_of(header=ROOT / "conformance/include/oddcheck/plugin.h"):
    """The names of all the requests but `hello`."""
    table = re.search(r"(?s)enum oddcheck_op \{(.*?)\}", header.read_text())[1]
    return [name.lower() for name in re.findall(r"ODDCHECK_(\w+) =", table)]


def replies_to(lines):
    text = "".join(line + "\n" for line in lines)
    done = subprocess.run([ODDCHECK, "serve", "reference"], input=text, capture_output=True, text=True, check=True)
    return done.stdout.splitlines()


def arbitrary(label, size=32):
    return hashlib.shake_128(label.encode()).hexdigest(size)


def on_elements(k1, k2):
    """The group law and the multiplications, on two elements in p1 and p2."""
    lines = []
    for request in [
        *["neutral p0", "generator p0", "add p0 p1 p2", "sub p0 p1 p2", "neg p0 p1", "double p0 p1", "xdouble p0 p1 3"],
        *[f"mul p0 p1 {k1}", f"mulgen p0 {k1}", f"muladd p0 p1 {k1} {k2}"],
    ]:
        lines += [request, "encode p0"]
    lines += [f"ismuladd p0 p1 {k1} {k2}", f"ismuladd p0 p1 {k2} {k1}"]
    return lines + ["equal p1 p1", "equal p1 p2", "isneutral p1", "neutral p0", "isneutral p0"]


def on_numbers(canonical, long):
    """The arithmetic of field elements and scalars. It leaves a square in f3."""
    lines, zero, ones = [], "0" * len(canonical), "f" * len(canonical)
    for kind, more in [("f", ["fsqr f0 f1", "fmulsmall f0 f1 4000000000", "fsqr f3 f2", "fsqrt f0 f3"]), ("s", [])]:
        lines += [f"{kind}load {kind}1 {ones}", f"{kind}decode {kind}2 {canonical}"]
        binary = [f"{kind}{op} {kind}0 {kind}1 {kind}2" for op in ["add", "sub", "mul"]]
        unary = [f"{kind}{op} {kind}0 {kind}1" for op in ["neg", "half", "inv"]]
        for request in binary + unary + more:
            lines += [request, f"{kind}encode {kind}0"]
    lines += [f"sload s0 {long}", "sencode s0", "fequal f1 f1", "fequal f1 f2", "fiszero f1", f"fload f0 {zero}"]
    return lines + ["fiszero f0", "flegendre f0", "flegendre f3"]


def every_request(group):
    """Each request on a named group, but `fill` and `afterreject`.

    Arguments differ from each other, and each result is looked at.
    """
    k1, k2, key, zero, ones = arbitrary("k1"), arbitrary("k2"), arbitrary("key", 31) + "00", "00" * 32, "ff" * 32
    signing = f"sign {key} sha256 5eed {k1}"
    replies = replies_to([f"group {group}", f"pubkey {key}", signing, f"map p0 {k2}", "store p0 extended"])
    _, public, signature, _, coordinates = [reply.removeprefix("ok ") for reply in replies]
    lines = [f"group {group}", f"decode p1 {public}", f"load p2 extended {coordinates}", "store p2 extended"]
    for request in [f"map p0 {k1}", "hash p0 raw 0102", f"hash p0 sha256 {k1}", f"msm p0 {public} {k1}"]:
        lines += [request, "encode p0"]
    lines += on_elements(k1, k2) + on_numbers(key, k1 + k2)
    # One of -1 and 2 is no square in each of the fields.
    lines += ["fneg f4 f3", "flegendre f4", "fsqrt f0 f4", "fadd f4 f3 f3", "flegendre f4", "fsqrt f0 f4"]
    lines += [f"{op} {value}" for op in DECODINGS for value in [ones, "00"]]
    lines += [f"ladder {public} {k1}", f"ladder {zero} {k1}"] * group.startswith("do")
    lines += [f"pubkey {key}", f"pubkey {zero}", signing, f"sign {key} raw - -", f"sign {zero} raw - -"]
    lines += [f"verify {public} {signature}{tail} sha256 {data}" for tail, data in [("", k1), ("", k2), ("00", k1)]]
    return lines + [f"ecdh {key} {public}", f"ecdh {key} {ones}", f"ecdh {zero} {public}"]


def on_ecgfp5():
    """Each request that ecgfp5 has, with its values of 40 bytes, and both coordinates of `weierstrass`."""
    k1, k2, small = arbitrary("k1", 40), arbitrary("k2", 40), arbitrary("key", 39) + "00"
    zero, ones = "00" * 40, "ff" * 40
    opening = ["group ecgfp5", f"mulgen p1 {small}", "encode p1", "double p2 p1", "store p2 weierstrass"]
    _, _, point, _, coordinates = [reply.removeprefix("ok ") for reply in replies_to(opening)]
    lines = ["group ecgfp5", f"decode p1 {point}", f"load p2 weierstrass {coordinates}", "store p2 weierstrass"]
    lines += ["neutral p0", "store p0 weierstrass", f"load p0 weierstrass {zero} {zero}", "isneutral p0"]
    lines += [f"msm p0 {point}{zero}{point} {k1}{k2}{ones}", "encode p0", f"ladder {point} {k1}"]
    lines += on_elements(k1, k2) + on_numbers(small, k1 + k2)
    # z is not a square.
    lines += [f"fload f4 {'00' * 8}01{'00' * 31}", "flegendre f4", "fsqrt f0 f4"]
    return lines + [f"{op} {value}" for op in DECODINGS for value in [ones, "00" * 32]]


def sums_of_products(group, terms):
    """An `msm` for each number of terms. Most multipliers are small, which spares the reference's time."""
    maps = [line for n in range(7) for line in [f"map p0 {arbitrary(f'point {n}')}", "encode p0"]]
    points = [reply.removeprefix("ok ") for reply in replies_to([f"group {group}", *maps])[2::2]] + ["00" * 32]
    lines = [f"group {group}"]
    for count in terms:
        encodings = "".join(points[n % len(points) - 1] for n in range(count))
        small = [(n % 3 + 1).to_bytes(32, "little").hex() for n in range(count)]
        multipliers = "".join([*small[2:], "ff" * 32, arbitrary("last")][:count])
        lines += ["generator p0", f"msm p0 {encodings or '-'} {multipliers or '-'}", "encode p0"]
    return lines


def long_data(group):
    """`@` in each request that takes it, with the buffer at its longest, cut short, and emptied."""
    key, pattern = arbitrary("key", 31) + "00", arbitrary("pattern", 7)
    opening = [f"group {group}", f"fill 70001 {pattern}", f"pubkey {key}", f"sign {key} raw 5eed @"]
    _, _, public, signature = [reply.removeprefix("ok ") for reply in replies_to(opening)]
    verifying, hashing = f"verify {public} {signature} raw @", ["hash p0 raw @", "encode p0"]
    lines = [*opening, verifying, *hashing, f"fill 70002 {pattern}", verifying]
    for refill in [f"fill {2**24 + 1} {pattern}", f"fill 0 {pattern}", f"fill 3 {pattern}", f"group {group}"]:
        lines += [refill, *hashing]
    return lines


ON_A_SMALL_CURVE = ["curve w 0d01 0000 0200", "decode p0 0100", "decode p0 0200", "neutral p1", "encode p1"]
ON_A_SMALL_CURVE += ["mul p2 p1 0500", "encode p2", "fload f0 ffff", "finv f0 f0", "fencode f0"]
ON_A_SMALL_CURVE += ["msm p2 03000400 0500ffff", "encode p2"]
