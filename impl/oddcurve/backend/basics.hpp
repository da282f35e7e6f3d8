// The part of a backend that multiplies no point.
#pragma once

#include "oddcurve/backend/backend.hpp"
#include "oddcurve/base/runs.hpp"
#include "oddcurve/field/scalar.hpp"
#include "oddcurve/group/group.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// backend.hpp has the contracts of these functions.
template <class Parameters>
class Basics {
  using G = Group<Parameters>;
  using F = typename G::F;
  using S = Scalar<Parameters::kOrder>;
  static constexpr std::size_t N = G::N;
  using Number = Limbs<N>;
  using Words = PointWords<N>;
  using Encoded = WordBytes<N>;

 public:
  static constexpr BasicOps<N> table() {
    BasicOps<N> ops{
        .scalars = {.reduce = reduce_scalar,
                    .decode = decode_scalar,
                    .add = add_scalars,
                    .subtract = subtract_scalars,
                    .multiply = multiply_scalars,
                    .half = half_scalar,
                    .invert = invert_scalar},
        .generator = generator,
        .negate = negate,
        .equal = are_equal,
        .decode = decode,
        .accept = accept,
        .encode = encode,
        .of_odd_order = of_odd_order,
        .write_row = write_row,
        .map = nullptr,
        .square = nullptr,
    };
    if constexpr (Parameters::kHasProtocols) {
      ops.map = map;
      ops.square = square_bytes;
    }
    return ops;
  }

 private:
  static Number reduce_scalar(ByteView bytes) { return S::from_bytes(bytes).limbs(); }
  static Flag decode_scalar(const Encoded& bytes, Number& out) {
    const Checked<S> decoded = S::decode(bytes);
    out = decoded.value.limbs();
    return decoded.valid.keep(1);
  }
  static Number add_scalars(const Number& a, const Number& b) { return (S(a) + S(b)).limbs(); }
  static Number subtract_scalars(const Number& a, const Number& b) { return (S(a) - S(b)).limbs(); }
  static Number multiply_scalars(const Number& a, const Number& b) { return (S(a) * S(b)).limbs(); }
  static Number half_scalar(const Number& a) { return half(S(a)).limbs(); }
  static Number invert_scalar(const Number& a) { return invert(S(a)).limbs(); }

  ODDCURVE_GLUE static Words generator() { return G::to_words(G::generator()); }
  /// Zeros stay zeros.
  static void negate(const Words& P, Words& out) {
    const F U = -F(P[2]);
    out = P;
    out[2] = slice<N>(U.limbs());
  }
  ODDCURVE_GLUE static Flag are_equal(const Words& P, const Words& Q) {
    return equal(G::from_words(P), G::from_words(Q)).keep(1);
  }

  static Flag decode(Encoding encoding, const Encoded& bytes, Words& out) {
    const auto decoded = G::decode(encoding, F::from_bytes(bytes));
    out = G::to_words(decoded.value);
    return accept(bytes, decoded.valid.keep(1), out);
  }

  [[gnu::noinline]] static Flag accept(const Encoded& bytes, Flag on_curve, Words& decoded) {
    const Mask valid = F::decode(bytes).valid & Mask::from_low_bit(on_curve);
    for (std::size_t k = 0; k < decoded.size(); ++k) {
      decoded[k] = select(valid, decoded[k], kNeutralWords<N>[k]);
    }
    return valid.keep(1);
  }

  static void encode(Encoding encoding, std::span<const Words> P, Encoded* out) {
    if (P.size() == 1) {
      const typename G::Element point = G::from_words(P[0]);
      *out = G::encode(encoding, point, invert(G::denominator(encoding, point)));
      return;
    }
    in_runs(P.size(), kRunLength, [&](std::size_t first, std::size_t size) {
      encode_run(encoding, P.subspan(first, size), out + first);
    });
  }

  /// Its large frame must not become that of a single encoding, whose stack is not wiped so deep.
  [[gnu::noinline]] static void encode_run(Encoding encoding, std::span<const Words> P, Encoded* out) {
    std::array<F, kRunLength> inverses;
    std::array<F, kRunLength> room;
    for (std::size_t n = 0; n < P.size(); ++n) {
      inverses[n] = G::denominator(encoding, G::from_words(P[n]));
    }
    invert_all<F>(std::span(inverses).first(P.size()), room.data());
    for (std::size_t n = 0; n < P.size(); ++n) {
      out[n] = G::encode(encoding, G::from_words(P[n]), inverses[n]);
    }
  }

  ODDCURVE_GLUE static Words of_odd_order(const Words& P) {
    return G::to_words(G::from_fractional(convert<Fractional<F>>(G::curve(), G::from_words(P))));
  }

  /// The point of the group is the other representant, (-e, -u). Since Z T = U^2, it has u = -T/U and
  /// x = (Z - a T - E) Z / (2 U^2). For the neutral U is 0, and so both are.
  ODDCURVE_GLUE static void write_row(const Words* multiples, TableRow<N>& row) {
    std::array<F, kWindowEntries> inverses;
    std::array<F, kWindowEntries> room;
    for (std::size_t m = 0; m < kWindowEntries; ++m) {
      inverses[m] = G::from_words(multiples[m]).U;
    }
    invert_all<F>(inverses, room.data());
    for (std::size_t m = 0; m < kWindowEntries; ++m) {
      const typename G::Element P = G::from_words(multiples[m]);
      const F x = half((P.Z - G::curve().a * P.T - P.E) * P.Z * square(inverses[m]));
      write_entry(row, m + 1, {x.limbs(), (-(P.T * inverses[m])).limbs()});
    }
  }

  ODDCURVE_GLUE static void map(std::span<const Encoded> f, Words* out, FourRoots four_roots) {
    const auto P =
        NamedLaw<Parameters, Pair<F>>::map({F::from_bytes(f.front()), F::from_bytes(f.back())}, four_roots);
    out[0] = G::to_words(first_of(P));
    out[f.size() - 1] = G::to_words(second_of(P));
  }

  ODDCURVE_GLUE static Encoded square_bytes(const Encoded& f) { return square(F::from_bytes(f)).encode(); }
};

template <class Parameters>
inline constexpr BasicOps<Parameters::kWords> kBasicOps = Basics<Parameters>::table();

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
