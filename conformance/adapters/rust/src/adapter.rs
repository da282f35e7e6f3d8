//! Your library as a backend of oddcheck:  make && oddcheck check --exec ./adapter
//!
//! Add your crate to Cargo.toml. Uncomment each request that it has, and make its line call your code. The rest
//! answer `unsupported`. Numbers are little-endian. Print nothing to standard output. The manual's protocol.md
//! defines each request.

use crate::{Reply, Request};

pub const NAME: &str = "my-library";

/// The coordinates that `load` and `store` use: E, Z, U and T. protocol.md lists the other systems.
/// On ecgfp5 the usual ones are "fractional" (X, Z, U and T) and "weierstrass" (X and Y).
const SYSTEM: &str = "extended";

/// Answers a request with the functions and types of the module `my`, which differs from group to group.
///
/// r.get::<T>(i) reads the register that argument i names; T needs `Clone`. r.put writes the destination. r.put_some
/// takes an `Option`, and `None` rejects the input.
macro_rules! answer_with_my {
    ($request:ident) => {{
        let r = $request;
        // let p = |i| r.get::<my::Point>(i);
        // let f = |i| r.get::<my::Field>(i);
        // let s = |i| r.get::<my::Scalar>(i);
        match r.op {
            "group" => Reply::Ok,
            // For a library that takes any curve: the encoding, "w" or "u", and then q, a and b.
            // "curve" if my::set_curve(r.word(0), &r.data(1), &r.data(2), &r.data(3)) => Reply::Ok,

            // Takes data of up to 2^24 + 1 bytes in `sign`, `verify` and `hash`. Remove it if your library cannot.
            "fill" => Reply::Ok,

            // Keys and signatures. A result of None rejects the private key. The hash is "raw", or a name such as
            // "sha256": give Reply::Unsupported for one that you lack. For an invalid peer, my::exchange gives
            // Some((fallback, false)).
            // "pubkey" => Reply::some_bytes(my::public_key(&r.data(0))),
            // "sign" => Reply::some_bytes(my::sign(&r.data(0), r.word(1), &r.data(2), &r.data(3))), // seed, data
            // "verify" => Reply::ok_if(my::verify(&r.data(0), &r.data(1), r.word(2), &r.data(3))), // key, signature
            // "ecdh" => Reply::exchanged(my::exchange(&r.data(0), &r.data(1))),

            // Elements. A multiplier may exceed the order, so reduce it.
            // "decode" => r.put_some(my::Point::decode(&r.data(1))),
            // "encode" => Reply::bytes(p(0).encode()),
            // "neutral" => r.put(my::Point::neutral()),
            // "generator" => r.put(my::Point::generator()),
            // "add" => r.put(p(1) + p(2)),
            // "sub" => r.put(p(1) - p(2)),
            // "neg" => r.put(-p(1)),
            // "double" => r.put(p(1).double()),
            // "xdouble" => r.put(p(1).double_times(r.number(2))),
            // "mul" => r.put(p(1).multiply(&r.data(2))),
            // "mulgen" => r.put(my::Point::multiply_generator(&r.data(1))),
            // "muladd" => r.put(p(1).multiply_add(&r.data(2), &r.data(3))),
            // "equal" => Reply::Number((p(0) == p(1)) as i32),
            // "isneutral" => Reply::Number(p(0).is_neutral() as i32),
            // "map" => r.put(my::Point::map(&r.data(1))),
            // "hash" => r.put(my::Point::hash(r.word(1), &r.data(2))),
            // "load" if r.word(1) == SYSTEM => r.put(my::Point::new(&r.coordinates())),
            // "store" if r.word(1) == SYSTEM => Reply::Coordinates(p(0).coordinates()),
            // "ladder" => Reply::some_bytes(my::ladder(&r.data(0), &r.data(1))),
            // Whether p(0) = K1 p(1) + K2 G. Call the routine that your verification uses.
            // "ismuladd" => Reply::Number(p(0).is_multiply_add(&p(1), &r.data(2), &r.data(3)) as i32),
            // A sum of 0 to 384 products, from valid encodings end to end and as many multipliers.
            // "msm" => r.put(my::Point::sum_of_products(&r.decode_each(1, my::Point::decode), &r.pieces(2))),

            // What your library promises of the destination of a rejected `decode`: "neutral" or "unchanged". The
            // decode line then has to let the library write the register itself, or the promise is only the adapter's:
            //   r.put_in_place(my::Point::neutral(), |point| point.decode_in_place(&r.data(1)))
            // "afterreject" if r.word(0) == "neutral" => Reply::Ok,

            // Field elements, which reach rare carries the most directly. `fsqrt` gives the even root, or on ecgfp5
            // the one whose first non-zero coefficient is even. Negate your library's root if need be.
            // "fload" => r.put(my::Field::reduce(&r.data(1))),
            // "fdecode" => r.put_some(my::Field::decode(&r.data(1))),
            // "fencode" => Reply::bytes(f(0).encode()),
            // "fadd" => r.put(f(1) + f(2)),
            // "fsub" => r.put(f(1) - f(2)),
            // "fmul" => r.put(f(1) * f(2)),
            // "fneg" => r.put(-f(1)),
            // "fsqr" => r.put(f(1).square()),
            // "fhalf" => r.put(f(1).half()),
            // "finv" => r.put(f(1).invert()),
            // "fmulsmall" => r.put(f(1).multiply_small(r.number(2))),
            // "fsqrt" => r.put_some(f(1).square_root()),
            // "flegendre" => Reply::Number(f(0).legendre()),
            // "fequal" => Reply::Number((f(0) == f(1)) as i32),
            // "fiszero" => Reply::Number(f(0).is_zero() as i32),

            // Scalars.
            // "sload" => r.put(my::Scalar::reduce(&r.data(1))),
            // "sdecode" => r.put_some(my::Scalar::decode(&r.data(1))),
            // "sencode" => Reply::bytes(s(0).encode()),
            // "sadd" => r.put(s(1) + s(2)),
            // "ssub" => r.put(s(1) - s(2)),
            // "smul" => r.put(s(1) * s(2)),
            // "sneg" => r.put(-s(1)),
            // "shalf" => r.put(s(1).half()),
            // "sinv" => r.put(s(1).invert()),
            _ => Reply::Unsupported,
        }
    }};
}

/// One arm for each group that you have: jq255e, jq255s, do255e, do255s, ecgfp5, or "curve" for any curve.
/// Values have 40 bytes on ecgfp5, which has no keys or signatures, no `map` and no `hash`.
pub fn answer(r: &Request) -> Reply {
    match r.group {
        "jq255e" => {
            // use library::jq255e as my;
            answer_with_my!(r)
        }
        // "jq255s" => { use library::jq255s as my; answer_with_my!(r) }
        _ => Reply::Unsupported,
    }
}
