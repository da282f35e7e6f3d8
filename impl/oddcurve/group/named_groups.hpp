// The table of the named groups. Code that needs a property of a group reads it here.
//
// This is plain data that every target shares. parameters.hpp has the constants of each curve.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "oddcurve/formula/encoding_kind.hpp"

namespace oddcurve::internal {

enum class NamedCurve { k255e, k255s, kGfp5 };

/// Which signatures, key exchange and hashing to the group a group has.
enum class ProtocolFamily { kNone, kDo255, kJq255 };

struct NamedGroup {
  std::string_view name;
  NamedCurve curve;
  Encoding encoding;
  std::size_t encoded_size;  ///< of an element, in bytes
  ProtocolFamily protocols;
};

/// A group's position here is also its value in oddcurve::Group.
inline constexpr std::array<NamedGroup, 5> kNamedGroups{{
    {"do255e", NamedCurve::k255e, Encoding::kW, 32, ProtocolFamily::kDo255},
    {"do255s", NamedCurve::k255s, Encoding::kW, 32, ProtocolFamily::kDo255},
    {"jq255e", NamedCurve::k255e, Encoding::kU, 32, ProtocolFamily::kJq255},
    {"jq255s", NamedCurve::k255s, Encoding::kU, 32, ProtocolFamily::kJq255},
    {"ecgfp5", NamedCurve::kGfp5, Encoding::kW, 40, ProtocolFamily::kNone},
}};

}  // namespace oddcurve::internal
