// All that a run found out. Reports are made from this alone.
#pragma once

#include <algorithm>

#include "conformance/core/base/json.hpp"
#include "conformance/runner/results/carry_coverage.hpp"
#include "conformance/runner/results/coverage.hpp"
#include "conformance/runner/results/finding.hpp"

namespace oddcheck {

enum class Verdict { kPass, kFail, kIncomplete };

struct Results {
  struct Tested {
    std::string label{};                         ///< as the user named it
    std::string name{};                          ///< as it names itself
    std::map<std::string, Coverage> coverage{};  ///< by group, or family of curves
    CarryCoverage carries{};

    bool was_fuzzed = false;  ///< a fuzzer's inputs are not in `coverage`

    [[nodiscard]] bool was_tested() const {
      return was_fuzzed || std::any_of(coverage.begin(), coverage.end(),
                                       [](const auto& entry) { return entry.second.was_tested(); });
    }
  };

  /// A figure that only one command has, such as a sweep's number of curves.
  using Figures = std::map<std::string, std::uint64_t>;

  /// The figure that counts inputs which test the harness itself, and no backend.
  static constexpr const char* kParserInputs = "parser_inputs";

  std::string command{};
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
  /// Whether the terminal has had each finding as it came.
  bool findings_were_shown = false;
  /// Whether a file could not be written, as on a full disk.
  bool lost_output = false;
  /// In a shard, what `merge` needs.
  Json shard{};

  void lose(const std::exception& cause) {
    problems.emplace_back(cause.what());
    lost_output = true;
  }

  void add_figures(const Figures& more, const std::map<std::string, Figures>& more_tables) {
    for (const auto& [name, count] : more) {
      figures[name] += count;
    }
    for (const auto& [table, rows] : more_tables) {
      for (const auto& [name, count] : rows) {
        tables[table][name] += count;
      }
    }
  }

  /// Printable, and with the label where two backends give themselves one name.
  [[nodiscard]] std::string name_to_show(std::size_t subject) const {
    const Tested& backend = backends[subject];
    const bool is_shared = std::count_if(backends.begin(), backends.end(),
                                         [&](const Tested& other) { return other.name == backend.name; }) > 1;
    return excerpt(backend.name, 60) + (is_shared ? " (" + excerpt(backend.label, 200) + ")" : "");
  }

  /// Whether any backend was tested on this group, or family of curves.
  [[nodiscard]] bool was_tested_on(const std::string& scope) const {
    return std::any_of(backends.begin(), backends.end(), [&](const Tested& backend) {
      return backend.coverage.contains(scope) && backend.coverage.at(scope).was_tested();
    });
  }

  [[nodiscard]] bool has_findings() const { return !symptoms.empty() || !failures.empty(); }

  [[nodiscard]] Verdict verdict() const {
    if (has_findings() && !interrupted && !lost_output) {
      return Verdict::kFail;
    }
    return interrupted || !problems.empty() ? Verdict::kIncomplete : Verdict::kPass;
  }

  [[nodiscard]] int exit_status() const { return has_findings() ? 1 : verdict() == Verdict::kPass ? 0 : 2; }
};

}  // namespace oddcheck
