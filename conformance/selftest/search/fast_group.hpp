// oddcurve's arithmetic for a group of the reference.
#pragma once

#include <stdexcept>

#include "conformance/selftest/search/lanes.hpp"
#include "oddcurve/backend/backend.hpp"
#include "reference/group.hpp"

namespace oddcheck::search {

using oddcurve::internal::ElementWords;

static_assert(kLanes == oddcurve::internal::kLanes);

struct GroupOps : oddcurve::internal::CurveOps<4> {
  oddcurve::internal::Encoding encoding;
};

inline GroupOps fast_group(const reference::Group& group) {
  namespace library = oddcurve::internal;
  const library::Backend& backend = *library::fastest_backend(library::query_cpu());
  for (const library::NamedGroup& row : library::kNamedGroups) {
    if (row.name == group.name() && row.protocols != library::ProtocolFamily::kNone) {
      return {row.curve == library::NamedCurve::k255e ? ops_on_255e(backend) : ops_on_255s(backend),
              row.encoding};
    }
  }
  throw std::invalid_argument("oddcurve has no protocols on the group " + group.name());
}

inline Numbers encodings_of(const GroupOps& ops, const std::array<ElementWords, kLanes>& points) {
  std::array<std::array<std::uint8_t, 32>, kLanes> encoded{};
  ops.basics.encode(ops.encoding, points, encoded.data());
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
