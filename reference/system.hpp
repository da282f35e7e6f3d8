#pragma once

#include <cstddef>
#include <cstdint>

namespace oddcheck::reference {

/// The coordinate systems. Stored fuzz inputs hold these numbers.
enum class System : std::uint8_t {
  // clang-format off
  kXY, kXW, kXU, kEU, kJacobian, kChudnovsky, kFractional, kExtended,
  // clang-format on
  /// Affine coordinates on the short Weierstrass curve. Only some named groups have it.
  kWeierstrass,
};

/// The systems before kWeierstrass. Every group has them, and oddcurve has formulas in each.
inline constexpr std::size_t kCommonSystemCount = static_cast<std::size_t>(System::kWeierstrass);

/// Whether the system is projective, so that an element has a form for each value of a factor.
constexpr bool has_scale_factor(System system) {
  return system >= System::kJacobian && system <= System::kExtended;
}

}  // namespace oddcheck::reference
