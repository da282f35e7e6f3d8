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

std::string display_name(const Results::Tested& backend) { return excerpt(backend.name, 60); }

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

/// Says the same thing once for all the groups that it holds for.
std::string remarks(const Results::Tested& backend) {
  std::vector<std::pair<std::string, std::vector<std::string>>> said;
  const auto say = [&](const std::string& scope, const std::string& remark) {
    auto known =
        std::find_if(said.begin(), said.end(), [&](const auto& entry) { return entry.first == remark; });
    (known == said.end() ? said.emplace_back(remark, std::vector<std::string>{}) : *known)
        .second.push_back(scope);
  };
  for (const auto& [scope, coverage] : backend.coverage) {
    if (!coverage.accepted) {
      say(scope, "not offered");
    } else if (const std::vector<std::string> missing = not_offered(coverage); !missing.empty()) {
      say(scope, fmt::format("not offered: {}", fmt::join(missing, ", ")));
    }
    if (const std::uint64_t skipped = coverage.total().skipped; skipped > 0) {
      say(scope, fmt::format("{} skipped by the backend, shown as +Ns; a skip is no pass",
                             counted(skipped, "case")));
    }
    if (coverage.set_aside > 0) {
      say(scope,
          fmt::format("{} not run, after repeated crashes or hangs", counted(coverage.set_aside, "case")));
    }
  }
  std::string text;
  for (const auto& [remark, scopes] : said) {
    text += wrapped(fmt::format("{}: {}", fmt::join(scopes, ", "), remark), 4);
  }
  return text;
}

std::string coverage_text(const Results::Tested& backend) {
  std::vector<std::pair<std::string, const Coverage*>> columns;
  std::string legend;
  for (const auto& [scope, coverage] : backend.coverage) {
    if (coverage.accepted) {
      const bool is_long = scope.size() > 14;
      columns.emplace_back(is_long ? fmt::format("({})", columns.size() + 1) : scope, &coverage);
      legend += is_long ? fmt::format("    {} {}\n", columns.back().first, scope) : "";
    }
  }
  return request_table(columns) + legend + remarks(backend);
}

std::string coverage_section(const Results& results) {
  // Backends with the same offer get the same cases, and so the same table.
  std::vector<std::pair<std::string, std::vector<std::string>>> tables;
  for (const Results::Tested& backend : results.backends) {
    if (const std::string text = coverage_text(backend); !text.empty()) {
      auto same =
          std::find_if(tables.begin(), tables.end(), [&](const auto& table) { return table.first == text; });
      (same == tables.end() ? tables.emplace_back(text, std::vector<std::string>{}) : *same)
          .second.push_back(display_name(backend));
    }
  }
  std::string section;
  for (const auto& [text, names] : tables) {
    section += wrapped(fmt::format("Cases for each request on {}", fmt::join(names, ", ")), 0) + text + '\n';
  }
  return section;
}

std::string in_words(std::string key) {
  std::replace(key.begin(), key.end(), '_', ' ');
  return printable(key);
}

std::string figures_section(const Results& results) {
  std::string section;
  for (const auto& [title, rows] : results.tables) {
    std::vector<std::string> cells;
    for (const auto& [name, count] : rows) {
      cells.push_back(fmt::format("{:<28}{:>10}", excerpt(name, 27), count));
    }
    section += in_words(title) + ":\n";
    const std::size_t height = (cells.size() + 1) / 2;
    for (std::size_t i = 0; i < height; ++i) {
      section +=
          fmt::format("    {}{}\n", cells[i], i + height < cells.size() ? "      " + cells[i + height] : "");
    }
    section += '\n';
  }
  std::vector<std::string> figures;
  for (const auto& [name, count] : results.figures) {
    figures.push_back(fmt::format("{} {}", count, in_words(name)));
  }
  return section + (figures.empty() ? "" : fmt::format("{}\n", fmt::join(figures, ", ")));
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
  std::string text = (is_brief ? "" : coverage_section(results)) + results.summary + figures_section(results);
  const std::vector<Finding> findings = group_by_cause(results.symptoms);
  for (const Finding& finding : findings) {
    text += fmt::format("{}  {}  {}  {}  ({})\n\n{}\n", marked("FAIL", kRed),
                        display_name(results.backends[finding.subject]), printable(finding.scope),
                        title_of(finding), counted(finding.cases, "case"),
                        indented(transcript_of(finding), "    "));
    text += finding.replay.empty() ? "" : fmt::format("  {}\n\n", printable(finding.replay));
  }
  for (const auto& [word, colour, lines] :
       {std::tuple{"FAIL", kRed, &results.failures}, {"note:", kYellow, &results.notes}}) {
    for (const std::string& line : *lines) {
      text += fmt::format("{} {}\n", marked(word, colour), printable(line));
    }
  }

  Tally total;
  for (const Results::Tested& backend : results.backends) {
    for (const auto& [scope, coverage] : backend.coverage) {
      total += coverage.total();
    }
  }
  const Verdict verdict = results.verdict();
  const std::size_t finding_count = findings.size() + results.failures.size();
  return text + fmt::format("{}  {}{} on {}, {}{}; seed {}, {:.1f} s\n",
                            verdict == Verdict::kPass   ? marked("PASS", kGreen)
                            : verdict == Verdict::kFail ? marked("FAIL", kRed)
                                                        : marked("INCOMPLETE", kYellow),
                            results.interrupted ? "interrupted after " : "",
                            results.figures.contains("inputs")
                                ? counted(results.figures.at("inputs"), "input")
                                : counted(total.cases, "case"),
                            counted(results.backends.size(), "backend"), counted(finding_count, "finding"),
                            total.skipped == 0 ? "" : fmt::format(", {} skipped", total.skipped),
                            results.seed, results.seconds);
}

}  // namespace oddcheck
