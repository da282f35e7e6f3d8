#include <algorithm>

#include "conformance/core/base/format.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

constexpr int kRed = 31;
constexpr int kGreen = 32;
constexpr int kYellow = 33;

/// A word such as FAIL, and its text.
std::string marked(std::string_view word, std::string_view text, std::optional<int> colour) {
  const std::string lines = labelled(fmt::format("{}{}", word, word.ends_with(':') ? " " : "  "), text);
  return colour ? fmt::format("\033[1;{}m{}\033[0m{}", *colour, word, lines.substr(word.size())) : lines;
}

std::string heading_of(const Results& results, const Finding& finding) {
  return fmt::format("{}  {}  {}", results.name_to_show(finding.subject), printable(finding.scope),
                     title_of(finding));
}

/// A request or a reply with one value of 32 bytes just fits a line.
std::string wrapped_transcript(const Finding& finding) {
  constexpr std::size_t kFurtherLines = 6;
  const std::string transcript = transcript_of(finding);
  std::string text;
  for (const std::string_view line : split(trim(transcript), '\n')) {
    text += labelled("  ", printable(trim(line)), kFurtherLines);
  }
  return text;
}

std::string request_cell(const Coverage& coverage, Op op) {
  const Tally& tally = coverage.of(op);
  if (tally.cases + tally.skipped == 0) {
    return coverage.offered.has(op) ? "0" : coverage.declined.has(op) ? "-" : "";
  }
  return tally.skipped == 0 ? std::to_string(tally.cases) : fmt::format("{}+{}s", tally.cases, tally.skipped);
}

/// Requests down the side in as many blocks as fit, and groups across.
std::string request_table(std::span<const std::pair<std::string, const Coverage*>> columns) {
  std::vector<std::string> rows;
  std::string heading = fmt::format("{:<11}", "");
  const auto width = [](const std::string& label) { return std::max<std::size_t>(label.size() + 1, 9); };
  for (const auto& [label, coverage] : columns) {
    heading += fmt::format("{:>{}}", label, width(label));
  }
  for (const OpInfo& op : operations()) {
    std::string row = fmt::format("{:<11}", op.name);
    bool offered = false;
    for (const auto& [label, coverage] : columns) {
      row += fmt::format(" {:>{}}", request_cell(*coverage, op.op), width(label) - 1);
      offered = offered || coverage->offered.has(op.op);
    }
    if (offered) {
      rows.push_back(row);
    }
  }
  const std::size_t blocks =
      std::clamp<std::size_t>(kTerminalWidth / (heading.size() + 4), 1, rows.size() / 4 + 1);
  const std::size_t height = (rows.size() + blocks - 1) / blocks;
  std::string table;
  for (std::size_t line = 0; line <= height && !rows.empty(); ++line) {
    std::string text;
    for (std::size_t first = 0; first + (line == 0 ? 0 : line - 1) < rows.size(); first += height) {
      text += fmt::format("    {}", line == 0 ? heading : rows[first + line - 1]);
    }
    table += text.substr(0, text.find_last_not_of(' ') + 1) + '\n';
  }
  return table;
}

std::string request_tables(const Results::Tested& backend) {
  constexpr std::size_t kMostColumns = 4;
  constexpr std::size_t kLongestLabel = 14;
  std::vector<std::pair<std::string, const Coverage*>> columns;
  std::string legend;
  for (const auto& [scope, coverage] : backend.coverage) {
    if (coverage.accepted) {
      const bool is_long = scope.size() > kLongestLabel;
      columns.emplace_back(is_long ? fmt::format("({})", columns.size() + 1) : printable(scope), &coverage);
      legend += is_long ? labelled(fmt::format("    {} ", columns.back().first), printable(scope)) : "";
    }
  }
  std::string text;
  for (std::size_t first = 0; first < columns.size(); first += kMostColumns) {
    text += request_table(std::span(columns).subspan(first, std::min(kMostColumns, columns.size() - first)));
  }
  return text + legend;
}

/// The groups that a backend took, by whether a case other than a probe ran there.
std::string groups_text(const Results::Tested& backend) {
  std::vector<std::string> tested;
  std::vector<std::string> untested;
  for (const auto& [scope, coverage] : backend.coverage) {
    if (coverage.accepted) {
      (coverage.was_tested() ? tested : untested).push_back(printable(scope));
    }
  }
  const auto line = [](std::string_view lead, const std::vector<std::string>& scopes) {
    return scopes.empty() ? "" : wrapped(fmt::format("{} {}", lead, fmt::join(scopes, ", ")), 4);
  };
  return line("tested on", tested) + line("not tested on", untested);
}

std::string coverage_text(const Results::Tested& backend, bool with_counts) {
  constexpr std::size_t kTwoLines = 140;  // with room for the words that a line's end moves on
  std::string text = with_counts ? request_tables(backend) : groups_text(backend);
  if (const std::string missing = not_offered_in_short(backend, kTwoLines); !missing.empty()) {
    text += wrapped(missing, 4);
  }
  for (const std::string& remark : skips_of(backend)) {
    text += wrapped(remark, 4);
  }
  return text;
}

std::string coverage_section(const Results& results, bool with_counts) {
  // Backends with the same offer get the same cases, and so the same text.
  std::vector<std::pair<std::string, std::vector<std::string>>> tables;
  for (std::size_t subject = 0; subject < results.backends.size(); ++subject) {
    if (const std::string text = coverage_text(results.backends[subject], with_counts); !text.empty()) {
      auto same =
          std::find_if(tables.begin(), tables.end(), [&](const auto& table) { return table.first == text; });
      (same == tables.end() ? tables.emplace_back(text, std::vector<std::string>{}) : *same)
          .second.push_back(results.name_to_show(subject));
    }
  }
  std::string section;
  for (const auto& [text, names] : tables) {
    const std::string_view lead = with_counts ? "Cases for each request on " : "";
    section += wrapped(fmt::format("{}{}", lead, fmt::join(names, ", ")), 0) + text + '\n';
  }
  return section;
}

std::string carry_section(const Results& results) {
  constexpr std::size_t kMostLines = 10;
  std::string section;
  for (std::size_t subject = 0; subject < results.backends.size(); ++subject) {
    const CarryCoverage& coverage = results.backends[subject].carries;
    if (coverage.empty()) {
      continue;
    }
    section += wrapped(
        fmt::format("Carry coverage of {}, {}", results.name_to_show(subject), carry_totals(coverage)), 0);
    std::size_t count = 0;
    for (const CarryLine::State state : {CarryLine::State::kOneWay, CarryLine::State::kNeverRun}) {
      for (const auto& [file, lines] : coverage) {
        for (const auto& [number, line] : lines) {
          if (line.state() == state && count++ < kMostLines) {
            section += labelled("    ",
                                fmt::format("{} in {}: {}", place_text(file, number), excerpt(line.function),
                                            what_is_missing(line)),
                                8);
          }
        }
      }
    }
    section +=
        count > kMostLines
            ? fmt::format("    and {} more; --html, --lcov and --json list them all\n\n", count - kMostLines)
            : "\n";
  }
  return section;
}

}  // namespace

std::string terminal_finding(const Results& results, const Finding& finding, bool in_colour) {
  return fmt::format(
      "{}\n{}\n{}",
      marked("FAIL", heading_of(results, finding), in_colour ? std::optional(kRed) : std::nullopt),
      wrapped_transcript(finding),
      finding.replay.empty() ? "" : fmt::format("  {}\n\n", printable(finding.replay)));
}

std::string terminal_report(const Results& results, bool in_colour, bool with_counts) {
  const auto mark = [in_colour](std::string_view word, int colour, std::string_view text) {
    return marked(word, text, in_colour ? std::optional(colour) : std::nullopt);
  };
  const std::vector<Finding> findings = group_by_cause(results.symptoms);
  std::string text;
  if (!results.findings_were_shown) {  // in the order in which one run shows them
    std::vector<Finding> as_they_came = findings;
    std::stable_sort(as_they_came.begin(), as_they_came.end(),
                     [](const Finding& a, const Finding& b) { return a.order < b.order; });
    for (const Finding& finding : as_they_came) {
      text += terminal_finding(results, finding, in_colour);
    }
  }
  // A sweep has dozens of backends, which differ in little but their curves. A fuzzer counts its own inputs.
  const bool is_brief = (results.command == "sweep" && results.backends.size() > 4) ||
                        results.command == "fuzz" || !results.details.empty();
  text += is_brief && !with_counts ? "" : coverage_section(results, with_counts);
  text += carry_section(results) + results.summary + figures_of(results);
  text += findings.empty() ? "" : "The findings above, with the number of cases that each failed:\n";
  for (const Finding& finding : findings) {
    text += labelled(fmt::format("{:>7}  ", finding.cases), heading_of(results, finding));
    text += finding.also.empty() ? "" : wrapped(also_of(finding), 9);
  }
  for (const std::string& failure : results.failures) {
    text += mark("FAIL", kRed, printable(failure));
  }
  for (const std::string& note : results.notes) {
    text += mark("note:", kYellow, printable(note));
  }
  return text;
}

std::string terminal_verdict(const Results& results, bool in_colour) {
  constexpr std::array<std::pair<std::string_view, int>, 3> kMarks{
      {{"PASS", kGreen}, {"FAIL", kRed}, {"INCOMPLETE", kYellow}}};
  const auto& [word, colour] = kMarks.at(static_cast<std::size_t>(results.verdict()));
  return marked(word, headline_of(results), in_colour ? std::optional(colour) : std::nullopt);
}

}  // namespace oddcheck
