// Integers modulo the order r of the group, which has 319 bits.
#pragma once

#include "conformance/selftest/planted/ecgfp5/field.hpp"

namespace oddcheck::planted::ecgfp5 {

/// Below r.
using Scalar = Natural<5>;

/// Takes any number of bytes.
Scalar load_scalar(ByteView bytes);
/// Takes only a canonical encoding.
std::optional<Scalar> decode_scalar(ByteView bytes);
Scalar add_scalars(const Scalar& x, const Scalar& y);
Scalar subtract_scalars(const Scalar& x, const Scalar& y);
Scalar multiply_scalars(const Scalar& x, const Scalar& y);

/// The digits of a multiplier of 40 bytes, reduced mod r, from the lowest. For the setting's width w, each is
/// from -2^(w - 1) to 2^(w - 1) - 1.
std::vector<int> signed_digits(ByteView multiplier);
/// How many those are. The last takes the carry.
inline unsigned digit_count() { return 8 * unsigned{kLength} / setting.window + 1; }

}  // namespace oddcheck::planted::ecgfp5
