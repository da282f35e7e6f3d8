#include "conformance/cli/common.hpp"

#include <fmt/format.h>
#include <omp.h>

#include <algorithm>
#include <cstdio>
#include <random>

#include "conformance/backend/process.hpp"
#include "conformance/base/error.hpp"
#include "conformance/case/number.hpp"
#include "conformance/cli/installation.hpp"

namespace oddcheck {
namespace {

constexpr double kDefaultTimeout = 10;

Subject process_subject(const std::string& flag, const std::string& label,
                        const std::vector<std::string>& command, Seconds timeout) {
  return {label, {flag, label}, [=] { return make_process_backend(command, timeout); }};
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
        "there is no backend '{}'; 'oddcheck list' shows the built-in ones, and a plugin's name ends in .so",
        word);
  }
  return builtin;
}

std::uint64_t fresh_seed() { return std::random_device()(); }

unsigned chosen_jobs(const Options& options) {
  return options.jobs.value_or(static_cast<unsigned>(omp_get_max_threads()));
}

fs::path fuzzer_path(bool with_sanitizers) {
  return helper_program(with_sanitizers ? "oddcheck-fuzzer" : "oddcheck-fuzzer-fast");
}

Subject subject_of(const Builtin& builtin) {
  return {builtin.name, {"--backend", builtin.name}, [&builtin] {
            return make_in_process_backend(builtin.make);
          }};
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
      .shard = options.shard};
  if (options.shard && options.time && !options.seed) {
    throw InputError("--shard with --time needs --seed, or each shard would draw its own");
  }
  if (options.timeout) {
    settings.replay_suffix = {"--timeout", fmt::format("{}", *options.timeout)};
  }
  for (const std::string& name : options.required) {
    const std::optional<Op> op = find_op(trim(name));
    if (!op || info(*op).family == Family::kSetup) {
      throw InputError("--require: '{}' is not a request that can be tested", name);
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
      throw InputError("--group {}: {}", shell_word(name), error.what());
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

std::vector<std::string> chosen_among(std::string_view flag, const std::vector<std::string>& values,
                                      std::span<const std::string_view> choices) {
  for (const std::string& value : values) {
    if (std::find(choices.begin(), choices.end(), value) == choices.end()) {
      throw InputError("{}: '{}' is not one of {}", flag, value, fmt::join(choices, ", "));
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

void print(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

void complain(std::string_view message) {
  std::string text;
  for (const std::string_view line : split(message, '\n')) {
    text += fmt::format("{}{}\n", text.empty() ? "oddcheck: " : "  | ", printable(line));
  }
  std::fputs(text.c_str(), stderr);
}

}  // namespace oddcheck
