// A trace holds what the time of an instruction may depend on: where it is, the addresses and the mask of its
// accesses, the operands of a division, and the flags that a conditional jump follows. All the flags, since a
// comparison with a secret changes some of them even when the jump nearly always goes one way.
#include <utility>

#include "conformance/commands/ct/probe/methods.hpp"
#include "conformance/commands/ct/probe/stepper.hpp"

namespace oddcheck::probe {
namespace {

struct Event {
  const char* what;
  std::uint64_t position, value;
  bool operator==(const Event&) const = default;
};

void record_trace(void (*function)(), std::vector<Event>& events) {
  events.clear();
  std::uint32_t fresh_flags = 0;
  std::uint64_t previous = 0;
  for (Stepper stepper(function); !stepper.has_returned(); stepper.run_block()) {
    const Block& block = stepper.block();
    const auto note = [&](const char* what, std::uint64_t value) {
      events.push_back({what, block.address, value});
    };
    events.push_back({"a jump", std::exchange(previous, block.address), block.address});
    note("the stack pointer", Stepper::value_of(ZYDIS_REGISTER_RSP));
    if (block.first.meta.category == ZYDIS_CATEGORY_COND_BR) {
      note("a branch", Stepper::flags() & fresh_flags);
    }
    fresh_flags = block.flags_written != 0 ? block.flags_written : fresh_flags;
    const bool divides =
        block.first.mnemonic == ZYDIS_MNEMONIC_DIV || block.first.mnemonic == ZYDIS_MNEMONIC_IDIV;
    for (const ZydisDecodedOperand& operand : std::span(block.operands).first(block.first.operand_count)) {
      if (operand.type == ZYDIS_OPERAND_TYPE_MEMORY && operand.mem.type != ZYDIS_MEMOP_TYPE_AGEN &&
          block.first.mnemonic != ZYDIS_MNEMONIC_NOP) {
        note("an address", stepper.address_of(operand));
        if (block.first.avx.mask.reg > ZYDIS_REGISTER_K0) {
          note("the mask of an access", stepper.mask());
        }
      }
      if (divides &&
          (operand.type == ZYDIS_OPERAND_TYPE_MEMORY || operand.reg.value != ZYDIS_REGISTER_RFLAGS)) {
        note("a division", stepper.value_of(operand));
      }
    }
    if ((block.first.attributes & (ZYDIS_ATTRIB_HAS_REP | ZYDIS_ATTRIB_HAS_REPE | ZYDIS_ATTRIB_HAS_REPNE)) !=
        0) {
      note("a count of repetitions", Stepper::value_of(ZYDIS_REGISTER_RCX));
    }
  }
}

}  // namespace

std::string compare_traces(const GroupProbe& group, const Operation& operation,
                           std::span<const Secrets> secrets) {
  group.prepare(secrets[0]);
  operation.run();  // so that the dynamic linker has done its work
  // These keep their room, since growing to millions of events takes longer than the stepping.
  static std::vector<Event> first;
  static std::vector<Event> second;
  record_trace(operation.run, first);
  for (const Secrets& other : secrets.subspan(1)) {
    group.prepare(other);
    record_trace(operation.run, second);
    if (first != second) {
      const auto [ours, theirs] = std::mismatch(first.begin(), first.end(), second.begin(), second.end());
      const Event& event = ours != first.end() ? *ours : *theirs;
      return std::string(event.what) + " depends on the secrets, at " + place_of(event.position);
    }
  }
  return "";
}

}  // namespace oddcheck::probe
