"""Your library as a backend of oddcheck:  oddcheck check --exec 'python3 adapter.py'

Uncomment each request that your library has, and make its line call your code. The rest answer `unsupported`.
Numbers are little-endian. Print nothing to standard output. The manual's protocol.md defines each request.
"""

import serve

NAME = "my-library"
GROUP = "jq255e"  # or do255e, do255s, jq255s


def answer(r: serve.Request) -> serve.Reply:
    """r[i] is the value in a register, and r.put writes the destination. r.put(None) rejects the input."""
    if r.op == "group":
        return serve.OK if r.word(0) == GROUP else serve.UNSUPPORTED

    # Keys and signatures. Return serve.REJECT for an invalid key. The hash is "raw", or a name such as "sha256".
    # if r.op == "pubkey": return serve.ok(my.public_key(r.data(0)))
    # if r.op == "sign": return serve.ok(my.sign(r.data(0), hash=r.word(1), seed=r.data(2), data=r.data(3)))
    # if r.op == "verify": return serve.OK if my.verify(r.data(0), r.data(1), r.word(2), r.data(3)) else serve.REJECT
    # if r.op == "ecdh": return serve.ok(my.exchange(r.data(0), peer=r.data(1)))

    # Elements. A multiplier is any 32 bytes, so reduce it.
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
    # if r.op == "equal": return serve.ok(r[0] == r[1])
    # if r.op == "isneutral": return serve.ok(r[0] == my.NEUTRAL)
    # if r.op == "hash": return r.put(my.hash_to_group(r.word(1), r.data(2)))

    # Field elements, which reach rare carries the most directly. Scalars are the same with "s" for "f".
    # if r.op == "fload": return r.put(my.field_element(r.data(1)))
    # if r.op == "fencode": return serve.ok(bytes(r[0]))
    # if r.op == "fadd": return r.put(r[1] + r[2])
    # if r.op == "fsub": return r.put(r[1] - r[2])
    # if r.op == "fmul": return r.put(r[1] * r[2])
    # if r.op == "finv": return r.put(my.invert(r[1]))

    return serve.UNSUPPORTED


serve.serve(NAME, answer)
