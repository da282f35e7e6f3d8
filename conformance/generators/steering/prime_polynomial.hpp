// The one costly step of finding a root, in a prime field.
#pragma once

#include "conformance/core/protocol/session.hpp"

namespace oddcheck {

/// v^((q - 1)/2) modulo a monic polynomial in v, of degree 2 or more. q is an odd prime of at most
/// kMaxCurveBits bits. Coefficients are below q, with the lowest degree first.
std::vector<Integer> character_of_unknown(const std::vector<Integer>& monic, const Integer& q);

}  // namespace oddcheck
