#include "conformance/commands/common/common.hpp"

#include <algorithm>
#include <random>

#include "conformance/backends/external/process.hpp"
#include "conformance/commands/common/installation.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/base/processors.hpp"
#include "conformance/core/base/spelling.hpp"
#include "conformance/core/formats/number.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

Subject process_subject(const std::string& flag, const std::string& label,
                        const std::vector<std::string>& command, Seconds timeout) {
  Subject subject{label, {flag, label}, [=] { return make_process_backend(command, timeout); }};
  if (const bool is_library = trim(label).ends_with(".so"); is_library && flag == "--exec") {
    subject.start_hint = "--exec is for programs; a plugin goes after --backend";
  } else if (!is_library && flag == "--backend") {
    subject.start_hint = "--backend is for plugins; a program goes after --exec";
  }
  return subject;
}

std::vector<Subject> chosen_subjects(const Options& options, const DefaultBackends& is_default) {
  const Seconds timeout(options.timeout.value_or(kDefaultTimeout));
  std::vector<Subject> subjects;
  const auto add = [&](Subject subject) {
    if (std::none_of(subjects.begin(), subjects.end(),
                     [&](const Subject& s) { return s.arguments == subject.arguments; })) {
      subjects.push_back(std::move(subject));
    }
  };
  for (const std::string& name : options.backends) {
    if (const Builtin* builtin = builtin_unless_plugin(name)) {
      add(subject_of(*builtin));
    } else {
      // In a process of its own, a plugin that crashes or hangs is no worse than any other backend that does.
      add(process_subject("--backend", name, {"/proc/self/exe", "serve", "--", name}, timeout));
    }
  }
  for (const std::string& command : options.execs) {
    add(process_subject("--exec", command, {"/bin/sh", "-c", command}, timeout));
  }
  if (subjects.empty()) {
    for (const Builtin& builtin : builtins()) {
      if (is_default(builtin)) {
        subjects.push_back(subject_of(builtin));
        subjects.back().is_default = true;
      }
    }
  }
  return subjects;
}

}  // namespace

const Builtin* builtin_unless_plugin(const std::string& word) {
  const Builtin* builtin = find_builtin(word);
  if (builtin == nullptr && word.find('/') == std::string::npos && word.find(".so") == std::string::npos) {
    throw InputError(
        "there is no backend '{}'{}", word,
        did_you_mean(word, names_in(builtins()),
                     "; 'oddcheck list' shows the built-in ones, a plugin's name ends in .so, and a "
                     "program goes after --exec"));
  }
  return builtin;
}

std::uint64_t fresh_seed() { return std::random_device()(); }

unsigned chosen_jobs(const Options& options) { return options.jobs.value_or(processor_count()); }

fs::path fuzzer_path(bool with_sanitizers) {
  return helper_program(with_sanitizers ? "oddcheck-fuzzer" : "oddcheck-fuzzer-fast");
}

Subject subject_of(const Builtin& builtin) {
  const auto make = [&builtin] { return make_in_process_backend(builtin.make); };
  return {.label = builtin.name, .arguments = {"--backend", builtin.name}, .make = make, .is_builtin = true};
}

CampaignSettings campaign_settings(const Options& options, const DefaultBackends& is_default) {
  CampaignSettings settings{
      .command = options.command,
      .subjects = chosen_subjects(options, is_default),
      // A timed run is for exploring, and any other for a verdict that is the same tomorrow.
      .seed = options.seed.value_or(options.time ? fresh_seed() : 1),
      .jobs = chosen_jobs(options),
      .fail_fast = options.fail_fast,
      .out = options.out,
      .replay_prefix = {options.program, "replay"},
      .replay_suffix = {},
      .required = {},
      .shard = options.shard,
      .leniency = chosen_leniency(options),
      .show_finding =
          [](const Results& results, const Finding& finding) {
            print(terminal_finding(results, finding, wants_colour()));
          },
      .show_problem = complain};
  if (options.shard && options.time && !options.seed) {
    throw InputError("--shard with --time needs --seed, or each shard would draw its own");
  }
  if (options.timeout) {
    settings.replay_suffix = {"--timeout", fmt::format("{}", *options.timeout)};
  }
  if (settings.leniency.any()) {
    settings.replay_suffix.insert(settings.replay_suffix.end(), {"--lenient", settings.leniency.text()});
  }
  for (const std::string& name : options.required) {
    const std::optional<Op> op = find_op(trim(name));
    if (!op || info(*op).family == Family::kSetup) {
      throw InputError("--require: '{}' is not a request that can be tested{}", name,
                       did_you_mean(name, names_in(operations())));
    }
    settings.required.push_back(*op);
  }
  if (options.out) {
    require_writable(*options.out, true);
  }
  require_writable_reports(options);
  return settings;
}

std::vector<GroupPtr> chosen_groups(const Options& options) {
  std::vector<GroupPtr> groups;
  const auto add = [&](GroupPtr group) {
    if (std::none_of(groups.begin(), groups.end(),
                     [&](const GroupPtr& g) { return label_of(*g) == label_of(*group); })) {
      groups.push_back(std::move(group));
    }
  };
  for (const std::string& name : options.groups) {
    try {
      add(Group::named(name));
    } catch (const std::invalid_argument& error) {
      throw InputError("--group {}: {}{}", shell_word(name), error.what(), did_you_mean(name, kGroupNames));
    }
  }
  for (const std::string& curve : options.curves) {
    try {
      add(parse_curve(curve));
    } catch (const InputError& error) {
      throw InputError("--curve {}: {}", shell_word(excerpt(curve, 200)), error.what());
    }
  }
  return groups;
}

std::vector<GroupPtr> chosen_or_named_groups(const Options& options) {
  std::vector<GroupPtr> groups = chosen_groups(options);
  if (groups.empty()) {
    std::transform(kGroupNames.begin(), kGroupNames.end(), std::back_inserter(groups), Group::named);
  }
  return groups;
}

Leniency chosen_leniency(const Options& options) {
  const std::vector<std::string> names = chosen_among("--lenient", options.lenient, Leniency::kNames);
  return options.lenient.empty() ? Leniency{} : Leniency::parse(fmt::to_string(fmt::join(names, ",")));
}

std::string flag_naming(const Group& group) {
  return fmt::format("{} {}", group.is_named() ? "--group" : "--curve", label_of(group));
}

void note_idle_groups(Campaign& campaign, const std::vector<GroupPtr>& named) {
  for (const GroupPtr& group : named) {
    if (!campaign.results().was_tested_on(label_of(*group))) {
      campaign.demands().idle[flag_naming(*group)] = "no backend offers a case of this run on it";
    }
  }
}

std::vector<std::string> chosen_among(std::string_view flag, const std::vector<std::string>& values,
                                      std::span<const std::string_view> choices) {
  for (const std::string& value : values) {
    if (std::find(choices.begin(), choices.end(), value) == choices.end()) {
      throw InputError("{}: '{}' is not one of {}{}", flag, value, fmt::join(choices, ", "),
                       did_you_mean(value, choices));
    }
  }
  std::vector<std::string> chosen;
  for (const std::string_view choice : choices) {
    if (values.empty() || std::find(values.begin(), values.end(), choice) != values.end()) {
      chosen.emplace_back(choice);
    }
  }
  return chosen;
}

}  // namespace oddcheck
