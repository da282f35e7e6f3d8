// Aims at the requests on field elements and on scalars.
#pragma once

#include "fuzz/mutator/aim.hpp"

namespace oddcheck {

/// The goal is the result of `op`, or an operand that is rare beside the other. `goals` are of its field, and
/// must outlive the aim. Empty if it has no operand, or none can be loaded.
std::optional<Aim> aim_at_residues(Op op, const Offer& offer, const Goals& goals, Random& random);

}  // namespace oddcheck
