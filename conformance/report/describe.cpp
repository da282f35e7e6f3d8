// Wording that all reports share.
#include <fmt/core.h>

#include "conformance/report/report.hpp"

namespace oddcheck {

std::string_view name_of(Verdict verdict) {
  return verdict == Verdict::kPass ? "pass" : verdict == Verdict::kFail ? "fail" : "incomplete";
}

std::string title_of(const Finding& finding) {
  constexpr std::array<std::string_view, kFaultKindNames.size()> kLeads{
      "",           "'unsupported' after it was offered; ",
      "an error; ", "a malformed reply; ",
      "a crash; ",  "a hang; ",
      "a leak; "};
  return fmt::format("{}: {}{}", finding.op, kLeads.at(static_cast<std::size_t>(finding.kind)),
                     printable(finding.reason));
}

std::string transcript_of(const Finding& finding) {
  constexpr std::size_t kMostLines = 40;
  constexpr std::size_t kMostErrorLines = 12;
  if (finding.kind == FaultKind::kLeak) {
    return fmt::format("seen by {}\n", printable(finding.case_name));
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
  if (const std::string_view errors = trim(finding.diagnostics); !errors.empty()) {
    const std::vector<std::string_view> lines = split(errors, '\n');
    text += "standard error ended with:\n";
    for (const std::string_view line : std::span(lines).last(std::min(lines.size(), kMostErrorLines))) {
      text += "  | " + printable(line.substr(line.size() - std::min<std::size_t>(line.size(), 300))) + '\n';
    }
  }
  if (!finding.reproduces) {
    text +=
        "A new instance of the backend did not fail on this case alone: the fault depends on earlier cases, "
        "or on chance.\n";
  }
  return text;
}

std::vector<std::string> not_offered(const Coverage& coverage) {
  std::vector<std::string> missing;
  for (const OpInfo& op : operations()) {
    const Offer& asked = coverage.declined;
    if (asked.has(op.op) && !coverage.offered.has(op.op)) {
      missing.emplace_back(op.name);
      continue;
    }
    for (const std::uint8_t word : asked.words(op.op)) {
      if (!coverage.offered.has(op.op, word)) {
        missing.push_back(fmt::format("{} {}", op.name, words_for(op.op)[word]));
      }
    }
  }
  return missing;
}

}  // namespace oddcheck
