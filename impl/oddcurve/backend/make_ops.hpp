// The table of a backend's functions.
#pragma once

#include "oddcurve/backend/buckets.hpp"
#include "oddcurve/backend/prepared.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// `Ops` is a Serial, or derived from one.
template <class Ops, std::size_t N = Ops::N>
constexpr CurveOps<N> make_ops() {
  CurveOps<N> ops{
      .basics = Ops::kBasics,
      .stack = Ops::kStackUse,
      .add = Ops::add,
      .double_n = Ops::double_n,
      .multiply = Ops::multiply,
      .multiply_generator = Ops::multiply_generator,
      .multiply_add_vartime = Ops::multiply_add_vartime,
      .sum_of_products_vartime = Buckets<Ops>::sum_of_products_vartime,
      .prepare = Prepared<Ops>::prepare,
      .multiply_prepared = Prepared<Ops>::multiply,
      .decode = Ops::decode,
      .encode = Ops::encode,
      .map = nullptr,
      .multiply_prepared_add_vartime = nullptr,
  };
  if constexpr (Ops::G::Parameters::kHasProtocols) {
    ops.map = Ops::map;
    ops.multiply_prepared_add_vartime = Prepared<Ops>::multiply_add_vartime;
  }
  return ops;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
