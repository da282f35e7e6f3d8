#include "conformance/commands/ct/watcher/decision_code.hpp"

namespace oddcheck::watcher {
namespace {

/// The low four bits of a jump's opcode name its condition, and so do those of a SETcc.
DecisionCode code_of_jump(const probe::Block& jump, std::uint64_t place) {
  Detour reading;
  reading.add_reaching(machine_code(0x0F, 0x90 + jump.first.opcode % 16, 0x05), place);  // SETcc
  return {reading, {jump.next, jump.next + jump.operands[0].imm.value.u}, jump.address};
}

DecisionCode code_of_bit(const probe::Block& one, std::uint64_t place) {
  const auto number = static_cast<unsigned>(
      ZydisRegisterGetLargestEnclosing(ZYDIS_MACHINE_MODE_LONG_64, one.operands[0].reg.value) -
      ZYDIS_REGISTER_RAX);
  const unsigned low = number % 8;   // which goes into the instruction
  const unsigned high = number / 8;  // and into its REX prefix
  Detour reading;
  reading.add_copy(one).add_reaching(machine_code(0x40 + 4 * high, 0x88, 0x05 + 8 * low),
                                     place);  // MOV from the low byte
  const auto way = [&](unsigned bit) {
    Detour detour;
    detour.add(machine_code(0x40 + high, 0xB0 + low, bit));  // MOV to the low byte
    if (one.first.meta.category != ZYDIS_CATEGORY_SETCC) {
      detour.add(machine_code(0x40 + 5 * high, 0x84, 0xC0 + 9 * low));  // TEST, for the flags of the result
    }
    return detour.jump_to(one.next);
  };
  return {reading, {way(0), way(1)}, one.next};
}

}  // namespace

bool makes_one_bit(const probe::Block& one) {
  const ZydisDecodedOperand& result = one.operands[0];
  const ZydisDecodedOperand& constant = one.operands[1];
  if (result.type != ZYDIS_OPERAND_TYPE_REGISTER ||
      (result.reg.value >= ZYDIS_REGISTER_AH && result.reg.value <= ZYDIS_REGISTER_BH)) {
    return false;
  }
  const auto is = [&](ZydisMnemonic mnemonic, std::uint64_t value) {
    return one.first.mnemonic == mnemonic && constant.type == ZYDIS_OPERAND_TYPE_IMMEDIATE &&
           constant.imm.value.u == value;
  };
  return one.first.meta.category == ZYDIS_CATEGORY_SETCC || is(ZYDIS_MNEMONIC_AND, 1) ||
         is(ZYDIS_MNEMONIC_SHR, result.size - 1U);
}

std::optional<DecisionCode> code_of_decision(const probe::Block& one, const std::uint8_t& place_to_store) {
  constexpr unsigned kShortJumps = 0x7;
  constexpr unsigned kNearJumps = 0x8;
  const auto place = reinterpret_cast<std::uint64_t>(&place_to_store);
  if (one.first.meta.category == ZYDIS_CATEGORY_COND_BR &&
      (one.first.opcode / 16 == kShortJumps || one.first.opcode / 16 == kNearJumps)) {
    return code_of_jump(one, place);
  }
  return makes_one_bit(one) ? std::optional(code_of_bit(one, place)) : std::nullopt;
}

}  // namespace oddcheck::watcher
