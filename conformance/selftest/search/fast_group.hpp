// oddcurve's arithmetic for a group of the reference.
#pragma once

#include <stdexcept>

#include "conformance/selftest/search/lanes.hpp"
#include "oddcurve/backend/backend.hpp"
#include "reference/group.hpp"

namespace oddcheck::search {

using oddcurve::internal::ElementWords;
using oddcurve::internal::GroupOps;

static_assert(kLanes == oddcurve::internal::kLanes);

inline const GroupOps& fast_group(const reference::Group& group) {
  namespace library = oddcurve::internal;
  for (std::size_t i = 0; i < library::kGroupsInBackend; ++i) {
    if (library::kNamedGroups[i].name == group.name()) {
      return library::fastest_backend(library::query_cpu()).groups[i];
    }
  }
  throw std::invalid_argument("oddcurve has no protocols on the group " + group.name());
}

inline Numbers encodings_of(const GroupOps& ops, const std::array<ElementWords, kLanes>& points) {
  std::array<std::array<std::uint8_t, 32>, kLanes> encoded{};
  ops.encode(points, encoded.data());
  Numbers numbers{};
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      std::uint64_t word = 0;
      for (std::size_t byte = 0; byte < 8; ++byte) {
        word |= std::uint64_t{encoded[lane][8 * i + byte]} << (8 * byte);
      }
      numbers[i][lane] = word;
    }
  }
  return numbers;
}

}  // namespace oddcheck::search
