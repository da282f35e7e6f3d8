#include "conformance/commands/ct/plugin_report.hpp"

#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

std::string reason_for(const Excuse& excuse) {
  if (excuse.why == kMarkedPlace) {
    return "by --public " + shell_word(excuse.mark);
  }
  return excuse.why == kMarkedData ? "by ODDCHECK_PUBLIC" : "as it is proved to show only the outcome";
}

}  // namespace

void add_leaks(const Observation& seen, std::vector<Finding>& findings) {
  Finding& finding = *std::ranges::find_if(
      findings, [&](const Finding& other) { return other.has_cause_of(findings.back()); });
  finding.hint = finding.hint.empty() ? seen.hint : finding.hint;
  for (const Leak& leak : seen.places) {
    const auto known = std::ranges::find_if(finding.leaks, [&](const Leak& other) {
      return other.what == leak.what && other.place == leak.place;
    });
    if (known == finding.leaks.end()) {
      finding.leaks.push_back(leak);
    } else if (known->methods.back() != leak.methods.front()) {
      known->methods.push_back(leak.methods.front());
    }
    if (leak.place.file.empty() && finding.hint.empty()) {
      finding.hint =
          "build the plugin and its library with -g, and do not strip them, to get files and lines";
    }
  }
}

void report_excuses(const ExcusesByGroup& excuses, std::span<const PublicMark> marks, Results& results) {
  // By backend and reason, and then by place: the requests.
  std::map<std::pair<std::size_t, std::string>, std::map<SourcePlace, std::set<std::string>>> listed;
  std::set<std::string> used_marks;
  for (const auto& [where, of_group] : excuses) {
    const auto& [subject, group] = where;
    for (const Excuse& excuse : of_group) {
      Json entry = place_json(excuse.place);
      entry.update({{"backend", results.backends[subject].label},
                    {"group", group},
                    {"op", excuse.op},
                    {"why", excuse.why},
                    {"mark", excuse.mark}});
      results.details["excused"].push_back(entry);
      listed[{subject, reason_for(excuse)}][excuse.place].insert(excuse.op);
      used_marks.insert(excuse.mark);
    }
  }
  for (const auto& [heading, places] : listed) {
    results.summary += wrapped(
        fmt::format("Taken as public in {}, {}:", results.name_to_show(heading.first), heading.second), 0);
    for (const auto& [place, ops] : places) {
      results.summary +=
          labelled("    ", fmt::format("{}: {}", describe_place(place), fmt::join(ops, ", ")), 8);
    }
    results.summary += '\n';
  }
  for (const PublicMark& mark : marks) {
    if (!used_marks.contains(mark.text())) {
      results.notes.push_back(
          fmt::format("--public {} matched no leak, and so excused nothing", shell_word(mark.text())));
    }
  }
}

}  // namespace oddcheck
