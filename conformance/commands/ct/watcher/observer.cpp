#include "conformance/commands/ct/watcher/observer.hpp"

#include <cstring>

// NOLINTBEGIN(performance-no-int-to-ptr): the plugin's addresses are numbers in its registers
namespace oddcheck::watcher {
namespace {

using probe::Block;
using probe::Stepper;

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

/// Of an operand of a floating-point division. One that gives a single quotient reads one element, and the
/// rest of the register may be anything.
std::uint64_t digest_of_floats(const Stepper& stepper, const ZydisDecodedOperand& operand) {
  std::vector<std::uint64_t> words;
  if (operand.type == ZYDIS_OPERAND_TYPE_MEMORY) {
    words.resize((operand.size + 63U) / 64);
    std::memcpy(words.data(), reinterpret_cast<const void*>(stepper.address_of(operand)), operand.size / 8);
  } else {
    words = Stepper::words_of(operand.reg.value);
  }
  const Block& block = stepper.block();
  const ZydisDecodedOperand& divisor = block.operands[block.first.operand_count_visible - 1];
  if (divisor.element_count == 1) {
    return words[0] << (64U - divisor.element_size);
  }
  std::uint64_t digest = 0;
  for (const std::uint64_t word : words) {
    absorb(digest, word);
  }
  return digest;
}

bool holds_floats(const ZydisDecodedOperand& operand) {
  return operand.element_type == ZYDIS_ELEMENT_TYPE_FLOAT32 ||
         operand.element_type == ZYDIS_ELEMENT_TYPE_FLOAT64;
}

Step::Kind kind_of(const Block& block) {
  if (probe::divides_floats(block.first)) {
    return Step::Kind::kDivideFloats;
  }
  switch (block.first.mnemonic) {
    case ZYDIS_MNEMONIC_DIV:
    case ZYDIS_MNEMONIC_IDIV: return Step::Kind::kDivide;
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

}  // namespace

Step Observer::look(const Stepper& stepper) {
  const Block& block = stepper.block();
  Step step{block.address, Stepper::value_of(ZYDIS_REGISTER_RSP), 0, 0, kind_of(block), block.first.length};
  if (step.kind == Step::Kind::kConditional) {
    // ADCX and ADOX write flags of their own between a loop's comparison and its jump.
    const bool follows_fresh_flags = (block.first.cpu_flags->tested & fresh_flags_) != 0;
    step.operands = follows_fresh_flags ? Stepper::flags() & fresh_flags_ : 0;
  }
  fresh_flags_ = block.flags_written != 0 ? block.flags_written : fresh_flags_;
  for (const ZydisDecodedOperand& operand : operands_of(block)) {
    if (is_access(block, operand)) {
      absorb(step.addresses, is_gather(operand) ? digest_of_gather(operand) : stepper.address_of(operand));
      if (block.first.avx.mask.reg > ZYDIS_REGISTER_K0) {
        absorb(step.operands, stepper.mask());
      }
    }
    const bool is_read = (operand.actions & ZYDIS_OPERAND_ACTION_MASK_READ) != 0;
    if (is_read && step.kind == Step::Kind::kDivide) {
      absorb(step.operands, stepper.value_of(operand));
    } else if (is_read && step.kind == Step::Kind::kDivideFloats && holds_floats(operand)) {
      absorb(step.operands, digest_of_floats(stepper, operand));
    }
  }
  if ((block.first.attributes & (ZYDIS_ATTRIB_HAS_REP | ZYDIS_ATTRIB_HAS_REPE | ZYDIS_ATTRIB_HAS_REPNE)) !=
      0) {
    absorb(step.addresses, Stepper::value_of(ZYDIS_REGISTER_RCX));
  }
  return step;
}

}  // namespace oddcheck::watcher
// NOLINTEND(performance-no-int-to-ptr)
