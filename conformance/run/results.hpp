// All that a run found out. Reports are made from this alone.
#pragma once

#include <algorithm>

#include "conformance/base/json.hpp"
#include "conformance/run/coverage.hpp"
#include "conformance/run/finding.hpp"

namespace oddcheck {

enum class Verdict { kPass, kFail, kIncomplete };

struct Results {
  struct Tested {
    std::string label;                           ///< as the user named it
    std::string name;                            ///< as it names itself
    std::map<std::string, Coverage> coverage{};  ///< by group, or family of curves

    [[nodiscard]] bool was_tested() const {
      return std::any_of(coverage.begin(), coverage.end(),
                         [](const auto& entry) { return entry.second.total().cases > 0; });
    }
  };

  /// A figure that only one command has, such as a sweep's number of curves.
  using Figures = std::map<std::string, std::uint64_t>;

  /// The figure that counts inputs which test the harness itself, and no backend.
  static constexpr const char* kParserInputs = "parser_inputs";

  std::string command;
  std::uint64_t seed = 0;
  double seconds = 0;
  std::vector<Tested> backends{};
  /// One for each symptom. See `group_by_cause`.
  std::vector<Finding> symptoms{};
  Figures figures{};
  std::map<std::string, Figures> tables{};
  /// For a command that sends no cases: its own keys of the JSON report, and its own text for people.
  Json details = Json::object();
  std::string summary{};
  /// Why there can be no pass: bad input, a backend that did not start, nothing tested.
  std::vector<std::string> problems{};
  /// What was left out on purpose, with its reason.
  std::vector<std::string> notes{};
  /// A check that failed and has no case to show.
  std::vector<std::string> failures{};
  bool interrupted = false;

  [[nodiscard]] bool has_findings() const { return !symptoms.empty() || !failures.empty(); }

  [[nodiscard]] Verdict verdict() const {
    if (has_findings() && !interrupted) {
      return Verdict::kFail;
    }
    return interrupted || !problems.empty() ? Verdict::kIncomplete : Verdict::kPass;
  }

  [[nodiscard]] int exit_status() const { return has_findings() ? 1 : verdict() == Verdict::kPass ? 0 : 2; }
};

}  // namespace oddcheck
