// What the interface asks of its surroundings. environment.cpp holds nothing else, so that a checker can link
// its own answers to the very objects that ship.
#pragma once

#include "oddcurve/backend/backend.hpp"

namespace oddcurve::internal {

const Backend& active_backend() noexcept;

/// The only way from a secret to a branch, for answers that are public by their nature.
bool reveal(Flag flag) noexcept;

/// From the operating system, or in a freestanding build from the program. Returns whether that worked.
bool fill_with_random_bytes(Bytes32& bytes) noexcept;

}  // namespace oddcurve::internal
