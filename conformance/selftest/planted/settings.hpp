// What a row of faults.def chooses: the code of a backend, and the requests that it offers.
#pragma once

#include <string_view>

#include "conformance/selftest/planted/faults.hpp"
#include "conformance/selftest/planted/offers.hpp"

namespace oddcheck::planted {

enum class FieldCode : std::uint8_t {
  kSaturated64,
  kSaturated32,
  kUnsaturated51,
  kUnsaturated26,
  kMontgomery64
};

/// Jacobian is for do255 only. All that come after fractional are extended, and for jq255 only.
enum class PointCode : std::uint8_t {
  kJacobian,
  kFractional,
  kExtended,
  kKaratsuba,            ///< one addition for everything, which multiplies E1 + U1 by E2 + U2
  kKaratsubaReduced,     ///< the same, with a decoder that reduces E
  kKaratsubaEitherRoot,  ///< the same, with a decoder that keeps a negative root and negates U
};

/// How any point is multiplied, always by signed windows.
enum class Walk : std::uint8_t {
  kFromTop,     ///< with a table of multiples
  kFromBottom,  ///< the point is doubled, and goes into buckets
  kSplit,       ///< from the top, on two halves by the endomorphism; for 255e only
};

/// How k1 A + k2 G is computed, or compared with a point.
enum class Joint : std::uint8_t {
  kSeparate,  ///< two multiplications and an addition
  kNaf,       ///< interleaved, in non-adjacent form
  kSliding,   ///< interleaved, by unsigned sliding windows
  kLattice,   ///< as kNaf, but a comparison first shortens k1 by lattice reduction
};

struct MultiplicationCode {
  Walk walk;
  unsigned width;  ///< of the windows, for the generator too
  /// The generator has a table for each run of this many digits, which divides their number. So 1 needs no
  /// doubling.
  unsigned comb_columns;
  Joint joint;
};

namespace multiplication_code {
constexpr MultiplicationCode kBottom3{Walk::kFromBottom, 3, 1, Joint::kNaf};
constexpr MultiplicationCode kTop4{Walk::kFromTop, 4, 16, Joint::kNaf};
constexpr MultiplicationCode kTop5{Walk::kFromTop, 5, 1, Joint::kSeparate};
constexpr MultiplicationCode kTop6{Walk::kFromTop, 6, 1, Joint::kSliding};
constexpr MultiplicationCode kSplit4{Walk::kSplit, 4, 16, Joint::kNaf};
constexpr MultiplicationCode kSplit5{Walk::kSplit, 5, 1, Joint::kSeparate};
constexpr MultiplicationCode kLattice{Walk::kFromTop, 5, 13, Joint::kLattice};
}  // namespace multiplication_code

struct Setting {
  std::string_view name;
  Fault fault;
  std::string_view groups;  ///< one name, or two joined by +
  FieldCode field;
  PointCode points;
  MultiplicationCode multiplication;
  Offer offered;
};

}  // namespace oddcheck::planted
