#include <ucontext.h>

#include <algorithm>
#include <cstring>
#include <set>
#include <stdexcept>

#include "conformance/ct/probe/methods.hpp"

namespace oddcheck::probe {
namespace {

using oddcurve::internal::Word;
using Stack = std::array<Word, std::size_t{1} << 15>;

struct Residue {
  Stack stack;
  std::set<Word> public_words;

  [[nodiscard]] bool is_public(std::size_t n) const { return public_words.contains(stack[n]); }
};

/// What the operation leaves on a stack of its own.
Residue residue_of(const GroupProbe& group, const Operation& operation, const Secrets& secrets) {
  alignas(64) static Stack stack;
  static ucontext_t caller;
  static ucontext_t callee;
  // Made once, so that both runs start with the same values in the registers that they save.
  static const bool has_context = getcontext(&callee) == 0;
  group.prepare(secrets);
  stack.fill(0);
  callee.uc_stack = {.ss_sp = stack.data(), .ss_flags = 0, .ss_size = sizeof stack};
  callee.uc_link = &caller;
  makecontext(&callee, operation.run, 0);
  if (!has_context || swapcontext(&caller, &callee) != 0) {
    throw std::runtime_error("cannot switch stacks");
  }
  std::set<Word> public_words;
  for (const Memory memory : group.public_memory) {
    for (std::size_t at = 0; at + sizeof(Word) <= memory.size(); ++at) {
      Word word = 0;
      std::memcpy(&word, &memory[at], sizeof word);
      public_words.insert(word);
    }
  }
  return {stack, public_words};
}

}  // namespace

std::string compare_residue(const GroupProbe& group, const Operation& operation,
                            std::span<const Secrets> secrets) {
  residue_of(group, operation, secrets[0]);  // the dynamic linker's first visit leaves traces of its own
  const Residue first = residue_of(group, operation, secrets[0]);
  const Residue second = residue_of(group, operation, secrets[1]);
  std::size_t count = 0;
  std::size_t deepest = 0;
  for (std::size_t n = 0; n < first.stack.size(); ++n) {
    if (first.stack[n] != second.stack[n] && !(first.is_public(n) && second.is_public(n)) && count++ == 0) {
      deepest = (first.stack.size() - n) * sizeof(Word);
    }
  }
  return count == 0 ? ""
                    : "words that depend on the secrets stay on the stack: " + std::to_string(count) +
                          ", down to a depth of " + std::to_string(deepest) + " bytes";
}

}  // namespace oddcheck::probe
