#include "conformance/runner/shrink/hints.hpp"

#include <algorithm>

#include "conformance/core/base/format.hpp"
#include "conformance/core/protocol/arguments.hpp"
#include "conformance/generators/suites/suite.hpp"

namespace oddcheck {
namespace {

/// A reply may be a single bit, and ten slips are tried.
constexpr std::size_t kTrialsPerRequest = 32;

/// Which values a backend has the wrong way round.
enum Reversed : unsigned { kScalars = 1, kOtherOperands = 2, kOtherResults = 4, kAllValues = 7 };

std::vector<Case> ordinary_uses(const GroupPtr& group, Offer offer, std::string_view culprit) {
  offer.keep_only(Offer::everything_on(*group));
  Plan plan("uniform", *group, offer, 0, 1);
  plan_uniform(plan);
  const std::vector<std::string_view> wanted = words_of(culprit);
  std::map<std::string_view, std::size_t> taken;
  std::vector<Case> cases;
  for (const Recipe& recipe : plan.take_recipes()) {
    const auto name = std::find(wanted.begin(), wanted.end(), words_of(recipe.name)[0]);
    if (name != wanted.end() && taken[*name]++ < kTrialsPerRequest) {
      if (std::optional<Case> c = write_case(recipe, group, offer, Random(cases.size()))) {
        cases.push_back(std::move(*c));
      }
    }
  }
  return cases;
}

/// 0 for data and signatures, which are no numbers.
unsigned kind_of_operand(Arg arg) {
  switch (arg) {
    case Arg::kSeed:
    case Arg::kData:
    case Arg::kPattern:
    case Arg::kSignature: return 0;
    case Arg::kMultiplier:
    case Arg::kPrivateKey:
    case Arg::kEncodedScalar:
    case Arg::kWideScalar: return kScalars;
    default: return kOtherOperands;
  }
}

Case with_reversed(Case c, unsigned kinds) {
  for (std::size_t i = 1; i < c.requests.size(); ++i) {
    const Op op = c.requests[i].op;
    std::vector<Bytes> operands;
    for_each_argument(c.requests[i], [&](const Argument& argument) {
      if (argument.bytes != nullptr) {
        Bytes& operand = operands.emplace_back(*argument.bytes);
        if ((kind_of_operand(argument.arg) & kinds) != 0) {
          std::reverse(operand.begin(), operand.end());
        }
      }
    });
    c.requests[i].bytes = std::move(operands);
    if (op != Op::kSign && op != Op::kEcdh &&
        ((op == Op::kSencode ? kScalars : kOtherResults) & kinds) != 0) {
      for (Bytes& value : c.expected[i].values) {
        std::reverse(value.begin(), value.end());
      }
    }
  }
  return c;
}

class SlipFinder {
 public:
  SlipFinder(Backend& backend, const Failure& failure, std::string_view culprit)
      : backend_(backend), group_(failure.failed.group), offer_(failure.offer), culprit_(culprit) {
    // Any form may follow `store`, so its replies cannot be turned round.
    offer_.remove(Op::kStore);
    offer_.remove(Op::kMsm);  // nor its lists
  }

  std::string find() {
    const std::vector<Case> cases = ordinary_uses(group_, offer_, culprit_);
    if (passes(cases, std::identity())) {
      return {};
    }
    for (unsigned kinds = kScalars; kinds <= kAllValues; ++kinds) {
      if (passes(cases, [kinds](const Case& c) { return with_reversed(c, kinds); })) {
        return fmt::format("the backend takes {} as big-endian, and the protocol's numbers are little-endian",
                           kinds == kScalars ? "scalars and private keys" : "values");
      }
    }
    const auto asking_for_ours = [this](Case c) {
      c.requests[0] = opening_request(*group_);
      return c;
    };
    for (const reference::NamedGroup& other : reference::kNamedGroups) {
      if (&other == &group_->row() || other.curve->length != group_->length() ||
          !passes(ordinary_uses(Group::named(other.name), offer_, culprit_), asking_for_ours)) {
        continue;
      }
      if (other.curve == group_->row().curve && other.protocols != nullptr) {
        return fmt::format("the backend uses the {} encoding for {}: do255 encodes w, and jq255 encodes u",
                           other.protocols->name, group_->name());
      }
      return fmt::format("the backend answers for {} when it is asked for {}", other.name, group_->name());
    }
    return {};
  }

 private:
  /// After a breakdown nothing more is tried, since each try could take a timeout.
  template <class Change>
  bool passes(const std::vector<Case>& cases, const Change& change) {
    return !cases.empty() && std::all_of(cases.begin(), cases.end(), [&](const Case& c) {
      const Outcome outcome = broke_down_ ? Outcome{0} : play(backend_, change(c));
      broke_down_ = broke_down_ || outcome.got.is_breakdown();
      return outcome.passed();
    });
  }

  Backend& backend_;
  GroupPtr group_;
  Offer offer_;
  std::string_view culprit_;
  bool broke_down_ = false;
};

}  // namespace

Leniency leniency_shown_by(const Failure& failure) {
  const bool has_accepted = !failure.is_at_exit() && failure.outcome.got.status == Status::kOk;
  return has_accepted ? Leniency::needed_for(*failure.failed.group,
                                             failure.failed.requests.at(*failure.outcome.position))
                      : Leniency{};
}

std::string hint_for(Backend& backend, const Failure& failure, std::string_view culprit) {
  if (const Leniency leniency = leniency_shown_by(failure); leniency.any()) {
    return fmt::format(
        "the backend accepts {}; if it reduces those on purpose, --lenient {} leaves such cases out",
        leniency.words ? "a word that is p or more" : "a scalar that is r or more", leniency.text());
  }
  if (failure.kind() != FaultKind::kWrongAnswer || !failure.failed.group->is_named()) {
    return failure.outcome.got.hint;
  }
  return SlipFinder(backend, failure, culprit).find();
}

}  // namespace oddcheck
