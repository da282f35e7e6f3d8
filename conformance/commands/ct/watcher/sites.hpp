// Where the steps of a path are. A site is an instruction together with its nearest callers, so a helper that
// is used on a secret and on a public value makes two sites.
#pragma once

#include <map>

#include "conformance/commands/ct/watcher/walk.hpp"

namespace oddcheck::watcher {

class Sites {
 public:
  /// The instruction, and then the first kTellingFrames frames of the user's part of its stack.
  using Name = Stack;

  struct Site {
    Name name;
    std::uint32_t first_step;
    std::size_t step_count;
    bool is_in_system;  ///< in the C library
  };

  Sites(std::span<const Step> steps, std::span<const Module> modules);

  /// A position in `all`.
  [[nodiscard]] std::size_t of(std::size_t step) const { return site_of_context_[context_of_step_[step]]; }
  [[nodiscard]] const std::vector<Site>& all() const { return sites_; }

  /// The same for steps with the same whole stack.
  [[nodiscard]] std::size_t context_of(std::size_t step) const { return context_of_step_[step]; }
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
  std::vector<std::size_t> site_of_context_;
  std::vector<Site> sites_;
};

}  // namespace oddcheck::watcher
