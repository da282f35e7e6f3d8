#include <algorithm>
#include <list>

#include "conformance/commands/common/common.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/formats/case_file.hpp"
#include "conformance/core/formats/stored.hpp"
#include "conformance/runner/explain/difference.hpp"
#include "conformance/runner/explain/facts.hpp"
#include "conformance/runner/reports/report.hpp"
#include "conformance/runner/suspects/investigator.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kMostFactsOfRequest = 4;
constexpr std::size_t kLongestRequestShown = 400;

std::string line_of_case(const Case& c, std::size_t position, std::string_view indent) {
  return labelled(indent,
                  excerpt(format_step(c.requests[position], c.expected[position]), kLongestRequestShown),
                  indent.size() + 4);
}

std::string requests_with_facts(const Case& c, const std::vector<Fact>& facts) {
  std::string text;
  for (std::size_t position = 0; position < c.requests.size(); ++position) {
    text += line_of_case(c, position, "  ");
    std::size_t shown = 0;
    for (const Fact& fact : facts) {
      if (fact.position == position && fact.rarity > kRarityOfSimplest && shown++ < kMostFactsOfRequest) {
        text += labelled("    * ", fact.text) + (fact.limbs.empty() ? "" : wrapped(fact.limbs, 6));
      }
    }
  }
  const bool has_any = !facts.empty() && facts[0].rarity > kRarityOfSimplest;
  return text + '\n' + (has_any ? "" : "oddcheck sees nothing rare in this case.\n\n");
}

/// Each line stays whole, so that it can be copied into a case file.
std::string direct_case_text(const Case& direct, const Fact& fact) {
  std::string text = wrapped(fmt::format("These field requests show directly that {}:", fact.text), 0) + '\n';
  for (std::size_t i = 0; i < direct.requests.size(); ++i) {
    text += fmt::format("  {}\n", format_step(direct.requests[i], direct.expected[i]));
  }
  return text + '\n';
}

std::string replies_text(const Case& c, std::size_t position, const Reply& got) {
  const std::string relation = relation_to_expected(c, position, got);
  return labelled("  expected  ", to_text(c.expected[position])) + labelled("  got       ", to_text(got)) +
         (relation.empty() ? "" : wrapped(relation, 2));
}

/// A reproducer's comments hold the reply that its last request got.
std::string recorded_reply_text(std::string_view content, const fs::path& path, const Case& last) {
  constexpr std::string_view kSign = " got: ";
  const std::string text =
      is_fuzz_input(Bytes(content.begin(), content.end())) ? "" : decode_text(content, path);
  for (const std::string_view line : split(text, '\n')) {
    if (const std::size_t at = line.rfind(kSign); line.starts_with('#') && at != std::string_view::npos) {
      const Reply got = parse_reply(trim(line.substr(at + kSign.size())), last.requests.back());
      if (!got.is_breakdown() && !agrees(*last.group, last.requests.back(), last.expected.back(), got)) {
        return "The file records this reply to its last request:\n" +
               replies_text(last, last.requests.size() - 1, got) + '\n';
      }
    }
  }
  return {};
}

/// A backend that the user named, which gets the cases of the file in order.
class Witness {
 public:
  /// Throws InputError if it does not start.
  explicit Witness(const Subject& subject)
      : subject_(subject), backend_(subject.make()), investigator_(subject) {
    try {
      backend_->start();
    } catch (const InputError& error) {
      throw InputError("the backend {} did not start: {}", shell_word(subject.label), error.what());
    }
  }

  std::string account_of(const Case& c, const std::optional<Case>& direct) {
    const std::string name = excerpt(subject_.label, 200);
    const Outcome outcome = play(*backend_, c, Pace::kLockStep);
    if (outcome.passed() || !outcome.ran()) {
      return wrapped(fmt::format("{} {} this case.", name,
                                 outcome.passed() ? "passes" : "skips, or does not offer,"),
                     0) +
             '\n';
    }
    const std::size_t position = *outcome.position;
    std::string text = wrapped(fmt::format("{} fails at request {}, {}:", name, position,
                                           info(c.requests[position].op).name),
                               0) +
                       replies_text(c, position, outcome.got);
    if (!backend_->take_marks().empty()) {
      const Failure failure{c.prefix(position + 1), outcome, Offer::everything_on(*c.group)};
      text += suspects_text(investigator_.investigate(failure, failure).suspects, "  ");
    }
    if (const Outcome of_direct = direct ? play_alone(subject_, *direct) : Outcome{};
        direct && of_direct.ran()) {
      text +=
          of_direct.passed() ? "  It passes the field requests.\n" : "  It fails the field requests too.\n";
    }
    return text + '\n';
  }

 private:
  const Subject& subject_;
  std::unique_ptr<Backend> backend_;
  Investigator investigator_;
};

std::string explanation_of(const Case& c, std::list<Witness>& witnesses) {
  const std::vector<Fact> facts = facts_of(c);
  std::string text = printable(c.name) + "\n\n" + requests_with_facts(c, facts);
  const auto inner =
      std::find_if(facts.begin(), facts.end(), [](const Fact& fact) { return !fact.direct.empty(); });
  const std::optional<Case> direct =
      inner == facts.end() ? std::nullopt : with_requests(Case(c.group), inner->direct);
  if (direct) {
    text += direct_case_text(*direct, *inner);
  }
  for (Witness& witness : witnesses) {
    text += witness.account_of(c, direct);
  }
  return text;
}

}  // namespace

int run_explain(const Options& options) {
  const fs::path path = options.arguments.at(0);
  const std::string content = read_file(path);
  if (is_parser_input(Bytes(content.begin(), content.end()))) {
    throw InputError("{}: this is an input of the target 'parsers', and holds no case", path.string());
  }
  const std::vector<Subject> subjects =
      campaign_settings(options, [](const Builtin& /*builtin*/) { return false; }).subjects;
  const StrayCollector strays;
  try {
    const std::vector<Case> cases = parse_stored_cases(content, path);
    std::list<Witness> witnesses(subjects.begin(), subjects.end());
    for (const Case& c : cases) {
      if (interrupted()) {
        throw Interrupted{};
      }
      print(explanation_of(c, witnesses));
    }
    print(subjects.empty() ? recorded_reply_text(content, path, cases.back()) : "");
  } catch (const Interrupted&) {
    throw InputError("interrupted");
  }
  return 0;
}

}  // namespace oddcheck
