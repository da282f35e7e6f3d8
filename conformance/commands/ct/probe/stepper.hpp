// Runs x86-64 code a few instructions at a time, on the processor itself, and with no trap between them: a
// debugger's single step takes a hundred times as long. Copies of the instructions run; jumps are emulated.
#pragma once

#include <Zydis/Zydis.h>

#include <array>
#include <cstdint>
#include <vector>

namespace oddcheck::probe {

/// One instruction of interest, and the plain ones after it. Plain ones do not jump or divide, and reach
/// memory only at fixed distances from the stack pointer or from themselves.
struct Block {
  std::uint64_t address, next;
  ZydisDecodedInstruction first;
  std::array<ZydisDecodedOperand, ZYDIS_MAX_OPERAND_COUNT> operands;
  const void* copy;             ///< null for a jump, which is a block by itself
  std::uint32_t flags_written;  ///< by the last of them that writes any
  bool uses_vectors;            ///< or may, so that those registers have to be loaded and saved
  /// Saves a look-up. It is written once, since each write would cost a copy of the process a page.
  mutable const Block* first_successor;
};

/// A block of the one instruction, which has no copy. Throws std::runtime_error.
Block decode_one(std::uint64_t address);
/// With SSE or AVX.
bool divides_floats(const ZydisDecodedInstruction& instruction);

class Stepper {
 public:
  /// Stops before the function's first instruction.
  explicit Stepper(void (*function)());

  [[nodiscard]] bool has_returned() const { return position_ == 0; }
  [[nodiscard]] const Block& block() const { return *block_; }
  /// Throws std::runtime_error at an instruction that it cannot run.
  void run_block();
  /// Where the next block starts, or 0 once the function has returned.
  [[nodiscard]] std::uint64_t position() const { return position_; }
  /// Goes on from there, wherever the last jump led.
  void go_to(std::uint64_t position);

  /// Of a general or a mask register.
  [[nodiscard]] static std::uint64_t value_of(ZydisRegister reg);
  /// The bits of its mask that the block's first instruction reads, or 0 if it has no mask. Compilers leave
  /// any bits above those, which may be secret.
  [[nodiscard]] std::uint64_t mask() const;
  /// Of a vector register, as many words as it has.
  [[nodiscard]] static std::vector<std::uint64_t> words_of(ZydisRegister reg);
  [[nodiscard]] static std::uint64_t flags();
  [[nodiscard]] std::uint64_t address_of(const ZydisDecodedOperand& memory) const;
  /// Of a general register, an immediate that is an address, or a word of memory.
  [[nodiscard]] std::uint64_t value_of(const ZydisDecodedOperand& operand) const;

 private:
  [[nodiscard]] std::uint64_t jump() const;

  std::uint64_t position_ = 0;
  const Block* block_ = nullptr;
};

}  // namespace oddcheck::probe
