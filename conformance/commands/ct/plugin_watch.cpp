#include "conformance/commands/ct/plugin_watch.hpp"

#include "conformance/backends/external/process.hpp"
#include "conformance/commands/ct/instrumented.hpp"
#include "conformance/runner/play/probe.hpp"

namespace oddcheck {
namespace {

/// The samples do not follow --seed, so that no verdict does.
constexpr std::uint64_t kSeedOfSamples = 1;

/// Asked of the plugin in a process of its own. Empty if it does not offer the group.
std::optional<Offer> offer_of_plugin(const WatchedPlugin& plugin, const GroupPtr& group) {
  Offer wanted = Offer::everything_on(*group);
  for (const OpInfo& op : operations()) {
    if (!has_secrets(op.op) && op.op != Op::kGenerator) {
      wanted.remove(op.op);
    }
  }
  const auto backend = make_process_backend({"/proc/self/exe", "serve", "--", plugin.path}, plugin.timeout);
  backend->start();
  std::optional<Outcome> opening;
  const std::optional<Offer> offer = probe(group, wanted, [&](const Case& c, const Offer& /*so_far*/) {
    Outcome outcome = play(*backend, c, Pace::kLockStep);
    opening = opening.value_or(outcome);
    return outcome;
  });
  if (!offer && opening->ran()) {
    throw InputError("the plugin fails at 'group': {}", to_text(opening->got));
  }
  return offer;
}

/// The subjects in which Valgrind saw a secret reach a jump, each with the decisions to try a proof of. The
/// C library has none: what it does with a secret is always a leak.
std::vector<WatchedSubject> with_decisions(std::span<const WatchedSubject> subjects, const Sightings& traced,
                                           const Sightings& tracked) {
  std::vector<WatchedSubject> doubtful;
  for (const WatchedSubject& subject : subjects) {
    const auto& bits_before = traced.of(subject.name).bits_before;
    std::set<CodeAddress> decisions;
    for (const Sighting& leak : tracked.of(subject.name).leaks) {
      if (leak.is_at_own_jump()) {
        decisions.insert(leak.stack.front());
        if (const auto bits = bits_before.find(leak.stack.front()); bits != bits_before.end()) {
          decisions.insert(bits->second.begin(), bits->second.end());
        }
      }
    }
    if (!decisions.empty()) {
      doubtful.push_back({subject.name, subject.plan + instruction_lines("decision", decisions)});
    }
  }
  return doubtful;
}

}  // namespace

PluginWatch watch_plugin(const WatchedPlugin& plugin, const GroupPtr& group,
                         std::span<const PublicMark> marks, bool tracks) {
  PluginWatch watch;
  const std::optional<Offer> offer = offer_of_plugin(plugin, group);
  const Random random = Random(kSeedOfSamples).fork(group->name());
  std::vector<WatchedSubject> subjects;
  for (const OpInfo& op : operations()) {
    if (offer && offer->has(op.op) && has_secrets(op.op)) {
      try {
        subjects.push_back(request_subject(group, *offer, op.op, random.fork(op.name)));
      } catch (const NotOffered&) {
        subjects.push_back({std::string(op.name), ""});
      }
    }
  }
  if (subjects.empty()) {
    watch.traced.why_idle = watch.tracked.why_idle =
        (offer ? "offers no request with a secret on " : "does not offer ") + group->name();
    return watch;
  }
  for (const auto& [name, what] : kPluginControls) {
    subjects.push_back(control_subject(group, name, random.fork(name)));
  }

  PluginRuns runs;
  WatcherRun& traced = runs.traced = trace_plugin(plugin, subjects);
  for (const std::string& file : traced.seen.files) {
    refuse_if_instrumented(file);  // the plugin may have loaded it late
  }
  watch.broke_down = traced.seen.plugin_broke_down;
  std::vector<WatchedSubject> followed;
  for (const WatchedSubject& subject : subjects) {
    SubjectSightings& seen = traced.seen.subjects[subject.name];
    if (subject.plan.empty()) {
      seen.troubles.emplace("no request on offer can put a secret into its registers");
    } else if (seen.sample_count) {
      followed.push_back(subject);
    }
  }
  if (tracks) {
    runs.tracked = track_plugin(plugin, followed, traced.seen);
    runs.proved =
        prove_decisions(plugin, with_decisions(followed, traced.seen, runs.tracked.seen), traced.seen);
  }
  PluginJudge judge(group->name(), marks, runs, watch.excuses);
  watch.traced = judge.judge_trace(subjects);
  if (tracks) {
    watch.tracked = judge.judge_tracking(subjects);
  }
  watch.notes = judge.complaints();
  return watch;
}

}  // namespace oddcheck
