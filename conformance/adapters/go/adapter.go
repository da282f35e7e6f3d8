// Your library as a backend of oddcheck:  make && oddcheck check --exec ./adapter
//
// Import your library, and add it to go.mod. Uncomment each request that it has, and make those lines call your
// code. The rest answer `unsupported`. Numbers are little-endian. Print nothing to standard output. The manual's
// protocol.md defines each request.
package main

const Name = "my-library"
const Group = "jq255e" // or do255e, do255s, jq255s

// What the registers hold. Put your own types here.
type Point = struct{}
type Field = struct{}
type Scalar = struct{}

// r.P(i), r.F(i) and r.S(i) point to the register that argument i names. A case that does not return answers Ok.
func answer(r Request) Reply {
	switch r.Op {
	case "group":
		if r.Word(0) != Group {
			return Unsupported
		}

	// Keys and signatures. Return Reject for an invalid key. The hash is "raw", or a name such as "sha256".
	// case "pubkey": return OkBytes(my.PublicKey(r.Data(0)))
	// case "sign": return OkBytes(my.Sign(r.Data(0), r.Word(1), r.Data(2), r.Data(3))) // key, hash, seed, data
	// case "verify": return OkIf(my.Verify(r.Data(0), r.Data(1), r.Word(2), r.Data(3))) // key, signature, hash, data
	// case "ecdh": return OkBytes(my.Exchange(r.Data(0), r.Data(1)))

	// Elements. A multiplier is any 32 bytes, so reduce it.
	// case "decode": return OkIf(r.P(0).Decode(r.Data(1)))
	// case "encode": return OkBytes(r.P(0).Encode())
	// case "neutral": r.P(0).Neutral()
	// case "generator": r.P(0).Generator()
	// case "add": r.P(0).Add(r.P(1), r.P(2))
	// case "sub": r.P(0).Sub(r.P(1), r.P(2))
	// case "neg": r.P(0).Neg(r.P(1))
	// case "double": r.P(0).Double(r.P(1))
	// case "xdouble": r.P(0).DoubleX(r.P(1), r.Number(2))
	// case "mul": r.P(0).Mul(r.P(1), my.Reduce(r.Data(2)))
	// case "mulgen": r.P(0).MulGen(my.Reduce(r.Data(1)))
	// case "equal": return OkNumber(r.P(0).Equal(r.P(1)))
	// case "isneutral": return OkNumber(r.P(0).IsNeutral())
	// case "hash": r.P(0).Hash(r.Word(1), r.Data(2))

	// Field elements, which reach rare carries the most directly. Scalars are the same with "s" and r.S.
	// case "fload": r.F(0).DecodeReduce(r.Data(1))
	// case "fencode": return OkBytes(r.F(0).Encode())
	// case "fadd": r.F(0).Add(r.F(1), r.F(2))
	// case "fsub": r.F(0).Sub(r.F(1), r.F(2))
	// case "fmul": r.F(0).Mul(r.F(1), r.F(2))
	// case "finv": r.F(0).Invert(r.F(1))

	default:
		return Unsupported
	}
	return Ok
}
