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

/// Adds to each lane the one `Distance` away, by the formula of extended.hpp. P repeats after twice that many
/// lanes, and the formula is symmetric, so each product in it repeats after `Distance`.
template <Word Distance, class Curve, Field F>
[[gnu::flatten, gnu::noinline]] Extended<F> add_across(const Curve& curve, const Extended<F>& P) {
  const Vector across = kLaneNumbers ^ Distance;
  const Extended<F> Q{P.E.permuted(across), P.Z.permuted(across), P.U.permuted(across), P.T.permuted(across)};
  const std::array<F, 4> sums{P.Z + P.T, P.E + P.U, Q.Z + Q.T, Q.E + Q.U};
  const SideBySide<Distance, F, 6> first({&P.E, &P.Z, &P.U, &P.T, &sums[0], &sums[1]},
                                         {&Q.E, &Q.Z, &Q.U, &Q.T, &sums[2], &sums[3]});
  const F ee = first[0];
  const F zz = first[1];
  const F uu = first[2];
  const F tt = first[3];
  const F zt = first[4] - zz - tt;
  const F eu = first[5] - ee - uu;
  const F d = plus_multiple(zz, -curve.dual_b, tt);
  const F s = num<2> * zz - d;
  const F n = ee + curve.dual_a * uu;
  const SideBySide<Distance, F, 5> second({&s, &uu, &d, &d, &eu}, {&n, &zt, &d, &eu, &eu});
  return {plus_multiple(second[0], num<2> * curve.dual_b, second[1]), second[2], second[3], second[4]};
}

/// Each lane gets the sum.
template <class Curve, Word C>
Extended<Lanes<C>> add_all_lanes(const Curve& curve, const Extended<Lanes<C>>& P) {
  return add_across<1>(curve, add_across<2>(curve, add_across<4>(curve, P)));
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
