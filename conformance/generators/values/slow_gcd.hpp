// The inputs on which a constant-time GCD needs the most steps. One that runs too few is right on all others.
#pragma once

#include "conformance/generators/values/values.hpp"

namespace oddcheck {

/// The steps that Bernstein and Yang's GCD takes on (modulus, value), from delta = twice_delta/2.
int count_divsteps(const Integer& modulus, const Integer& value, int twice_delta);

/// For the binary GCD and for both variants of safegcd. The search is done once for each modulus, and is the
/// same for every seed.
const NamedValues& slow_gcd_inputs(const Integer& modulus);

/// For a safegcd whose coefficients lie between -2m and m, as in libsecp256k1. These end so late, and in such
/// a way, that the result is below -m. There are none for a modulus of fewer than 128 bits.
const NamedValues& late_gcd_inputs(const Integer& modulus);

/// For a binary GCD that decides its steps by the top and bottom bits alone. On these it decides wrongly, and
/// a value turns negative with a run of zeros below it.
NamedValues misleading_gcd_inputs(const Integer& modulus);

}  // namespace oddcheck
