#include "conformance/commands/ct/watcher/traps.hpp"

#include <sys/mman.h>
#include <valgrind/memcheck.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <map>
#include <stdexcept>
#include <utility>

// NOLINTBEGIN(performance-no-int-to-ptr): the plugin's addresses are numbers in its registers
namespace oddcheck::watcher {
namespace {

struct Trap {
  TrapHandler handler;
  std::uint8_t covered_byte;
};

std::map<std::uint64_t, Trap> traps;
const std::uint8_t* byte_to_check = nullptr;

void on_trap(int /*signal*/, siginfo_t* /*info*/, void* context) {
  gregset_t& registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  const auto found = traps.find(static_cast<std::uint64_t>(registers[REG_RIP]) - 1);
  if (found == traps.end()) {
    std::abort();
  }
  const TrapHandler handler = found->second.handler;  // a copy, which outlives the trap
  const std::uint64_t next = handler(registers);
  // Valgrind tells errors apart by their four innermost frames, so the handler's frames must be gone.
  if (const std::uint8_t* byte = std::exchange(byte_to_check, nullptr)) {
    VALGRIND_CHECK_MEM_IS_DEFINED(byte, 1);
  }
  registers[REG_RIP] = static_cast<greg_t>(next);
}

void make_writable(std::uint64_t start, std::size_t size) {
  constexpr std::uint64_t kPage = 4096;
  if (mprotect(reinterpret_cast<void*>(start / kPage * kPage), start % kPage + size,
               PROT_READ | PROT_WRITE | PROT_EXEC) != 0) {
    throw std::runtime_error("cannot write to the plugin's code");
  }
}

/// Returns the byte that was there.
std::uint8_t overwrite_code(std::uint64_t address, std::uint8_t byte) {
  make_writable(address, 1);
  const std::uint8_t before = std::exchange(*reinterpret_cast<std::uint8_t*>(address), byte);
  VALGRIND_DISCARD_TRANSLATIONS(address, 1);
  return before;
}

std::uint8_t* room_for_detour() {
  constexpr std::size_t kDetourSize = 64;
  alignas(4096) static std::array<std::array<std::uint8_t, kDetourSize>, 1 << 15> detours;
  static std::size_t used = 0;
  if (used == detours.size()) {
    throw std::runtime_error("there are too many instructions to stop at");
  }
  std::uint8_t* room = detours[used++].data();
  make_writable(reinterpret_cast<std::uint64_t>(room), kDetourSize);
  return room;
}

}  // namespace

void set_trap(std::uint64_t address, TrapHandler handler) {
  constexpr std::uint8_t kInt3 = 0xCC;
  struct sigaction action {};
  action.sa_sigaction = on_trap;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGTRAP, &action, nullptr);
  clear_trap(address);
  traps[address] = {std::move(handler), overwrite_code(address, kInt3)};
}

void clear_trap(std::uint64_t address) {
  if (const auto found = traps.find(address); found != traps.end()) {
    overwrite_code(address, found->second.covered_byte);
    traps.erase(found);
  }
}

void require_public(const std::uint8_t& byte) { byte_to_check = &byte; }

Detour::Detour() : start_(room_for_detour()), end_(start_) {}

Detour& Detour::add(std::span<const std::uint8_t> code) {
  end_ = std::copy(code.begin(), code.end(), end_);
  return *this;
}

Detour& Detour::add_reaching(std::span<const std::uint8_t> code, std::uint64_t target) {
  add(code);
  // Valgrind loads everything at low addresses, so that the distance fits.
  const auto distance =
      static_cast<std::int64_t>(target - reinterpret_cast<std::uint64_t>(end_ + sizeof(std::int32_t)));
  const auto narrow = static_cast<std::int32_t>(distance);
  if (narrow != distance) {
    throw std::runtime_error("an instruction of the plugin is out of reach");
  }
  std::memcpy(end_, &narrow, sizeof narrow);
  end_ += sizeof narrow;
  return *this;
}

Detour& Detour::add_copy(const probe::Block& one) {
  const std::span code(reinterpret_cast<const std::uint8_t*>(one.address), one.first.length);
  if ((one.first.attributes & ZYDIS_ATTRIB_IS_RELATIVE) == 0) {
    return add(code);
  }
  // The distance counts from the end of the instruction, and a constant may come between.
  const std::size_t distance_at = one.first.raw.disp.offset;
  const std::span constant = code.subspan(distance_at + sizeof(std::int32_t));
  const std::uint64_t target = one.next + static_cast<std::uint64_t>(one.first.raw.disp.value);
  return add_reaching(code.first(distance_at), target - constant.size()).add(constant);
}

std::uint64_t Detour::jump_to(std::uint64_t target) {
  return add_reaching(machine_code(0xE9), target).address();  // JMP
}

void Detour::stop(TrapHandler handler) {
  set_trap(reinterpret_cast<std::uint64_t>(end_), std::move(handler));
}

}  // namespace oddcheck::watcher
// NOLINTEND(performance-no-int-to-ptr)
