#include "conformance/commands/ct/plugin_judge.hpp"

#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

/// Valgrind reports only the first of the errors whose innermost frames agree, so many of them.
constexpr std::size_t kTellingFrames = 4;

/// All the stacks that one error of Valgrind may stand for.
std::vector<CodeStack> stacks_behind(const Sighting& tainted, const SubjectSightings& traced) {
  std::vector<CodeStack> stacks{tainted.stack};
  const std::size_t known = kTellingFrames - std::min(tainted.hidden_frames, kTellingFrames - 1);
  const bool starts_at_a_call = tainted.hidden_frames > 0 && tainted.kind != watcher::kDivision;
  if (tainted.stack.size() < known) {
    return stacks;
  }
  for (CodeStack stack : traced.callers) {
    if (!starts_at_a_call) {
      stack.insert(stack.begin(), tainted.stack.front());
    }
    if (stack.size() >= known &&
        std::ranges::equal(std::span(stack).first(known), std::span(tainted.stack).first(known))) {
      stacks.push_back(stack);
    }
  }
  return stacks;
}

std::string_view leak_of_control(std::string_view name) {
  return std::ranges::find_if(kPluginControls, [&](const auto& control) { return control.first == name; })
      ->second;
}

}  // namespace

Watch PluginJudge::judge_trace(std::span<const WatchedSubject> subjects) {
  return judge(runs_.traced, subjects);
}

Watch PluginJudge::judge_tracking(std::span<const WatchedSubject> subjects) {
  Watch watch = judge(runs_.tracked, subjects);
  // Without the trace, Valgrind has not been told where the plugin divides.
  for (const WatcherRun* other : {&runs_.traced, &runs_.proved}) {
    watch.problem = watch.problem.empty() ? other->problem : watch.problem;
  }
  return watch;
}

Watch PluginJudge::judge(const WatcherRun& run, std::span<const WatchedSubject> subjects) {
  Watch watch;
  std::map<std::string, std::vector<std::string>> untested;  // by the reason
  for (const WatchedSubject& subject : subjects) {
    const Observation observation = observe(run, subject.name);
    const std::set<std::string> troubles = troubles_of(run, observation);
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

std::set<std::string> PluginJudge::troubles_of(const WatcherRun& run, const Observation& observation) {
  const std::string& name = observation.operation;
  const SubjectSightings& seen = run.seen.of(name);
  std::set<std::string> troubles = seen.troubles;
  troubles.merge(std::set(runs_.traced.seen.of(name).troubles));
  if (seen.was_cut && observation.leak.empty()) {
    troubles.emplace("a sample broke down as it was led along the path of another");
  }
  for (const CodeStack& stack : seen.unsteady_places) {
    if (const std::vector<SourcePlace> frames = finder_.frames(stack); !is_marked(frames, name)) {
      troubles.insert(fmt::format("two runs on the same secrets differ in {}; mark it if it is public",
                                  describe_place(own_place(frames))));
      break;
    }
  }
  if (troubles.empty() && seen.sample_count.value_or(0) == 0) {
    troubles.emplace(seen.sample_count ? "the plugin skips it" : "the watcher did not get through it");
  }
  const auto is_open = [&](const Sighting& leak) { return awaits_proof(leak, name); };
  if (troubles.empty() && observation.is_control() && observation.leak.empty() &&
      std::ranges::any_of(seen.leaks, is_open)) {
    troubles.emplace("the watcher did not get through it");
  }
  return troubles;
}

Observation PluginJudge::observe(const WatcherRun& run, const std::string& name) {
  const bool is_tracked = &run == &runs_.tracked;
  const SubjectSightings& traced = runs_.traced.seen.of(name);
  Observation observation{group_, name, ""};
  std::vector<Sighting> leaks;
  for (const Sighting& leak : run.seen.of(name).leaks) {
    if (!is_proved(leak, name)) {
      leaks.push_back(leak);
    } else if (!observation.is_control()) {
      excuses_.insert({std::string(kOutcome), "", own_place(finder_.frames(leak.stack)), name});
    }
  }
  if (observation.is_control()) {
    const auto is_its_own = [&](const Sighting& leak) {
      return leak.kind == leak_of_control(name) && leak.stack == leaks.front().stack;
    };
    observation.leak = !leaks.empty() && std::ranges::all_of(leaks, is_its_own) ? leak_of_control(name) : "";
    return observation;
  }
  for (const CodeStack& mark : traced.marks) {
    excuses_.insert({std::string(kMarkedData), "", own_place(finder_.frames(mark)), name});
  }
  for (const Sighting& leak : leaks) {
    for (const CodeStack& stack : is_tracked ? stacks_behind(leak, traced) : std::vector(1, leak.stack)) {
      if (const std::vector<SourcePlace> frames = finder_.frames(stack); !is_marked(frames, name)) {
        observation.places.push_back(
            {leak.kind, {is_tracked ? "valgrind" : "trace"}, own_place(frames), frames});
        if (awaits_proof(leak, name)) {
          observation.hint =
              "a branch that only decides the outcome is no leak, but Valgrind did not get to try that";
        }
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

/// The proof is of the instruction, whoever calls it in this request. It holds for the trace's sighting too,
/// since Valgrind must have seen a secret there for the proof to be tried.
bool PluginJudge::is_proved(const Sighting& leak, const std::string& name) const {
  const SubjectSightings& proofs = runs_.proved.seen.of(name);
  return leak.is_at_own_jump() && proofs.sample_count && proofs.troubles.empty() &&
         proofs.proved_decisions.contains(leak.stack.front());
}

bool PluginJudge::awaits_proof(const Sighting& leak, const std::string& name) const {
  const SubjectSightings& tracked = runs_.tracked.seen.of(name);
  const bool needs_proof = std::ranges::any_of(tracked.leaks, &Sighting::is_at_own_jump);
  return leak.is_at_own_jump() &&
         (!tracked.sample_count || (needs_proof && !runs_.proved.seen.of(name).sample_count));
}

bool PluginJudge::is_marked(const std::vector<SourcePlace>& frames, const std::string& name) {
  bool is_marked = false;
  for (const PublicMark& mark : marks_) {
    if (std::ranges::any_of(frames, [&](const SourcePlace& frame) { return mark.matches(frame); })) {
      excuses_.insert({std::string(kMarkedPlace), mark.text(), own_place(frames), name});
      is_marked = true;
    }
  }
  return is_marked;
}

}  // namespace oddcheck
