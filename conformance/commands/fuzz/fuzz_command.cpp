#include <algorithm>

#include "conformance/commands/check/check.hpp"
#include "conformance/commands/common/common.hpp"
#include "conformance/commands/common/installation.hpp"
#include "conformance/commands/fuzz/driver.hpp"
#include "conformance/commands/replay/replay.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/base/interrupt.hpp"
#include "conformance/generators/values/curves.hpp"
#include "conformance/runner/play/probe.hpp"

namespace oddcheck {
namespace {

constexpr double kDefaultFuzzTime = 60;

fs::path find_fuzzer(const Options& options) {
  fs::path fuzzer = fuzzer_path(!options.no_sanitizers);
  if (access(fuzzer.c_str(), X_OK) != 0) {
    throw InputError(
        "{} is not there: it needs Clang to be built, and in a checkout './run fuzz{}' does that",
        fuzzer.string(), options.no_sanitizers ? " --no-sanitizers" : "");
  }
  return fuzzer;
}

std::vector<std::string> fuzzer_arguments(const Options& options) {
  std::vector<std::string> arguments;
  for (const auto& [flag, values] : {std::pair{"backend", &options.backends},
                                     {"exec", &options.execs},
                                     {"group", &options.groups},
                                     {"curve", &options.curves}}) {
    for (const std::string& value : *values) {
      arguments.push_back(fmt::format("--{}={}", flag, value));
    }
  }
  if (options.timeout) {
    arguments.push_back(fmt::format("--reply-timeout={}", *options.timeout));
  }
  if (!options.lenient.empty()) {
    arguments.push_back("--lenient=" + chosen_leniency(options).text());
  }
  if (options.unaided) {
    arguments.emplace_back("--unaided");
  }
  return arguments;
}

/// What one backend offers on one group.
struct Probed {
  std::size_t subject;
  GroupPtr group;
  Offer offer{};
};

/// As `check` does, which also finds a backend that breaks down at once.
std::vector<Probed> probe_backends(Campaign& campaign, const Options& options) {
  std::vector<GroupPtr> groups = chosen_or_named_groups(options);
  if (chosen_groups(options).empty()) {
    groups.push_back(curve_if_double_odd(13, 0, 2, reference::Encoding::kW));  // stands for any curve
  }
  std::vector<Probed> all;
  for (const std::size_t subject : campaign.started()) {
    for (const GroupPtr& group : groups) {
      all.push_back({subject, group});
    }
  }
  campaign.run({"probes", all.size()}, [&](std::size_t i, Worker& worker) -> Campaign::InOrder {
    Probed& each = all[i];
    each.offer = worker.run_probes(each.subject, replay_scope(*each.group), each.group).value_or(Offer{});
    return {};
  });
  return all;
}

/// Returns the targets that have something to run, and marks the backends that they run on. A target or a
/// group that the user named is idle if it has nothing.
std::vector<const FuzzTarget*> targets_on_offer(Campaign& campaign, const Options& options,
                                                const std::vector<const FuzzTarget*>& wanted) {
  const std::vector<Probed> probed = probe_backends(campaign, options);
  const std::vector<GroupPtr> named_groups = chosen_groups(options);
  std::map<std::string, std::string>& idle = campaign.demands().idle;
  for (const GroupPtr& group : named_groups) {
    idle[flag_naming(*group)] = "no backend offers the requests of a target on it";
  }
  std::vector<const FuzzTarget*> targets;
  for (const FuzzTarget* target : wanted) {
    bool has_work = target->is_for_parsers();
    for (const Probed& each : probed) {
      const bool is_its_group = !named_groups.empty() || each.group->is_named() != target->on_any_curve;
      if (is_its_group && target->has_work(each.offer)) {
        has_work = true;
        campaign.results().backends[each.subject].was_fuzzed = true;
        idle.erase(flag_naming(*each.group));
      }
    }
    if (has_work) {
      targets.push_back(target);
      continue;
    }
    constexpr const char* kWhy = "no backend offers its requests";
    campaign.results().notes.push_back(fmt::format("skipped the target {}: {}", target->name, kWhy));
    if (!options.arguments.empty()) {
      idle[fmt::format("the target {}", target->name)] = kWhy;
    }
  }
  return targets;
}

std::vector<const FuzzTarget*> wanted_targets(const Options& options) {
  std::vector<const FuzzTarget*> targets;
  for (const std::string& name : options.arguments) {
    targets.push_back(&find_fuzz_target(name));
  }
  const bool own_code = options.backends.empty() && options.execs.empty();
  for (const FuzzTarget& target :
       options.arguments.empty() ? fuzz_targets() : std::span<const FuzzTarget>{}) {
    if (own_code || !target.is_for_parsers()) {
      targets.push_back(&target);
    }
  }
  return targets;
}

void add_figures(const FuzzHarvest& harvest, const fs::path& out, Results& results) {
  results.figures["inputs"] = 0;
  for (const auto& [target, count] : harvest.inputs_run) {
    results.figures["inputs"] += count;
    results.tables["inputs_run"][target] = count;
    if (find_fuzz_target(target).is_for_parsers()) {
      results.figures[Results::kParserInputs] = count;
    }
    results.tables["inputs_per_second_on_a_core"][target] =
        static_cast<std::uint64_t>(static_cast<double>(count) / harvest.seconds_run.at(target));
  }
  std::string listing;
  for (const auto& [place, seen] : harvest.carries) {
    const std::string_view outcome = seen[0] && seen[1] ? "both outcomes"
                                     : seen[1]          ? "always present"
                                                        : "always absent";
    ++results.tables["carries_reached"][std::string(outcome)];
    listing += fmt::format("{}: {}\n", place, outcome);
  }
  if (!listing.empty()) {
    try {
      write_file(out / "carries.txt", listing);
      results.notes.push_back(
          fmt::format("{} lists each carry and the outcomes that it had", (out / "carries.txt").string()));
    } catch (const InputError& error) {
      results.lose(error);
    }
  }
}

/// The inputs that stopped a fuzzer become ordinary findings. One that gives none is a failure all the same.
void replay_crashes(Campaign& campaign, const std::vector<FuzzHarvest::Crash>& crashes) {
  const auto cases_failed = [&] {
    std::uint64_t count = campaign.results().failures.size();
    for (const Finding& symptom : campaign.results().symptoms) {
      count += symptom.cases;
    }
    return count;
  };
  std::vector<std::string> said;
  for (const FuzzHarvest::Crash& crash : crashes) {
    if (std::error_code ignored; !fs::exists(crash.input, ignored)) {
      campaign.results().failures.push_back(
          fmt::format("the fuzzer of {} stopped on the input {}: {}", crash.target,
                      to_hex({crash.content.begin(), crash.content.end()}), crash.last_words));
      continue;
    }
    const std::uint64_t before = cases_failed();
    // What a sanitizer has stopped may well crash this process too.
    const bool by_sanitizer = crash.last_words.find("Sanitizer") != std::string::npos ||
                              crash.last_words.find("runtime error") != std::string::npos;
    if (!by_sanitizer || !campaign.settings().subjects[0].is_default) {
      replay(campaign, {crash.input}, {});
    }
    if (cases_failed() == before && (!campaign.is_over() || before == 0) &&
        std::find(said.begin(), said.end(), crash.last_words) == said.end()) {
      said.push_back(crash.last_words);
      campaign.results().failures.push_back(fmt::format("the fuzzer of {} stopped on {}: {}", crash.target,
                                                        crash.input.string(), crash.last_words));
    }
  }
  campaign.results().figures.erase("files");
}

/// Whether part of the time goes to the cases of `check`. They are for a user's backend: oddcurve gets them
/// in the project's own tests.
bool runs_suites(const Options& options, const std::vector<const FuzzTarget*>& targets) {
  const bool has_groups = !chosen_groups(options).empty();
  return !options.no_suites && !options.unaided && !(options.backends.empty() && options.execs.empty()) &&
         std::any_of(targets.begin(), targets.end(), [&](const FuzzTarget* target) {
           return !target->is_for_parsers() && (has_groups || !target->on_any_curve);
         });
}

/// Runs the fuzzers, and the suites between them, until the campaign is `time` old.
FuzzHarvest fuzz(Campaign& campaign, const Options& options, const FuzzSettings& settings, Seconds time) {
  // The shares of the time that every target gets alike.
  constexpr double kOpeningBeforeSuites = 0.05;
  constexpr double kOpeningAlone = 0.2;
  const bool with_suites = runs_suites(options, settings.targets);
  Rota rota(settings.targets, settings.jobs,
            time * (options.unaided ? 1
                    : with_suites   ? kOpeningBeforeSuites
                                    : kOpeningAlone));
  FuzzHarvest harvest;
  const auto goes_on = [&] {
    return !campaign.is_over() && !harvest.cut_short_by &&
           !(settings.fail_fast && campaign.results().has_findings());
  };
  const auto run_for = [&](Seconds length, Rota::WhenStalled when_stalled) {
    if (goes_on()) {
      campaign.expect(0, time);
      rota.extend(Clock::now() + std::chrono::duration_cast<Clock::duration>(length), when_stalled);
      run_fuzzers(settings, rota, campaign.progress(), harvest);
      replay_crashes(campaign, std::exchange(harvest.crashes, {}));
    }
  };
  run_for(with_suites ? Seconds(0) : time - campaign.elapsed(), Rota::WhenStalled::kGoOn);
  if (with_suites && goes_on()) {
    CheckSettings of_suites{.groups = chosen_or_named_groups(options), .time = time, .keeps_to_time = true};
    for (const std::string& name : options.arguments) {
      const std::vector<Op>& ops = find_fuzz_target(name).ops;
      of_suites.only_requests.insert(of_suites.only_requests.end(), ops.begin(), ops.end());
    }
    of_suites.after_first_round = [&] { run_for((time - campaign.elapsed()) / 2, Rota::WhenStalled::kStop); };
    check(campaign, of_suites);
  }
  return harvest;
}

int merge_corpus(const FuzzSettings& settings) {
  try {
    for (const FuzzTarget* target : settings.targets) {
      print(fmt::format("{}: {} added\n", printable((settings.corpus / target->name).string()),
                        counted(merge_inputs(settings, *target), "input")));
    }
  } catch (const Interrupted&) {
    throw InputError("interrupted");
  }
  return 0;
}

}  // namespace

int run_fuzz(const Options& options) {
  CampaignSettings campaign_wanted = campaign_settings(
      options, [](const Builtin& builtin) { return builtin.is_default() || builtin.is_complete_system(); });
  campaign_wanted.out = options.out.value_or(kDefaultOut);
  campaign_wanted.seed = options.seed.value_or(fresh_seed());
  const std::vector<const FuzzTarget*> wanted = wanted_targets(options);
  FuzzSettings settings{find_fuzzer(options),
                        fuzzer_arguments(options),
                        wanted,
                        options.corpus.value_or(project_corpus()),
                        *campaign_wanted.out,
                        campaign_wanted.jobs,
                        campaign_wanted.seed,
                        options.fail_fast};
  if (options.merge) {
    return merge_corpus(settings);
  }
  if (options.corpus && !fs::is_directory(*options.corpus)) {
    throw InputError("--corpus: {} is not a folder", *options.corpus);
  }
  Campaign campaign(std::move(campaign_wanted));
  print(fmt::format("fuzz, seed {}\n", settings.seed));
  settings.targets = targets_on_offer(campaign, options, wanted);
  Results& results = campaign.results();
  if (!campaign.is_over() && results.problems.empty()) {
    const Seconds time(options.time.value_or(kDefaultFuzzTime));
    const FuzzHarvest harvest =
        settings.targets.empty() ? FuzzHarvest{} : fuzz(campaign, options, settings, time);
    if (harvest.cut_short_by) {
      results.lose(*harvest.cut_short_by);
    }
    campaign.add_outside_marks(harvest.marks);
    add_figures(harvest, settings.out, results);
    results.problems.insert(results.problems.end(), harvest.problems.begin(), harvest.problems.end());
    if (results.figures["inputs"] == 0 && !results.has_findings() && !interrupted()) {
      results.problems.emplace_back("nothing was fuzzed");
    }
  }
  return conclude(campaign, options);
}

}  // namespace oddcheck
