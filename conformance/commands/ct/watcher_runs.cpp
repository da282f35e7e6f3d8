#include "conformance/commands/ct/watcher_runs.hpp"

#include <cmath>

#include "conformance/commands/ct/valgrind_copies.hpp"
#include "conformance/core/base/interrupt.hpp"

namespace oddcheck {
namespace {

/// A call takes up to this many times as long under Valgrind.
constexpr double kSlownessOfValgrind = 30;
/// The watcher limits the time of each call. This limit is for a plugin that has got in the way of that.
constexpr double kTimeoutsOfSilence = 100;
constexpr Seconds kShortestSilence{60};
/// Valgrind clears its record of every possible thread in each copy of the process. With its usual room for
/// many, that is half the cost of a copy, so only a plugin that needs the room gets it.
constexpr int kFewThreads = 8;
constexpr int kManyThreads = 500;

std::string plan_text(Seconds timeout, std::span<const WatchedSubject> subjects) {
  std::string plan = fmt::format("timeout {:.0f}\n", std::ceil(1000 * timeout.count()));
  for (const WatchedSubject& subject : subjects) {
    plan += subject.plan;
  }
  return plan + "end\n";
}

WatcherRun run_watcher(const std::vector<std::string>& command, const std::string& plan, Seconds timeout,
                       const std::map<std::string, std::string>& originals) {
  Child child(command);
  child.queue(plan);
  std::optional<Child::Ending> ending;
  auto last_heard = Clock::now();
  for (bool has_written = true; has_written || !ending;) {
    ending = child.ending();
    try {
      has_written = child.pump(Seconds(0.02));
    } catch (const Interrupted&) {
      return {read_sightings(child.output(), originals), "interrupted"};
    }
    last_heard = has_written ? Clock::now() : last_heard;
    if (Clock::now() - last_heard > std::max(kTimeoutsOfSilence * timeout, kShortestSilence)) {
      ending = {false, "hung"};
    }
  }
  WatcherRun run{read_sightings(child.output(), originals), ""};
  const std::string subject = run.seen.with_unknown_instruction.value_or(run.seen.last_subject);
  const std::string when = subject.empty() ? "" : " in " + subject;
  if (run.seen.with_unknown_instruction) {
    run.problem = fmt::format(
        "Valgrind cannot run an instruction of the plugin{}. It lacks AVX-512: build without that, or rely "
        "on --method trace,timing",
        when);
  } else if (!ending->is_success || !run.seen.is_complete) {
    const std::string_view said = trim(child.error_tail());
    run.problem =
        fmt::format("the watcher {}{}{}{}", ending->description, when, said.empty() ? "" : "\n", said);
  }
  return run;
}

std::string absolute_path(const WatchedPlugin& plugin) { return fs::absolute(plugin.path).string(); }

std::vector<std::string> valgrind_options(const std::string& method) {
  // Valgrind's messages go between the watcher's lines, so that each is known to be of one subject. Without
  // chasing, it keeps each jump at its own address. Its checks of its own tables, which say nothing of the
  // plugin, would take most of the time of each copy of the process.
  std::vector<std::string> options{"--command-line-only=yes",
                                   "--quiet",
                                   "--log-fd=1",
                                   "--vgdb=no",
                                   "--num-callers=100",
                                   "--error-limit=no",
                                   "--default-suppressions=no",
                                   "--read-inline-info=no",
                                   "--demangle=no",
                                   "--vex-guest-chase=no",
                                   "--sanity-level=0",
                                   "--leak-check=no",
                                   "--run-libc-freeres=no",
                                   "--run-cxx-freeres=no",
                                   "--soname-synonyms=somalloc=nouserintercepts"};
  if (method == "outcomes") {
    // A copy that is sent the other way may well come to a trap.
    options.insert(options.end(),
                   {"--exit-on-first-error=yes", "--error-exitcode=1", "--sigill-diagnostics=no"});
  } else {
    options.emplace_back("--sigill-diagnostics=yes");
  }
  return options;
}

/// `plan` is for the watcher's `method`, and comes before the subjects. Throws InputError.
WatcherRun run_under_valgrind(const WatchedPlugin& plugin, const std::string& method, const std::string& plan,
                              std::span<const WatchedSubject> subjects, const Sightings& traced) {
  const ValgrindCopies copies(traced.files);
  const Seconds timeout = kSlownessOfValgrind * plugin.timeout;
  const auto run_with_room_for = [&](int threads) {
    std::vector<std::string> command = valgrind_options(method);
    command.insert(command.begin(), {"/usr/bin/env", copies.search_path(), "valgrind"});
    command.insert(command.end(), {fmt::format("--max-threads={}", threads), plugin.watcher.string(), method,
                                   copies.copy_of(absolute_path(plugin))});
    return run_watcher(command, plan + plan_text(timeout, subjects), timeout, copies.originals());
  };
  const WatcherRun run = run_with_room_for(kFewThreads);
  return run.seen.lacked_room_for_threads ? run_with_room_for(kManyThreads) : run;
}

/// So that a full disk, say, does not cost what the runs before it have seen.
WatcherRun with_error_as_problem(const std::function<WatcherRun()>& run) {
  try {
    return run();
  } catch (const InputError& error) {
    return {{}, error.what()};
  } catch (const fs::filesystem_error& error) {
    return {{}, error.what()};
  }
}

}  // namespace

WatcherRun trace_plugin(const WatchedPlugin& plugin, std::span<const WatchedSubject> subjects) {
  return with_error_as_problem([&] {
    return run_watcher({plugin.watcher.string(), "trace", absolute_path(plugin)},
                       plan_text(plugin.timeout, subjects), plugin.timeout, {});
  });
}

WatcherRun track_plugin(const WatchedPlugin& plugin, std::span<const WatchedSubject> subjects,
                        const Sightings& traced) {
  return with_error_as_problem([&] {
    return run_under_valgrind(
        plugin, "valgrind",
        instruction_lines("division", traced.divisions) + instruction_lines("carry", traced.lost_carries),
        subjects, traced);
  });
}

WatcherRun prove_decisions(const WatchedPlugin& plugin, std::span<const WatchedSubject> subjects,
                           const Sightings& traced) {
  return with_error_as_problem([&] {
    return run_under_valgrind(plugin, "outcomes", instruction_lines("carry", traced.lost_carries), subjects,
                              traced);
  });
}

}  // namespace oddcheck
