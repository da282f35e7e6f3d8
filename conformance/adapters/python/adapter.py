"""Your library as a backend of oddcheck:  oddcheck check --exec 'python3 adapter.py'

Uncomment each request that your library has, and make its line call your code. The rest answer `unsupported`.
Numbers are little-endian. Print nothing to standard output. The manual's protocol.md defines each request.
"""

import serve

NAME = "my-library"

# The groups that you have. In place of `...`, put the module or object that implements the group. The lines
# below call it `my`. Values have 40 bytes on ecgfp5, which has no keys or signatures, no `map` and no `hash`.
GROUPS: dict[str, object] = {
    "jq255e": ...,
    # "jq255s": ...,
    # "do255e": ...,
    # "do255s": ...,
    # "ecgfp5": ...,
}

# The coordinates that `load` and `store` use: E, Z, U and T. protocol.md lists the other systems.
# On ecgfp5 the usual ones are "fractional" (X, Z, U and T) and "weierstrass" (X and Y).
SYSTEM = "extended"

# Whether your library takes data of up to 2^24 + 1 bytes in `sign`, `verify` and `hash`.
TAKES_LONG_DATA = True


def answer(r: serve.Request, my: serve.Library) -> serve.Reply:
    """r[i] is the value in a register, and r.put writes the destination. r.put(None) rejects the input."""
    if r.op == "group":
        return r.select(GROUPS.get(r.word(0)))
    if r.op == "fill" and TAKES_LONG_DATA:
        return serve.OK
    # For a library that takes any curve: the encoding, "w" or "u", and then q, a and b.
    # if r.op == "curve": return r.select(library.curve(r.word(0), r.data(1), r.data(2), r.data(3)))

    # Keys and signatures. A result of None rejects the private key. The hash is "raw", or a name such as "sha256":
    # return serve.UNSUPPORTED for one that you lack.
    # if r.op == "pubkey": return serve.ok_or_reject(my.public_key(r.data(0)))
    # if r.op == "sign": return serve.ok_or_reject(my.sign(r.data(0), hash=r.word(1), seed=r.data(2), data=r.data(3)))
    # if r.op == "verify": return serve.OK if my.verify(r.data(0), r.data(1), r.word(2), r.data(3)) else serve.REJECT
    # Here my.exchange gives (secret, True), or (fallback, False) for an invalid peer, or (None, False).
    # if r.op == "ecdh": return serve.exchanged(*my.exchange(r.data(0), peer=r.data(1)))

    # Elements. A multiplier may exceed the order, so reduce it.
    # if r.op == "decode": return r.put(my.decode(r.data(1)))
    # if r.op == "encode": return serve.ok(my.encode(r[0]))
    # if r.op == "neutral": return r.put(my.NEUTRAL)
    # if r.op == "generator": return r.put(my.GENERATOR)
    # if r.op == "add": return r.put(r[1] + r[2])
    # if r.op == "sub": return r.put(r[1] - r[2])
    # if r.op == "neg": return r.put(-r[1])
    # if r.op == "double": return r.put(my.double(r[1]))
    # if r.op == "xdouble": return r.put(my.double(r[1], times=r.number(2)))
    # if r.op == "mul": return r.put(r[1] * my.scalar(r.data(2)))
    # if r.op == "mulgen": return r.put(my.GENERATOR * my.scalar(r.data(1)))
    # if r.op == "muladd": return r.put(r[1] * my.scalar(r.data(2)) + my.GENERATOR * my.scalar(r.data(3)))
    # if r.op == "equal": return serve.ok(r[0] == r[1])
    # if r.op == "isneutral": return serve.ok(r[0] == my.NEUTRAL)
    # if r.op == "map": return r.put(my.map_to_group(r.data(1)))
    # if r.op == "hash": return r.put(my.hash_to_group(r.word(1), r.data(2)))
    # if r.op == "load" and r.word(1) == SYSTEM: return r.put(my.point(*r.coordinates()))
    # if r.op == "store" and r.word(1) == SYSTEM: return serve.ok(*my.coordinates(r[0]))
    # if r.op == "ladder": return serve.ok_or_reject(my.ladder(r.data(0), r.data(1)))
    # Whether r[0] = K1 r[1] + K2 G. Call the routine that your verification uses.
    # if r.op == "ismuladd": return serve.ok(my.is_multiply_add(r[0], r[1], my.scalar(r.data(2)), my.scalar(r.data(3))))
    # A sum of 0 to 384 products, from valid encodings end to end and as many multipliers.
    # if r.op == "msm": return r.put(my.sum_of_products(r.each(1, my.decode), r.each(2, my.scalar)))

    # What your library promises of the destination of a rejected `decode`: "neutral" or "unchanged". The decode
    # line then has to let the library write the register itself, or the promise is only the adapter's:
    #   serve.OK if r.destination(my.NEUTRAL).decode_in_place(r.data(1)) else serve.REJECT
    # if r.op == "afterreject" and r.word(0) == "neutral": return serve.OK

    # Field elements, which reach rare carries the most directly. `fsqrt` gives the even root, or on ecgfp5
    # the one whose first non-zero coefficient is even. Negate your library's root if need be.
    # if r.op == "fload": return r.put(my.field_element(r.data(1)))
    # if r.op == "fdecode": return r.put(my.decode_field_element(r.data(1)))
    # if r.op == "fencode": return serve.ok(bytes(r[0]))
    # if r.op == "fadd": return r.put(r[1] + r[2])
    # if r.op == "fsub": return r.put(r[1] - r[2])
    # if r.op == "fmul": return r.put(r[1] * r[2])
    # if r.op == "fneg": return r.put(-r[1])
    # if r.op == "fsqr": return r.put(my.square(r[1]))
    # if r.op == "fhalf": return r.put(my.half(r[1]))
    # if r.op == "finv": return r.put(my.invert(r[1]))
    # if r.op == "fmulsmall": return r.put(r[1] * r.number(2))
    # if r.op == "fsqrt": return r.put(my.square_root(r[1]))
    # if r.op == "flegendre": return serve.ok(my.legendre(r[0]))
    # if r.op == "fequal": return serve.ok(r[0] == r[1])
    # if r.op == "fiszero": return serve.ok(my.is_zero(r[0]))

    # Scalars.
    # if r.op == "sload": return r.put(my.scalar(r.data(1)))
    # if r.op == "sdecode": return r.put(my.decode_scalar(r.data(1)))
    # if r.op == "sencode": return serve.ok(bytes(r[0]))
    # if r.op == "sadd": return r.put(r[1] + r[2])
    # if r.op == "ssub": return r.put(r[1] - r[2])
    # if r.op == "smul": return r.put(r[1] * r[2])
    # if r.op == "sneg": return r.put(-r[1])
    # if r.op == "shalf": return r.put(my.half(r[1]))
    # if r.op == "sinv": return r.put(my.invert(r[1]))

    return serve.UNSUPPORTED


serve.serve(NAME, answer)
