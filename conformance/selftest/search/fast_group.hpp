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

inline std::vector<Number> encodings_of(const GroupOps& ops, std::span<const ElementWords> points) {
  std::vector<std::array<std::uint8_t, 32>> encoded(points.size());
  ops.encode(ops.encoding, points, encoded.data());
  std::vector<Number> numbers(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t byte = 0; byte < encoded[i].size(); ++byte) {
      numbers[i][byte / 8] |= std::uint64_t{encoded[i][byte]} << (8 * (byte % 8));
    }
  }
  return numbers;
}

/// The encodings of these multiples of the generator.
inline Batch commitments_to(const GroupOps& ops, const Batch& nonces) {
  std::array<Number, kBatchSize> scalars{};
  for (std::size_t i = 0; i < scalars.size(); ++i) {
    scalars[i] = lane_of(nonces[i / kLanes], i % kLanes);
  }
  std::array<ElementWords, kBatchSize> points{};
  ops.multiply_generator(scalars, points.data());
  const std::vector<Number> encodings = encodings_of(ops, points);
  Batch commitments{};
  for (std::size_t i = 0; i < encodings.size(); ++i) {
    for (std::size_t word = 0; word < encodings[i].size(); ++word) {
      commitments[i / kLanes][word][i % kLanes] = encodings[i][word];
    }
  }
  return commitments;
}

}  // namespace oddcheck::search
