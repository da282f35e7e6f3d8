// A cache that counts the uses of each point, and gives a point a table of multiples once it has had enough.
// Only what can go wrong with a table is modelled: a table that is unsound contributes nothing to the result.
#pragma once

#include "conformance/selftest/planted/group.hpp"

namespace oddcheck::planted {

/// The routines that share the cache.
enum class Routine : std::uint8_t { kProduct, kProductOfGenerator, kDoubleProduct, kSum };

/// Counts one use of each point by one call, for as long as the process lives. Returns whether the tables
/// that the call reads are all sound.
bool use_cached_tables(const Group& group, Routine routine, std::span<const Point> points);

}  // namespace oddcheck::planted
