#include "conformance/commands/fuzz/driver.hpp"

#include <algorithm>
#include <list>

#include "conformance/commands/common/scratch_folder.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/base/interrupt.hpp"
#include "conformance/core/base/random.hpp"

namespace oddcheck {
namespace {

/// libFuzzer's limit for one input. A fuzzer that outlives its time by twice that is stuck.
constexpr int kInputTimeout = 25;

/// Absolute, since libFuzzer would take a name that starts with '-' for a flag.
std::string made_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) {
    throw InputError("{}: cannot make the folder: {}", path.string(), error.message());
  }
  return fs::absolute(path).string();
}

std::vector<std::string> fuzzer_command(const FuzzSettings& settings, const FuzzTarget& target,
                                        const fs::path& scratch) {
  // The log is a file, since a sanitizer's report is longer than the tail that a Child keeps.
  std::vector<std::string> command{"/bin/sh",
                                   "-c",
                                   R"(exec "$@" >"$0" 2>&1)",
                                   (scratch / "log").string(),
                                   settings.fuzzer.string(),
                                   fmt::format("--target={}", target.name),
                                   fmt::format("-artifact_prefix={}/failed-", scratch.string()),
                                   fmt::format("-timeout={}", kInputTimeout),
                                   "-max_len=8192"};
  command.insert(command.end(), settings.arguments.begin(), settings.arguments.end());
  return command;
}

/// The line of a sanitizer or of libFuzzer that says what happened, or else the last one.
std::string gist_of(std::string_view log) {
  const std::vector<std::string_view> lines = split(trim(log), '\n');
  for (const std::string_view sign : {"runtime error:", "SUMMARY:", "oddcheck: "}) {
    const auto line = std::find_if(lines.begin(), lines.end(), [&](std::string_view l) {
      return l.find(sign) != std::string_view::npos;
    });
    if (line != lines.end()) {
      return excerpt(*line, 400);
    }
  }
  return excerpt(lines.back(), 400);
}

/// The inputs that reached something new. libFuzzer's own count also has those that are merely shorter.
std::size_t news_in(std::string_view log) {
  const std::vector<std::string_view> lines = split(log, '\n');
  return static_cast<std::size_t>(std::count_if(lines.begin(), lines.end(), [](std::string_view line) {
    return line.starts_with('#') && line.find("\tNEW ") != std::string_view::npos;
  }));
}

class RunningFuzzer {
 public:
  RunningFuzzer(const FuzzSettings& settings, Shift shift) : shift_(shift), child_(command(settings)) {}

  [[nodiscard]] Seconds age() const { return Clock::now() - start_; }

  bool has_ended() {
    child_.pump(Seconds(0.01));
    return child_.ending() || age() > shift_.length + Seconds(2 * kInputTimeout);
  }

  void keep_new_inputs(const FuzzSettings& settings) const {
    for (const fs::path& file : files_under(scratch_.path() / "new")) {
      // A fuzzer that still runs may remove one, or not have written it yet.
      if (std::error_code gone; fs::file_size(file, gone) > 0 && !gone) {
        write_file(settings.out / "corpus" / shift_.target->name / file.filename(), read_file(file));
      }
    }
  }

  void collect(const FuzzSettings& settings, Rota& rota, FuzzHarvest& harvest) {
    const std::string name(shift_.target->name);
    const std::string log = read_file(scratch_.path() / "log");
    constexpr std::string_view kCount = "stat::number_of_executed_units:";
    if (const std::size_t at = log.rfind(kCount); at != std::string::npos) {
      harvest.inputs_run[name] +=
          parse_decimal(words_of(std::string_view(log).substr(at + kCount.size(), 40)).at(0)).value_or(0);
      harvest.seconds_run[name] += age().count();
    }
    collect_carries(harvest.carries);
    add_marks(harvest.marks, parse_marks(text_of("marks")));
    const std::size_t crashes_before = harvest.crashes.size();
    for (const fs::path& file : files_under(scratch_.path())) {
      if (file.filename().string().starts_with("failed-") &&
          file.filename().string().find("slow-unit") == std::string::npos) {
        const std::string input = read_file(file);
        const fs::path kept = settings.out / "inputs" / fmt::format("{}-{:016x}", name, stable_hash(input));
        harvest.crashes.push_back({name, kept, gist_of(log), input});
        write_file(kept, input);
      }
    }
    const bool found_a_fault = harvest.crashes.size() > crashes_before;
    rota.report(shift_, age(), news_in(log), found_a_fault);
    if (const std::optional<Child::Ending> ending = child_.ending();
        !found_a_fault && (!ending || !ending->is_success)) {
      harvest.problems.push_back(fmt::format("the fuzzer of {} {}: {}", name,
                                             ending ? ending->description : "did not stop", gist_of(log)));
      rota.retire(*shift_.target);
    }
  }

 private:
  [[nodiscard]] std::vector<std::string> command(const FuzzSettings& settings) const {
    const FuzzTarget& target = *shift_.target;
    std::vector<std::string> words = fuzzer_command(settings, target, scratch_.path());
    words.insert(words.end(),
                 {fmt::format("--carries={}/carries", scratch_.path().string()),
                  fmt::format("--marks={}/marks", scratch_.path().string()),
                  fmt::format("--seconds={:f}", shift_.length.count()),
                  // libFuzzer takes 32 bits, and 0 for none.
                  fmt::format("-seed={}", 1 + Random(settings.seed).fork(shift_.serial).below(1U << 30)),
                  "-print_final_stats=1", "-entropic_scale_per_exec_time=1", "-print_funcs=0",
                  // libFuzzer adds to the first folder, and would leave half a file in one that is full.
                  made_folder(scratch_.path() / "new"), made_folder(settings.out / "corpus" / target.name)});
    if (std::error_code ignored; fs::is_directory(settings.corpus / target.name, ignored)) {
      words.push_back(fs::absolute(settings.corpus / target.name).string());
    }
    return words;
  }

  /// A fuzzer that has crashed leaves no such file.
  [[nodiscard]] std::string text_of(const char* name) const {
    std::error_code ignored;
    return fs::exists(scratch_.path() / name, ignored) ? read_file(scratch_.path() / name) : "";
  }

  void collect_carries(FuzzHarvest::CarryOutcomes& carries) const {
    const std::string text = text_of("carries");
    for (const std::string_view line : split(text, '\n')) {
      if (const std::vector<std::string_view> fields = split(line, '\t'); fields.size() == 7) {
        std::array<bool, 2>& seen =
            carries[fmt::format("{} site {} i={} j={}", fields[2], fields[1], fields[3], fields[4])];
        seen = {seen[0] || fields[5] == "1", seen[1] || fields[6] == "1"};
      }
    }
  }

  Shift shift_;
  ScratchFolder scratch_;
  Clock::time_point start_ = Clock::now();
  Child child_;
};

void run_shifts(const FuzzSettings& settings, Rota& rota, Progress& progress, FuzzHarvest& harvest) {
  std::list<RunningFuzzer> running;
  const auto fill_cores = [&] {
    for (std::optional<Shift> shift; running.size() < settings.jobs && (shift = rota.next(Clock::now()));) {
      running.emplace_back(settings, *shift);
    }
    return !running.empty();
  };
  progress.retitle("fuzzing");
  try {
    while (!(settings.fail_fast && !harvest.crashes.empty()) && fill_cores()) {
      running.remove_if([&](RunningFuzzer& fuzzer) {
        if (!fuzzer.has_ended()) {
          return false;
        }
        fuzzer.collect(settings, rota, harvest);
        fuzzer.keep_new_inputs(settings);
        return true;
      });
      progress.show(0, harvest.crashes.size());
    }
  } catch (const Interrupted&) {
    for (const RunningFuzzer& fuzzer : running) {
      fuzzer.keep_new_inputs(settings);
    }
  }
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
