// ecGFp5 on a backend that has eight lanes.
#pragma once

#include "oddcurve/backend/serial.hpp"
#include "oddcurve/lanes/lane_group.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// A single product has the coefficients of each coordinate spread over the lanes, and a batch has one item
/// in each lane. The rest stays in general registers, which run a chain of dependent products sooner, and
/// leave less stack to wipe.
struct ParallelGfp5 : Serial<CurveGfp5> {
  using Spread = Serial<CurveGfp5, SpreadQuintic>;
  using L = LaneGroup<CurveGfp5>;

  static constexpr StackUse kStackUse{.with_generator = 44 << 10, .with_any_point = 68 << 10};

  // The numbers of items from which one item in each lane is faster than one item after the other.
  static constexpr std::size_t kFewestProductsForLanes = 4;
  static constexpr std::size_t kFewestGeneratorProductsForLanes = 6;

  static void multiply(std::span<const Words> P, const Number* k, Words* out) {
    if (P.size() >= kFewestProductsForLanes) {
      multiply_in_lanes(P, k, out);
    } else {
      multiply_spread(P, k, out);
    }
  }

  static void multiply_generator(std::span<const Number> k, Words* out) {
    if (k.size() >= kFewestGeneratorProductsForLanes) {
      L::scatter(L::multiply_generator(k), {out, k.size()});
      return;
    }
    for (std::size_t n = 0; n < k.size(); ++n) {
      out[n] = L::sum_of_lanes(L::multiply_generator_in_pieces(k[n]));
    }
  }

  static void multiply_add_vartime(std::span<const Words> P, const Number* k, const Number* g, Words* out) {
    for (std::size_t n = 0; n < P.size(); ++n) {
      Words of_generator;
      multiply_generator({g + n, 1}, &of_generator);
      out[n] = add(sum_of_products_vartime(P.subspan(n, 1), k + n), of_generator);
    }
  }

  /// The terms share their doublings, so even eight of them take less time spread than side by side.
  [[gnu::noinline]] static Words sum_of_products_vartime(std::span<const Words> P, const Number* k) {
    return Spread::sum_of_products_vartime(P, k);
  }

 private:
  // These have large frames, which must not add up in their caller.
  [[gnu::noinline]] static void multiply_in_lanes(std::span<const Words> P, const Number* k, Words* out) {
    L::scatter(L::multiply(L::gather(P), {k, P.size()}), {out, P.size()});
  }
  [[gnu::noinline]] static void multiply_spread(std::span<const Words> P, const Number* k, Words* out) {
    Spread::multiply(P, k, out);
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
