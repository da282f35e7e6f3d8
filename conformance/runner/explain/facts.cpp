#include "conformance/runner/explain/facts.hpp"

#include <algorithm>

#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/words.hpp"

namespace oddcheck {
namespace {

std::string_view noun_for(Arg arg) {
  switch (arg) {
    case Arg::kMultiplier: return "multiplier";
    case Arg::kCoordinates: return "coordinate";
    case Arg::kPrivateKey: return "private key";
    case Arg::kPeerKey: return "peer's key";
    case Arg::kPublicKey: return "public key";
    case Arg::kSignature: return "signature";
    case Arg::kSeed: return "seed";
    case Arg::kData: return "data";
    case Arg::kPattern: return "pattern";
    default: return "input";
  }
}

std::string_view ordinal(std::size_t index, bool is_one_of_several) {
  constexpr std::array<std::string_view, 4> kOrdinals{"first ", "second ", "third ", "fourth "};
  return is_one_of_several ? kOrdinals.at(index) : "";
}

}  // namespace

std::string name_of_source(const Request& request, std::size_t index) {
  return fmt::format("the {}operand of {}", ordinal(index, request.sources().size() > 1),
                     info(request.op).name);
}

std::string name_of_bytes(const Request& request, Arg arg, std::size_t nth) {
  const OpInfo& op = info(request.op);
  const bool is_one_of_several =
      arg == Arg::kCoordinates || std::count(op.args().begin(), op.args().end(), arg) > 1;
  return fmt::format("the {}{} of {}", ordinal(nth, is_one_of_several), noun_for(arg), op.name);
}

std::vector<Fact> facts_of(const Case& c, std::string_view focus) {
  std::vector<Fact> facts;
  add_facts_of_circumstances(c, facts);
  if (c.group->field().is_prime() || words::fits(c.group->field())) {
    add_facts_of_numbers(c, facts);
    add_facts_of_formulas(c, facts);
  }
  // Beyond this, one fact is as unlikely to be chance as another.
  constexpr double kCertain = 64;
  const std::vector<std::string_view> in_focus = words_of(focus);
  const auto rank = [&](const Fact& fact) {
    const std::string_view op = info(c.requests[fact.position].op).name;
    return std::tuple(fact.rarity >= kLeastRarity,
                      std::find(in_focus.begin(), in_focus.end(), op) != in_focus.end(),
                      std::min(fact.rarity, kCertain));
  };
  std::stable_sort(facts.begin(), facts.end(),
                   [&](const Fact& a, const Fact& b) { return rank(a) > rank(b); });
  return facts;
}

}  // namespace oddcheck
