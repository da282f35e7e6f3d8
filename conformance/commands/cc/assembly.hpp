// Reads x86-64 assembly as GNU as does, as far as is needed to tell its instructions and their operands.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oddcheck::cc {

struct Register {
  std::string_view whole;  ///< the 64-bit register that it is a part of, such as "rax"
  unsigned bits;
};

/// A label, or an instruction. Directives are left out.
struct Statement {
  std::size_t begin = 0, end = 0;  ///< in the text, without its prefixes and any comment
  std::string label{};
  std::string mnemonic{};  ///< in lower case, and without prefixes such as `lock`
  /// In AT&T's order, with the destination last. Registers have a % and numbers a $ in either syntax.
  std::vector<std::string> operands{};
  /// If it is in Intel's syntax, the directive that chose that.
  std::string intel_directive{};
  /// Whether a prefix may apply to it: one in the same statement, or one that stands before it as a statement
  /// of its own, as data or as a macro.
  bool may_have_prefix = false;

  /// Whether it is this instruction, with or without AT&T's suffix for the size.
  [[nodiscard]] bool is(std::string_view name) const;
  [[nodiscard]] bool is_any(std::initializer_list<std::string_view> names) const;
  /// For a mnemonic such as `setb` with the stem "set", the "b".
  [[nodiscard]] std::optional<std::string_view> condition_after(std::string_view stem) const;
  /// The size of its destination, or 0 if the line does not show it.
  [[nodiscard]] unsigned bits() const;
};

std::vector<Statement> parse_assembly(std::string_view text);

/// Empty unless the operand is a general register.
std::optional<Register> register_in(std::string_view operand);
/// Empty unless the operand is a plain number, as in "$-19" or "$0x13".
std::optional<long long> number_in(std::string_view operand);

}  // namespace oddcheck::cc
