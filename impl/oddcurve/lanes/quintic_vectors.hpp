// ecGFp5's field in vectors, as a Field: eight elements side by side, or one that is spread over the lanes.
#pragma once

#include "oddcurve/field/quintic_powers.hpp"
#include "oddcurve/lanes/quintic_products.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// `Count` is a layout of quintic_kernel.hpp. Sums are not reduced, so whoever adds must stay within
/// kMostUnits. A checked build holds each value to its worst-case bound, as it does for Lanes.
template <std::size_t Count>
class QuinticVectors {
  using VectorLimbs = quintic::VectorLimbs<Count>;

 public:
  using Single = Quintic;
  static constexpr bool kIsSpread = Count == quintic::kSpread;
  /// How many elements one of these holds.
  static constexpr std::size_t kElements = kIsSpread ? 1 : kLanes;
  static constexpr unsigned kCarriedUnits = quintic::kCarriedUnits;
  static constexpr unsigned kProductUnits = quintic::kCarriedUnits;
  static constexpr unsigned kMostUnits = quintic::kMostUnits;

  /// See formula/points.hpp.
  static constexpr bool prefers_products() { return true; }

  /// Not initialised: tables of these are large, and are written before they are read.
  QuinticVectors() = default;

  /// From whole words, in this layout.
  explicit QuinticVectors(const Vectors<Count>& words)
      : QuinticVectors(quintic::split(words), kCarriedUnits) {}

  /// Each element gets the same value.
  explicit QuinticVectors(const Limbs<5>& words) : QuinticVectors(repeated(words)) {}

  /// Element n takes the words `value(n)`.
  template <class Function>
  static QuinticVectors gather(const Function& value) {
    Vectors<Count> words{};
    for (std::size_t n = 0; n < kElements; ++n) {
      const Limbs<5> single = value(n);
      ODDCURVE_UNROLL
      for (std::size_t k = 0; k < Quintic::kDegree; ++k) {
        words[k % Count][kIsSpread ? k : n] = single[k];
      }
    }
    return QuinticVectors(words);
  }

  [[nodiscard, gnu::flatten, gnu::noinline]] std::array<Single, kElements> scatter() const {
    const VectorLimbs positive = quintic::made_positive(limbs_);
    std::array<Single, kElements> singles;
    for (std::size_t n = 0; n < kElements; ++n) {
      singles[n] = Quintic::from_each(
          [&](std::size_t k) { return quintic::word_at(positive, k % Count, kIsSpread ? k : n); });
    }
    return singles;
  }

  /// The words of the first element.
  [[nodiscard]] Limbs<5> limbs() const { return scatter()[0].limbs(); }

  /// Side by side: the constant coefficients, and the product of each coefficient with its own factor.
  [[nodiscard]] quintic::VectorLimbs<1> constant_limbs() const { return {{limbs_.low[0]}, {limbs_.high[0]}}; }
  template <std::size_t Factors>
  [[nodiscard, gnu::flatten, gnu::noinline]] QuinticVectors times_each(
      const quintic::VectorLimbs<Factors>& factors) const {
    return {quintic::multiply_each(limbs_, factors), kProductUnits};
  }

  [[nodiscard]] QuinticVectors carried() const { return {quintic::carry(limbs_), kCarriedUnits}; }

  /// Applies `operation` to the limbs of this and `other`, one vector at a time. `units` bounds the result.
  template <class Operation>
  [[nodiscard, gnu::always_inline]] QuinticVectors limbwise(const QuinticVectors& other, unsigned units,
                                                            const Operation& operation) const {
    if constexpr (kIsSpread || !kHasSmallCode) {
      return {combined(limbs_, other.limbs_, operation), units};
    } else {
      return call_limbwise(other, units, operation);
    }
  }

  /// From side by side: each of the eight elements, spread over the lanes.
  [[nodiscard, gnu::flatten, gnu::noinline]] std::array<QuinticVectors<quintic::kSpread>, kLanes> spread()
      const {
    Vectors<kLanes> low{limbs_.low[0], limbs_.low[1], limbs_.low[2], limbs_.low[3], limbs_.low[4]};
    Vectors<kLanes> high{limbs_.high[0], limbs_.high[1], limbs_.high[2], limbs_.high[3], limbs_.high[4]};
    transpose(low);
    transpose(high);
    std::array<QuinticVectors<quintic::kSpread>, kLanes> each;
    ODDCURVE_UNROLL
    for (std::size_t n = 0; n < kLanes; ++n) {
      each[n] = {{{low[n]}, {high[n]}}, units()};
    }
    return each;
  }

  /// A large factor would soon use up the units, so its product is carried.
  template <unsigned N>
  [[nodiscard]] QuinticVectors times() const {
    constexpr unsigned kLargestUncarried = 8;
    if constexpr (N <= kLargestUncarried) {
      return limbwise(*this, N * units(), [&](Vector a, Vector /*same*/) { return a * N; });
    } else {
      return carried_multiple<N>(limbs_);
    }
  }

  /// Times N z: see field/linear.hpp.
  template <unsigned N>
  ODDCURVE_CALLED_IF_SMALL [[nodiscard]] QuinticVectors times_z() const {
    return carried_multiple<N>({quintic::rotated(limbs_.low), quintic::rotated(limbs_.high)});
  }

  QuinticVectors operator+(const QuinticVectors& y) const {
    return limbwise(y, units() + y.units(), [&](Vector a, Vector b) { return a + b; });
  }
  QuinticVectors operator-(const QuinticVectors& y) const {
    return limbwise(y, units() + y.units(), [&](Vector a, Vector b) { return a - b; });
  }
  QuinticVectors operator-() const {
    return limbwise(*this, units(), [&](Vector a, Vector /*same*/) { return 0 - a; });
  }

  QuinticVectors operator*(const QuinticVectors& y) const {
    return kCallsProducts ? call_product(y) : product(y);
  }
  [[nodiscard]] QuinticVectors squared() const {
    if constexpr (kHasSmallCode) {
      return call_product(*this);
    } else {
      return kCallsProducts ? call_square() : own_square();
    }
  }

  /// The bound on the limbs in a checked build, and else 0.
  [[nodiscard]] unsigned units() const {
#if defined(ODDCURVE_CHECKED)
    return units_;
#else
    return 0;
#endif
  }

 private:
  template <std::size_t>
  friend class QuinticVectors;

  /// Side by side a product fills the registers by itself, so a formula gains nothing from its own copy.
  static constexpr bool kCallsProducts = !kIsSpread || kHasSmallCode;

  [[gnu::always_inline]] QuinticVectors(const VectorLimbs& limbs, [[maybe_unused]] unsigned units)
      : limbs_(limbs) {
#if defined(ODDCURVE_CHECKED)
    units_ = units;
    require(units <= kMostUnits);
    require_sizes(limbs_.low, units * quintic::kPhi);
    require_sizes(limbs_.high, units * quintic::kPhi);
#endif
  }

  [[nodiscard, gnu::flatten]] QuinticVectors product(const QuinticVectors& y) const {
    return {quintic::multiply(limbs_, y.limbs_), kProductUnits};
  }
  [[nodiscard, gnu::flatten]] QuinticVectors own_square() const {
    return {quintic::square(limbs_), kProductUnits};
  }
  [[nodiscard, gnu::flatten, gnu::noinline]] QuinticVectors call_product(const QuinticVectors& y) const {
    return product(y);
  }
  [[nodiscard, gnu::flatten, gnu::noinline]] QuinticVectors call_square() const { return own_square(); }

  template <class Operation>
  [[nodiscard, gnu::flatten, gnu::noinline]] QuinticVectors call_limbwise(const QuinticVectors& other,
                                                                          unsigned units,
                                                                          const Operation& operation) const {
    return {combined(limbs_, other.limbs_, operation), units};
  }

  /// The limbs may have been tripled by a rotation.
  template <Word N>
  [[gnu::always_inline]] static QuinticVectors carried_multiple(const VectorLimbs& x) {
    static_assert(N * Quintic::kWrap * kMostUnits < (Word{1} << 30), "a carry takes limbs below 2^62");
    return carried_product(x, N);
  }
  /// A small build has one copy for all factors.
  ODDCURVE_INLINED_UNLESS_SMALL static QuinticVectors carried_product(const VectorLimbs& x, Word factor) {
    VectorLimbs product;
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
      product.low[i] = x.low[i] * factor;
      product.high[i] = x.high[i] * factor;
    }
    return {quintic::carry(product), kCarriedUnits};
  }

  template <class Operation>
  [[gnu::always_inline]] static VectorLimbs combined(const VectorLimbs& x, const VectorLimbs& y,
                                                     const Operation& operation) {
    VectorLimbs limbs;
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
      limbs.low[i] = operation(x.low[i], y.low[i]);
      limbs.high[i] = operation(x.high[i], y.high[i]);
    }
    return limbs;
  }

  [[gnu::always_inline]] static Vectors<Count> repeated(const Limbs<5>& words) {
    if constexpr (kIsSpread) {
      return {Vector{words[0], words[1], words[2], words[3], words[4]}};
    } else {
      return {in_each_lane(words[0]), in_each_lane(words[1]), in_each_lane(words[2]), in_each_lane(words[3]),
              in_each_lane(words[4])};
    }
  }

  VectorLimbs limbs_;
#if defined(ODDCURVE_CHECKED)
  unsigned units_;
#endif
};

using QuinticLanes = QuinticVectors<quintic::kSideBySide>;
using SpreadQuintic = QuinticVectors<quintic::kSpread>;

template <>
struct MaskType<QuinticLanes> : std::type_identity<LaneMask> {};

template <std::size_t Count>
QuinticVectors<Count> square(const QuinticVectors<Count>& x) {
  return x.squared();
}
template <std::size_t Count>
QuinticVectors<Count> zero_like(const QuinticVectors<Count>& /*x*/) {
  return QuinticVectors<Count>(Limbs<5>{});
}
template <std::size_t Count>
QuinticVectors<Count> one_like(const QuinticVectors<Count>& /*x*/) {
  return QuinticVectors<Count>(Limbs<5>{1});
}

inline QuinticLanes select(const LaneMask& mask, const QuinticLanes& if_true, const QuinticLanes& if_false) {
  return if_true.limbwise(if_false, std::max(if_true.units(), if_false.units()),
                          [&mask](Vector a, Vector b) { return mask.select(a, b); });
}
inline SpreadQuintic select(Mask mask, const SpreadQuintic& if_true, const SpreadQuintic& if_false) {
  const Vector ones = opaque(in_each_lane(mask.keep(~Word{0})));
  return if_true.limbwise(if_false, std::max(if_true.units(), if_false.units()),
                          [&ones](Vector a, Vector b) { return b ^ (ones & (a ^ b)); });
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
