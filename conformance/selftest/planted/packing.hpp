// The last step of encoding a point, in which code turns its limbs into bytes. Each function takes the right
// bytes, and returns what the backend makes of them.
#pragma once

#include "conformance/selftest/planted/natural.hpp"

namespace oddcheck::planted {

Bytes32 pack(const Bytes32& encoding);
/// For a signer that has a copy of that code for its commitments.
Bytes32 pack_commitment(const Bytes32& encoding);

}  // namespace oddcheck::planted
