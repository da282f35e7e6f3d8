#pragma once

#include <cstdint>

namespace oddcheck::reference {

/// The coordinate systems. Stored fuzz inputs hold these numbers.
enum class System : std::uint8_t { kXY, kXW, kXU, kEU, kJacobian, kChudnovsky, kFractional, kExtended };

}  // namespace oddcheck::reference
