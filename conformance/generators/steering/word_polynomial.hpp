// The one costly step of finding a root, in the field of ecGFp5.
#pragma once

#include "conformance/generators/values/words.hpp"

namespace oddcheck::words {

/// (v + shift)^((q - 1)/2) modulo a monic polynomial in v, of degree 2 or more. Coefficients are elements'
/// numbers, with the lowest degree first.
std::vector<Integer> character_of_linear(const Integer& shift, const std::vector<Integer>& monic);

}  // namespace oddcheck::words
