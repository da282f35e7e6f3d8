// The curves of Thomas Pornin that the named groups use.
//
// Each structure has these members, but for the first two, which only the curves modulo 2^255 - C have:
//   kLetter           names the curve in what the do255 protocols hash
//   kFieldOffset      the C of the field's modulus 2^255 - C
//   kWords            how many words a field element takes, and a scalar
//   A, B, kShape      the constants of y^2 = x (x^2 + a x + b), and what decides its ways to double
//   kOrder            the prime order r of the group
//   kScalarBits       signed digits for an integer of this many bits have room for any scalar
//   kGenerator...     the generator's x and u, and the table of its multiples
//   kHasEndomorphism  whether endomorphism.hpp applies
//   kHasProtocols     whether it has a map, and a group with the encoding u beside that with w
#pragma once

#include "oddcurve/field/linear.hpp"
#include "oddcurve/field/modular.hpp"
#include "oddcurve/formula/schedule.hpp"
#include "oddcurve/group/generator_table.hpp"
#include "oddcurve/group/named_groups.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// do255e and jq255e: y^2 = x (x^2 - 2) modulo 2^255 - 18651.
struct Curve255e {
  static constexpr char kLetter = 'e';
  static constexpr Word kFieldOffset = 18651;
  static constexpr std::size_t kWords = 4;
  using A = Ratio<0>;
  using B = Ratio<-2>;
  static constexpr CurveShape kShape{.q_mod_8 = 5, .a_is_zero = true, .is_minus_one_and_half = false};
  /// 2^254 - 131528281291764213006042413802501683931
  static constexpr Modulus<4> kOrder = make_modulus_vartime<4>(
      {0x1F52C8AE74D84525, 0x9D0C930F54078C53, 0xFFFFFFFFFFFFFFFF, 0x3FFFFFFFFFFFFFFF});
  static constexpr unsigned kScalarBits = 254;
  static constexpr Limbs<4> kGeneratorX{2};
  static constexpr Limbs<4> kGeneratorU{1};
  static constexpr const GeneratorTable& kGeneratorTable = kGeneratorTable255e;

  static constexpr bool kHasProtocols = true;
  static constexpr bool kHasEndomorphism = true;
  /// The non-negative root of -1.
  static constexpr Limbs<4> kRootOfMinusOne{0xD99E0F1BAA938AEE, 0xA60D864FB30E6336, 0xE414983FE53688E3,
                                            0x10ED2DB33C69B85F};
};

/// do255s and jq255s: y^2 = x (x^2 - x + 1/2) modulo 2^255 - 3957.
struct Curve255s {
  static constexpr char kLetter = 's';
  static constexpr Word kFieldOffset = 3957;
  static constexpr std::size_t kWords = 4;
  using A = Ratio<-1>;
  using B = Ratio<1, 2>;
  static constexpr CurveShape kShape{.q_mod_8 = 3, .a_is_zero = false, .is_minus_one_and_half = true};
  /// 2^254 + 56904135270672826811114353017034461895
  static constexpr Modulus<4> kOrder = make_modulus_vartime<4>(
      {0xDCF2AC65396152C7, 0x2ACF567A912B7F03, 0x0000000000000000, 0x4000000000000000});
  /// r is just above 2^254, which leaves the top digit room for the 255th bit: see kScalarDigits.
  static constexpr unsigned kScalarBits = 254;
  static constexpr Limbs<4> kGeneratorX{0x4803AC7D33B156B1, 0x3EF832265840B591, 0x213759ECCB010B9D,
                                        0x39BD72651783FB6D};
  static constexpr Limbs<4> kGeneratorU{3};
  static constexpr const GeneratorTable& kGeneratorTable = kGeneratorTable255s;

  static constexpr bool kHasProtocols = true;
  static constexpr bool kHasEndomorphism = false;
};

/// ecgfp5: y^2 = x (x^2 + 2x + 263 z) over the field of field/quintic.hpp.
struct CurveGfp5 {
  static constexpr std::size_t kWords = 5;
  using A = Ratio<2>;
  using B = Linear<Ratio<0>, Ratio<263>>;
  static constexpr CurveShape kShape{.q_mod_8 = 1, .a_is_zero = false, .is_minus_one_and_half = false};
  static constexpr Modulus<5> kOrder = make_modulus_vartime<5>(
      {0xE80FD996948BFFE1, 0xE8885C39D724A09C, 0x7FFFFFE6CFB80639, 0x7FFFFFF100000016, 0x7FFFFFFD80000007});
  static constexpr unsigned kScalarBits = 319;
  static constexpr Limbs<5> kGeneratorX{12883135586176881569U, 4356519642755055268, 5248930565894896907,
                                        2165973894480315022, 2448410071095648785};
  /// 1/4
  static constexpr Limbs<5> kGeneratorU{0xBFFFFFFF40000001};
  static constexpr const GeneratorTableGfp5& kGeneratorTable = kGeneratorTableGfp5;

  static constexpr bool kHasProtocols = false;
  static constexpr bool kHasEndomorphism = false;
};

template <NamedCurve Name>
struct NamedParameters;
template <>
struct NamedParameters<NamedCurve::k255e> : std::type_identity<Curve255e> {};
template <>
struct NamedParameters<NamedCurve::k255s> : std::type_identity<Curve255s> {};
template <>
struct NamedParameters<NamedCurve::kGfp5> : std::type_identity<CurveGfp5> {};

/// One row of kNamedGroups as a type, so that it can choose the arguments of a template.
template <std::size_t Position>
struct GroupRow {
  static constexpr NamedGroup kGroup = kNamedGroups[Position];
  using Parameters = typename NamedParameters<kGroup.curve>::type;
};

template <class Function, std::size_t... Positions>
constexpr auto map_named_groups(const Function& function, std::index_sequence<Positions...> /*positions*/) {
  return std::array{function(GroupRow<Positions>{})...};
}

/// An array of what `function` returns for the GroupRow of each named group.
template <class Function>
constexpr auto map_named_groups(const Function& function) {
  return map_named_groups(function, std::make_index_sequence<kNamedGroups.size()>{});
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
