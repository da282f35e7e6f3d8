// What a walk does at each block of instructions.
#pragma once

#include "conformance/commands/ct/probe/stepper.hpp"
#include "conformance/commands/ct/watcher/walk.hpp"

namespace oddcheck::watcher {

class Observer {
 public:
  /// Of the block that is about to run. It has to be called for each block in turn.
  Step look(const probe::Stepper& stepper);

 private:
  std::uint32_t fresh_flags_ = 0;  ///< those that the last instruction to write any wrote
};

/// Runs blocks, and makes a replacement in whatever each of them may have written.
class Replacer {
 public:
  explicit Replacer(const Replacement& replacement) : replacement_(replacement) {}

  void run_block(probe::Stepper& stepper);

 private:
  void replace_within(std::uint64_t start, std::uint64_t end) const;
  void replace_around(std::uint64_t start, std::uint64_t end) const;

  Replacement replacement_;
  std::vector<std::uint64_t> frame_ends_;  ///< the stack pointer before each call that has not returned
};

}  // namespace oddcheck::watcher
