// Your library as a backend of oddcheck:  make && oddcheck check --exec ./adapter
// `oddcheck fuzz`, `ct` and `bench` take the same code as a plugin:  --backend ./adapter.so
//
// Add your library to the Makefile. Uncomment each request that it has, and make its line call your code. The
// rest answer `unsupported`. Numbers are little-endian. Print nothing to standard output. The manual's
// protocol.md defines each request.
#include "call.hpp"

namespace {

constexpr const char* kName = "my-library";

// The coordinates that `load` and `store` use: E, Z, U and T. protocol.md lists the other systems.
// On ecgfp5 the usual ones are "fractional" (X, Z, U and T) and "weierstrass" (X and Y).
constexpr std::string_view kSystem = "extended";

// Whether your library takes data of up to 2^24 + 1 bytes in `sign`, `verify` and `hash`.
constexpr bool kTakesLongData = true;

// Answers a request with your library's types for one group. `Keys` has the protocols.
template <class Point, class Field, class Scalar, class Keys>
int answer_with(const Call& c) {
  if ((c.op() == ODDCHECK_LOAD || c.op() == ODDCHECK_STORE) && c.word() != kSystem) {
    return ODDCHECK_UNSUPPORTED;
  }
  // clang-format off
  switch (c.op()) {
    case ODDCHECK_GROUP: return ODDCHECK_OK;
    case ODDCHECK_FILL: return kTakesLongData ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
    // For a library that takes any curve: the encoding, "w" or "u", and then q, a and b.
    // case ODDCHECK_CURVE: return my::set_curve(c.word(), c.data(0), c.data(1), c.data(2)) ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;

    // Keys and signatures. An empty std::optional rejects the private key. The hash, c.word(), is "raw" or a name
    // such as "sha256": return ODDCHECK_UNSUPPORTED for one that you lack. Keys::exchange gives an optional pair:
    // the secret and true, or for an invalid peer the fallback and false.
    // case ODDCHECK_PUBKEY: return c.ok_or_reject(Keys::public_key(c.data(0)));
    // case ODDCHECK_SIGN: return c.ok_or_reject(Keys::sign(c.data(0), c.word(), c.data(1), c.data(2)));  // key, hash, seed, data
    // case ODDCHECK_VERIFY: return Call::ok_if(Keys::verify(c.data(0), c.data(1), c.word(), c.data(2)));  // key, signature, hash, data
    // case ODDCHECK_ECDH: return c.exchanged(Keys::exchange(c.data(0), c.data(1)));

    // Elements. A multiplier may exceed the order, so reduce it.
    // case ODDCHECK_DECODE: return c.put(Point::decode(c.data(0)));
    // case ODDCHECK_ENCODE: return c.ok_bytes(c.get<Point>(0).encode());
    // case ODDCHECK_NEUTRAL: return c.put(Point());
    // case ODDCHECK_GENERATOR: return c.put(Point::generator());
    // case ODDCHECK_ADD: return c.put(c.get<Point>(1) + c.get<Point>(2));
    // case ODDCHECK_SUB: return c.put(c.get<Point>(1) - c.get<Point>(2));
    // case ODDCHECK_NEG: return c.put(-c.get<Point>(1));
    // case ODDCHECK_DOUBLE: return c.put(c.get<Point>(1).doubled());
    // case ODDCHECK_XDOUBLE: return c.put(c.get<Point>(1).doubled(c.number()));
    // case ODDCHECK_MUL: return c.put(c.get<Point>(1) * Scalar::reduce(c.data(0)));
    // case ODDCHECK_MULGEN: return c.put(Point::generator_times(Scalar::reduce(c.data(0))));
    // case ODDCHECK_MULADD: return c.put(c.get<Point>(1) * Scalar::reduce(c.data(0)) + Point::generator_times(Scalar::reduce(c.data(1))));
    // case ODDCHECK_EQUAL: return c.ok_number(c.get<Point>(0) == c.get<Point>(1));
    // case ODDCHECK_ISNEUTRAL: return c.ok_number(c.get<Point>(0).is_neutral());
    // case ODDCHECK_MAP: return c.put(Point::map(c.data(0)));
    // case ODDCHECK_HASH: return c.put(Keys::hash_to_group(c.word(), c.data(0)));
    // case ODDCHECK_LOAD: return c.put(Point::from_coordinates(c.coordinates()));
    // case ODDCHECK_STORE: return c.ok_each(c.get<Point>(0).coordinates());
    // case ODDCHECK_LADDER: return c.ok_or_reject(Point::ladder(c.data(0), c.data(1)));
    // Whether B = K1 A + K2 G. If your verification has a routine for this, call that.
    // case ODDCHECK_ISMULADD: return c.ok_number(c.get<Point>(0) == c.get<Point>(1) * Scalar::reduce(c.data(0)) + Point::generator_times(Scalar::reduce(c.data(1))));
    // A sum of 0 to 384 products, from valid encodings end to end and as many multipliers.
    // case ODDCHECK_MSM: return c.put(Point::sum_of_products_vartime(c.each(0, [](auto piece) { return Point::decode(piece).value(); }), c.each(1, [](auto piece) { return Scalar::reduce(piece); })));

    // What your library promises of the destination of a rejected `decode`: "neutral" or "unchanged". The decode
    // line then has to let the library write the register itself, or the promise is only the adapter's:
    //   Call::ok_if(c.destination<Point>().decode_in_place(c.data(0)))
    // case ODDCHECK_AFTERREJECT: return c.word() == "neutral" ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;

    // Field elements, which reach rare carries the most directly. `fsqrt` gives the even root, or on ecgfp5
    // the one whose first non-zero coefficient is even. Negate your library's root if need be.
    // case ODDCHECK_FLOAD: return c.put(Field::reduce(c.data(0)));
    // case ODDCHECK_FDECODE: return c.put(Field::decode(c.data(0)));
    // case ODDCHECK_FENCODE: return c.ok_bytes(c.get<Field>(0).encode());
    // case ODDCHECK_FADD: return c.put(c.get<Field>(1) + c.get<Field>(2));
    // case ODDCHECK_FSUB: return c.put(c.get<Field>(1) - c.get<Field>(2));
    // case ODDCHECK_FMUL: return c.put(c.get<Field>(1) * c.get<Field>(2));
    // case ODDCHECK_FNEG: return c.put(-c.get<Field>(1));
    // case ODDCHECK_FSQR: return c.put(c.get<Field>(1).square());
    // case ODDCHECK_FHALF: return c.put(c.get<Field>(1).half());
    // case ODDCHECK_FINV: return c.put(c.get<Field>(1).inverse());
    // case ODDCHECK_FMULSMALL: return c.put(c.get<Field>(1).times_small(c.number()));
    // case ODDCHECK_FSQRT: return c.put(c.get<Field>(1).square_root());
    // case ODDCHECK_FLEGENDRE: return c.ok_number(c.get<Field>(0).legendre());
    // case ODDCHECK_FEQUAL: return c.ok_number(c.get<Field>(0) == c.get<Field>(1));
    // case ODDCHECK_FISZERO: return c.ok_number(c.get<Field>(0).is_zero());

    // Scalars.
    // case ODDCHECK_SLOAD: return c.put(Scalar::reduce(c.data(0)));
    // case ODDCHECK_SDECODE: return c.put(Scalar::decode(c.data(0)));
    // case ODDCHECK_SENCODE: return c.ok_bytes(c.get<Scalar>(0).encode());
    // case ODDCHECK_SADD: return c.put(c.get<Scalar>(1) + c.get<Scalar>(2));
    // case ODDCHECK_SSUB: return c.put(c.get<Scalar>(1) - c.get<Scalar>(2));
    // case ODDCHECK_SMUL: return c.put(c.get<Scalar>(1) * c.get<Scalar>(2));
    // case ODDCHECK_SNEG: return c.put(-c.get<Scalar>(1));
    // case ODDCHECK_SHALF: return c.put(c.get<Scalar>(1).half());
    // case ODDCHECK_SINV: return c.put(c.get<Scalar>(1).inverse());

    default: return ODDCHECK_UNSUPPORTED;
  }
  // clang-format on
}

// One branch for each group that you have: jq255e, jq255s, do255e, do255s, ecgfp5, or "curve" for any curve.
// Put your own types in place of `void`, as far as your lines above use them. Values have 40 bytes on ecgfp5,
// which has no keys or signatures, no `map` and no `hash`.
int answer(const Call& c) {
  if (Call::group() == "jq255e") {
    return answer_with<void, void, void, void>(c);
  }
  // if (Call::group() == "jq255s") { return answer_with<void, void, void, void>(c); }
  return ODDCHECK_UNSUPPORTED;
}

}  // namespace

const oddcheck_plugin* oddcheck_plugin_entry() {
  static const oddcheck_plugin plugin{ODDCHECK_PLUGIN_VERSION, kName, 0, Call::serve<answer>};
  return &plugin;
}
