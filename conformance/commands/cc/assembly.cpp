#include "conformance/commands/cc/assembly.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>

#include "conformance/commands/cc/prefixes.hpp"
#include "conformance/core/base/text.hpp"

namespace oddcheck::cc {
namespace {

constexpr std::array kPartBits{64U, 32U, 16U, 8U};
// clang-format off
constexpr std::array<std::array<std::string_view, kPartBits.size()>, 16> kRegisters{{
    {"rax", "eax", "ax", "al"}, {"rcx", "ecx", "cx", "cl"}, {"rdx", "edx", "dx", "dl"}, {"rbx", "ebx", "bx", "bl"},
    {"rsp", "esp", "sp", "spl"}, {"rbp", "ebp", "bp", "bpl"}, {"rsi", "esi", "si", "sil"}, {"rdi", "edi", "di", "dil"},
    {"r8", "r8d", "r8w", "r8b"}, {"r9", "r9d", "r9w", "r9b"}, {"r10", "r10d", "r10w", "r10b"},
    {"r11", "r11d", "r11w", "r11b"}, {"r12", "r12d", "r12w", "r12b"}, {"r13", "r13d", "r13w", "r13b"},
    {"r14", "r14d", "r14w", "r14b"}, {"r15", "r15d", "r15w", "r15b"}}};
// clang-format on

constexpr std::string_view kSizeSuffixes = "qlwb";  // in the order of kPartBits
constexpr std::string_view kBlanks = " \t\r\f";

template <class Range>
bool is_among(std::string_view word, const Range& words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::transform(lower.begin(), lower.end(), lower.begin(),
                 [](unsigned char letter) { return static_cast<char>(std::tolower(letter)); });
  return lower;
}

/// The position after the comment, string or character constant at `at`, or `at` itself if none starts there.
std::size_t after_literal(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  if (rest.starts_with('#') || rest.starts_with("//")) {
    return std::min(text.find('\n', at), text.size());
  }
  if (rest.starts_with("/*")) {
    return std::min(text.find("*/", at + 2), text.size() - 2) + 2;
  }
  if (rest.starts_with('\'')) {
    const std::size_t length = rest.starts_with("'\\") ? 3 : 2;
    return std::min(at + length + (rest.size() > length && rest[length] == '\'' ? 1 : 0), text.size());
  }
  if (!rest.starts_with('"')) {
    return at;
  }
  std::size_t end = at + 1;
  while (end < text.size() && text[end] != '"' && text[end] != '\n') {
    end += text[end] == '\\' ? 2U : 1U;
  }
  return std::min(end + (end < text.size() && text[end] == '"' ? 1 : 0), text.size());
}

/// A text of the same length, in which comments are blanks, each statement ends with a newline, and strings
/// hold no character that has a meaning outside them.
std::string plain_copy(std::string_view text) {
  std::string plain(text);
  std::replace(plain.begin(), plain.end(), ';', '\n');
  constexpr std::string_view kOpenings = "#/'\"";
  for (std::size_t at = text.find_first_of(kOpenings); at < text.size();) {
    const std::size_t end = after_literal(text, at);
    const bool is_comment = text[at] == '#' || text[at] == '/';
    for (std::size_t i = at; i < end; ++i) {
      const bool is_kept = !is_comment && std::isalnum(static_cast<unsigned char>(text[i])) != 0;
      plain[i] = is_kept ? text[i] : is_comment ? ' ' : '_';
    }
    at = text.find_first_of(kOpenings, std::max(end, at + 1));
  }
  return plain;
}

/// Splits at the commas that are outside brackets, and drops the blanks.
std::vector<std::string> operands_in(std::string_view text) {
  std::vector<std::string> operands(trim(text).empty() ? 0 : 1);
  int depth = 0;
  for (const char c : trim(text)) {
    depth += (c == '(' || c == '[' ? 1 : 0) - (c == ')' || c == ']' ? 1 : 0);
    if (c == ',' && depth == 0) {
      operands.emplace_back();
    } else if (kBlanks.find(c) == std::string_view::npos) {
      operands.back() += c;
    }
  }
  return operands;
}

void convert_from_intel(std::vector<std::string>& operands) {
  std::reverse(operands.begin(), operands.end());
  for (std::string& operand : operands) {
    if (register_in("%" + operand)) {
      operand.insert(0, "%");
    } else if (number_in("$" + operand)) {
      operand.insert(0, "$");
    }
  }
}

/// Removes the first word from a trimmed text, and returns it.
std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_of(kBlanks));
  text = trim(text.substr(word.size()));
  return word;
}

class Parser {
 public:
  explicit Parser(std::string_view text) : plain_(plain_copy(text)) {}

  std::vector<Statement> parse() {
    for (const std::string_view line : split(plain_, '\n')) {
      read_statement(without_labels(trim(line)));
    }
    return std::move(statements_);
  }

 private:
  std::string_view without_labels(std::string_view line) {
    for (std::size_t colon = line.find(':'); colon < line.find_first_of(kBlanks); colon = line.find(':')) {
      statements_.push_back({.label = std::string(line.substr(0, colon))});
      line = trim(line.substr(colon + 1));
    }
    return line;
  }

  void read_statement(std::string_view line) {
    const std::size_t end = static_cast<std::size_t>(line.data() - plain_.data()) + line.size();
    while (!line.empty()) {
      const std::string_view whole = line;
      std::string word = lower_case(take_word(line));
      if (word.starts_with('.')) {
        read_directive(word, whole, line);
        return;
      }
      if (line.starts_with('=') || word.find('=') != std::string::npos) {
        return;  // it gives a symbol a value
      }
      if (!is_prefix(word)) {
        add_instruction({.begin = end - whole.size(), .end = end, .mnemonic = std::move(word)}, line);
        return;
      }
      prefixes_.read_prefix();
    }
  }

  void read_directive(std::string_view name, std::string_view whole, std::string_view arguments) {
    if (name == ".intel_syntax" || name == ".att_syntax") {
      intel_directive_ = name == ".att_syntax" ? "" : whole;
    } else if (name == ".macro") {
      prefixes_.open_macro(lower_case(arguments.substr(0, arguments.find_first_of(" \t,"))));
    } else {
      prefixes_.read_directive(name);
    }
  }

  void add_instruction(Statement statement, std::string_view operands) {
    statement.operands = operands_in(operands);
    statement.intel_directive = intel_directive_;
    if (!intel_directive_.empty()) {
      convert_from_intel(statement.operands);
    }
    statement.may_have_prefix = prefixes_.may_be_pending();
    prefixes_.read_instruction(statement.mnemonic, !statement.operands.empty());
    statements_.push_back(std::move(statement));
  }

  std::string plain_;
  std::string intel_directive_;
  PrefixTracker prefixes_;
  std::vector<Statement> statements_;
};

}  // namespace

bool Statement::is(std::string_view name) const {
  return mnemonic == name || (mnemonic.size() == name.size() + 1 && mnemonic.starts_with(name) &&
                              kSizeSuffixes.find(mnemonic.back()) != std::string_view::npos);
}

bool Statement::is_any(std::initializer_list<std::string_view> names) const {
  return std::any_of(names.begin(), names.end(), [this](std::string_view name) { return is(name); });
}

std::optional<std::string_view> Statement::condition_after(std::string_view stem) const {
  static constexpr std::array<std::string_view, 30> kConditions{
      "a",  "ae", "b",   "be", "c",   "e",  "g",  "ge", "l",  "le", "na", "nae", "nb", "nbe", "nc",
      "ne", "ng", "nge", "nl", "nle", "no", "np", "ns", "nz", "o",  "p",  "pe",  "po", "s",   "z"};
  if (!mnemonic.starts_with(stem)) {
    return std::nullopt;
  }
  std::string_view condition = std::string_view(mnemonic).substr(stem.size());
  if (stem == "cmov" && !condition.empty() && !is_among(condition, kConditions)) {
    condition.remove_suffix(1);  // the size
  }
  return is_among(condition, kConditions) ? std::optional(condition) : std::nullopt;
}

unsigned Statement::bits() const {
  const auto last_register = std::find_if(operands.rbegin(), operands.rend(), [](const std::string& operand) {
    return register_in(operand).has_value();
  });
  if (last_register != operands.rend()) {
    return register_in(*last_register)->bits;
  }
  const std::size_t suffix = intel_directive.empty() ? kSizeSuffixes.find(mnemonic.back()) : kPartBits.size();
  return suffix < kPartBits.size() ? kPartBits.at(suffix) : 0;
}

std::vector<Statement> parse_assembly(std::string_view text) { return Parser(text).parse(); }

std::optional<Register> register_in(std::string_view operand) {
  const std::string name = operand.starts_with('%') ? lower_case(operand.substr(1)) : "";
  for (const auto& parts : kRegisters) {
    for (std::size_t part = 0; part < parts.size(); ++part) {
      if (parts.at(part) == name) {
        return Register{parts[0], kPartBits.at(part)};
      }
    }
  }
  return std::nullopt;
}

std::optional<long long> number_in(std::string_view operand) {
  if (operand.size() < 2 || operand[0] != '$') {
    return std::nullopt;
  }
  const std::string digits(operand.substr(1));
  char* end = nullptr;
  const long long number = std::strtoll(digits.c_str(), &end, 0);
  return *end == '\0' ? std::optional(number) : std::nullopt;
}

}  // namespace oddcheck::cc
