#include "conformance/commands/bench/timed_run.hpp"
#include "conformance/commands/common/common.hpp"
#include "conformance/commands/common/installation.hpp"
#include "conformance/commands/ct/ct.hpp"
#include "conformance/commands/ct/instrumented.hpp"
#include "oddcurve/base/cpu.hpp"

namespace oddcheck {
namespace {

/// A checkout builds the programs that watch secrets only when it is asked to.
void require_watching_programs(std::span<const TimedBackend> backends, const CtSettings& settings,
                               bool has_own_probe) {
  if (std::ranges::all_of(settings.methods, [](std::string_view method) { return method == "timing"; })) {
    return;
  }
  for (const TimedBackend& backend : backends) {
    const fs::path& program = backend.is_builtin ? settings.probe : settings.watcher;
    const bool is_used = backend.is_builtin ? !has_own_probe : ODDCURVE_X86_64 != 0;
    if (std::error_code ignored; is_used && !fs::exists(program, ignored)) {
      throw InputError("{} is not there: in a checkout './run ct' builds it, as does the target ct_programs",
                       program.string());
    }
  }
}

}  // namespace

int run_ct(const Options& options) {
  CtSettings settings{.groups = chosen_or_named_groups(options),
                      .methods = chosen_among("--method", options.methods, kCtMethods),
                      .probe = options.probe.value_or(helper_program("oddcheck-probe")),
                      .watcher = helper_program("oddcheck-watcher"),
                      .public_places = options.public_places,
                      .timeout = Seconds(options.timeout.value_or(kDefaultTimeout)),
                      .time = Seconds(options.time.value_or(kDefaultMeasuringTime)),
                      .jobs = chosen_jobs(options),
                      .command = {options.program, "ct"}};
  for (const std::string& place : options.public_places) {
    settings.command.push_back("--public=" + place);
  }
  if (options.timeout) {
    settings.command.insert(settings.command.end(), {"--timeout", fmt::format("{}", *options.timeout)});
  }
  if (options.probe) {
    settings.command.insert(settings.command.end(), {"--probe", *options.probe});
    // The timing test would be of this program's own code.
    if (options.methods.empty()) {
      std::erase(settings.methods, "timing");
    }
  }
  const StrayCollector strays;  // the helper programs start processes of their own
  return run_timed(options, {options.backends, options.groups, options.methods, "--method"},
                   [&](const auto& backends, Results& results) {
                     refuse_instrumented_libraries();
                     require_watching_programs(backends, settings, options.probe.has_value());
                     return check_constant_time(backends, settings, results);
                   });
}

}  // namespace oddcheck
