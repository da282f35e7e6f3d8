// The sets of requests that a backend with a planted fault may offer.
#pragma once

#include <cstdint>
#include <initializer_list>

#include "oddcheck/plugin.h"

namespace oddcheck::planted {

/// A set of requests, with a bit for each op.
using Offer = std::uint64_t;

constexpr Offer requests(std::initializer_list<std::uint32_t> ops) {
  Offer set = 0;
  for (const std::uint32_t op : ops) {
    set |= Offer{1} << op;
  }
  return set;
}

constexpr Offer requests_from_to(std::uint32_t first, std::uint32_t last) {
  return (Offer{2} << last) - (Offer{1} << first);
}

constexpr bool includes(Offer set, std::uint32_t op) { return op < 64 && (set >> op) % 2 != 0; }

namespace offer {
constexpr Offer kPubkey = requests({ODDCHECK_PUBKEY});
constexpr Offer kSign = requests({ODDCHECK_SIGN});
constexpr Offer kVerify = requests({ODDCHECK_VERIFY});
constexpr Offer kEcdh = requests({ODDCHECK_ECDH});
constexpr Offer kProtocols = kPubkey | kSign | kVerify | kEcdh;
constexpr Offer kLongSign = requests({ODDCHECK_FILL, ODDCHECK_SIGN});
constexpr Offer kLongVerify = requests({ODDCHECK_FILL, ODDCHECK_VERIFY});
constexpr Offer kLongHash = requests({ODDCHECK_FILL, ODDCHECK_HASH, ODDCHECK_ENCODE});
constexpr Offer kSums = requests({ODDCHECK_DECODE, ODDCHECK_ENCODE, ODDCHECK_ADD});
constexpr Offer kMul = requests({ODDCHECK_DECODE, ODDCHECK_ENCODE, ODDCHECK_MUL});
constexpr Offer kMuladd = requests({ODDCHECK_DECODE, ODDCHECK_ENCODE, ODDCHECK_MULADD});
constexpr Offer kIsmuladd = requests({ODDCHECK_DECODE, ODDCHECK_ISMULADD});
constexpr Offer kDecoder = kSums | requests({ODDCHECK_AFTERREJECT});
constexpr Offer kProducts = requests({ODDCHECK_DECODE, ODDCHECK_ENCODE, ODDCHECK_ISMULADD, ODDCHECK_MSM});
/// Requests on elements, with no way to choose their coordinates.
constexpr Offer kEncodings = requests_from_to(ODDCHECK_DECODE, ODDCHECK_HASH);
constexpr Offer kPoints = kEncodings | requests({ODDCHECK_LOAD, ODDCHECK_STORE});
constexpr Offer kField = requests_from_to(ODDCHECK_FLOAD, ODDCHECK_FISZERO);
constexpr Offer kScalars =
    requests({ODDCHECK_SLOAD, ODDCHECK_SENCODE, ODDCHECK_SADD, ODDCHECK_SMUL, ODDCHECK_SINV});
/// Every layer of the library.
constexpr Offer kEverything = kPoints | kField | kScalars | kProtocols;
}  // namespace offer

}  // namespace oddcheck::planted
