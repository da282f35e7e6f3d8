// The table of named groups. Whatever depends on the group asks its row here, and never its name or its
// position. The header needs no big integers, so that code for other processors can include it.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <string_view>

#include "reference/system.hpp"

namespace oddcheck::reference {

class Field;

/// The coordinate that stands for an element.
enum class Encoding { kW, kU };

/// The map from a field element to the group.
enum class MapKind { kNone, k255e, k255s };

/// top/bottom in the field, where `top` is in decimal, and is an element's number or a negative integer.
struct Constant {
  const char* top;
  int bottom = 1;
};

struct NamedCurve {
  std::unique_ptr<const Field> (*make_field)(std::size_t length);
  /// Of a field element, an encoded element and a scalar, in bytes.
  std::size_t length;
  Constant a, b;
  const char* order;
  Constant generator_w;
  /// Whether (x, y) -> (-x, iy) is one, and libraries split their multipliers by it.
  bool has_endomorphism;
  MapKind map;
};

/// Keys, signatures, key exchange and hashing to the group.
struct Protocols {
  enum class Kind { kDo255, kJq255 };

  Kind kind;
  std::string_view name;
  /// Whether a signature starts with the commitment R. If not, it starts with the challenge c.
  bool sends_commitment;
  std::size_t challenge_length;
  std::size_t signature_length;
  /// Whether a key exchange hashes the square of the shared encoding, which a ladder gives.
  bool shares_square;
  /// Of the hash that the transcripts go through.
  std::size_t block_length;
  /// Whether a digest may also be one of BLAKE2 or BLAKE3.
  bool takes_blake_digests;
  /// The hash of the messages in the published vectors.
  std::string_view published_digest;
};

struct NamedGroup {
  std::string_view name;
  const NamedCurve* curve;
  Encoding encoding;
  /// The coordinates that the published libraries keep their points in.
  System usual_system;
  /// Null if the group has none.
  const Protocols* protocols;
  /// Whether libraries also compute on the short Weierstrass curve, so that `load` and `store` have it.
  bool has_weierstrass_form = false;
  /// Whether some libraries reduce a non-canonical word or scalar on purpose, and no standard forbids it.
  bool has_lenient_libraries = false;
};

/// GF(2^255 - 18651)
std::unique_ptr<const Field> make_field_255e(std::size_t length);
/// GF(2^255 - 3957)
std::unique_ptr<const Field> make_field_255s(std::size_t length);
/// GF(p)[z]/(z^5 - 3), for p = 2^64 - 2^32 + 1
std::unique_ptr<const Field> make_field_gfp5(std::size_t length);

inline constexpr NamedCurve kCurve255e{
    .make_field = make_field_255e,
    .length = 32,
    .a = {"0"},
    .b = {"-2"},
    // 2^254 - 131528281291764213006042413802501683931
    .order = "28948022309329048855892746252171976963185967885118376796858353588175780726053",
    .generator_w = {"1"},
    .has_endomorphism = true,
    .map = MapKind::k255e,
};

inline constexpr NamedCurve kCurve255s{
    .make_field = make_field_255s,
    .length = 32,
    .a = {"-1"},
    .b = {"1", 2},
    // 2^254 + 56904135270672826811114353017034461895
    .order = "28948022309329048855892746252171976963374400301680813836675510354995316871879",
    .generator_w = {"1", 3},
    .has_endomorphism = false,
    .map = MapKind::k255s,
};

inline constexpr NamedCurve kCurveGfp5{
    .make_field = make_field_gfp5,
    .length = 40,
    .a = {"2"},
    // 263 z, whose number is 263 * 2^64
    .b = {"4851493691385612075008"},
    .order =
        "1067993516717146951041484916571792702745057740581727230159139685185762082554198619328292418486241",
    .generator_w = {"4"},
    .has_endomorphism = false,
    .map = MapKind::kNone,
};

inline constexpr Protocols kDo255Protocols{
    .kind = Protocols::Kind::kDo255,
    .name = "do255",
    .sends_commitment = true,
    .challenge_length = 32,
    .signature_length = 64,
    .shares_square = true,
    .block_length = 136,
    .takes_blake_digests = false,
    .published_digest = "sha3256",
};

inline constexpr Protocols kJq255Protocols{
    .kind = Protocols::Kind::kJq255,
    .name = "jq255",
    .sends_commitment = false,
    .challenge_length = 16,
    .signature_length = 48,
    .shares_square = false,
    .block_length = 64,
    .takes_blake_digests = true,
    .published_digest = "blake2s",
};

/// Stored fuzz inputs hold positions in this table, so a new group goes at the end.
inline constexpr std::array kNamedGroups{
    NamedGroup{"do255e", &kCurve255e, Encoding::kW, System::kJacobian, &kDo255Protocols},
    NamedGroup{"do255s", &kCurve255s, Encoding::kW, System::kJacobian, &kDo255Protocols},
    NamedGroup{"jq255e", &kCurve255e, Encoding::kU, System::kExtended, &kJq255Protocols},
    NamedGroup{"jq255s", &kCurve255s, Encoding::kU, System::kExtended, &kJq255Protocols},
    NamedGroup{.name = "ecgfp5",
               .curve = &kCurveGfp5,
               .encoding = Encoding::kW,
               .usual_system = System::kFractional,
               .protocols = nullptr,
               .has_weierstrass_form = true,
               .has_lenient_libraries = true},
};

}  // namespace oddcheck::reference
