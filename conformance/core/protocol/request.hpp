// A request of the backend protocol, and its line.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/core/base/text.hpp"
#include "conformance/core/protocol/request_table.hpp"
#include "reference/named_groups.hpp"

namespace oddcheck {

using reference::System;

inline constexpr unsigned kProtocolVersion = 1;
inline constexpr std::size_t kMaxProtocolLine = std::size_t{64} << 10;
inline constexpr std::size_t kRegisterCount = 16;
inline constexpr std::size_t kMaxDataLength = 4096;
inline constexpr std::size_t kMaxWideScalarLength = 128;
inline constexpr std::uint32_t kMaxDoublings = 1024;
inline constexpr std::size_t kKeyLength = 32;
inline constexpr std::size_t kMaxTerms = 384;
inline constexpr std::uint32_t kMaxBufferLength = (1U << 24) + 1;

inline constexpr auto kGroupNames = [] {
  std::array<std::string_view, reference::kNamedGroups.size()> names;
  std::transform(reference::kNamedGroups.begin(), reference::kNamedGroups.end(), names.begin(),
                 [](const reference::NamedGroup& row) { return row.name; });
  return names;
}();
inline constexpr std::array<std::string_view, 2> kEncodingNames{"w", "u"};
inline constexpr std::array<std::string_view, 9> kSystemNames{
    "xy", "xw", "xu", "eu", "jacobian", "chudnovsky", "fractional", "extended", "weierstrass"};
/// What a backend may promise of the destination of a rejected `decode`.
enum class Promise : std::uint8_t { kNeutral, kUnchanged };
inline constexpr std::array<std::string_view, 2> kPromiseNames{"neutral", "unchanged"};
/// Stored fuzz inputs hold positions in these lists, so new names go at the end.
inline constexpr std::array<std::string_view, 14> kHashNames{
    "raw",     "sha224",  "sha256",  "sha384",  "sha512",  "sha512224", "sha512256",
    "sha3224", "sha3256", "sha3384", "sha3512", "blake2s", "blake2b",   "blake3"};
inline constexpr std::array<std::size_t, kHashNames.size()> kDigestLengths{0,  28, 32, 48, 64, 28, 32,
                                                                           28, 32, 48, 64, 32, 64, 32};

constexpr std::uint8_t hash_number(std::string_view name) {
  return static_cast<std::uint8_t>(std::find(kHashNames.begin(), kHashNames.end(), name) -
                                   kHashNames.begin());
}

inline constexpr std::uint8_t kRaw = hash_number("raw");
inline constexpr std::uint8_t kSha3256 = hash_number("sha3256");
/// This hash and those after it need `Protocols::takes_blake_digests`.
inline constexpr std::uint8_t kBlake2s = hash_number("blake2s");

/// The words that an argument chooses from. Empty if it is not a word.
std::span<const std::string_view> words_for(Arg arg);
/// The same for the one word that a request may have.
std::span<const std::string_view> words_for(Op op);
std::size_t coordinate_count(System system);

using Reg = std::uint8_t;

/// The arguments of a line, sorted by kind and each kind in the order of the line.
struct Request {
  Op op = Op::kHello;
  std::array<Reg, 3> regs{};
  std::vector<Bytes> bytes{};
  std::uint8_t word = 0;  ///< a position in `words_for(op)`
  std::uint32_t number = 0;
  /// Whether the data is `@`, the long buffer. Its place in `bytes` is then empty.
  bool uses_buffer = false;

  bool operator==(const Request&) const = default;

  [[nodiscard]] System system() const { return static_cast<System>(word); }
  /// Empty for raw data.
  [[nodiscard]] std::string_view hash_name() const { return word == kRaw ? "" : kHashNames.at(word); }
  [[nodiscard]] std::span<const Reg> sources() const;
};

std::string to_text(const Request& request);

/// From a list of values of one length, which stand end to end.
inline Bytes nth_value(const Bytes& list, std::size_t n, std::size_t length) {
  const std::span<const std::uint8_t> value = std::span(list).subspan(n * length, length);
  return {value.begin(), value.end()};
}

/// What a `fill` request puts into the long buffer.
Bytes buffer_of(const Request& fill);

/// A request, group, system or hash that this version of the protocol does not have.
struct UnknownWord : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws UnknownWord, or InputError for a line of the wrong form. Lengths are left to `Session`.
Request parse_request(std::span<const std::string_view> words);

}  // namespace oddcheck
