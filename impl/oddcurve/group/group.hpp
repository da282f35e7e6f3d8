// A named curve's group, one operation at a time.
#pragma once

#include "oddcurve/base/scan.hpp"
#include "oddcurve/base/values.hpp"
#include "oddcurve/field/field255.hpp"
#include "oddcurve/field/quintic_powers.hpp"
#include "oddcurve/group/law.hpp"
#include "oddcurve/group/map.hpp"
#include "oddcurve/group/multiplier.hpp"
#include "oddcurve/group/naf.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// A curve's field, in general registers.
template <class Parameters>
struct FieldOf : std::type_identity<Field255<Parameters::kFieldOffset>> {};
template <>
struct FieldOf<CurveGfp5> : std::type_identity<Quintic> {};

template <class CurveParameters, class AnyField = typename FieldOf<CurveParameters>::type>
struct Group : NamedLaw<CurveParameters, AnyField> {
  using Parameters = CurveParameters;
  using F = AnyField;
  using Law = NamedLaw<Parameters, F>;
  using Element = Extended<F>;
  static constexpr std::size_t N = Parameters::kWords;

  static Element from_words(const PointWords<N>& words) {
    return {F(words[0]), F(words[1]), F(words[2]), F(words[3])};
  }

  static PointWords<N> to_words(const Element& P) {
    return {P.E.limbs(), P.Z.limbs(), P.U.limbs(), P.T.limbs()};
  }

  static Element generator() {
    const F one = Law::curve().one;
    return Law::from_fractional({F(Parameters::kGeneratorX), one, F(Parameters::kGeneratorU), one});
  }

  /// Takes any field element to the group: see map.hpp.
  static Element map(const F& f) { return Law::from_fractional(map_to_group<Parameters>(Law::curve(), f)); }

  /// What has to be inverted to encode P.
  template <Encoding E>
  static const F& denominator(const Element& P) {
    return E == Encoding::kW ? P.U : P.Z;
  }

  /// The caller inverts, so that a batch can share one inversion.
  template <Encoding E>
  static WordBytes<N> encode(const Element& P, const F& inverse_of_denominator) {
    if constexpr (E == Encoding::kW) {
      return (-(P.Z * inverse_of_denominator)).encode();
    } else {
      return negate_if(is_negative(P.E * inverse_of_denominator), P.U * inverse_of_denominator).encode();
    }
  }

  /// For Window: digit P, from the multiples of P. It reads every entry, as the words that it consists of.
  // clang-format off
  template <std::size_t Count> requires(sizeof(Element) == sizeof(PointWords<N>))
  [[gnu::flatten]] static Element pick(const std::array<Element, Count>& multiples, const Element& neutral,
                                       Digit digit) {
    // clang-format on
    const SplitDigit split(digit);
    const PointWords<N> found = scan<N>(multiples, neutral, split.magnitude);
    return {F(found[0]), F(found[1]), negate_if(split.negative, F(found[2])), F(found[3])};
  }

  /// k P, for k < r.
  static Element multiply(const Element& P, const Limbs<N>& k) {
    const Multiplier<Parameters, kWindowBits> digits(k);
    return multiply_by_digits(Group{}, P, digits.parts.front(), &digits.parts.back());
  }

  /// k G, for k < r. It takes constant time if the Reader does.
  template <class Reader = ScanRow>
  [[gnu::flatten]] static Element multiply_generator(const Limbs<N>& k) {
    const auto digits = generator_digits<kRowsOf<Parameters>>(k);
    return sum_of_entries<Law>(kRowsOf<Parameters>, [&digits](unsigned row, unsigned column) {
      const SplitDigit digit(digits[kDigitsPerRow * row + column]);
      const auto [x, u] = Reader::read(Parameters::kGeneratorTable[row], digit.magnitude);
      return AffineXU<F>{F(x), negate_if(digit.negative, F(u))};
    });
  }

  /// Whether k has at most 128 bits, so that splitting it would gain nothing.
  static bool is_short_vartime(const Limbs<N>& k) { return (k[2] | k[3] | k[N - 1]) == 0; }

  /// The sum of at most `Most` products.
  template <std::size_t Most>
  static Element sum_of_products_vartime(std::span<const PointWords<N>> points, const Limbs<N>* scalars) {
    std::array<NafTerm<Law, N>, Most * Multiplier<Parameters, kWindowBits>::kParts> terms;
    std::size_t count = 0;
    for (std::size_t n = 0; n < points.size(); ++n) {
      NafTerm<Law, N>& term = terms[count++];
      term.set_base(Law{}, from_words(points[n]));
      if constexpr (Parameters::kHasEndomorphism) {
        if (!is_short_vartime(scalars[n])) {
          NafTerm<Law, N>& image = terms[count++];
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
    return sum_of_terms_vartime<Law, N>({}, std::span(terms).first(count));
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
