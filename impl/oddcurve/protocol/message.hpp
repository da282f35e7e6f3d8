// What is signed or hashed to the group, and small pieces of the transcripts.
#pragma once

#include <string_view>

#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal {

/// Raw data, or a digest with the name of its hash in lower-case letters and digits, such as "sha512256".
struct Message {
  std::string_view hash_name;  ///< empty for raw data
  ByteView data;
};

inline ByteView text_bytes(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

constexpr std::array<std::uint8_t, 1> one_byte(Word value) { return {static_cast<std::uint8_t>(value)}; }

constexpr std::array<std::uint8_t, 8> length_bytes(ByteView data) { return limbs_to_bytes<1>({data.size()}); }

constexpr Bytes32 select(Mask mask, const Bytes32& if_true, const Bytes32& if_false) {
  return limbs_to_bytes(select(mask, limbs_from_bytes<4>(if_true), limbs_from_bytes<4>(if_false)));
}

}  // namespace oddcurve::internal
