// Where the steps of a path are. A context is an instruction together with all its callers.
#pragma once

#include "conformance/commands/ct/watcher/walk.hpp"

namespace oddcheck::watcher {

class Contexts {
 public:
  explicit Contexts(std::span<const Step> steps);

  /// The same for steps with the same stack. Contexts are numbered from 0, as the path first comes to them.
  [[nodiscard]] std::size_t of(std::size_t step) const { return context_of_step_[step]; }
  [[nodiscard]] Stack stack_of(std::size_t step) const;
  /// Each list of callers that the path had at some time.
  [[nodiscard]] const std::vector<Stack>& callers() const { return callers_; }

 private:
  struct Context {
    std::uint64_t position;
    std::size_t callers;  ///< a position in `callers_`
  };

  std::vector<Stack> callers_{Stack{}};
  std::vector<Context> contexts_;
  std::vector<std::uint32_t> context_of_step_;
};

}  // namespace oddcheck::watcher
