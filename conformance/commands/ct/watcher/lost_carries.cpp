#include "conformance/commands/ct/watcher/lost_carries.hpp"

#include <valgrind/memcheck.h>

#include "conformance/commands/ct/watcher/host.hpp"
#include "conformance/commands/ct/watcher/traps.hpp"

namespace oddcheck::watcher {

std::optional<CarryUse> carry_use_of(const probe::Block& one) {
  const ZydisAccessedFlags& flags = *one.first.cpu_flags;
  const CarryUse use{
      .address = one.address,
      .reads = (flags.tested & ZYDIS_CPUFLAG_CF) != 0,
      .writes = ((flags.modified | flags.set_0 | flags.set_1 | flags.undefined) & ZYDIS_CPUFLAG_CF) != 0,
      .passes_on = one.first.mnemonic == ZYDIS_MNEMONIC_INC || one.first.mnemonic == ZYDIS_MNEMONIC_DEC};
  return use.reads || use.writes || use.passes_on ? std::optional(use) : std::nullopt;
}

bool LostCarryFinder::is_first_loss_at(const CarryUse& use) {
  const bool is_after_loop = use.reads && use.address > passed_on_at_;
  if (use.passes_on || use.writes) {
    passed_on_at_ = use.passes_on ? use.address : UINT64_MAX;
  }
  return is_after_loop && found_.insert(use.address).second;
}

void trap_lost_carries(std::span<const Instruction> readers) {
  // It is 0, and its lowest bit counts as a secret. That is the place of the carry among the flags.
  static std::uint8_t secret_zero = 0;
  const std::uint8_t secret_bits = 1;
  static_cast<void>(VALGRIND_SET_VBITS(&secret_zero, &secret_bits, 1));
  for (const Instruction& reader : readers) {
    if (const std::optional<std::uint64_t> address = address_of(reader)) {
      const probe::Block one = probe::decode_one(*address);
      const std::uint64_t detour =
          Detour()
              .add(machine_code(0x48, 0x8D, 0x64, 0x24, 0x80))  // LEA -128(RSP), RSP, past the red zone
              .add(machine_code(0x9C, 0x50))                    // PUSHF; PUSH RAX
              .add_reaching(machine_code(0x8A, 0x05), reinterpret_cast<std::uint64_t>(&secret_zero))  // to AL
              .add(machine_code(0x30, 0x44, 0x24, 0x08))                 // XOR AL, 8(RSP)
              .add(machine_code(0x58, 0x9D))                             // POP RAX; POPF
              .add(machine_code(0x48, 0x8D, 0xA4, 0x24, 0x80, 0, 0, 0))  // LEA 128(RSP), RSP
              .add_copy(one)
              .jump_to(one.next);
      set_trap(*address, [detour](const gregset_t& /*registers*/) { return detour; });
    }
  }
}

}  // namespace oddcheck::watcher
