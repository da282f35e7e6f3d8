// Eight independent integers modulo 2^255 - C, as one Field.
#pragma once

#include "oddcurve/base/invariant.hpp"
#include "oddcurve/field/field255.hpp"
#include "oddcurve/lanes/kernel.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Sums are not reduced, so whoever adds must stay within LaneKernel's kMostUnits; a product or `carried`
/// starts afresh. With ODDCURVE_CHECKED each value has its worst-case bound beside it, and the program traps
/// if that is too large or a limb exceeds it. The bound does not depend on the data, so one run checks a
/// formula for all.
template <Word C>
class Lanes {
  using K = LaneKernel<C>;

 public:
  using Single = Field255<C>;
  static constexpr Word kOffset = C;
  static constexpr unsigned kCarriedUnits = K::kCarriedUnits;
  static constexpr unsigned kProductUnits = K::kProductUnits;
  static constexpr unsigned kMostUnits = K::kMostUnits;

  /// See formula/points.hpp.
  static constexpr bool prefers_products() { return true; }

  /// Not initialised: tables of these are large, and are written before they are read.
  Lanes() = default;

  /// The same value in each lane.
  explicit Lanes(const Limbs<4>& words)
      : Lanes(in_each_lane(words[0]), in_each_lane(words[1]), in_each_lane(words[2]),
              in_each_lane(words[3])) {}

  Lanes(Vector w0, Vector w1, Vector w2, Vector w3)
      : Lanes(K::from_words(w0, w1, w2, w3), K::kCarriedUnits) {}

  explicit Lanes(const Vectors<4>& words) : Lanes(words[0], words[1], words[2], words[3]) {}

  /// Lane i takes the words `value(i)`.
  template <class Function>
  static Lanes gather(const Function& value) {
    Vectors<4> words{};
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const Limbs<4> single = value(lane);
      ODDCURVE_UNROLL
      for (std::size_t k = 0; k < 4; ++k) {
        words[k][lane] = single[k];
      }
    }
    return {words[0], words[1], words[2], words[3]};
  }

  /// Vector k has word k of each value, which is below 2^256.
  ODDCURVE_CALLED_IF_SMALL [[nodiscard]] Vectors<4> to_words() const { return K::to_words(K::carry(limbs_)); }

  [[nodiscard, gnu::flatten, gnu::noinline]] std::array<Single, kLanes> scatter() const {
    const Vectors<4> words = to_words();
    std::array<Single, kLanes> singles;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      singles[lane] = Single({words[0][lane], words[1][lane], words[2][lane], words[3][lane]});
    }
    return singles;
  }

  [[nodiscard]] Lanes carried() const { return {K::carry(limbs_), K::kCarriedUnits}; }

  /// Applies `operation` to the limbs of this and `other`, one position at a time. `units` bounds the result.
  template <class Operation>
  [[nodiscard, gnu::always_inline]] Lanes limbwise(const Lanes& other, unsigned units,
                                                   const Operation& operation) const {
    LaneLimbs limbs;
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < 5; ++i) {
      limbs[i] = operation(limbs_[i], other.limbs_[i]);
    }
    return {limbs, units};
  }

  template <int N>
  [[nodiscard]] Lanes times() const {
    return limbwise(*this, N * units(), [&](Vector a, Vector /*same*/) { return a * N; });
  }

  ODDCURVE_CALLED_IF_SMALL Lanes operator+(const Lanes& y) const {
    return limbwise(y, units() + y.units(), [&](Vector a, Vector b) { return a + b; });
  }
  ODDCURVE_CALLED_IF_SMALL Lanes operator-(const Lanes& y) const {
    return limbwise(y, units() + y.units(), [&](Vector a, Vector b) { return a - b; });
  }
  ODDCURVE_CALLED_IF_SMALL Lanes operator-() const {
    return limbwise(*this, units(), [&](Vector a, Vector /*same*/) { return 0 - a; });
  }
  ODDCURVE_CALLED_IF_SMALL [[gnu::flatten]] Lanes operator*(const Lanes& y) const {
    return {K::multiply(K::factor(limbs_), K::factor(y.limbs_)), K::kProductUnits};
  }
  ODDCURVE_CALLED_IF_SMALL [[nodiscard, gnu::flatten]] Lanes squared() const {
    const LaneLimbs x = K::factor(limbs_);
    return {K::triangle(x, x), K::kProductUnits};
  }
  [[nodiscard]] Lanes halved() const { return {K::half(limbs_), units() / 2 + 2}; }

  /// The bound on the limbs in a checked build, and else 0.
  [[nodiscard]] unsigned units() const {
#if defined(ODDCURVE_CHECKED)
    return units_;
#else
    return 0;
#endif
  }

 private:
  [[gnu::always_inline]] Lanes(const LaneLimbs& limbs, [[maybe_unused]] unsigned units) : limbs_(limbs) {
#if defined(ODDCURVE_CHECKED)
    units_ = units;
    require(units <= kMostUnits);
    require_sizes(limbs_, Word{units} << 52);
#endif
  }

  LaneLimbs limbs_;
#if defined(ODDCURVE_CHECKED)
  unsigned units_;
#endif
};

template <Word C>
struct MaskType<Lanes<C>> : std::type_identity<LaneMask> {};

template <Word C>
Lanes<C> square(const Lanes<C>& x) {
  return x.squared();
}
template <Word C>
Lanes<C> half(const Lanes<C>& x) {
  return x.halved();
}
template <Word C>
Lanes<C> multiply_small(const Lanes<C>& x, std::uint32_t factor) {
  return x * Lanes<C>(Limbs<4>{factor});
}
template <Word C>
Lanes<C> zero_like(const Lanes<C>& /*x*/) {
  return Lanes<C>(Limbs<4>{});
}
template <Word C>
Lanes<C> one_like(const Lanes<C>& /*x*/) {
  return Lanes<C>(Limbs<4>{1});
}
template <Word C>
ODDCURVE_CALLED_IF_SMALL Lanes<C> select(const LaneMask& mask, const Lanes<C>& if_true,
                                         const Lanes<C>& if_false) {
  return if_true.limbwise(if_false, std::max(if_true.units(), if_false.units()),
                          [&mask](Vector a, Vector b) { return mask.select(a, b); });
}

template <Word C>
LaneMask is_zero(const Lanes<C>& x) {
  return ask_each_lane(x, [](const Field255<C>& single) { return is_zero(single); });
}
template <Word C>
LaneMask is_negative(const Lanes<C>& x) {
  return ask_each_lane(x, [](const Field255<C>& single) { return is_negative(single); });
}

// These two add to their operand, which may be at its bound already.

template <Word C>
Lanes<C> root_if_square(const Lanes<C>& x) {
  return root_near_modulus<C>(x.carried());
}
/// One power for eight values takes less time than three GCDs.
template <Word C>
LaneMask is_square(const Lanes<C>& x) {
  return is_zero(square(root_if_square(x)) - x.carried());
}
template <Word C>
Lanes<C> invert(const Lanes<C>& x) {
  auto singles = x.scatter();
  std::array<Field255<C>, kLanes> room;
  invert_all<Field255<C>>(singles, room.data());
  return Lanes<C>::gather([&singles](std::size_t lane) { return singles[lane].limbs(); });
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
