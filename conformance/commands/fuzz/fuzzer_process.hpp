// One fuzzer process, which works shifts for one target and rests between them.
#pragma once

#include "conformance/commands/common/scratch_folder.hpp"
#include "conformance/commands/fuzz/driver.hpp"

namespace oddcheck {

class FuzzerProcess {
 public:
  /// Starts on the shift. The fuzzers of one target share the inputs that they find through `news_folder`.
  FuzzerProcess(const FuzzSettings& settings, const Shift& shift, fs::path news_folder);

  [[nodiscard]] const FuzzTarget& target() const { return *shift_.target; }
  [[nodiscard]] bool is_working() const { return state_ == State::kWorking; }
  [[nodiscard]] bool is_resting() const { return state_ == State::kResting; }
  [[nodiscard]] bool has_ended() const { return state_ == State::kEnded; }

  /// For one that rests.
  void resume(const Shift& shift);
  /// The same. It ends soon after, and LeakSanitizer has its say then.
  void dismiss();

  /// Waits a moment. If a shift or the process has ended, tells the rota and adds to the harvest.
  void attend(Rota& rota, FuzzHarvest& harvest);

 private:
  enum class State { kWorking, kResting, kLeaving, kEnded };

  [[nodiscard]] std::vector<std::string> command() const;
  [[nodiscard]] Seconds age_of_shift() const { return Clock::now() - start_of_shift_; }
  [[nodiscard]] std::string text_of(const char* name) const;
  void end_shift(std::optional<std::uint64_t> inputs_so_far, bool found_a_fault, Rota& rota,
                 FuzzHarvest& harvest);
  void collect(Rota& rota, FuzzHarvest& harvest);

  const FuzzSettings& settings_;
  Shift shift_;
  fs::path news_folder_;
  ScratchFolder scratch_;
  State state_ = State::kWorking;
  Clock::time_point start_of_shift_ = Clock::now();
  Clock::time_point last_heard_ = start_of_shift_;
  /// As of the end of its last shift.
  std::uint64_t inputs_run_ = 0;
  std::streamoff log_read_ = 0;
  Child child_;
};

/// Absolute, since libFuzzer would take a name that starts with '-' for a flag. Throws InputError.
std::string made_folder(const fs::path& path);

/// What every run of the fuzzer starts with. It writes its log, and inputs that fail, into `scratch`.
std::vector<std::string> fuzzer_command(const FuzzSettings& settings, const FuzzTarget& target,
                                        const fs::path& scratch);

/// The line of a sanitizer or of libFuzzer that says what happened, or else the last one.
std::string gist_of(std::string_view log);

}  // namespace oddcheck
