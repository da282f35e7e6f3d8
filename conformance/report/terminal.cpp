#include <fmt/format.h>

#include <algorithm>

#include "conformance/report/report.hpp"

namespace oddcheck {
namespace {

std::string indented(std::string_view text, std::string_view margin) {
  std::string result;
  for (const std::string_view line : split(trim(text), '\n')) {
    result += fmt::format("{}{}\n", margin, printable(line));
  }
  return result;
}

std::string request_cell(const Coverage& coverage, Op op) {
  const Tally& tally = coverage.of(op);
  if (tally.cases + tally.skipped == 0) {
    return coverage.offered.has(op) ? "0" : coverage.declined.has(op) ? "-" : "";
  }
  return tally.skipped == 0 ? std::to_string(tally.cases) : fmt::format("{}+{}s", tally.cases, tally.skipped);
}

/// Requests down the side in as many blocks as fit, and groups across.
std::string request_table(const std::vector<std::pair<std::string, const Coverage*>>& columns) {
  std::vector<std::string> rows;
  std::string heading = fmt::format("{:<10}", "");
  const auto width = [](const std::string& label) { return std::max<std::size_t>(label.size() + 1, 9); };
  for (const auto& [label, coverage] : columns) {
    heading += fmt::format("{:>{}}", label, width(label));
  }
  for (const OpInfo& op : operations()) {
    std::string row = fmt::format("{:<10}", op.name);
    bool offered = false;
    for (const auto& [label, coverage] : columns) {
      row += fmt::format(" {:>{}}", request_cell(*coverage, op.op), width(label) - 1);
      offered = offered || coverage->offered.has(op.op);
    }
    if (offered) {
      rows.push_back(row);
    }
  }
  const std::size_t blocks = std::clamp<std::size_t>(100 / (heading.size() + 4), 1, rows.size() / 4 + 1);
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

std::string coverage_text(const Results::Tested& backend) {
  std::vector<std::pair<std::string, const Coverage*>> columns;
  std::string legend;
  for (const auto& [scope, coverage] : backend.coverage) {
    if (coverage.accepted) {
      const bool is_long = scope.size() > 14;
      columns.emplace_back(is_long ? fmt::format("({})", columns.size() + 1) : printable(scope), &coverage);
      legend += is_long ? fmt::format("    {} {}\n", columns.back().first, printable(scope)) : "";
    }
  }
  std::string text = request_table(columns) + legend;
  for (const std::string& remark : remarks_on(backend)) {
    text += wrapped(remark, 4);
  }
  return text;
}

std::string coverage_section(const Results& results) {
  // Backends with the same offer get the same cases, and so the same table.
  std::vector<std::pair<std::string, std::vector<std::string>>> tables;
  for (std::size_t subject = 0; subject < results.backends.size(); ++subject) {
    if (const std::string text = coverage_text(results.backends[subject]); !text.empty()) {
      auto same =
          std::find_if(tables.begin(), tables.end(), [&](const auto& table) { return table.first == text; });
      (same == tables.end() ? tables.emplace_back(text, std::vector<std::string>{}) : *same)
          .second.push_back(results.name_to_show(subject));
    }
  }
  std::string section;
  for (const auto& [text, names] : tables) {
    section += wrapped(fmt::format("Cases for each request on {}", fmt::join(names, ", ")), 0) + text + '\n';
  }
  return section;
}

}  // namespace

std::string terminal_report(const Results& results, bool in_colour) {
  const auto marked = [in_colour](std::string_view word, int colour) {
    return in_colour ? fmt::format("\033[1;{}m{}\033[0m", colour, word) : std::string(word);
  };
  constexpr int kRed = 31;
  constexpr int kGreen = 32;
  constexpr int kYellow = 33;

  // A sweep has dozens of backends, which differ in little but their curves. A fuzzer counts its own inputs.
  const bool is_brief = (results.command == "sweep" && results.backends.size() > 4) ||
                        results.command == "fuzz" || !results.details.empty();
  std::string text = (is_brief ? "" : coverage_section(results)) + results.summary + figures_of(results);
  const std::vector<Finding> findings = group_by_cause(results.symptoms);
  for (const Finding& finding : findings) {
    text += fmt::format("{}  {}  {}  {}  ({})\n\n{}\n", marked("FAIL", kRed),
                        results.name_to_show(finding.subject), printable(finding.scope), title_of(finding),
                        counted(finding.cases, "case"), indented(transcript_of(finding), "    "));
    text += finding.replay.empty() ? "" : fmt::format("  {}\n\n", printable(finding.replay));
  }
  for (const auto& [word, colour, lines] :
       {std::tuple{"FAIL", kRed, &results.failures}, {"note:", kYellow, &results.notes}}) {
    for (const std::string& line : *lines) {
      text += fmt::format("{} {}\n", marked(word, colour), printable(line));
    }
  }

  const Verdict verdict = results.verdict();
  return text + fmt::format("{}  {}\n",
                            verdict == Verdict::kPass   ? marked("PASS", kGreen)
                            : verdict == Verdict::kFail ? marked("FAIL", kRed)
                                                        : marked("INCOMPLETE", kYellow),
                            headline_of(results));
}

}  // namespace oddcheck
