// A trap is an INT3 over the first byte of an instruction. Valgrind restores what it knows of the registers
// when a handler returns, so the handler can send the plugin elsewhere with its secrets still tracked.
#include <Zydis/Zydis.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <valgrind/memcheck.h>

#include <csignal>
#include <cstdlib>
#include <cstring>
#include <map>
#include <stdexcept>

#include "conformance/commands/ct/watcher/host.hpp"
#include "conformance/commands/ct/watcher/methods.hpp"

// NOLINTBEGIN(performance-no-int-to-ptr): the plugin's addresses are numbers in its registers
namespace oddcheck::watcher {
namespace {

struct Trap {
  std::uint64_t next;  ///< the instruction after it
  /// Null for a mark. For a division: a copy of it, which then stores a byte of the quotient and jumps to the
  /// trap again. memcheck takes all of a quotient as undefined if any bit of an operand is.
  const std::uint8_t* detour;
};

std::map<std::uint64_t, Trap> traps;
std::uint8_t quotient_byte;
bool is_on_detour = false;

void on_trap(int /*signal*/, siginfo_t* /*info*/, void* context) {
  greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  const auto found = traps.find(static_cast<std::uint64_t>(registers[REG_RIP]) - 1);
  if (found == traps.end()) {
    std::abort();
  }
  const Trap& trap = found->second;
  if (trap.detour == nullptr) {
    VALGRIND_MAKE_MEM_DEFINED(registers[REG_RDI], registers[REG_RSI]);
  } else if (is_on_detour) {
    VALGRIND_CHECK_MEM_IS_DEFINED(&quotient_byte, 1);
  }
  is_on_detour = trap.detour != nullptr && !is_on_detour;
  registers[REG_RIP] = is_on_detour ? reinterpret_cast<greg_t>(trap.detour) : static_cast<greg_t>(trap.next);
}

void make_writable(std::uint64_t start, std::size_t size) {
  constexpr std::uint64_t kPage = 4096;
  if (mprotect(reinterpret_cast<void*>(start / kPage * kPage), start % kPage + size,
               PROT_READ | PROT_WRITE | PROT_EXEC) != 0) {
    throw std::runtime_error("cannot write to the plugin's code");
  }
}

void set_trap(std::uint64_t address, const Trap& trap) {
  constexpr std::uint8_t kInt3 = 0xCC;
  traps.emplace(address, trap);
  make_writable(address, 1);
  *reinterpret_cast<std::uint8_t*>(address) = kInt3;
  VALGRIND_DISCARD_TRANSLATIONS(address, 1);
}

/// Writes the distance from `end`, the end of an instruction, to `target`. Valgrind loads everything at low
/// addresses, so that it fits.
void write_distance(std::uint8_t* field, const std::uint8_t* end, std::uint64_t target) {
  const auto distance = static_cast<std::int64_t>(target - reinterpret_cast<std::uint64_t>(end));
  const auto narrow = static_cast<std::int32_t>(distance);
  if (narrow != distance) {
    throw std::runtime_error("a division is out of reach");
  }
  std::memcpy(field, &narrow, sizeof narrow);
}

/// Appends an instruction that ends in a distance, and returns its end.
std::uint8_t* append_reaching(std::uint8_t* out, std::initializer_list<std::uint8_t> opcode,
                              std::uint64_t target) {
  std::uint8_t* field = std::copy(opcode.begin(), opcode.end(), out);
  std::uint8_t* end = field + sizeof(std::int32_t);
  write_distance(field, end, target);
  return end;
}

void trap_division(std::uint64_t address) {
  constexpr std::size_t kDetourSize = 32;
  alignas(4096) static std::array<std::array<std::uint8_t, kDetourSize>, 4096> detours;
  static std::size_t used = 0;

  ZydisDecoder decoder;
  ZydisDecoderInit(&decoder, ZYDIS_MACHINE_MODE_LONG_64, ZYDIS_STACK_WIDTH_64);
  ZydisDecodedInstruction division;
  const auto* original = reinterpret_cast<const std::uint8_t*>(address);
  if (used == detours.size() ||
      !ZYAN_SUCCESS(ZydisDecoderDecodeInstruction(&decoder, nullptr, original, ZYDIS_MAX_INSTRUCTION_LENGTH,
                                                  &division)) ||
      (division.mnemonic != ZYDIS_MNEMONIC_DIV && division.mnemonic != ZYDIS_MNEMONIC_IDIV)) {
    throw std::runtime_error("cannot watch a division");
  }
  std::uint8_t* detour = detours[used++].data();
  make_writable(reinterpret_cast<std::uint64_t>(detour), kDetourSize);
  std::uint8_t* out = std::copy_n(original, division.length, detour);
  const std::uint64_t next = address + division.length;
  if ((division.attributes & ZYDIS_ATTRIB_IS_RELATIVE) != 0) {
    write_distance(detour + division.raw.disp.offset, out,
                   next + static_cast<std::uint64_t>(division.raw.disp.value));
  }
  out = append_reaching(out, {0x88, 0x05}, reinterpret_cast<std::uint64_t>(&quotient_byte));  // MOV from AL
  append_reaching(out, {0xE9}, address);                                                      // JMP
  set_trap(address, {next, detour});
}

void trap_marks(const Module& module) {
  std::uint64_t start = module.start;
  while (const void* mark = memmem(reinterpret_cast<const void*>(start), module.end - start,
                                   kMarkInstruction.data(), kMarkInstruction.size())) {
    start = reinterpret_cast<std::uint64_t>(mark) + kMarkInstruction.size();
    set_trap(reinterpret_cast<std::uint64_t>(mark), {start, nullptr});
  }
}

}  // namespace

void set_traps(std::span<const Instruction> divisions) {
  struct sigaction action {};
  action.sa_sigaction = on_trap;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGTRAP, &action, nullptr);
  for (const Module& module : loaded_modules()) {
    if (!module.path.empty() && !module.is_system()) {
      trap_marks(module);
    }
    for (const Instruction& division : divisions) {
      const std::uint64_t address = module.base + division.offset;
      if (division.file_name == module.file_name() && module.start <= address && address < module.end) {
        trap_division(address);
      }
    }
  }
}

}  // namespace oddcheck::watcher
// NOLINTEND(performance-no-int-to-ptr)
