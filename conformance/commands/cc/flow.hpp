// Follows a flag forwards, and a register backwards, through the code around an instruction.
//
// These are guesses, which only decide how a site is ranked and whether it counts in the coverage. No answer
// of the instrumented code depends on them.
#pragma once

#include <map>

#include "conformance/commands/cc/assembly.hpp"

namespace oddcheck::cc {

class Flow {
 public:
  /// The statements must outlive this.
  explicit Flow(const std::vector<Statement>& statements);

  /// The first instruction that reads the carry which statement `index` leaves. Null if it is overwritten
  /// first. That carry is the overflow flag after `adox`, and the carry flag after anything else.
  [[nodiscard]] const Statement* reader_of_carry(std::size_t index) const;

  /// The instruction that last computed what an operand of statement `index` holds, or that put a number
  /// there. Moves between registers are followed. Null if the operand is no register, or that is not known.
  [[nodiscard]] const Statement* origin_of(std::size_t index, std::string_view operand) const;

  /// Whether the branch at `index` goes back to the start of a loop that has no other branch.
  [[nodiscard]] bool closes_a_plain_loop(std::size_t index) const;

  /// Whether either way on from a branch ends the program, as in Rust's checks for overflow.
  [[nodiscard]] bool may_panic(const Statement& branch) const;

 private:
  [[nodiscard]] std::optional<std::size_t> target_of(const Statement& jump) const;
  [[nodiscard]] bool panics_at(std::size_t index) const;

  const std::vector<Statement>& statements_;
  std::map<std::string, std::size_t> labels_;
};

}  // namespace oddcheck::cc
