// What one input has shown about the carries that had gone only one way.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace oddcheck {

/// A carry has a number that stays the same within a process.
struct NearMisses {
  struct Nearer {
    std::uint64_t carry;
    /// The bit length of the distance from the limb to the other outcome, if that is known.
    std::optional<unsigned> gap;
  };

  /// These came nearer to their other outcome than with any input before.
  std::vector<Nearer> nearer;
  std::vector<std::uint64_t> gone_both_ways;
};

}  // namespace oddcheck
