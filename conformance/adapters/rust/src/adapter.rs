//! Your library as a backend of oddcheck:  make && oddcheck check --exec ./adapter
//!
//! Add your crate to Cargo.toml. Uncomment each request that it has, and make its line call your code. The rest
//! answer `unsupported`. Numbers are little-endian. Print nothing to standard output. The manual's protocol.md
//! defines each request.

use crate::{Reply, Request};

pub const NAME: &str = "my-library";
const GROUP: &str = "jq255e"; // or do255e, do255s, jq255s

// What the registers hold. Put your own types here; they need `Clone`.
pub type Point = ();
pub type Field = ();
pub type Scalar = ();

/// r.p(i), r.f(i) and r.s(i) read the register that argument i names. r.put_p and its kin write the destination;
/// they also take an `Option`, and `None` rejects the input.
pub fn answer(r: &Request) -> Reply {
    match r.op {
        "group" if r.word(0) == GROUP => Reply::Ok,

        // Keys and signatures. Give Reply::Reject for an invalid key. The hash is "raw", or a name such as "sha256".
        // "pubkey" => Reply::bytes(my::public_key(&r.data(0))),
        // "sign" => Reply::bytes(my::sign(&r.data(0), r.word(1), &r.data(2), &r.data(3))), // key, hash, seed, data
        // "verify" => Reply::ok_if(my::verify(&r.data(0), &r.data(1), r.word(2), &r.data(3))), // key, signature, ...
        // "ecdh" => Reply::bytes(my::exchange(&r.data(0), &r.data(1))),

        // Elements. A multiplier is any 32 bytes, so reduce it.
        // "decode" => r.put_p(Point::decode(&r.data(1))),
        // "encode" => Reply::bytes(r.p(0).encode()),
        // "neutral" => r.put_p(Point::NEUTRAL),
        // "generator" => r.put_p(Point::GENERATOR),
        // "add" => r.put_p(r.p(1) + r.p(2)),
        // "sub" => r.put_p(r.p(1) - r.p(2)),
        // "neg" => r.put_p(-r.p(1)),
        // "double" => r.put_p(r.p(1).double()),
        // "xdouble" => r.put_p(r.p(1).double_times(r.number(2))),
        // "mul" => r.put_p(r.p(1) * Scalar::reduce(&r.data(2))),
        // "mulgen" => r.put_p(Point::GENERATOR * Scalar::reduce(&r.data(1))),
        // "equal" => Reply::Number((r.p(0) == r.p(1)) as i32),
        // "isneutral" => Reply::Number(r.p(0).is_neutral() as i32),
        // "hash" => r.put_p(Point::hash(r.word(1), &r.data(2))),

        // Field elements, which reach rare carries the most directly. Scalars are the same with "s" for "f".
        // "fload" => r.put_f(Field::reduce(&r.data(1))),
        // "fencode" => Reply::bytes(r.f(0).encode()),
        // "fadd" => r.put_f(r.f(1) + r.f(2)),
        // "fsub" => r.put_f(r.f(1) - r.f(2)),
        // "fmul" => r.put_f(r.f(1) * r.f(2)),
        // "finv" => r.put_f(r.f(1).invert()),
        _ => Reply::Unsupported,
    }
}
