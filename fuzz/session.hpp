// One fuzzer process: a target, its backends and its mutator. It knows nothing of the engine.
#pragma once

#include "conformance/backends/interface/backend.hpp"
#include "conformance/backends/marks/mark_file.hpp"
#include "conformance/core/protocol/leniency.hpp"
#include "fuzz/mutator.hpp"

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

  /// A plugin to serve, in place of fuzzing. An instrumented one needs the runtime of this program.
  std::string serve{};

  /// The target is also taken from the program's name, as engines that cannot pass flags need.
  /// Such an engine gets its backend from a plugin named oddcheck-plugin.so beside the program.
  static FuzzerArguments parse(std::span<char* const> words);
};

class FuzzSession {
 public:
  /// Throws InputError.
  FuzzSession(const FuzzerArguments& arguments, std::function<void(Bytes&)> mutate_bytes);

  [[nodiscard]] const FuzzTarget& target() const { return target_; }
  /// Null for the target that fuzzes the parsers.
  Mutator* mutator() { return mutator_ ? &*mutator_ : nullptr; }

  /// Describes the first difference from the reference. Empty if there is none.
  std::string run(ByteView input);

  /// What instrumented backends have set since the last call.
  Marks take_marks();

 private:
  struct Participant {
    std::string label;
    std::unique_ptr<Backend> backend;
    bool is_a_system = false;
  };

  void add_backends(const FuzzerArguments& arguments);
  std::vector<Arena> find_arenas(const FuzzerArguments& arguments);

  const FuzzTarget& target_;
  MarkFile marks_of_plugins_;  ///< which run in this process
  Leniency leniency_;
  std::vector<Participant> participants_;
  std::vector<Request> openings_;  ///< of the arenas; empty on any curve
  std::optional<Mutator> mutator_;
};

}  // namespace oddcheck
