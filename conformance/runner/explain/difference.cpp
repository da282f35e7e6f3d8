#include "conformance/runner/explain/difference.hpp"

#include "conformance/core/base/format.hpp"
#include "conformance/runner/explain/shapes.hpp"
#include "conformance/runner/explain/word_shapes.hpp"

namespace oddcheck {
namespace {

/// In a smaller field any two values are related.
constexpr std::size_t kFewestBits = 96;

/// The e for which a value is 2^e or -2^e, and that sign. Up to twice the length, as in a product, and down
/// to minus the length, as in a Montgomery form.
std::optional<std::pair<int, char>> as_power_of_two(const Integer& value, const Integer& modulus) {
  const auto most = static_cast<int>(2 * bit_length(modulus));
  const Integer half = (modulus + 1) / 2;
  Integer up = 1;
  Integer down = 1;
  for (int exponent = 0; exponent <= most; ++exponent, up = 2 * up % modulus, down = half * down % modulus) {
    for (const auto& [power, signed_exponent] : {std::pair{up, exponent}, {down, -exponent}}) {
      if (value == power || value == modulus - power) {
        return std::pair{signed_exponent, value == power ? '+' : '-'};
      }
    }
  }
  return std::nullopt;
}

std::string relation_of_numbers(const Integer& expected, const Integer& got, const Shapes& shapes) {
  const Integer& modulus = shapes.modulus();
  const std::string_view name = shapes.modulus_name();
  const Integer difference = mod(got - expected, modulus);
  if (difference == 0) {
    const Integer multiple = got / modulus;
    return fmt::format("got = expected + {}{}: it is not fully reduced", multiple == 1 ? "" : multiple.str(),
                       name);
  }
  if ((got + expected) % modulus == 0) {
    return "got = -expected";
  }
  if (const auto power = as_power_of_two(difference, modulus)) {
    return fmt::format("got = expected {} 2^{} mod {}, as when a carry or a borrow of that weight is lost",
                       power->second, power->first, name);
  }
  if (got == 0 || (shapes.as_fraction(expected) && shapes.as_fraction(got))) {
    return {};  // the difference and the ratio of two small fractions are always small
  }
  if (const std::optional<std::string> gap = shapes.as_fraction(difference)) {
    return fmt::format("got = expected {} mod {}",
                       gap->starts_with('-') ? "- " + gap->substr(1) : "+ " + *gap, name);
  }
  const auto ratio =
      expected == 0 ? std::nullopt : shapes.as_fraction(got * reference::inverse_mod(expected, modulus));
  return ratio ? fmt::format("got = {} * expected mod {}", *ratio, name) : "";
}

std::string relation_of_bytes(const Bytes& expected, const Bytes& got) {
  const auto first = std::mismatch(got.begin(), got.end(), expected.begin()).first - got.begin();
  const auto end = got.rend() - std::mismatch(got.rbegin(), got.rend(), expected.rbegin()).first;
  constexpr std::ptrdiff_t kFewestEqualBytes = 8;
  return std::ssize(got) - (end - first) < kFewestEqualBytes
             ? ""
             : "got differs from expected only in " + (end - first == 1
                                                           ? fmt::format("byte {}", first)
                                                           : fmt::format("bytes {} to {}", first, end - 1));
}

}  // namespace

std::string relation_to_expected(const Case& c, std::size_t position, const Reply& got) {
  const Group& group = *c.group;
  const Reply& expected = c.expected[position];
  if (expected.status != got.status || expected.values.size() != 1 || got.values.size() != 1 ||
      expected.values[0].size() != got.values[0].size() || expected.values == got.values) {
    return {};
  }
  const Op op = c.requests[position].op;
  const bool is_a_point = op == Op::kEncode || op == Op::kPubkey;
  const bool is_a_number = is_a_point || op == Op::kFencode || op == Op::kLadder;
  const Integer right = reference::from_bytes(expected.values[0]);
  const Integer wrong = reference::from_bytes(got.values[0]);
  if (is_a_point && wrong == 0) {
    return "got is the encoding of the neutral";
  }
  std::string relation;
  if (op == Op::kSencode) {
    relation = relation_of_numbers(right, wrong, Shapes(group.scalars(), "r"));
  } else if (is_a_number && words::fits(group.field())) {
    relation = words::relation_of_words(words::of(right), words::of(wrong));
  } else if (is_a_number && group.field().is_prime() && bit_length(group.q()) >= kFewestBits) {
    relation = relation_of_numbers(right, wrong, Shapes(group.field(), "q"));
  }
  if (relation.empty() && is_a_point && !group.decode(got.values[0])) {
    return "got is the encoding of no element";
  }
  return relation.empty() && !is_a_point ? relation_of_bytes(expected.values[0], got.values[0]) : relation;
}

}  // namespace oddcheck
