// The sum of the eight points in the lanes. Each round halves their number, and the lanes that this frees
// take over products of the same addition: 12 multiplications in all, in place of 33.
#pragma once

#include "oddcurve/formula/extended.hpp"
#include "oddcurve/lanes/lanes.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Each left[n] right[n], where the values of a factor repeat after `Period` lanes.
template <Word Period, class F, std::size_t N>
class SideBySide {
 public:
  using Factors = std::array<const F*, N>;

  SideBySide(const Factors& left, const Factors& right)
      : SideBySide(left, right, std::make_index_sequence<kProducts>{}) {}

  F operator[](std::size_t n) const {
    return packed_[n / kAtOnce].permuted(kLaneNumbers % Period + n % kAtOnce * Period);
  }

 private:
  static constexpr std::size_t kAtOnce = kLanes / Period;
  static constexpr std::size_t kProducts = (N + kAtOnce - 1) / kAtOnce;

  template <std::size_t... K>
  SideBySide(const Factors& left, const Factors& right, std::index_sequence<K...> /*products*/)
      : packed_{(pack<K * kAtOnce>(left) * pack<K * kAtOnce>(right))...} {}

  /// `Count` factors from `First` on, each in `Period` lanes.
  template <std::size_t First, std::size_t Count = kAtOnce>
  static F pack(const Factors& factors) {
    constexpr std::size_t kHalf = Count / 2;
    if constexpr (Count == 1) {
      return *factors[First];
    } else if constexpr (First + kHalf >= N) {
      return pack<First, kHalf>(factors);
    } else {
      return select(LaneMask::from_low_bit(kLaneNumbers / (kHalf * Period)),
                    pack<First + kHalf, kHalf>(factors), pack<First, kHalf>(factors));
    }
  }

  std::array<F, kProducts> packed_;
};

/// For add_in_two_rounds.
template <Word Period>
struct MultiplySideBySide {
  template <class F, std::size_t N>
  SideBySide<Period, F, N> operator()(const std::array<const F*, N>& left,
                                      const std::array<const F*, N>& right) const {
    return {left, right};
  }
};

/// Adds to each lane the one `Distance` away. P repeats after twice that many
/// lanes, and the formula is symmetric, so each product in it repeats after `Distance`.
template <Word Distance, class Curve, Field F>
[[gnu::flatten, gnu::noinline]] Extended<F> add_across(const Curve& curve, const Extended<F>& P) {
  const Vector across = kLaneNumbers ^ Distance;
  const Extended<F> Q{P.E.permuted(across), P.Z.permuted(across), P.U.permuted(across), P.T.permuted(across)};
  return add_in_two_rounds(curve, P, Q, MultiplySideBySide<Distance>{});
}

/// Each lane gets the sum.
template <class Curve, Field F>
Extended<F> add_all_lanes(const Curve& curve, const Extended<F>& P) {
  return add_across<1>(curve, add_across<2>(curve, add_across<4>(curve, P)));
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
