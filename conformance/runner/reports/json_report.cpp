#include "conformance/core/base/json.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

Json tally_json(const Tally& tally) {
  return {{"cases", tally.cases}, {"failed", tally.failed}, {"skipped", tally.skipped}};
}

Json coverage_json(const Results::Tested& backend, const std::string& scope, const Coverage& coverage) {
  Json entry = tally_json(coverage.total());
  entry.update({{"backend", backend.label},
                {"name", backend.name},
                {"group", scope},
                {"offered", coverage.accepted},
                {"requests", Json::object()},
                {"suites", Json::object()},
                {"not_offered", not_offered(coverage)},
                {"cases_not_offered", coverage.not_offered},
                {"cases_set_aside", coverage.set_aside}});
  for (const OpInfo& op : operations()) {
    if (coverage.offered.has(op.op)) {
      entry["requests"][std::string(op.name)] = tally_json(coverage.of(op.op));
    }
  }
  for (const auto& [suite, tally] : coverage.suites) {
    entry["suites"][suite] = tally_json(tally);
  }
  return entry;
}

Json carries_json(const Results::Tested& backend) {
  const std::array<std::size_t, 3> counts = count_states(backend.carries);
  Json entry{{"backend", backend.label}, {"name", backend.name},   {"both_ways", counts[0]},
             {"one_way", counts[1]},     {"never_run", counts[2]}, {"lines", Json::array()}};
  for (const auto& [file, lines] : backend.carries) {
    for (const auto& [number, line] : lines) {
      entry["lines"].push_back(
          {{"function", line.function}, {"file", file}, {"line", number}, {"seen", line.state_name()}});
    }
  }
  return entry;
}

Json leak_json(const Leak& leak) {
  Json entry = place_json(leak.place);
  entry.update({{"what", leak.what}, {"methods", leak.methods}, {"frames", Json::array()}});
  for (const SourcePlace& frame : leak.frames) {
    entry["frames"].push_back(place_json(frame));
  }
  return entry;
}

Json finding_json(const Results& results, const Finding& finding) {
  Json suspects = Json::array();
  for (const SourcePlace& suspect : finding.suspicion.suspects) {
    suspects.push_back({{"function", suspect.function}, {"file", suspect.file}, {"line", suspect.line}});
  }
  const Results::Tested& backend = results.backends[finding.subject];
  return {{"backend", backend.label},
          {"name", backend.name},
          {"group", finding.scope},
          {"kind", name_of(finding.kind)},
          {"op", finding.op},
          {"cases", finding.cases},
          {"case", finding.case_name},
          {"reason", finding.reason},
          {"requests", finding.requests},
          {"position", finding.position},
          {"expected", finding.expected},
          {"got", finding.got},
          {"explanation", finding.explanation},
          {"suspects", suspects},
          {"also", finding.also},
          {"stderr", finding.diagnostics},
          {"hint", finding.hint},
          {"reproduces", finding.reproduces},
          {"file", finding.file},
          {"replay", finding.replay}};
}

}  // namespace

Json place_json(const SourcePlace& place) {
  return {{"function", place.function}, {"file", place.file}, {"line", place.line}};
}

std::string json_report(const Results& results) {
  Json report{
      {"version", kReportVersion},    {"command", results.command}, {"verdict", name_of(results.verdict())},
      {"seed", results.seed},         {"seconds", results.seconds}, {"interrupted", results.interrupted},
      {"findings", Json::array()},    {"coverage", Json::array()},  {"failures", results.failures},
      {"problems", results.problems}, {"notes", results.notes}};
  for (const Finding& finding : group_by_cause(results.symptoms)) {
    report["findings"].push_back(finding_json(results, finding));
    for (const Leak& leak : finding.leaks) {
      report["findings"].back()["leaks"].push_back(leak_json(leak));
    }
  }
  for (const Results::Tested& backend : results.backends) {
    for (const auto& [scope, coverage] : backend.coverage) {
      report["coverage"].push_back(coverage_json(backend, scope, coverage));
    }
    if (!backend.carries.empty()) {
      report["carry_coverage"].push_back(carries_json(backend));
    }
  }
  for (const auto& [name, figure] : results.figures) {
    report[name] = figure;
  }
  for (const auto& [name, table] : results.tables) {
    report[name] = table;
  }
  if (!results.shard.is_null()) {
    report["shard"] = results.shard;
  }
  report.update(results.details);
  return format_json(report);
}

}  // namespace oddcheck
