// The ways to make a backend compute on a chosen point, so that whatever goes wrong on the way shows in a
// reply.
#pragma once

#include "conformance/generators/values/values.hpp"

namespace oddcheck {

/// Whether the backend takes any point into a register.
bool takes_points(const Offer& offer);

/// The first operations that a library does with a point, on P in register 0 and Q in register 1. Their
/// results are added up, since an addition reads coordinates that `encode` does not.
void compute_on_registers(Script& s);

/// Loads an element whose coordinate number `index` has exactly these bytes, in a system with a scale factor.
void load_with_coordinate(Script& s, Reg reg, System system, std::size_t index, const Integer& value);

/// The requests on offer that multiply a point of the caller's choice, and whose result can be seen.
std::vector<Op> requests_that_multiply_points(const Offer& offer);

/// A short multiplier with digits of many values, so that most entries of a table are read and then added to.
Integer multiplier_with_many_digits(Script& s);

/// Multipliers under which the point meets unusual partners: the neutral, itself, or its image under the
/// endomorphism, while both are still affine.
NamedValues revealing_multipliers(const Group& group);

}  // namespace oddcheck
