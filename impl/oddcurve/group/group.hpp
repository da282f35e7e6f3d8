// A named group: its law, encoding, multiplications and map.
#pragma once

#include "oddcurve/field/scalar.hpp"
#include "oddcurve/group/endomorphism.hpp"
#include "oddcurve/group/generator_table.hpp"
#include "oddcurve/group/law.hpp"
#include "oddcurve/group/map.hpp"
#include "oddcurve/group/naf.hpp"

namespace oddcurve::internal {

template <class CurveParameters, Encoding E, class Kernel>
struct Group : NamedLaw<CurveParameters, E, Kernel> {
  using Parameters = CurveParameters;
  using Law = NamedLaw<Parameters, E, Kernel>;
  using F = typename Law::F;
  using Element = typename Law::Element;
  using Affine = typename Law::Affine;
  using Scalar = internal::Scalar<Parameters::kOrder, Kernel>;
  using Law::kCurve;
  static constexpr Encoding kEncoding = E;

  static Checked<Element> decode(std::span<const std::uint8_t, 32> bytes) {
    const Checked<F> value = F::decode(bytes);
    const Checked<Element> decoded = decode_element<E, Element>(kCurve, value.value);
    const Mask valid = value.valid & decoded.valid;
    return {select(valid, decoded.value, Law::neutral()), valid};
  }

  static Bytes32 encode(const Element& P) { return encode_element<E>(kCurve, P).encode(); }

  static Element map(const F& f) { return convert<Element>(kCurve, map_to_group<Parameters>(kCurve, f)); }

  static Element multiply(const Element& P, const Scalar& k) {
    if constexpr (Parameters::kHasEndomorphism) {
      return multiply_by_halves(P, split_scalar(k.limbs()));
    } else {
      // r < 2^254 + 2^126, so the digit at bit 250 is at most 16 with its carry, and is the last.
      std::array<Digit, 51> digits{};
      recode(k.encode(), digits);
      return multiply_by_digits(Law{}, P, digits);
    }
  }

  static Element multiply_generator(const Scalar& k) {
    std::array<Digit, std::size_t{kGeneratorRows} * kDigitsPerRow> digits{};
    static_assert(digits.size() >= digits_for(255));
    recode(k.encode(), digits);
    const GeneratorTable<E>& table = generator_table<Parameters, E>();
    Element sum = Law::neutral();
    for (unsigned column = kDigitsPerRow; column-- > 0;) {
      for (unsigned row = 0; row < kGeneratorRows; ++row) {
        const auto multiple = [&](unsigned j) {
          return make_point<Affine>([&](auto i) { return F(table[row][j][i]); });
        };
        sum = Law::add(sum,
                       lookup(Affine::neutral(kCurve.one), multiple, digits[kDigitsPerRow * row + column]));
      }
      sum = Law::double_n(sum, column == 0 ? 0 : kWindowBits);
    }
    return sum;
  }

  /// k1 P + k2 G
  static Element multiply_add_vartime(const Element& P, const Scalar& k1, const Scalar& k2) {
    return Law::add(multiply_vartime(P, k1), multiply_generator(k2));
  }

 private:
  static Element mu(const Element& P) { return times_mu(F(Parameters::kRootOfMinusOne), P); }

  static Element multiply_by_halves(const Element& P, const std::array<HalfScalar, 2>& k) {
    std::array<std::array<Digit, digits_for(HalfScalar::kBits)>, 2> digits{};
    recode(limbs_to_bytes(k[0].magnitude), digits[0]);
    recode(limbs_to_bytes(k[1].magnitude), digits[1]);
    const Window<Law> window(Law{}, P);
    const auto term = [&](std::size_t half, std::size_t i) {
      return negate_if(k[half].negative, window[digits[half][i]]);
    };
    const std::size_t top = digits[0].size() - 1;
    Element sum = Law::add(term(0, top), mu(term(1, top)));
    for (std::size_t i = top; i-- > 0;) {
      sum = Law::add(Law::add(Law::double_n(sum, kWindowBits), term(0, i)), mu(term(1, i)));
    }
    return sum;
  }

  static Element multiply_vartime(const Element& P, const Scalar& k) {
    using Term = NafTerm<Law>;
    if constexpr (Parameters::kHasEndomorphism) {
      if (slice<2, 2>(k.limbs()) != Limbs<2>{}) {
        const auto term = [](const Element& base, const HalfScalar& half) {
          return Term::make_vartime(Law{}, negate_if(half.negative, base), slice<4>(half.magnitude));
        };
        const std::array<HalfScalar, 2> halves = split_scalar(k.limbs());
        return sum_of_terms_vartime<Law>({}, std::array{term(P, halves[0]), term(mu(P), halves[1])});
      }
    }
    return sum_of_terms_vartime<Law>({}, std::array{Term::make_vartime(Law{}, P, k.limbs())});
  }
};

}  // namespace oddcurve::internal
