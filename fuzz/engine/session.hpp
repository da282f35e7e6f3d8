// One fuzzer process: a target and its backends. It knows nothing of the engine.
#pragma once

#include "conformance/backends/interface/backend.hpp"
#include "conformance/backends/marks/mark_file.hpp"
#include "conformance/core/protocol/leniency.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {

/// `oddcheck fuzz` passes these to the fuzzer as --name=value, which libFuzzer leaves alone.
struct FuzzerArguments {
  std::string target;
  std::vector<std::string> backends{}, execs{}, groups{}, curves{};
  double timeout = 10;
  Leniency leniency{};
  /// The baseline: the engine's own mutations, with no carry feedback.
  bool unaided = false;
  /// Where to write which carry outcomes were reached.
  std::string carries_file{};
  /// The same for the marks of instrumented backends.
  std::string marks_file{};
  /// When to stop. libFuzzer's own limit is in whole seconds.
  std::optional<double> seconds{};
  /// A descriptor. With one, the fuzzer does not stop when its time is up, but writes there a line with the
  /// number of inputs so far. It then reads the seconds of its next shift from its standard input, and stops
  /// if that has ended. While it runs inputs, it writes a space every second.
  std::optional<int> shift_reports{};

  /// A plugin to serve, in place of fuzzing. An instrumented one needs the runtime of this program.
  std::string serve{};

  /// The target is also taken from the program's name, as engines that cannot pass flags need.
  /// Such an engine gets its backend from a plugin named oddcheck-plugin.so beside the program.
  static FuzzerArguments parse(std::span<char* const> words);
};

class FuzzSession {
 public:
  /// Throws InputError.
  explicit FuzzSession(const FuzzerArguments& arguments);

  [[nodiscard]] const FuzzTarget& target() const { return target_; }
  /// Empty on any curve, and for the parsers.
  [[nodiscard]] const std::vector<Arena>& arenas() const { return arenas_; }

  [[nodiscard]] bool has_just_run(ByteView input) const {
    return std::equal(input.begin(), input.end(), last_input_.begin(), last_input_.end());
  }

  /// Describes the first difference from the reference. Empty if there is none.
  std::string run(ByteView input);

  /// What instrumented backends have set since the last call.
  Marks take_marks();
  /// As `MarkFile::swap_gaps`, for all of them.
  Marks swap_gaps(const Marks& limits);

 private:
  struct Participant {
    std::string label;
    std::unique_ptr<Backend> backend;
  };

  void add_backends(const FuzzerArguments& arguments);
  std::vector<Arena> find_arenas(const FuzzerArguments& arguments);
  /// Empty if it is not for this target and its groups.
  [[nodiscard]] std::optional<Case> case_in(ByteView input) const;
  /// Plays the case on `count` of them, from a place that `turn` decides. Describes the first difference.
  static std::string play_on(const std::vector<Participant>& some, std::size_t count, std::uint64_t turn,
                             const Case& c);

  const FuzzTarget& target_;
  MarkFile marks_of_plugins_;  ///< which run in this process
  Leniency leniency_;
  /// The backends that the user named, or else those of oddcurve.
  std::vector<Participant> participants_;
  /// With the latter: the coordinate systems and the batches. An input runs on only some of these.
  std::vector<Participant> extras_;
  std::vector<Arena> arenas_;
  /// libFuzzer runs an input a second time if it has left memory allocated. The reference does that all the
  /// time, so it must not run again, or each input would cost a search for leaks.
  Bytes last_input_;
  std::optional<Case> last_case_;
};

}  // namespace oddcheck
