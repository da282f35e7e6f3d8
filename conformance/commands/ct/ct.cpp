#include "conformance/commands/ct/ct.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "conformance/backends/builtin/registry.hpp"
#include "conformance/commands/ct/plugin_report.hpp"
#include "conformance/commands/ct/timing.hpp"
#include "conformance/commands/ct/watching.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/base/interrupt.hpp"
#include "conformance/runner/schedule/parallel.hpp"
#include "conformance/runner/schedule/progress.hpp"
#include "oddcurve/base/cpu.hpp"

namespace oddcheck {
namespace {

/// One method on one backend and group.
struct Inspection {
  std::size_t subject;
  std::string group;
  std::string method;
  Watch seen{};
};

bool is_oddcurve(const TimedBackend& backend) {
  return backend.is_builtin && find_builtin(backend.label)->role == Builtin::Role::kLibrary;
}

/// Why the method cannot take the backend; empty if it can.
std::string_view obstacle(std::string_view method, const TimedBackend& backend) {
  if (method != "timing" && !is_oddcurve(backend) && backend.is_builtin) {
    return "only timing takes built-in code other than oddcurve";
  }
  if (method == "residue" && !backend.is_builtin) {
    return "it takes only oddcurve";
  }
  if (method == "valgrind" && !backend.is_builtin && !ODDCURVE_X86_64) {
    return "it takes plugins on x86-64 only";
  }
  if (method == "valgrind" && backend.label == "ifma") {
    return "Valgrind cannot run AVX-512";
  }
  return method == "trace" && !ODDCURVE_X86_64 ? "traces are of x86-64 code only" : "";
}

class Inspector {
 public:
  Inspector(std::span<const TimedBackend> backends, const CtSettings& settings, Results& results)
      : backends_(backends),
        settings_(settings),
        results_(results),
        marks_(settings.public_places.begin(), settings.public_places.end()) {}

  Attendance run() {
    results_.details["methods"] = Json::array();
    std::vector<Inspection> watched;
    std::vector<Inspection> timed;
    for (std::size_t subject = 0; subject < backends_.size(); ++subject) {
      for (const std::string& method : settings_.methods) {
        const std::string& label = backends_[subject].label;
        const std::string_view why = obstacle(method, backends_[subject]);
        if (!why.empty()) {
          results_.notes.push_back(fmt::format("skipped {} on {}: {}", method, label, why));
        }
        for (const GroupPtr& group : settings_.groups) {
          if (why.empty()) {
            (method == "timing" ? timed : watched).push_back({subject, group->name(), method});
          } else {
            attendance_.left_out({label, group->name(), method}, std::string(why));
          }
        }
      }
    }
    // For the bar, an inspection by a runner counts as one second. The timing tests take the time that they
    // are given.
    const double timing_seconds = timed.empty() ? 0 : settings_.time.count();
    progress_.expect(watched.size() + static_cast<std::size_t>(timing_seconds));
    run_probes(watched);
    run_timing_tests(timed, watched.size());
    progress_.clear();
    for (const std::vector<Inspection>* inspections : {&watched, &timed}) {
      for (const Inspection& inspection : *inspections) {
        enter(inspection);
      }
    }
    summarise();
    report_excuses(excuses_, marks_, results_);
    advise_on_plugins(watched);
    summarise_timings();
    return attendance_;
  }

 private:
  void run_probes(std::vector<Inspection>& inspections) {
    progress_.retitle("watching secrets");
    // The methods share one run of the watcher for each group of a plugin.
    std::map<std::tuple<std::size_t, std::string, std::string>, std::vector<Inspection*>> by_job;
    for (Inspection& each : inspections) {
      by_job[{each.subject, each.group, backends_[each.subject].is_builtin ? each.method : ""}].push_back(
          &each);
    }
    const std::vector jobs(by_job.begin(), by_job.end());
    std::size_t done = 0;
    std::mutex mutex;
    in_parallel(jobs.size(), settings_.jobs, [&](std::size_t i, std::size_t /*thread*/) {
      const std::vector<Inspection*>& job = jobs[i].second;
      PluginWatch of_plugin;
      try {
        of_plugin = run_job(job);
      } catch (const InputError& error) {
        for (Inspection* each : job) {
          each->seen.problem = error.what();
        }
      }
      const std::lock_guard lock(mutex);
      excuses_[{job[0]->subject, job[0]->group}] = of_plugin.excuses;
      plugin_notes_.merge(of_plugin.notes);
      if (of_plugin.broke_down) {
        broken_.insert(job[0]->subject);
      }
      progress_.show(done += job.size(), 0);
      return true;
    });
  }

  /// Fills in what each inspection saw. The result is empty for a built-in backend.
  [[nodiscard]] PluginWatch run_job(const std::vector<Inspection*>& job) const {
    Inspection& first = *job[0];
    const TimedBackend& backend = backends_[first.subject];
    if (backend.is_builtin) {
      first.seen = watch(settings_.probe, first.method, backend.label, first.group, results_.seed);
      return {};
    }
    const bool tracks = std::any_of(job.begin(), job.end(),
                                    [](const Inspection* each) { return each->method == "valgrind"; });
    PluginWatch seen = watch_plugin({settings_.watcher, backend.label, settings_.timeout},
                                    Group::named(first.group), marks_, tracks);
    for (Inspection* each : job) {
      each->seen = each->method == "valgrind" ? seen.tracked : seen.traced;
    }
    return seen;
  }

  /// Nothing else runs meanwhile.
  void run_timing_tests(std::vector<Inspection>& inspections, std::size_t work_before) {
    progress_.retitle("timing");
    const auto start = Clock::now();
    const Seconds share = settings_.time / static_cast<double>(std::max<std::size_t>(inspections.size(), 1) *
                                                               kTimedSecrets.size());
    const std::unique_ptr<Machine> control = find_builtin("portable")->make();
    for (std::size_t i = 0; i < inspections.size() && !interrupted(); ++i) {
      Inspection& each = inspections[i];
      if (broken_.contains(each.subject)) {
        each.seen.problem = "not run, since the plugin crashes or hangs, and would take this process with it";
        continue;
      }
      const GroupPtr group = Group::named(each.group);
      const Random random = Random(results_.seed).fork(i);
      const auto observe = [&](Machine& machine, const Request& request, std::string name, Seconds time) {
        const TimingOutcome outcome = compare_times(machine, *group, request, time, random);
        results_.details["timings"].push_back(
            {{"backend", backends_[each.subject].label},
             {"group", each.group},
             {"op", name},
             {"t", std::min(outcome.t, 1e9)},
             {"measurements", outcome.measurements},
             {"median_ns", 1e9 * outcome.median.count()},
             {"smallest_visible_ns", 1e9 * outcome.smallest_visible.count()}});
        each.seen.observations.push_back(
            {each.group, std::move(name),
             outcome.leaks()
                 ? fmt::format("the time depends on the secret: |t| >= {:.0f} in three runs (limit {})",
                               outcome.t, kLeakingT)
                 : ""});
        if (const Observation& seen = each.seen.observations.back();
            !seen.is_control() && seen.leak.empty()) {
          TimingOutcome& bluntest =
              bluntest_[each.subject].try_emplace(seen.operation, outcome).first->second;
          bluntest = outcome.smallest_visible > bluntest.smallest_visible ? outcome : bluntest;
        }
      };
      for (const Op op : kTimedSecrets) {
        Machine& machine = *backends_[each.subject].machine;
        const Workload workload(group, op, 1, random);
        if (const std::optional<std::string> why = workload.rehearse(each.subject, machine, results_)) {
          attendance_.left_out({backends_[each.subject].label, each.group, each.method}, *why);
        } else {
          observe(machine, workload.requests[0], std::string(info(op).name), share);
        }
      }
      if (!each.seen.observations.empty()) {
        control->answer(opening_request(*group));
        control->answer({Op::kGenerator, {0}});
        const Bytes one = reference::to_bytes(1, group->length());
        observe(*control, {Op::kMuladd, {1, 0}, {one, one}}, "control-vartime", Seconds(0));
      }
      progress_.show(work_before + static_cast<std::size_t>(Seconds(Clock::now() - start).count()), 0);
    }
  }

  void enter(const Inspection& inspection) {
    const std::string& label = backends_[inspection.subject].label;
    const std::string where = fmt::format("{} on {}, {}", inspection.method, label, inspection.group);
    if (!inspection.seen.problem.empty()) {
      results_.problems.push_back(fmt::format("{}: {}", where, inspection.seen.problem));
      attendance_.left_out({label, inspection.group, inspection.method}, "the method could not run");
    } else if (!inspection.seen.why_idle.empty()) {
      attendance_.left_out({label, inspection.group, inspection.method},
                           results_.name_to_show(inspection.subject) + " " + inspection.seen.why_idle);
    }
    Coverage& coverage = results_.backends[inspection.subject].coverage[inspection.group];
    std::vector<std::string> operations;
    std::vector<std::string> controls;
    for (const Observation& seen : inspection.seen.observations) {
      if (!seen.is_control()) {
        operations.push_back(seen.operation);
        coverage.accepted = true;
        coverage.suites[inspection.method] += {1, seen.leak.empty() ? 0U : 1U};
        enter_leak(inspection, seen);
      } else if (seen.leak.empty()) {
        results_.problems.push_back(
            fmt::format("{}: {} leaks, and that went unnoticed, so the method shows nothing here", where,
                        seen.operation));
      } else {
        controls.push_back(seen.operation);
      }
    }
    if (!operations.empty()) {
      attendance_.ran({label, inspection.group, inspection.method});
      results_.details["methods"].push_back({{"backend", label},
                                             {"group", inspection.group},
                                             {"method", inspection.method},
                                             {"operations", operations},
                                             {"controls_caught", controls}});
      covered_[{inspection.method,
                fmt::format("{}; caught {}", fmt::join(operations, ", "),
                            controls.empty() ? "no control" : fmt::to_string(fmt::join(controls, ", ")))}]
              [results_.backends[inspection.subject].name]
                  .push_back(inspection.group);
    }
  }

  void enter_leak(const Inspection& inspection, const Observation& seen) {
    if (seen.leak.empty()) {
      return;
    }
    std::vector<std::string> words = settings_.command;
    words.insert(words.end(), {"--backend", backends_[inspection.subject].label, "--group", inspection.group,
                               "--method", inspection.method, "--seed", std::to_string(results_.seed)});
    results_.symptoms.push_back({.subject = inspection.subject,
                                 .scope = inspection.group,
                                 .symptom = "leak",
                                 .order = {results_.symptoms.size()},
                                 .kind = FaultKind::kLeak,
                                 .op = seen.operation,
                                 .case_name = fmt::format("{}/{}", inspection.method, seen.operation),
                                 .reason = seen.leak,
                                 .replay = shell_command(words)});
    add_leaks(seen, results_.symptoms);
  }

  void advise_on_plugins(std::span<const Inspection> watched) {
    results_.notes.insert(results_.notes.end(), plugin_notes_.begin(), plugin_notes_.end());
    const auto has_places = [](const Finding& finding) { return !finding.leaks.empty(); };
    if (std::ranges::any_of(results_.symptoms, has_places)) {
      results_.notes.emplace_back(
          "mark a place that shows only public values, such as a public key, with --public FILE:LINE");
    }
    const auto is_of_plugin = [&](const Inspection& each) { return !backends_[each.subject].is_builtin; };
    if (std::ranges::any_of(watched, is_of_plugin) &&
        std::ranges::count(settings_.methods, "valgrind") == 0) {
      results_.notes.emplace_back("without valgrind, a branch that few secrets take may go unseen");
    }
  }

  void summarise() {
    for (const auto& [what, backends] : covered_) {
      std::vector<std::string> places;
      for (const auto& [name, groups] : backends) {
        places.push_back(excerpt(name, 60) + (groups.size() == kGroupNames.size()
                                                  ? ""
                                                  : fmt::format(" ({})", fmt::join(groups, ", "))));
      }
      results_.summary += wrapped(fmt::format("{} covered, on {}:", what.first, fmt::join(places, ", ")), 0) +
                          wrapped(what.second, 4) + '\n';
    }
  }

  /// A timing test that saw no leak says no more than how large a leak it would have seen.
  void summarise_timings() {
    for (const auto& [subject, outcomes] : bluntest_) {
      results_.summary += fmt::format("timing on {} could have seen a leak of about:\n",
                                      excerpt(results_.backends[subject].name, 30));
      Seconds largest{};
      for (const auto& [op, outcome] : outcomes) {
        results_.summary += fmt::format("    {:<8}{:>10.0f} ns or more, which is {:.2f}% of its time\n", op,
                                        1e9 * outcome.smallest_visible.count(),
                                        100 * (outcome.smallest_visible / outcome.median));
        largest = std::max(largest, outcome.smallest_visible);
      }
      results_.summary += '\n';
      if (!is_oddcurve(backends_[subject])) {
        results_.notes.push_back(fmt::format("a leak below {:.0f} ns in {} may go unseen; raise --time",
                                             1e9 * largest.count(),
                                             excerpt(results_.backends[subject].name, 20)));
      }
    }
  }

  std::span<const TimedBackend> backends_;
  const CtSettings& settings_;
  Results& results_;
  std::vector<PublicMark> marks_;
  ExcusesByGroup excuses_;
  std::set<std::string> plugin_notes_;
  std::set<std::size_t> broken_;  ///< the plugins that crashed or hung
  Progress progress_;
  Attendance attendance_;
  /// By backend and operation: among the groups that showed no leak, the test that could see the least.
  std::map<std::size_t, std::map<std::string, TimingOutcome>> bluntest_;
  /// By method and operations, then by backend: the groups.
  std::map<std::pair<std::string, std::string>, std::map<std::string, std::vector<std::string>>> covered_;
};

}  // namespace

Attendance check_constant_time(std::span<const TimedBackend> backends, const CtSettings& settings,
                               Results& results) {
  return Inspector(backends, settings, results).run();
}

}  // namespace oddcheck
