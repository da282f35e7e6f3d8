#include "conformance/commands/fuzz/fuzzer_process.hpp"

#include <algorithm>
#include <fstream>

#include "conformance/core/base/random.hpp"

namespace oddcheck {
namespace {

/// libFuzzer's limit for one input. A fuzzer that is silent for twice as long is stuck.
constexpr int kInputTimeout = 25;

/// The inputs that reached something new, from `position` of the log on. Moves that to its end. libFuzzer's
/// own count also has the inputs that are merely shorter.
std::size_t news_in(const fs::path& log, std::streamoff& position) {
  std::ifstream file(log);
  file.seekg(position);
  std::size_t news = 0;
  for (std::string line; std::getline(file, line) && !file.eof(); position += std::ssize(line) + 1) {
    news += line.starts_with('#') && line.find("\tNEW ") != std::string::npos ? 1U : 0U;
  }
  return news;
}

bool has_flag(const FuzzSettings& settings, std::string_view start) {
  return std::any_of(settings.arguments.begin(), settings.arguments.end(),
                     [&](const std::string& argument) { return argument.starts_with(start); });
}

/// The user's own options come last, and so win.
std::string sanitizer_setting() {
  const char* users = std::getenv("ASAN_OPTIONS");
  return fmt::format("ASAN_OPTIONS={}{}", kAsanOptionsOfFuzzing, users != nullptr ? users : "");
}

std::optional<std::uint64_t> final_count_in(std::string_view log) {
  constexpr std::string_view kCount = "stat::number_of_executed_units:";
  const std::size_t at = log.rfind(kCount);
  return at == std::string::npos ? std::nullopt
                                 : parse_decimal(words_of(log.substr(at + kCount.size(), 40)).at(0));
}

void add_carries(std::string_view text, FuzzHarvest::CarryOutcomes& carries) {
  for (const std::string_view line : split(text, '\n')) {
    if (const std::vector<std::string_view> fields = split(line, '\t'); fields.size() == 7) {
      std::array<bool, 2>& seen =
          carries[fmt::format("{} site {} i={} j={}", fields[2], fields[1], fields[3], fields[4])];
      seen = {seen[0] || fields[5] == "1", seen[1] || fields[6] == "1"};
    }
  }
}

}  // namespace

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
  // The log is a file, since a sanitizer's report is longer than the tail that a Child keeps. The Child's
  // output becomes descriptor 3.
  std::vector<std::string> command{"/bin/sh",
                                   "-c",
                                   R"(exec "$@" 3>&1 >"$0" 2>&1)",
                                   (scratch / "log").string(),
                                   settings.fuzzer.string(),
                                   fmt::format("--target={}", target.name),
                                   fmt::format("-artifact_prefix={}/failed-", scratch.string()),
                                   fmt::format("-timeout={}", kInputTimeout),
                                   "-max_len=8192"};
  command.insert(command.end(), settings.arguments.begin(), settings.arguments.end());
  return command;
}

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

FuzzerProcess::FuzzerProcess(const FuzzSettings& settings, const Shift& shift, fs::path news_folder)
    : settings_(settings),
      shift_(shift),
      news_folder_(std::move(news_folder)),
      child_(command(), sanitizer_setting()) {}

std::vector<std::string> FuzzerProcess::command() const {
  std::vector<std::string> words = fuzzer_command(settings_, target(), scratch_.path());
  words.insert(words.end(),
               {fmt::format("--carries={}/carries", scratch_.path().string()),
                fmt::format("--marks={}/marks", scratch_.path().string()),
                fmt::format("--seconds={:f}", shift_.length.count()), "--shift-reports=3",
                // libFuzzer takes 32 bits, and 0 for none.
                fmt::format("-seed={}", 1 + Random(settings_.seed).fork(shift_.serial).below(1U << 30)),
                "-print_final_stats=1", "-print_funcs=0",
                // libFuzzer adds to the first folder, and would leave half a file in one that is full.
                made_folder(news_folder_), made_folder(settings_.out / "corpus" / target().name)});
  if (!has_flag(settings_, "--unaided")) {
    // That schedule takes time in the square of an input's features, and an input here has thousands.
    words.emplace_back("-entropic=0");
  }
  if (!target().is_for_parsers() && !has_flag(settings_, "--backend=")) {
    // No code under test allocates in this process, and libFuzzer would run an input twice whenever the
    // reference has kept something. Leaks are still looked for at the end.
    words.emplace_back("-detect_leaks=0");
  }
  if (std::error_code ignored; fs::is_directory(settings_.corpus / target().name, ignored)) {
    words.push_back(fs::absolute(settings_.corpus / target().name).string());
  }
  return words;
}

void FuzzerProcess::resume(const Shift& shift) {
  shift_ = shift;
  state_ = State::kWorking;
  start_of_shift_ = last_heard_ = Clock::now();
  child_.queue(fmt::format("{:f}\n", shift.length.count()));
  child_.pump(Seconds(0));
}

void FuzzerProcess::dismiss() {
  state_ = State::kLeaving;
  last_heard_ = Clock::now();
  child_.close_input();
}

void FuzzerProcess::attend(Rota& rota, FuzzHarvest& harvest) {
  if (child_.pump(Seconds(0.002))) {
    last_heard_ = Clock::now();
  }
  if (child_.ending() || Clock::now() - last_heard_ > Seconds(2 * kInputTimeout)) {
    collect(rota, harvest);
  } else if (is_working() && child_.output().ends_with('\n')) {
    const std::string report = std::exchange(child_.output(), {});
    end_shift(parse_decimal(trim(report)), false, rota, harvest);
    state_ = State::kResting;
  }
}

void FuzzerProcess::end_shift(std::optional<std::uint64_t> inputs_so_far, bool found_a_fault, Rota& rota,
                              FuzzHarvest& harvest) {
  add_carries(text_of("carries"), harvest.carries);
  add_marks(harvest.marks, parse_marks(text_of("marks")));
  if (inputs_so_far) {
    const std::string name(target().name);
    harvest.inputs_run[name] += *inputs_so_far - std::min(*inputs_so_far, inputs_run_);
    harvest.seconds_run[name] += age_of_shift().count();
    inputs_run_ = *inputs_so_far;
  }
  rota.report(shift_, age_of_shift(), news_in(scratch_.path() / "log", log_read_), found_a_fault);
}

void FuzzerProcess::collect(Rota& rota, FuzzHarvest& harvest) {
  const bool was_working = std::exchange(state_, State::kEnded) == State::kWorking;
  const std::string name(target().name);
  const std::string log = text_of("log");
  std::vector<fs::path> failed = files_under(scratch_.path());
  std::erase_if(failed, [](const fs::path& file) {
    return !file.filename().string().starts_with("failed-") ||
           file.filename().string().find("slow-unit") != std::string::npos;
  });
  if (was_working) {
    end_shift(final_count_in(log), !failed.empty(), rota, harvest);
  }
  for (const fs::path& file : failed) {
    const std::string input = read_file(file);
    const fs::path kept = settings_.out / "inputs" / fmt::format("{}-{:016x}", name, stable_hash(input));
    harvest.crashes.push_back({name, kept, gist_of(log), input});
    write_file(kept, input);
  }
  // One that ends in the middle of a shift has not done its work, even if its status is 0.
  if (const std::optional<Child::Ending> ending = child_.ending();
      failed.empty() && (!ending || !ending->is_success || was_working)) {
    harvest.problems.push_back(fmt::format("the fuzzer of {} {}: {}", name,
                                           ending ? ending->description : "did not stop", gist_of(log)));
    rota.retire(target());
  }
}

/// A fuzzer that has crashed may leave no such file.
std::string FuzzerProcess::text_of(const char* name) const {
  std::error_code ignored;
  return fs::exists(scratch_.path() / name, ignored) ? read_file(scratch_.path() / name) : "";
}

}  // namespace oddcheck
