// Your library as a backend of oddcheck:  make && oddcheck check --exec ./adapter
//
// Import your library, and add it to go.mod. Uncomment each request that it has, and make those lines call your
// code. The rest answer `unsupported`. Numbers are little-endian. Print nothing to standard output. The manual's
// protocol.md defines each request.
//
// This file offers one group. For each further group, copy the file, and change the import and the group's name.
// Values have 40 bytes on ecgfp5, which has no keys or signatures, no `map` and no `hash`.
package main

// import my "example.org/my-library/jq255e"

func init() {
	Name = "my-library"
	const group = "jq255e" // or jq255s, do255e, do255s, ecgfp5; or "curve" for a library that takes any curve

	// What the registers hold. Put your own types here, such as my.Point.
	type Point = struct{}
	type Field = struct{}
	type Scalar = struct{}

	// The coordinates that `load` and `store` use: E, Z, U and T. protocol.md lists the other systems.
	// On ecgfp5 the usual ones are "fractional" (X, Z, U and T) and "weierstrass" (X and Y).
	const system = "extended"

	// p(i), f(i) and s(i) point to the register that argument i names. The destination is argument 0, and may be a
	// source too. A case that does not return answers Ok.
	Offer(group, func(r Request, p Bank[Point], f Bank[Field], s Bank[Scalar]) Reply {
		if (r.Op == "load" || r.Op == "store") && r.Word(1) != system {
			return Unsupported
		}
		switch r.Op {
		case "group":
		// The encoding, "w" or "u", and then q, a and b.
		// case "curve": if !my.SetCurve(r.Word(0), r.Data(1), r.Data(2), r.Data(3)) { return Unsupported }

		// Takes data of up to 2^24 + 1 bytes in `sign`, `verify` and `hash`. Remove the line if your library cannot.
		case "fill":

		// Keys and signatures. A nil result rejects the private key. The hash is "raw", or a name such as "sha256":
		// return Unsupported for one that you lack. For an invalid peer, my.Exchange gives the fallback and false.
		// case "pubkey": return OkOrReject(my.PublicKey(r.Data(0)))
		// case "sign": return OkOrReject(my.Sign(r.Data(0), r.Word(1), r.Data(2), r.Data(3))) // key, hash, seed, data
		// case "verify": return OkIf(my.Verify(r.Data(0), r.Data(1), r.Word(2), r.Data(3))) // key, signature, hash, data
		// case "ecdh": return Exchanged(my.Exchange(r.Data(0), r.Data(1)))

		// Elements. A multiplier may exceed the order, so reduce it.
		// case "decode": return OkIf(p(0).Decode(r.Data(1)))
		// case "encode": return OkBytes(p(0).Encode())
		// case "neutral": p(0).Neutral()
		// case "generator": p(0).Generator()
		// case "add": p(0).Add(p(1), p(2))
		// case "sub": p(0).Sub(p(1), p(2))
		// case "neg": p(0).Neg(p(1))
		// case "double": p(0).Double(p(1))
		// case "xdouble": p(0).DoubleX(p(1), r.Number(2))
		// case "mul": p(0).Mul(p(1), r.Data(2))
		// case "mulgen": p(0).MulGen(r.Data(1))
		// case "muladd": p(0).MulAdd(p(1), r.Data(2), r.Data(3))
		// case "equal": return OkNumber(p(0).Equal(p(1)))
		// case "isneutral": return OkNumber(p(0).IsNeutral())
		// case "map": p(0).Map(r.Data(1))
		// case "hash": p(0).Hash(r.Word(1), r.Data(2))
		// case "load": p(0).SetCoordinates(r.Coordinates()...)
		// case "store": return OkBytes(p(0).Coordinates()...)
		// case "ladder": return OkOrReject(my.Ladder(r.Data(0), r.Data(1)))
		// Whether p(0) = K1 p(1) + K2 G. Call the routine that your verification uses.
		// case "ismuladd": return OkNumber(p(0).IsMulAdd(p(1), r.Data(2), r.Data(3)))
		// A sum of 0 to 384 products, from valid encodings end to end and as many multipliers.
		// case "msm": p(0).SumOfProducts(Each(r.Pieces(1), func(a *Point, data []byte) { a.Decode(data) }), r.Pieces(2))

		// What your library promises of the destination of a rejected `decode`: "neutral" or "unchanged". The decode
		// line then has to let the library write the register itself, as above, or the promise is only the adapter's.
		// case "afterreject": if r.Word(0) != "neutral" { return Unsupported }

		// Field elements, which reach rare carries the most directly. `fsqrt` gives the even root, or on ecgfp5
		// the one whose first non-zero coefficient is even. Negate your library's root if need be.
		// case "fload": f(0).DecodeReduce(r.Data(1))
		// case "fdecode": return OkIf(f(0).Decode(r.Data(1)))
		// case "fencode": return OkBytes(f(0).Encode())
		// case "fadd": f(0).Add(f(1), f(2))
		// case "fsub": f(0).Sub(f(1), f(2))
		// case "fmul": f(0).Mul(f(1), f(2))
		// case "fneg": f(0).Neg(f(1))
		// case "fsqr": f(0).Square(f(1))
		// case "fhalf": f(0).Half(f(1))
		// case "finv": f(0).Invert(f(1))
		// case "fmulsmall": f(0).MulSmall(f(1), r.Number(2))
		// case "fsqrt": return OkIf(f(0).Sqrt(f(1)))
		// case "flegendre": return OkNumber(f(0).Legendre())
		// case "fequal": return OkNumber(f(0).Equal(f(1)))
		// case "fiszero": return OkNumber(f(0).IsZero())

		// Scalars.
		// case "sload": s(0).DecodeReduce(r.Data(1))
		// case "sdecode": return OkIf(s(0).Decode(r.Data(1)))
		// case "sencode": return OkBytes(s(0).Encode())
		// case "sadd": s(0).Add(s(1), s(2))
		// case "ssub": s(0).Sub(s(1), s(2))
		// case "smul": s(0).Mul(s(1), s(2))
		// case "sneg": s(0).Neg(s(1))
		// case "shalf": s(0).Half(s(1))
		// case "sinv": s(0).Invert(s(1))

		default:
			return Unsupported
		}
		return Ok
	})
}
