// A small library of ecGFp5 with a switch for each planted fault, to measure the harness by. It shares no
// arithmetic with oddcurve or the reference. This file has what a row of faults.def chooses.
#pragma once

#include <string_view>

#include "conformance/selftest/planted/offers.hpp"

namespace oddcheck::planted::ecgfp5 {

enum class Fault : std::uint8_t {
  none,
#define FAULT(name, ...) name,
#include "conformance/selftest/planted/ecgfp5/faults.def"
#undef FAULT
};

/// How a coefficient is held, and how the five word products of one coefficient are summed.
enum class WordCode : std::uint8_t {
  kLazy,         ///< any word; each product is reduced before it is summed
  kLazyColumns,  ///< any word; the products are summed in a column of three words, which is reduced once
  kReduced,      ///< below p; each product is reduced before it is summed
  kMontgomery,   ///< 2^64 times the value, below p; the products are summed in a column
};

enum class PointCode : std::uint8_t { kFractional, kWeierstrass };

/// The width of the signed windows, which are read from the top.
namespace window {
constexpr unsigned kTop4 = 4;
constexpr unsigned kTop5 = 5;
}  // namespace window

/// Sums and Encodings have no way to choose a field element or a coordinate.
namespace offer {
using planted::offer::kField;
using planted::offer::kSums;
constexpr Offer kScalars = requests_from_to(ODDCHECK_SLOAD, ODDCHECK_SNEG);
constexpr Offer kEncodings = requests_from_to(ODDCHECK_DECODE, ODDCHECK_ISNEUTRAL);
constexpr Offer kPoints = kEncodings | requests({ODDCHECK_LOAD, ODDCHECK_STORE});
}  // namespace offer

struct Setting {
  std::string_view name;
  Fault fault;
  WordCode words;
  PointCode points;
  unsigned window;
  Offer offered;
};

/// Set before the first request.
inline Setting setting{};

/// Whether one of these faults is switched on.
template <class... Faults>
bool has(Faults... faults) {
  return ((setting.fault == faults) || ...);
}

}  // namespace oddcheck::planted::ecgfp5
