#pragma once

#include <algorithm>

#include "conformance/core/base/text.hpp"
#include "oddcurve/base/bytes.hpp"

namespace oddcheck::builtin {

/// For at least `Size` bytes.
template <std::size_t Size = 32>
std::array<std::uint8_t, Size> as_array(const Bytes& bytes) {
  std::array<std::uint8_t, Size> copy{};
  std::copy_n(bytes.begin(), copy.size(), copy.begin());
  return copy;
}

template <std::size_t N>
Bytes as_vector(const std::array<std::uint8_t, N>& bytes) {
  return {bytes.begin(), bytes.end()};
}

/// The Codec of requests.hpp for a field of a fixed size.
template <class F>
struct FixedCodec {
  static constexpr std::size_t length() { return sizeof(F().encode()); }
  static F from_bytes(const Bytes& bytes) { return F::from_bytes(as_array<length()>(bytes)); }
  static auto decode(const Bytes& bytes) { return F::decode(as_array<length()>(bytes)); }
  static Bytes encode(const F& x) { return as_vector(x.encode()); }
};

}  // namespace oddcheck::builtin
