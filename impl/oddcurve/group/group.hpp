// A named curve's group, one operation at a time.
#pragma once

#include "oddcurve/base/scan.hpp"
#include "oddcurve/base/values.hpp"
#include "oddcurve/field/field255.hpp"
#include "oddcurve/field/quintic_powers.hpp"
#include "oddcurve/group/comb.hpp"
#include "oddcurve/group/law.hpp"
#include "oddcurve/group/multiplier.hpp"
#include "oddcurve/group/naf.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// A curve's field, in general registers.
template <class Parameters>
struct FieldOf : std::type_identity<Field255<Parameters::kFieldOffset>> {};
template <>
struct FieldOf<CurveGfp5> : std::type_identity<Quintic> {};

/// E, Z, U or T. An element of zeros has those of (1:1:0:0), and no branch shows that.
template <std::size_t N>
[[gnu::always_inline]] inline Limbs<N> coordinate_of(const PointWords<N>& P, std::size_t position) {
  Limbs<N> words = slice<N>(P[position]);
  if (position < 2) {
    words[0] |= is_zero(P[1]).keep(1);
  }
  return words;
}

template <class CurveParameters, class AnyField = typename FieldOf<CurveParameters>::type>
struct Group : NamedLaw<CurveParameters, AnyField> {
  using Parameters = CurveParameters;
  using F = AnyField;
  using Law = NamedLaw<Parameters, F>;
  using Element = Extended<F>;
  static constexpr std::size_t N = Parameters::kWords;

  [[gnu::always_inline]] static Element load(const PointWords<N>& P) {
    return {F(coordinate_of(P, 0)), F(coordinate_of(P, 1)), F(P[2]), F(P[3])};
  }

  [[gnu::always_inline]] static void store(const Element& P, PointWords<N>& out) {
    const auto copy = [](const Limbs<N>& from, Limbs<N>& to) __attribute__((always_inline)) {
      ODDCURVE_UNROLL
      for (std::size_t k = 0; k < N; ++k) {
        to[k] = from[k];
      }
    };
    copy(P.E.limbs(), out[0]);
    copy(P.Z.limbs(), out[1]);
    copy(P.U.limbs(), out[2]);
    copy(P.T.limbs(), out[3]);
  }

  // The same two with one copy of their code.
  [[gnu::noinline]] static Element from_words(const PointWords<N>& P) { return load(P); }
  [[gnu::noinline]] static PointWords<N> to_words(const Element& P) {
    PointWords<N> words;
    store(P, words);
    return words;
  }

  static Element generator() {
    const F one = Law::curve().one;
    return Law::from_fractional({F(Parameters::kGeneratorX), one, F(Parameters::kGeneratorU), one});
  }

  /// What has to be inverted to encode P.
  static const F& denominator(Encoding encoding, const Element& P) {
    return encoding == Encoding::kW ? P.U : P.Z;
  }

  /// The caller inverts, so that a batch can share one inversion.
  ODDCURVE_GLUE [[gnu::noinline]] static WordBytes<N> encode(Encoding encoding, const Element& P,
                                                             const F& inverse_of_denominator) {
    if constexpr (Parameters::kHasProtocols) {
      if (encoding == Encoding::kU) {
        return negate_if(is_negative(P.E * inverse_of_denominator), P.U * inverse_of_denominator).encode();
      }
    }
    return (-(P.Z * inverse_of_denominator)).encode();
  }

  /// For Window: digit P, from the multiples of P. It reads every entry, as the words that it consists of.
  // clang-format off
  template <std::size_t Count> requires(sizeof(Element) == sizeof(PointWords<N>))
  [[gnu::flatten, gnu::noinline]] static Element pick(const std::array<Element, Count>& multiples, const Element& neutral,
                                       Digit digit) {
    // clang-format on
    const SplitDigit split(digit);
    const PointWords<N> found = scan<N>(multiples, neutral, split.magnitude);
    return {F(found[0]), F(found[1]), negate_if(split.negative, F(found[2])), F(found[3])};
  }

  /// k P, for k < r.
  static Element multiply(const Element& P, const Limbs<N>& k) {
    const Multiplier<Parameters, kWindowBits> digits(k);
    const std::span<const Digit> last = digits.part(digits.kParts - 1);
    return multiply_by_digits(Group{}, P, digits.part(0), &last);
  }

  /// k times the point of the comb, for a k < r that its rows cover.
  static Element multiply(const Comb<N>& comb, const Limbs<N>& k, Reading reading) {
    const CombDigits digits = comb_digits(k);
    return sum_of_entries<Law>(
        comb.rows.size(), comb.digits_per_row, [&](std::size_t row, unsigned column, AffineXU<F>& out) {
          read_signed_entry(comb.rows[row], digits[comb.digits_per_row * row + column], reading, out);
        });
  }

  [[gnu::flatten, gnu::noinline]] static void read_signed_entry(const TableRow<N>& row, Digit digit,
                                                                Reading reading, AffineXU<F>& out) {
    const SplitDigit split(digit);
    const auto [x, u] = read_entry(row, split.magnitude, reading);
    out = {F(x), negate_if(split.negative, F(u))};
  }

  /// Whether k has at most 128 bits, so that splitting it would gain nothing.
  static bool is_short_vartime(const Limbs<N>& k) { return (k[2] | k[3] | k[N - 1]) == 0; }

  using Term = NafTerm<Law, N>;
  static constexpr std::size_t kTermsPerProduct = Multiplier<Parameters, kWindowBits>::kParts;

  /// `terms` is room for kTermsPerProduct for each point.
  [[gnu::noinline]] static Element sum_of_products_vartime(std::span<const PointWords<N>> points,
                                                           const Limbs<N>* scalars, Term* terms) {
    std::size_t count = 0;
    for (std::size_t n = 0; n < points.size(); ++n) {
      Term& term = terms[count++];
      term.set_base(Law{}, from_words(points[n]));
      if constexpr (Parameters::kHasEndomorphism) {
        if (!is_short_vartime(scalars[n])) {
          Term& image = terms[count++];
          for (std::size_t m = 0; m < term.odd_multiples.size(); ++m) {
            image.odd_multiples[m] = Law::times_mu(term.odd_multiples[m]);
          }
          const std::array<HalfScalar, 2> halves = split_scalar(scalars[n]);
          term.set_multiplier_vartime(slice<4>(halves[0].magnitude), halves[0].negative.declassify());
          image.set_multiplier_vartime(slice<4>(halves[1].magnitude), halves[1].negative.declassify());
          continue;
        }
      }
      term.set_multiplier_vartime(scalars[n], false);
    }
    return sum_of_terms_vartime<Law, N>({}, {terms, count});
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
