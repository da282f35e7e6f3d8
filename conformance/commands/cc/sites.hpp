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

/// Tells from a site's result how far it was from the other outcome.
struct Gauge {
  /// A sum is about to carry when its result is all ones, and a difference to borrow when its result is 0.
  enum class Kind { kSum, kDifference } kind;
  unsigned bits;  ///< 32 or 64
  /// What `push` takes. Empty for the result of a Trial.
  std::string result{};
};

struct Site {
  const Statement* statement;
  SiteKind kind;
  std::string condition;  ///< as `setcc` spells it; the site has carried if it holds
  enum class Time { kBefore, kAfter } time = Time::kAfter;
  std::optional<Trial> trial{};
  std::optional<Gauge> gauge{};
};

/// In the order of the statements, which must outlive the sites. No site puts code between a prefix and its
/// instruction.
std::vector<Site> find_sites(const std::vector<Statement>& statements);

}  // namespace oddcheck::cc
