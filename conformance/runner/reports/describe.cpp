// Wording that all reports share.
#include "conformance/core/base/format.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

std::string in_words(std::string key) {
  std::replace(key.begin(), key.end(), '_', ' ');
  return printable(key);
}

std::string transcript_of_leaks(const Finding& finding) {
  constexpr std::size_t kMostLeaks = 8;
  constexpr std::size_t kMostFrames = 8;
  std::string text;
  for (const Leak& leak : std::span(finding.leaks).first(std::min(finding.leaks.size(), kMostLeaks))) {
    text += fmt::format("a secret {}, seen by {}\n", leak.what, fmt::join(leak.methods, " and "));
    for (std::size_t i = 0; i < std::min(leak.frames.size(), kMostFrames); ++i) {
      text += fmt::format("  {} {}\n", i == 0 ? "at" : "from", describe_place(leak.frames[i]));
    }
  }
  if (finding.leaks.size() > kMostLeaks) {
    text += fmt::format("... {} more, in the JSON report\n", finding.leaks.size() - kMostLeaks);
  }
  return text + (finding.hint.empty() ? "" : fmt::format("hint: {}\n", printable(finding.hint)));
}

}  // namespace

std::string describe_place(const SourcePlace& place) {
  return printable(place.file.empty() ? place.function
                                      : fmt::format("{} ({}:{})", place.function, place.file, place.line));
}

std::string_view name_of(Verdict verdict) {
  return verdict == Verdict::kPass ? "pass" : verdict == Verdict::kFail ? "fail" : "incomplete";
}

std::string title_of(const Finding& finding) {
  constexpr std::array<std::string_view, kFaultKindNames.size()> kLeads{
      "",           "'unsupported' after it was offered; ",
      "an error; ", "a malformed reply; ",
      "a crash; ",  "a hang; ",
      "a leak; "};
  return fmt::format("{}: {}{}", printable(finding.op), kLeads.at(static_cast<std::size_t>(finding.kind)),
                     printable(finding.reason));
}

std::string also_of(const Finding& finding) {
  return finding.also.empty()
             ? ""
             : printable(fmt::format("The same suspects show in {}.", fmt::join(finding.also, ", ")));
}

std::string transcript_of(const Finding& finding) {
  constexpr std::size_t kMostLines = 40;
  constexpr std::size_t kMostErrorLines = 12;
  if (finding.kind == FaultKind::kLeak) {
    return finding.leaks.empty() ? fmt::format("seen by {}\n", printable(finding.case_name))
                                 : transcript_of_leaks(finding);
  }
  std::string text;
  const std::size_t count = std::min(finding.position + 1, finding.requests.size());
  for (std::size_t i = 0; i < count; ++i) {
    if (i == 0 || i + kMostLines >= count) {
      text += excerpt(finding.requests[i], 600) + '\n';
    } else if (i == 1) {
      text += fmt::format("... {} more, in the case file\n", count - kMostLines - 1);
    }
  }
  text +=
      fmt::format("{}  expected  {}\n  got       {}\n", finding.position >= count ? "(end of input)\n" : "",
                  printable(finding.expected), excerpt(finding.got, 1200));
  for (const std::string& line : finding.explanation) {
    text += fmt::format("  note      {}\n", printable(line));
  }
  text += suspects_text(finding.suspicion.suspects, "  ");
  if (const std::string_view errors = trim(finding.diagnostics); !errors.empty()) {
    const std::vector<std::string_view> lines = split(errors, '\n');
    text += "standard error ended with:\n";
    for (const std::string_view line : std::span(lines).last(std::min(lines.size(), kMostErrorLines))) {
      text += "  | " + printable(line.substr(line.size() - std::min<std::size_t>(line.size(), 300))) + '\n';
    }
  }
  text += finding.hint.empty() ? "" : fmt::format("hint: {}\n", printable(finding.hint));
  if (!finding.reproduces) {
    text +=
        "A new instance of the backend did not fail on this case alone: the fault depends on earlier cases, "
        "or on chance.\n";
  }
  return text;
}

std::string headline_of(const Results& results) {
  Tally total;
  for (const Results::Tested& backend : results.backends) {
    for (const auto& [scope, coverage] : backend.coverage) {
      total += coverage.total();
    }
  }
  const Json& shard = results.shard;
  return fmt::format(
      "{}{} on {}, {}{}; {}seed {}, {:.1f} s", results.interrupted ? "interrupted after " : "",
      (results.figures.contains("inputs") ? counted(results.figures.at("inputs"), "input") + " and " : "") +
          counted(total.cases, "case"),
      counted(results.backends.size(), "backend"),
      counted(group_by_cause(results.symptoms).size() + results.failures.size(), "finding"),
      total.skipped == 0 ? "" : fmt::format(", {} skipped", total.skipped),
      shard.is_null() ? "" : fmt::format("shard {}/{}, ", shard["index"].dump(), shard["count"].dump()),
      results.seed, results.seconds);
}

std::string figures_of(const Results& results) {
  std::string section;
  for (const auto& [title, rows] : results.tables) {
    std::vector<std::string> cells;
    for (const auto& [name, count] : rows) {
      cells.push_back(fmt::format("{:<27}{:>10}", excerpt(name, name.size() > 27 ? 24 : 27), count));
    }
    section += in_words(title) + ":\n";
    const std::size_t height = (cells.size() + 1) / 2;
    for (std::size_t i = 0; i < height; ++i) {
      section +=
          fmt::format("  {}{}\n", cells[i], i + height < cells.size() ? "    " + cells[i + height] : "");
    }
    section += '\n';
  }
  std::vector<std::string> figures;
  for (const auto& [name, count] : results.figures) {
    figures.push_back(fmt::format("{} {}", count, in_words(name)));
  }
  return section + (figures.empty() ? "" : wrapped(fmt::to_string(fmt::join(figures, ", ")), 0));
}

}  // namespace oddcheck
