// Eight integers modulo p = 2^64 - 2^32 + 1 side by side, with what field/goldilocks_powers.hpp asks of them.
#pragma once

#include "oddcurve/lanes/quintic_kernel.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace goldilocks {

/// Each comes from a word or from a product, so its limbs are within kCarriedUnits.
struct Lanes {
  quintic::VectorLimbs<1> limbs;
};

[[gnu::flatten, gnu::noinline]] inline Lanes multiply(const Lanes& a, const Lanes& b) {
  return {quintic::multiply_each(a.limbs, b.limbs)};
}

/// a^(2^n). It stays in registers, which a loop over `multiply` would not.
[[gnu::flatten, gnu::noinline]] inline Lanes square_n(const Lanes& a, unsigned n) {
  quintic::VectorLimbs<1> power = a.limbs;
  for (unsigned done = 0; done < n; ++done) {
    power = quintic::multiply_each(power, power);
  }
  return {power};
}

/// The values in 0..p-1.
[[gnu::flatten, gnu::noinline]] inline void write_reduced(const Lanes& a, Vector& out) {
  const quintic::VectorLimbs<1> positive = quintic::made_positive(a.limbs);
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    out[lane] = reduced(quintic::word_at(positive, 0, lane));
  }
}

inline LaneMask is_minus_one(const Lanes& a) {
  Vector values{};
  write_reduced(a, values);
  return LaneMask::from_low_bit(one_if_zero(values ^ (kPrime - 1)));
}

template <std::size_t Count>
Lanes look_up(const Lanes& a, const Limbs<Count>& keys, const Limbs<Count>& values) {
  Vector wanted{};
  write_reduced(a, wanted);
  Vector found{};
  for (std::size_t n = 0; n < Count; ++n) {
    found |= LaneMask::from_low_bit(one_if_zero(wanted ^ keys[n])).keep(in_each_lane(values[n]));
  }
  return {quintic::split<1>({found})};
}

}  // namespace goldilocks
}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
