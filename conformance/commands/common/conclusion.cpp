#include "conformance/commands/common/conclusion.hpp"

#include <unistd.h>

#include "conformance/commands/common/common.hpp"
#include "conformance/runner/reports/report.hpp"
#include "conformance/runner/reports/shard_state.hpp"

namespace oddcheck {
namespace {

struct ReportFormat {
  std::optional<std::string> Options::*file;
  std::string (*write)(const Results&);
};

constexpr std::array kReportFormats{
    ReportFormat{&Options::json, json_report}, ReportFormat{&Options::junit, junit_report},
    ReportFormat{&Options::html, html_report}, ReportFormat{&Options::lcov, lcov_report}};

Json plan_of(const Options& options, std::uint64_t digest_of_files) {
  const auto or_null = [](const auto& value) { return value ? Json(*value) : Json(); };
  return {{"the version of oddcheck", ODDCHECK_VERSION},
          {"--group", options.groups},
          {"--curve", options.curves},
          {"--suite", options.suites},
          {"--skip-suite", options.skipped_suites},
          {"--lenient", options.lenient.empty() ? Json() : Json(chosen_leniency(options).text())},
          {"--require", options.required},
          {"--time", or_null(options.time)},
          {"--fail-fast", options.fail_fast},
          {"--exhaustive", or_null(options.exhaustive)},
          {"--curves", or_null(options.curve_count)},
          {"--bits", options.bits},
          {"the files of --vectors", digest_of_files}};
}

}  // namespace

void require_writable_reports(const Options& options) {
  std::vector<fs::path> taken;
  for (const ReportFormat& format : kReportFormats) {
    if (const std::optional<std::string>& file = options.*format.file) {
      require_writable(*file, false);
      const fs::path path = fs::absolute(*file).lexically_normal();
      if (std::find(taken.begin(), taken.end(), path) != taken.end() && !is_stream(path)) {
        throw InputError("{}: two reports would go to this one file", *file);
      }
      taken.push_back(path);
    }
  }
}

void write_reports(Results& results, const Options& options) {
  std::vector<const ReportFormat*> written;
  const auto attempt = [&](const ReportFormat& format) {
    try {
      write_file(*(options.*format.file), format.write(results));
      return true;
    } catch (const InputError& error) {
      results.lose(error);
      return false;
    }
  };
  const std::size_t problems_before = results.problems.size();
  for (const ReportFormat& format : kReportFormats) {
    if (options.*format.file && attempt(format)) {
      written.push_back(&format);
    }
  }
  if (results.problems.size() > problems_before) {
    for (const ReportFormat* format : written) {
      // One that cannot be brought up to date must not stay, and say "pass".
      if (const std::string& file = *(options.*format->file); !is_stream(file) && !attempt(*format)) {
        unlink(file.c_str());
      }
    }
  }
}

int conclude(Results results, const Options& options) {
  if (options.lcov && lcov_report(results).empty()) {
    results.problems.emplace_back(
        "--lcov: no backend has a carry to cover; build yours with 'oddcheck cc', and do not strip it");
  }
  write_reports(results, options);
  // The problems come last but for the verdict, where they are seen.
  print(terminal_report(results, wants_colour(), options.counts));
  for (const std::string& problem : results.problems) {
    complain(problem);
  }
  print(terminal_verdict(results, wants_colour()));
  return results.exit_status();
}

int conclude(Campaign& campaign, const Options& options, std::uint64_t digest_of_files) {
  Results results = campaign.finish();
  Demands demands = campaign.demands();
  if (options.shard) {
    results.shard =
        shard_json({*options.shard, plan_of(options, digest_of_files), results, demands, campaign.common()});
    demands = {demands.started, demands.are_default};  // the rest is for `merge` to judge
  }
  if (!campaign.was_cut_short()) {
    hold_to(demands, results);
  }
  return conclude(std::move(results), options);
}

}  // namespace oddcheck
