// The requests of the backend protocol. One table describes them, for every parser, writer and generator.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/base/text.hpp"
#include "oddcheck/plugin.h"
#include "reference/system.hpp"

namespace oddcheck {

using reference::System;

inline constexpr unsigned kProtocolVersion = 1;
inline constexpr std::size_t kMaxProtocolLine = std::size_t{64} << 10;
inline constexpr std::size_t kRegisterCount = 16;
inline constexpr std::size_t kMaxDataLength = 4096;
inline constexpr std::size_t kMaxWideScalarLength = 128;
inline constexpr std::uint32_t kMaxDoublings = 1024;
inline constexpr std::size_t kKeyLength = 32;

/// The numbers are those of the plugin interface. Stored fuzz inputs hold them too.
enum class Op : std::uint8_t {
  // clang-format off
  kHello, kGroup, kCurve,
  kDecode, kEncode, kNeutral, kGenerator, kAdd, kSub, kNeg, kDouble, kXdouble, kMul, kMulgen, kMuladd, kEqual,
  kIsneutral, kMap, kHash, kLoad, kStore, kLadder,
  kFload, kFdecode, kFencode, kFadd, kFsub, kFmul, kFneg, kFsqr, kFhalf, kFinv, kFmulsmall, kFsqrt, kFlegendre,
  kFequal, kFiszero,
  kSload, kSdecode, kSencode, kSadd, kSsub, kSmul, kSneg, kShalf, kSinv,
  kPubkey, kSign, kVerify, kEcdh,
  // clang-format on
};
inline constexpr std::size_t kOpCount = ODDCHECK_ECDH + 1;

/// What a request works on. The first three also name the banks of registers.
enum class Family : std::uint8_t { kPoint, kField, kScalar, kProtocol, kSetup };
inline constexpr std::size_t kBankCount = 3;

enum class Arg : std::uint8_t {
  kDestination,  ///< a register of the request's family
  kSource,
  kNumber,
  kWord,         ///< one of `words_for(op)`
  kElement,      ///< L bytes
  kKey,          ///< 32 bytes
  kAnyBytes,     ///< any length
  kWideScalar,   ///< 0 to 128 bytes
  kSeed,         ///< 0 to 4096 bytes
  kData,         ///< as a seed, or a digest of the hash's length
  kCoordinates,  ///< as many elements as the system has
};

/// What follows `ok`.
enum class Result : std::uint8_t { kNothing, kName, kBytes, kFlag, kSymbol, kCoordinates };

struct OpInfo {
  enum Trait : unsigned { kMayReject = 1, kNamedGroupsOnly = 2 };

  Op op;
  std::string_view name;
  Family family;
  std::vector<Arg> args;
  Result result = Result::kNothing;
  unsigned traits = 0;

  [[nodiscard]] bool has(Trait trait) const { return (traits & trait) != 0; }
  [[nodiscard]] bool writes() const { return !args.empty() && args[0] == Arg::kDestination; }
  [[nodiscard]] std::size_t source_count() const;
  /// Whether a reply can be wrong in itself. Other requests show their faults through a later one.
  [[nodiscard]] bool reveals() const { return result != Result::kNothing || has(kMayReject); }
};

const OpInfo& info(Op op);
/// Every request but hello, group and curve.
std::span<const OpInfo> operations();
std::optional<Op> find_op(std::string_view name);

inline constexpr std::array<std::string_view, 4> kGroupNames{"do255e", "do255s", "jq255e", "jq255s"};
inline constexpr std::array<std::string_view, 2> kEncodingNames{"w", "u"};
inline constexpr std::array<std::string_view, 8> kSystemNames{
    "xy", "xw", "xu", "eu", "jacobian", "chudnovsky", "fractional", "extended"};
/// Stored fuzz inputs hold positions in these lists, so new names go at the end.
inline constexpr std::array<std::string_view, 14> kHashNames{
    "raw",     "sha224",  "sha256",  "sha384",  "sha512",  "sha512224", "sha512256",
    "sha3224", "sha3256", "sha3384", "sha3512", "blake2s", "blake2b",   "blake3"};
inline constexpr std::array<std::size_t, kHashNames.size()> kDigestLengths{0,  28, 32, 48, 64, 28, 32,
                                                                           28, 32, 48, 64, 32, 64, 32};
inline constexpr std::uint8_t kRaw = 0;
inline constexpr std::uint8_t kSha3256 = 8;
/// This hash and those after it belong to the jq255 groups alone.
inline constexpr std::uint8_t kBlake2s = 11;

/// The words that the request chooses from: groups, encodings, systems or hashes. Empty for most.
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

  bool operator==(const Request&) const = default;

  [[nodiscard]] System system() const { return static_cast<System>(word); }
  /// Empty for raw data.
  [[nodiscard]] std::string_view hash_name() const { return word == kRaw ? "" : kHashNames.at(word); }
  [[nodiscard]] std::span<const Reg> sources() const;
};

std::string to_text(const Request& request);

/// A request, group, system or hash that this version of the protocol does not have.
struct UnknownWord : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws UnknownWord, or InputError for a line of the wrong form. Lengths are left to `Session`.
Request parse_request(std::span<const std::string_view> words);

}  // namespace oddcheck
