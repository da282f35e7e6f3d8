// The values that a plugin's secrets take.
#pragma once

#include "conformance/commands/ct/watcher/wire.hpp"
#include "conformance/core/protocol/script.hpp"

namespace oddcheck {

/// What one secret operand ranges over.
struct SecretRange {
  /// Its canonical values. Null if any bytes will do.
  const Field* field;
  std::size_t length;
  /// Only 0, 1 and -1. That is for data that gets hashed, and for a point, which is drawn as its logarithm.
  bool has_few_edges = false;
  bool may_be_non_canonical = true;
};

/// A value for each secret operand of a request.
struct SecretValues {
  watcher::Role role;
  unsigned shape;  ///< the same for values that were drawn in the same way
  std::vector<Integer> values;
};

/// Random values, and then each edge of each operand. The edges lie close to the invalid values, so that a
/// check of validity which gives away more than its verdict takes another course for one of them.
/// `has_two_outcomes` says that random values have either of two outcomes, so that more of them are needed.
std::vector<SecretValues> draw_secrets(std::span<const SecretRange> operands, bool has_two_outcomes,
                                       Random& random);

}  // namespace oddcheck
