// The stored form of a fuzz input. Any bytes after a valid header decode into a case.
//
//   header   D0 0D, the version, the target's number
//   group    one byte. Below F8, a named group (mod their number). From F8 up, a curve: its encoding is the
//            byte's low bit, and it is followed by a length (mod 66, plus 1) and by Q, A and B in that many
//            bytes each
//   records  a request's number, then its arguments in the order of its line
//
// A register or a word is one byte, N is four, and a value of fixed length is its bytes. Other values have
// two bytes of length before them. Everything is little-endian, taken modulo what it may be, and padded with
// zeros at the end of the input. Q is moved up to the next prime, and B and then A up to the next double-odd
// curve. An unwritten source stands for the next written register. A record that the protocol still does not
// allow is dropped, and so is a number that names no request.
//
// Version 1 has the requests up to `ecdh`, 4 groups, 8 systems and 14 hashes. Version 2 adds the requests up
// to `afterreject`. In it, the length FFFF of raw data stands for `@`, and `msm` has two bytes for its number
// of terms before its two lists. Version 3 adds a fifth group, ecgfp5, and a ninth system, `weierstrass`. A
// version is closed: it keeps its meaning, whatever is added later.
#pragma once

#include "conformance/core/protocol/case.hpp"

namespace oddcheck {

inline constexpr std::uint8_t kFuzzInputVersion = 3;
inline constexpr std::size_t kFuzzHeaderLength = 4;
/// Later records are ignored.
inline constexpr std::size_t kMaxFuzzRequests = 256;

using ByteView = std::span<const std::uint8_t>;

struct FuzzInput {
  std::uint8_t target;
  GroupPtr group;
  std::vector<Request> requests;  ///< not yet held to the protocol
};

bool has_fuzz_header(ByteView bytes);
/// Whether the header is there, and has a version that this program reads.
bool is_fuzz_input(ByteView bytes);
Bytes fuzz_header(std::uint8_t target, std::uint8_t version = 1);

/// For bytes with a header. Throws InputError for a version that is not known.
FuzzInput decode_fuzz_input(ByteView bytes);
/// The curve's modulus has at most 66 bytes.
Bytes encode_fuzz_input(const FuzzInput& input);

/// The requests that the protocol allows, with sources moved to written registers. With `observe`, each value
/// that no reply depends on yet is encoded before it is overwritten or the case ends.
Case case_of(const FuzzInput& input, bool observe = true);

}  // namespace oddcheck
