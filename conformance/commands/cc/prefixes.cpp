#include "conformance/commands/cc/prefixes.hpp"

namespace oddcheck::cc {
namespace {

/// Whether a directive writes bytes that the programmer has chosen.
bool writes_data(std::string_view name) {
  static const std::set<std::string_view> kNames{
      ".byte", ".2byte", ".4byte", ".8byte", ".value", ".word",  ".hword", ".short", ".int",    ".long",
      ".quad", ".octa",  ".ascii", ".fill",  ".skip",  ".space", ".dc",    ".dcb",   ".incbin", ".include"};
  return kNames.contains(name.substr(0, name.find('.', 1)));
}

}  // namespace

bool is_prefix(std::string_view word) {
  static const std::set<std::string_view> kNames{
      "lock",     "rep",    "repe", "repz",  "repne", "repnz",  "bnd", "notrack", "xacquire",
      "xrelease", "cs",     "ds",   "es",    "fs",    "gs",     "ss",  "data16",  "data32",
      "addr16",   "addr32", "word", "dword", "aword", "adword", "ht",  "hnt"};
  return kNames.contains(word) || word.starts_with("rex");  // rex64, rex.w, and so on
}

void PrefixTracker::read_instruction(const std::string& mnemonic, bool has_operands) {
  const bool is_argument_of_macro = mnemonic.find('\\') != std::string::npos;
  const bool may_be_unknown_macro = has_included_a_file_ && !has_operands;
  may_be_pending_ = macros_.contains(mnemonic) || is_argument_of_macro || may_be_unknown_macro;
}

void PrefixTracker::open_macro(std::string name) {
  macros_.insert(std::move(name));
  may_be_pending_ = true;  // a prefix may stand before the place where the macro is used
}

void PrefixTracker::read_directive(std::string_view name) {
  if (writes_data(name)) {
    may_be_pending_ = true;
    has_included_a_file_ = has_included_a_file_ || name == ".include";
  } else if (name == ".p2align" || name == ".balign" || name == ".align" || name == ".cfi_startproc") {
    may_be_pending_ = false;  // any data before this was a table
  } else if (name.starts_with(".if")) {
    conditionals_.push_back({may_be_pending_, may_be_pending_});
  } else if (name.starts_with(".else") && !conditionals_.empty()) {
    conditionals_.back().at_an_end = conditionals_.back().at_an_end || may_be_pending_;
    may_be_pending_ = conditionals_.back().at_start;
  } else if (name == ".endif" && !conditionals_.empty()) {
    may_be_pending_ = may_be_pending_ || conditionals_.back().at_an_end;
    conditionals_.pop_back();
  }
}

}  // namespace oddcheck::cc
