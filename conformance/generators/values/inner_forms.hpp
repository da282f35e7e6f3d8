// Montgomery code holds x as x R. A shortcut that compares the held limbs with a plain constant, such as "1
// is its own inverse", is then taken for the element 1/R, which looks random from outside.
#pragma once

#include "conformance/generators/values/values.hpp"

namespace oddcheck {

// Each list has canonical numbers, and no two are equal. A name such as "(2)/2^260" says how it is held.

/// 1, 2 and -1, under each usual R. It is short enough for cases that multiply a point.
NamedValues inner_units(const Range& range);
/// 1 and -1, each times 1/256 to 16, under each usual R. Formulas differ in such factors, so one of these is
/// a unit in the library's formula when it is solved for in ours.
NamedValues scaled_inner_units(const Range& range);
/// Every bound under each usual R; 1 and -1 under every power of 2 that limbs of up to 64 bits can give; and
/// each usual R itself, which a plain value may be compared with by the opposite mistake.
NamedValues inner_bounds(const Range& range);

}  // namespace oddcheck
