// Chooses the instructions to watch, and what to note at each.
#pragma once

#include "conformance/backends/marks/layout.hpp"
#include "conformance/commands/cc/assembly.hpp"

namespace oddcheck::cc {

/// How far the stack pointer has moved when a Trial's first operand is pushed: past the red zone and two
/// words.
inline constexpr int kStackBeforeTrial = 128 + 16;

/// An instruction that leaves no trace of its carry in the flags is tried first on a copy of its operands.
struct Trial {
  std::string first, second;  ///< what `push` takes
  /// Works on the first at (%rsp) and the second in %rcx, and leaves the outcome in the flags.
  std::string instruction;
};

struct Site {
  const Statement* statement;
  SiteKind kind;
  std::string condition;  ///< as `setcc` spells it; the site has carried if it holds
  enum class Time { kBefore, kAfter } time = Time::kAfter;
  std::optional<Trial> trial{};
};

/// In the order of the statements, which must outlive the sites. No site puts code between a prefix and its
/// instruction.
std::vector<Site> find_sites(const std::vector<Statement>& statements);

}  // namespace oddcheck::cc
