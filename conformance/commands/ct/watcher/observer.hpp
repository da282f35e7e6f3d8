// What a walk notes at each block of instructions.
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

}  // namespace oddcheck::watcher
