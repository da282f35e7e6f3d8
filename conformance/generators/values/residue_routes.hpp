// The ways to make a backend compute on field elements or scalars, so that whatever goes wrong shows in a
// reply.
#pragma once

#include "conformance/core/protocol/script.hpp"

namespace oddcheck {

/// Applies each request that is offered to register `first`, and to `second` if it takes two. A result goes
/// to register 2, and is looked at.
void apply_each(Script& s, const std::vector<Op>& ops, Reg first = 0, Reg second = 1);

}  // namespace oddcheck
