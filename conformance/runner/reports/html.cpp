// One page that needs no other file, and runs no script.
#include <algorithm>
#include <set>

#include "conformance/core/base/format.hpp"
#include "conformance/runner/reports/markup.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

constexpr std::string_view kStyle = R"(
:root { color-scheme: light dark; --line: #8884; --pass: #2da44e30; --fail: #f8514950; --incomplete: #d2992245; }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 80rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1 span { padding: .1em .45em; border-radius: .25em; text-transform: uppercase; }
h2 { margin-top: 2rem; } h3 { margin: 0; font-size: 1rem; }
.pass { background: var(--pass); } .fail { background: var(--fail); } .incomplete { background: var(--incomplete); }
.wide { overflow-x: auto; }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { border: 1px solid var(--line); padding: .25rem .5rem; text-align: right; }
th[scope=row] { text-align: left; font-weight: normal; min-width: 4rem; max-width: 16rem; overflow-wrap: anywhere; }
.carries td, .carries th { text-align: left; }
td { white-space: nowrap; } td[colspan] { text-align: center; } a { color: inherit; }
article { border: 1px solid var(--line); border-left: 4px solid #f85149; padding: .75rem 1rem; margin: 1rem 0; }
article p { margin: .25rem 0; }
pre { background: #8882; padding: .6rem; margin: .6rem 0; white-space: pre-wrap; font-size: 13px; }
.command { user-select: all; } summary { cursor: pointer; } small { opacity: .75; }
)";

std::string html_list(std::string_view heading, const std::vector<std::string>& items) {
  std::string html;
  for (const std::string& item : items) {
    html += fmt::format("<li>{}</li>\n", escaped(item));
  }
  return items.empty() ? "" : fmt::format("<h2>{}</h2>\n<ul>\n{}</ul>\n", heading, html);
}

std::string grid_cell(const Tally& tally, std::string_view link) {
  const std::string skips = tally.skipped == 0 ? "" : fmt::format(", {} skipped", tally.skipped);
  if (tally.failed > 0) {
    return fmt::format(R"(<td class="fail"><a href="#{}">{} of {} failed</a>{}</td>)", link, tally.failed,
                       tally.cases, skips);
  }
  return tally.cases + tally.skipped == 0
             ? "<td>&ndash;</td>"
             : fmt::format(R"(<td class="{}">{}{}</td>)", tally.skipped > 0 ? "incomplete" : "pass",
                           tally.cases, skips);
}

std::string html_grid(const Results& results, const std::vector<Finding>& findings) {
  std::set<std::string> suites;
  for (const Results::Tested& backend : results.backends) {
    for (const auto& [scope, coverage] : backend.coverage) {
      for (const auto& [name, tally] : coverage.suites) {
        suites.insert(name);
      }
    }
  }
  std::string html = R"(<tr><th scope="col">Backend</th><th scope="col">Group</th>)";
  for (const std::string& suite : suites) {
    html += fmt::format(R"(<th scope="col">{}</th>)", escaped(suite));
  }
  for (std::size_t subject = 0; subject < results.backends.size(); ++subject) {
    for (const auto& entry : results.backends[subject].coverage) {
      const Coverage& coverage = entry.second;
      html += fmt::format("</tr>\n<tr><th scope=\"row\">{}</th><th scope=\"row\">{}</th>",
                          escaped(results.name_to_show(subject)), escaped(entry.first));
      if (coverage.suites.empty()) {
        html += fmt::format(R"(<td colspan="{}">{}</td>)", suites.size(),
                            coverage.accepted ? "nothing was tested" : "not offered");
        continue;
      }
      const auto first = std::find_if(findings.begin(), findings.end(), [&](const Finding& finding) {
        const auto is_here = [&](const std::string& where) { return where.ends_with(" on " + entry.first); };
        return finding.subject == subject && (finding.scope == entry.first ||
                                              std::any_of(finding.also.begin(), finding.also.end(), is_here));
      });
      for (const std::string& suite : suites) {
        const auto tally = coverage.suites.find(suite);
        html += grid_cell(tally == coverage.suites.end() ? Tally{} : tally->second,
                          fmt::format("finding-{}", first - findings.begin() + 1));
      }
    }
  }
  return suites.empty()
             ? ""
             : fmt::format(
                   "<h2>Cases in each suite</h2>\n<div class=\"wide\"><table id=\"grid\">\n{}</tr>\n"
                   "</table></div>\n<p><small>A dash: no case ran. A skip is no pass.</small></p>\n",
                   html);
}

std::string html_finding(const Results& results, const Finding& finding, std::size_t number) {
  std::string html = fmt::format(
      "<article id=\"finding-{}\">\n<h3>{}</h3>\n<p>{} on {}; {}, first {}</p>\n<pre>{}</pre>\n", number,
      escaped(title_of(finding)), escaped(results.name_to_show(finding.subject)), escaped(finding.scope),
      counted(finding.cases, "case"), escaped(finding.case_name), escaped(transcript_of(finding)));
  html += finding.also.empty() ? "" : fmt::format("<p>{}</p>\n", escaped(also_of(finding)));
  if (!finding.replay.empty()) {
    html += fmt::format("<pre class=\"command\">{}</pre>\n", escaped(finding.replay));
  }
  if (!finding.requests.empty()) {
    html += fmt::format(
        "<details><summary>The whole case, to save for <code>oddcheck replay</code></summary>"
        "<pre class=\"command\">hello {}\n{}\n</pre></details>\n",
        kProtocolVersion, escaped(fmt::to_string(fmt::join(finding.requests, "\n"))));
  }
  return html + "</article>\n";
}

/// A table of the lines that were seen both ways, or of the others.
std::string html_carry_table(const CarryCoverage& coverage, bool are_covered) {
  constexpr std::array<std::string_view, 3> kClasses{"pass", "incomplete", "fail"};
  std::string rows;
  for (const auto& [file, lines] : coverage) {
    for (const auto& [number, line] : lines) {
      if ((line.state() == CarryLine::State::kBothWays) == are_covered) {
        rows += fmt::format("<tr><td>{}</td><td>{}</td><td class=\"{}\">{}</td><td>{}</td></tr>\n",
                            escaped(place_text(file, number)), escaped(line.function),
                            kClasses.at(static_cast<std::size_t>(line.state())), line.state_name(),
                            what_is_missing(line));
      }
    }
  }
  return rows.empty()
             ? ""
             : fmt::format(
                   "<div class=\"wide\"><table class=\"carries\">\n<tr><th scope=\"col\">Line</th><th "
                   "scope=\"col\">Function</th>"
                   "<th scope=\"col\">Seen</th><th scope=\"col\">Its carries</th></tr>\n{}</table></div>\n",
                   rows);
}

std::string html_carries(const Results& results) {
  std::string html;
  for (std::size_t subject = 0; subject < results.backends.size(); ++subject) {
    if (const CarryCoverage& coverage = results.backends[subject].carries; !coverage.empty()) {
      html += fmt::format(
          "<h2>Carry coverage of {}</h2>\n<p>{}.</p>\n{}<details><summary>The lines that were seen both "
          "ways</summary>\n{}</details>\n",
          escaped(results.name_to_show(subject)), carry_totals(coverage), html_carry_table(coverage, false),
          html_carry_table(coverage, true));
    }
  }
  return html;
}

std::vector<std::string> all_gaps(const Results& results) {
  std::vector<std::string> lines;
  for (std::size_t subject = 0; subject < results.backends.size(); ++subject) {
    for (const std::string& remark : remarks_on(results.backends[subject])) {
      lines.push_back(fmt::format("{} on {}", results.name_to_show(subject), remark));
    }
  }
  return lines;
}

}  // namespace

std::string html_report(const Results& results) {
  const std::vector<Finding> findings = group_by_cause(results.symptoms);
  std::string body = findings.empty() ? "" : "<h2>Findings</h2>\n";
  for (std::size_t i = 0; i < findings.size(); ++i) {
    body += html_finding(results, findings[i], i + 1);
  }
  body += html_list("Failed checks", results.failures) +
          html_list("Why there can be no pass", results.problems) + html_grid(results, findings) +
          html_list("Not tested", all_gaps(results)) + html_carries(results) +
          html_list("Notes", results.notes);
  if (const std::string figures = results.summary + figures_of(results); !figures.empty()) {
    body += fmt::format("<h2>Figures</h2>\n<pre>{}</pre>\n", escaped(figures));
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}: oddcheck {1}</title>
<style>{2}</style>
</head>
<body>
<h1><span class="{0}">{0}</span> oddcheck {1}</h1>
<p>{3}</p>
{4}<p><small>A pass covers what was tested, and is no proof.</small></p>
</body>
</html>
)",
                     name_of(results.verdict()), escaped(results.command), kStyle,
                     escaped(headline_of(results)), body);
}

}  // namespace oddcheck
