#include "conformance/commands/ct/plugin_watch.hpp"

#include "conformance/backends/external/process.hpp"
#include "conformance/runner/play/probe.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

/// Each control, and what it leaks.
const std::map<std::string_view, std::string_view> kPluginControls{
    {watcher::kControlIndex, watcher::kAddress},
    {watcher::kControlRareBranch, watcher::kBranch},
    {watcher::kControlDivision, watcher::kDivision}};

std::span<const CodeAddress> innermost(std::span<const CodeAddress> stack, std::size_t count) {
  return stack.first(std::min(count, stack.size()));
}

bool start_alike(std::span<const CodeAddress> first, std::span<const CodeAddress> second, std::size_t count) {
  return std::ranges::equal(innermost(first, count), innermost(second, count));
}

/// Whether the trace has shown a place that Valgrind names to be public, and has seen no leak there.
bool is_shown_public(const Sighting& tainted, const SubjectSightings& traced) {
  const auto is_there = [&](const Sighting& other) {
    return other.kind != watcher::kMarkedData &&
           start_alike(other.stack, tainted.stack, watcher::kTellingFrames);
  };
  return std::ranges::any_of(traced.public_places, is_there) && std::ranges::none_of(traced.leaks, is_there);
}

/// Valgrind names only the first of the stacks that start alike. These are all that the error may stand for.
/// The watcher's own frames leave room for one caller less at a division.
std::vector<CodeStack> stacks_behind(const Sighting& tainted, const SubjectSightings& traced) {
  const std::size_t known_callers = watcher::kTellingFrames - (tainted.kind == watcher::kDivision ? 2 : 1);
  std::vector<CodeStack> stacks{tainted.stack};
  for (const CodeStack& callers : traced.callers) {
    if (tainted.stack.size() > known_callers &&
        start_alike(callers, std::span(tainted.stack).subspan(1), known_callers)) {
      stacks.push_back({tainted.stack.front()});
      stacks.back().insert(stacks.back().end(), callers.begin(), callers.end());
    }
  }
  return stacks;
}

class PluginJudge {
 public:
  PluginJudge(std::span<const PublicMark> marks, const Sightings& traced, std::set<Excuse>& excuses)
      : marks_(marks), traced_(traced), excuses_(excuses) {}

  Watch judge(const std::string& method, const WatcherRun& run, const std::string& group,
              std::span<const WatchedSubject> subjects) {
    Watch watch;
    std::map<std::string, std::vector<std::string>> untested;  // by the reason
    for (const WatchedSubject& subject : subjects) {
      const SubjectSightings& seen = sightings_of(run.seen, subject.name);
      const Observation observation = observe(method, group, subject.name, seen);
      std::set<std::string> troubles = seen.troubles;
      troubles.merge(std::set(sightings_of(traced_, subject.name).troubles));
      if (seen.was_cut && observation.leak.empty()) {
        troubles.emplace("a sample broke down as it was led past a place that is public");
      }
      if (troubles.empty() && seen.sample_count.value_or(0) == 0) {
        troubles.emplace(seen.sample_count ? "the plugin skips it" : "the watcher did not get through it");
      }
      for (const std::string& trouble : troubles) {
        untested[trouble].push_back(subject.name);
      }
      if (troubles.empty() || !observation.leak.empty()) {
        watch.observations.push_back(observation);
      }
    }
    std::vector<std::string> problems(run.problem.empty() ? 0 : 1, run.problem);
    for (const auto& [reason, names] : untested) {
      problems.push_back(fmt::format("not tested: {}: {}", fmt::join(names, ", "), reason));
    }
    watch.problem = fmt::to_string(fmt::join(problems, "\n"));
    return watch;
  }

 private:
  static const SubjectSightings& sightings_of(const Sightings& seen, const std::string& name) {
    static const SubjectSightings nothing;
    return seen.subjects.contains(name) ? seen.subjects.at(name) : nothing;
  }

  Observation observe(const std::string& method, const std::string& group, const std::string& name,
                      const SubjectSightings& seen) {
    const SubjectSightings& traced = sightings_of(traced_, name);
    const bool is_tracked = method == "valgrind";
    std::vector<Sighting> leaks = seen.leaks;
    std::erase_if(leaks, [&](const Sighting& leak) { return is_tracked && is_shown_public(leak, traced); });
    Observation observation{group, name, ""};
    if (observation.is_control()) {
      const bool is_caught = leaks.size() == 1 && leaks[0].kind == kPluginControls.at(name);
      observation.leak = is_caught ? leaks[0].kind : "";
      return observation;
    }
    for (const Sighting& place : traced.public_places) {
      excuses_.insert({place.kind, "", own_place(finder_.frames(place.stack)), name});
    }
    for (const Sighting& leak : leaks) {
      for (const CodeStack& stack : is_tracked ? stacks_behind(leak, traced) : std::vector(1, leak.stack)) {
        if (const std::vector<SourcePlace> frames = finder_.frames(stack); !is_marked(frames, name)) {
          observation.places.push_back({leak.kind, {method}, own_place(frames), frames});
          break;
        }
      }
    }
    if (!observation.places.empty()) {
      const Leak& first = observation.places.front();
      observation.leak = fmt::format("a secret {} in {}", first.what, describe_place(first.place));
    }
    return observation;
  }

  bool is_marked(const std::vector<SourcePlace>& frames, const std::string& op) {
    bool is_marked = false;
    for (const PublicMark& mark : marks_) {
      if (std::ranges::any_of(frames, [&](const SourcePlace& frame) { return mark.matches(frame); })) {
        excuses_.insert({std::string(kMarkedPlace), mark.text(), own_place(frames), op});
        is_marked = true;
      }
    }
    return is_marked;
  }

  std::span<const PublicMark> marks_;
  const Sightings& traced_;
  std::set<Excuse>& excuses_;
  SourceFinder finder_;
};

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
    const Outcome outcome = play(*backend, c, Pace::kLockStep);
    opening = opening.value_or(outcome);
    return outcome;
  });
  if (!offer && opening->ran()) {
    throw InputError("the plugin fails at 'group': {}", to_text(opening->got));
  }
  return offer;
}

}  // namespace

PluginWatch watch_plugin(const WatchedPlugin& plugin, const GroupPtr& group,
                         std::span<const PublicMark> marks, bool tracks, std::uint64_t seed) {
  PluginWatch watch;
  const std::optional<Offer> offer = offer_of_plugin(plugin, group);
  const Random random = Random(seed).fork(group->name());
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

  WatcherRun traced = trace_plugin(plugin, subjects);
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
  PluginJudge judge(marks, traced.seen, watch.excuses);
  watch.traced = judge.judge("trace", traced, group->name(), subjects);
  if (tracks) {
    watch.tracked =
        judge.judge("valgrind", track_plugin(plugin, followed, traced.seen), group->name(), subjects);
    watch.tracked.problem = traced.problem.empty() ? watch.tracked.problem : watch.traced.problem;
  }
  return watch;
}

}  // namespace oddcheck
