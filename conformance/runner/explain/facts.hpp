// What is rare in a case. It is worked out from the requests alone, so it holds for a case of any origin,
// and after any shrinking.
#pragma once

#include "conformance/core/protocol/case.hpp"
#include "conformance/runner/explain/shapes.hpp"

namespace oddcheck {

struct Fact {
  std::size_t position;  ///< of its request
  /// A whole clause, such as "the second operand of fadd is q - 6".
  std::string text;
  /// As that of a Shape. What is special without being a matter of luck has a figure that ranks it.
  double rarity;
  std::string limbs{};
  /// For a value inside a formula, the field requests that compute it directly.
  std::vector<Request> direct{};
};

/// The rarity of what is as simple as can be, such as the number 1. Shrinking makes such values out of those
/// that do not matter.
inline constexpr double kRarityOfSimplest = 1;

/// The rarest first. `focus` names the requests whose facts go before those of others, as in "add".
std::vector<Fact> facts_of(const Case& c, std::string_view focus = {});

// Its parts.

/// The numbers that the requests spell out, and the results of requests on numbers.
void add_facts_of_numbers(const Case& c, std::vector<Fact>& facts);
void add_facts_of_formulas(const Case& c, std::vector<Fact>& facts);
/// Related points, shared registers, lengths and earlier calls.
void add_facts_of_circumstances(const Case& c, std::vector<Fact>& facts);

/// "the operand of fneg", "the first operand of add"
std::string name_of_source(const Request& request, std::size_t index);
/// "the multiplier of mul". `nth` counts the request's byte strings.
std::string name_of_bytes(const Request& request, Arg arg, std::size_t nth);

}  // namespace oddcheck
