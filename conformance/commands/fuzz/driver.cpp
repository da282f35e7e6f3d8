#include "conformance/commands/fuzz/driver.hpp"

#include <algorithm>
#include <fstream>
#include <list>

#include "conformance/commands/fuzz/fuzzer_process.hpp"
#include "conformance/core/base/interrupt.hpp"

namespace oddcheck {
namespace {

/// An input's file is named after its content. A fuzzer that runs may remove it, or not have written it yet.
void keep_input(const fs::path& found, const fs::path& kept) {
  if (std::error_code ignored; !fs::exists(kept, ignored)) {
    std::ifstream file(found, std::ios::binary);
    if (const std::string input(std::istreambuf_iterator<char>(file), {}); !input.empty()) {
      write_file(kept, input);
    }
  }
}

/// The fuzzers of a run. A new process would have to read the corpus, and to list the equations that its
/// mutator solves, so each rests between its shifts.
class Crew {
 public:
  explicit Crew(const FuzzSettings& settings) : settings_(settings) {}

  /// Gives a shift to each free core. Returns whether any process is left to wait for.
  bool assign(Rota& rota) {
    for (std::optional<Shift> shift; working() < settings_.jobs && (shift = rota.next(Clock::now()));) {
      const auto resting = std::find_if(fuzzers_.begin(), fuzzers_.end(), [&](const FuzzerProcess& fuzzer) {
        return fuzzer.is_resting() && &fuzzer.target() == shift->target;
      });
      if (resting != fuzzers_.end()) {
        resting->resume(*shift);
      } else {
        fuzzers_.emplace_back(settings_, *shift, news_.path() / shift->target->name);
      }
    }
    dismiss_spare(working() > 0 ? kMostResting : 0);
    return !fuzzers_.empty();
  }

  void attend(Rota& rota, FuzzHarvest& harvest) {
    for (FuzzerProcess& fuzzer : fuzzers_) {
      if (!fuzzer.is_resting()) {
        fuzzer.attend(rota, harvest);
      }
    }
    fuzzers_.remove_if([](const FuzzerProcess& fuzzer) { return fuzzer.has_ended(); });
  }

  /// Copies what the fuzzers have found to the folder of findings.
  void keep_new_inputs() const {
    for (const FuzzTarget* target : settings_.targets) {
      std::error_code error;
      for (fs::directory_iterator file(news_.path() / target->name, error), end; !error && file != end;
           file.increment(error)) {
        keep_input(file->path(), settings_.out / "corpus" / target->name / file->path().filename());
      }
    }
  }

 private:
  /// Of each target. More would only hold memory.
  static constexpr std::size_t kMostResting = 2;

  [[nodiscard]] std::size_t working() const {
    return static_cast<std::size_t>(std::count_if(
        fuzzers_.begin(), fuzzers_.end(), [](const FuzzerProcess& each) { return each.is_working(); }));
  }

  void dismiss_spare(std::size_t most) {
    std::map<const FuzzTarget*, std::size_t> resting;
    for (FuzzerProcess& fuzzer : fuzzers_) {
      if (fuzzer.is_resting() && ++resting[&fuzzer.target()] > most) {
        fuzzer.dismiss();
      }
    }
  }

  const FuzzSettings& settings_;
  ScratchFolder news_;
  std::list<FuzzerProcess> fuzzers_;
};

void run_shifts(const FuzzSettings& settings, Rota& rota, Progress& progress, FuzzHarvest& harvest) {
  // A run that is killed loses no more than this.
  constexpr Seconds kBetweenSavings{30};
  Crew crew(settings);
  progress.retitle("fuzzing");
  Clock::time_point saved = Clock::now();
  try {
    while (!(settings.fail_fast && !harvest.crashes.empty()) && crew.assign(rota)) {
      if (Clock::now() - saved > kBetweenSavings) {
        crew.keep_new_inputs();
        saved = Clock::now();
      }
      crew.attend(rota, harvest);
      progress.show(0, harvest.crashes.size());
    }
  } catch (const Interrupted&) {
    // The caller sees that too. What was found so far is kept.
  }
  crew.keep_new_inputs();
}

}  // namespace

void run_fuzzers(const FuzzSettings& settings, Rota& rota, Progress& progress, FuzzHarvest& harvest) {
  try {
    run_shifts(settings, rota, progress, harvest);
  } catch (const InputError& error) {
    harvest.cut_short_by = error;
  }
}

std::size_t merge_inputs(const FuzzSettings& settings, const FuzzTarget& target) {
  const ScratchFolder scratch;
  const fs::path folder = made_folder(settings.corpus / target.name);
  const std::size_t before = files_under(folder).size();
  std::vector<std::string> command = fuzzer_command(settings, target, scratch.path());
  // How often a line ran is worth an input while fuzzing, but not a file in the corpus.
  command.insert(command.end(), {"-set_cover_merge=1", "-use_counters=0", folder.string(),
                                 made_folder(settings.out / "corpus" / target.name)});
  // An input gets the credit for lines that clear up after the one before it. The corpus runs in another
  // order the next time, and may then lack those, so this goes on until it lacks nothing.
  for (std::size_t count = before;;) {
    Child child(command);
    while (!child.ending()) {
      child.pump(Seconds(0.02));
    }
    if (!child.ending()->is_success) {
      throw InputError("merging the inputs of {} failed: {}", target.name,
                       gist_of(read_file(scratch.path() / "log")));
    }
    const std::size_t last_count = std::exchange(count, files_under(folder).size());
    if (count == last_count) {
      return count - before;
    }
  }
}

}  // namespace oddcheck
