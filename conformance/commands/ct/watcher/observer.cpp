#include "conformance/commands/ct/watcher/observer.hpp"

#include <sys/mman.h>

#include <cstring>

// NOLINTBEGIN(performance-no-int-to-ptr): the plugin's addresses are numbers in its registers
namespace oddcheck::watcher {
namespace {

using probe::Block;
using probe::Stepper;

constexpr std::uint64_t kPageSize = 4096;
/// A function may use so many bytes below the stack pointer.
constexpr std::uint64_t kRedZone = 128;

/// Both steps are one to one, so a change of any one word changes the digest.
void absorb(std::uint64_t& digest, std::uint64_t word) {
  digest = (digest ^ word) * 0x9E3779B97F4A7C15;
  digest ^= digest >> 32;
}

std::span<const ZydisDecodedOperand> operands_of(const Block& block) {
  return std::span(block.operands).first(block.first.operand_count);
}

bool is_access(const Block& block, const ZydisDecodedOperand& operand) {
  return operand.type == ZYDIS_OPERAND_TYPE_MEMORY && operand.mem.type != ZYDIS_MEMOP_TYPE_AGEN &&
         block.first.mnemonic != ZYDIS_MNEMONIC_NOP;
}

/// Or a scatter.
bool is_gather(const ZydisDecodedOperand& memory) { return memory.mem.type == ZYDIS_MEMOP_TYPE_VSIB; }

std::uint64_t digest_of_gather(const ZydisDecodedOperand& memory) {
  std::uint64_t digest = Stepper::value_of(memory.mem.base);
  for (const std::uint64_t indices : Stepper::words_of(memory.mem.index)) {
    absorb(digest, indices);
  }
  return digest;
}

Step::Kind kind_of(const Block& block) {
  switch (block.first.mnemonic) {
    case ZYDIS_MNEMONIC_DIV:
    case ZYDIS_MNEMONIC_IDIV: return Step::Kind::kDivide;
    case ZYDIS_MNEMONIC_JZ:
    case ZYDIS_MNEMONIC_JNZ: return Step::Kind::kOnEquality;
    case ZYDIS_MNEMONIC_CALL: return Step::Kind::kCall;
    case ZYDIS_MNEMONIC_NOP:
      return block.first.length == kMarkInstruction.size() &&
                     std::equal(kMarkInstruction.begin(), kMarkInstruction.end(),
                                reinterpret_cast<const std::uint8_t*>(block.address))
                 ? Step::Kind::kMark
                 : Step::Kind::kOther;
    default:
      return block.first.meta.category == ZYDIS_CATEGORY_COND_BR ? Step::Kind::kConditional
                                                                 : Step::Kind::kOther;
  }
}

bool is_mapped(std::uint64_t address) {
  return msync(reinterpret_cast<void*>(address / kPageSize * kPageSize), kPageSize, MS_ASYNC) == 0;
}

}  // namespace

Step Observer::look(const Stepper& stepper) {
  const Block& block = stepper.block();
  Step step{block.address, Stepper::value_of(ZYDIS_REGISTER_RSP), 0, 0, kind_of(block), block.first.length};
  if (step.is_conditional()) {
    // ADCX and ADOX write flags of their own between a loop's comparison and its jump.
    const bool follows_fresh_flags = (block.first.cpu_flags->tested & fresh_flags_) != 0;
    step.operands = follows_fresh_flags ? Stepper::flags() & fresh_flags_ : 0;
  }
  fresh_flags_ = block.flags_written != 0 ? block.flags_written : fresh_flags_;
  for (const ZydisDecodedOperand& operand : operands_of(block)) {
    if (is_access(block, operand)) {
      absorb(step.addresses, is_gather(operand) ? digest_of_gather(operand) : stepper.address_of(operand));
      if (block.first.avx.mask.reg > ZYDIS_REGISTER_K0) {
        absorb(step.addresses, stepper.mask());
      }
    }
    if (step.kind == Step::Kind::kDivide && (operand.actions & ZYDIS_OPERAND_ACTION_MASK_READ) != 0) {
      absorb(step.operands, stepper.value_of(operand));
    }
  }
  if ((block.first.attributes & (ZYDIS_ATTRIB_HAS_REP | ZYDIS_ATTRIB_HAS_REPE | ZYDIS_ATTRIB_HAS_REPNE)) !=
      0) {
    absorb(step.addresses, Stepper::value_of(ZYDIS_REGISTER_RCX));
  }
  return step;
}

void Replacer::run_block(Stepper& stepper) {
  if (replacement_.from.empty()) {
    stepper.run_block();
    return;
  }
  const Block& block = stepper.block();
  const std::uint64_t stack_pointer = Stepper::value_of(ZYDIS_REGISTER_RSP);
  while (!frame_ends_.empty() && frame_ends_.back() <= stack_pointer) {
    frame_ends_.pop_back();
  }
  if (block.first.mnemonic == ZYDIS_MNEMONIC_CALL) {
    frame_ends_.push_back(stack_pointer);
  }
  // Only the first instruction of a block can write outside its function's frame and the static data.
  std::uint64_t written = 0;
  std::uint64_t written_end = 0;
  for (const ZydisDecodedOperand& operand : operands_of(block)) {
    if (is_access(block, operand) && !is_gather(operand) &&
        (operand.actions & ZYDIS_OPERAND_ACTION_MASK_WRITE) != 0) {
      written = stepper.address_of(operand);
      written_end = written + operand.size / 8;
    }
  }
  stepper.run_block();
  if (block.copy != nullptr && !frame_ends_.empty()) {
    replace_within(Stepper::value_of(ZYDIS_REGISTER_RSP) - kRedZone, frame_ends_.back());
    if (written < written_end) {
      replace_around(written, written_end);
    }
  }
}

void Replacer::replace_around(std::uint64_t start, std::uint64_t end) const {
  const std::uint64_t before = start - (replacement_.from.size() - 1);
  const std::uint64_t after = end + (replacement_.from.size() - 1);
  const auto can_reach = [](std::uint64_t from, std::uint64_t to) {
    return from / kPageSize == to / kPageSize || is_mapped(to);
  };
  replace_within(can_reach(start, before) ? before : start / kPageSize * kPageSize,
                 can_reach(end - 1, after - 1) ? after : (after - 1) / kPageSize * kPageSize);
}

void Replacer::replace_within(std::uint64_t start, std::uint64_t end) const {
  const auto& [from, to] = replacement_;
  while (start < end) {
    void* found = memmem(reinterpret_cast<void*>(start), end - start, from.data(), from.size());
    if (found == nullptr) {
      return;
    }
    std::memcpy(found, to.data(), to.size());
    start = reinterpret_cast<std::uint64_t>(found) + to.size();
  }
}

}  // namespace oddcheck::watcher
// NOLINTEND(performance-no-int-to-ptr)
