// A prefix such as `lock` is a byte that changes whichever instruction comes next. The assembler takes it as
// a statement of its own too, so code that is put before an instruction could take that instruction's prefix.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace oddcheck::cc {

/// All words are in lower case, here and below.
bool is_prefix(std::string_view word);

/// Reads the statements of a file in order, and says whether the last bytes so far may be a prefix. When in
/// doubt it says yes, which costs at most one site.
class PrefixTracker {
 public:
  [[nodiscard]] bool may_be_pending() const { return may_be_pending_; }

  void read_prefix() { may_be_pending_ = true; }
  /// The mnemonic may be the name of a macro.
  void read_instruction(const std::string& mnemonic, bool has_operands);
  void open_macro(std::string name);
  /// Any but `.macro`.
  void read_directive(std::string_view name);

 private:
  /// An open `.if`. Whether a prefix may be pending at its start, and at the end of any earlier branch.
  struct Conditional {
    bool at_start;
    bool at_an_end;
  };

  bool may_be_pending_ = false;
  bool has_included_a_file_ = false;
  std::set<std::string> macros_;
  std::vector<Conditional> conditionals_;
};

}  // namespace oddcheck::cc
