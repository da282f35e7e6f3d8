#include "conformance/commands/cc/flow.hpp"

#include <algorithm>
#include <array>

namespace oddcheck::cc {
namespace {

/// How many statements are looked at. Debugging information puts several labels between two instructions.
constexpr std::size_t kHorizon = 200;

std::optional<std::string_view> condition_of(const Statement& statement) {
  for (const std::string_view stem : {"j", "set", "cmov"}) {
    if (const std::optional<std::string_view> condition = statement.condition_after(stem)) {
      return condition;
    }
  }
  return std::nullopt;
}

bool reads_carry_flag(const Statement& statement) {
  constexpr std::array<std::string_view, 10> kOnCarry{"a",  "ae",  "b",  "be",  "c",
                                                      "na", "nae", "nb", "nbe", "nc"};
  return statement.is_any({"adc", "sbb", "adcx", "rcl", "rcr"}) ||
         std::find(kOnCarry.begin(), kOnCarry.end(), condition_of(statement)) != kOnCarry.end();
}

bool reads_overflow_flag(const Statement& statement) {
  return statement.is("adox") || condition_of(statement) == "o" || condition_of(statement) == "no";
}

/// Both flags are lost after these.
bool ends_the_flags(const Statement& statement) {
  return statement.is_any({"add",   "sub",    "adc",  "sbb",  "cmp",  "neg",  "test", "and",  "andn",
                           "or",    "xor",    "mul",  "imul", "div",  "idiv", "shl",  "sal",  "shr",
                           "sar",   "shld",   "shrd", "rol",  "ror",  "bt",   "bzhi", "xadd", "lzcnt",
                           "tzcnt", "popcnt", "clc",  "stc",  "call", "ret"});
}

}  // namespace

Flow::Flow(const std::vector<Statement>& statements) : statements_(statements) {
  for (std::size_t i = 0; i < statements.size(); ++i) {
    if (!statements[i].label.empty()) {
      labels_.try_emplace(statements[i].label, i);
    }
  }
}

std::optional<std::size_t> Flow::target_of(const Statement& jump) const {
  const auto found = jump.operands.size() == 1 ? labels_.find(jump.operands[0]) : labels_.end();
  return found == labels_.end() ? std::nullopt : std::optional(found->second);
}

const Statement* Flow::reader_of_carry(std::size_t index) const {
  const bool is_overflow = statements_[index].is("adox");
  std::size_t at = index + 1;
  for (std::size_t seen = 0; seen < kHorizon && at < statements_.size(); ++seen) {
    const Statement& next = statements_[at];
    if (is_overflow ? reads_overflow_flag(next) : reads_carry_flag(next)) {
      return &next;
    }
    if (ends_the_flags(next) || (is_overflow && next.is_any({"inc", "dec"}))) {
      break;
    }
    at = next.is("jmp") ? target_of(next).value_or(statements_.size()) : at + 1;
  }
  return nullptr;
}

const Statement* Flow::origin_of(std::size_t index, std::string_view operand) const {
  // A mask is loaded once for a whole function.
  constexpr std::size_t kLongestFunction = 4000;
  std::optional<Register> wanted = register_in(operand);
  for (std::size_t back = 1; wanted && back <= std::min(index, kLongestFunction); ++back) {
    const Statement& earlier = statements_[index - back];
    if (earlier.is("mul") && (wanted->whole == "rax" || wanted->whole == "rdx")) {
      return &earlier;
    }
    const std::optional<Register> written =
        earlier.operands.empty() ? std::nullopt : register_in(earlier.operands.back());
    if (!written || written->whole != wanted->whole || earlier.is_any({"cmp", "test", "push", "mul"})) {
      continue;
    }
    wanted = earlier.is("mov") ? register_in(earlier.operands[0]) : std::nullopt;
    if (!wanted) {
      return &earlier;
    }
  }
  return nullptr;
}

bool Flow::closes_a_plain_loop(std::size_t index) const {
  const std::size_t start = target_of(statements_[index]).value_or(index);
  return start < index && std::none_of(&statements_[start], &statements_[index], [](const Statement& inner) {
           return inner.mnemonic.starts_with('j') || inner.is("ret");
         });
}

bool Flow::panics_at(std::size_t index) const {
  for (std::size_t at = index; at < std::min(statements_.size(), index + kHorizon); ++at) {
    const Statement& next = statements_[at];
    if (next.is("call") || next.is("ret") || next.mnemonic.starts_with('j')) {
      return !next.operands.empty() && next.operands[0].find("panic") != std::string::npos;
    }
  }
  return false;
}

bool Flow::may_panic(const Statement& branch) const {
  const auto index = static_cast<std::size_t>(&branch - statements_.data());
  return panics_at(index + 1) || panics_at(target_of(branch).value_or(statements_.size()));
}

}  // namespace oddcheck::cc
