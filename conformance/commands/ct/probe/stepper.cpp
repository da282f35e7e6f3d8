#include "conformance/commands/ct/probe/stepper.hpp"

#include <cpuid.h>
#include <sys/mman.h>
#include <algorithm>

#include <cstring>
#include <map>
#include <span>
#include <stdexcept>
#include <string>
#include <unordered_map>

// The registers of the code that is being stepped, in the order of their numbers, and then its flags.
extern "C" {
std::uint64_t oddcheck_guest[17];
alignas(64) std::uint8_t oddcheck_guest_vectors[4096];
void oddcheck_enter_guest(const void* code, bool with_vectors);
void oddcheck_leave_guest();
}

// 0xE6 stands for the SSE, AVX and AVX-512 registers, of which xsave takes those that there are.
asm(R"(
  .lcomm host_stack, 8
  .lcomm guest_code, 8
  .lcomm with_vectors, 1
  .pushsection .text
oddcheck_enter_guest:
  .irp reg, rbx, rbp, r12, r13, r14, r15
  pushq %\reg
  .endr
  movq %rsp, host_stack(%rip)
  movq %rdi, guest_code(%rip)
  movb %sil, with_vectors(%rip)
  testb %sil, %sil
  jz 1f
  movl $0xE6, %eax
  xorl %edx, %edx
  xrstor oddcheck_guest_vectors(%rip)
1:
  pushq oddcheck_guest+128(%rip)
  popfq
  .set .Lslot, 0
  .irp reg, rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15
  movq oddcheck_guest+.Lslot(%rip), %\reg
  .set .Lslot, .Lslot+8
  .endr
  jmp *guest_code(%rip)
oddcheck_leave_guest:
  .set .Lslot, 0
  .irp reg, rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15
  movq %\reg, oddcheck_guest+.Lslot(%rip)
  .set .Lslot, .Lslot+8
  .endr
  movq host_stack(%rip), %rsp
  pushfq
  popq oddcheck_guest+128(%rip)
  cmpb $0, with_vectors(%rip)
  je 1f
  movl $0xE6, %eax
  xorl %edx, %edx
  xsave oddcheck_guest_vectors(%rip)
1:
  .irp reg, r15, r14, r13, r12, rbp, rbx
  popq %\reg
  .endr
  ret
  .popsection
)");

// NOLINTBEGIN(performance-no-int-to-ptr): the guest's addresses are numbers in its registers
namespace oddcheck::probe {
namespace {

constexpr std::size_t kStackPointer = 4;
constexpr std::size_t kFlags = 16;
constexpr std::size_t kLongestCopy = 4096;

template <class T>
T read(std::uint64_t address) {
  T value;
  std::memcpy(&value, reinterpret_cast<const void*>(address), sizeof value);
  return value;
}

/// Executable memory within 2 GiB of `address`, so that a copy can reach what the original reaches.
std::uint8_t*& room_near(std::uint64_t address) {
  constexpr std::uint64_t kSize = 1 << 26;
  static std::map<std::uint64_t, std::pair<std::uint8_t*, std::uint8_t*>> rooms;
  auto& [next, end] = rooms[address / kSize];
  for (std::uint64_t n = 1; end - next < static_cast<std::ptrdiff_t>(2 * kLongestCopy); ++n) {
    void* room = mmap(reinterpret_cast<void*>((address / kSize - n) * kSize), kSize,
                      PROT_READ | PROT_WRITE | PROT_EXEC,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE | MAP_NORESERVE, -1, 0);
    if (room != MAP_FAILED) {
      next = static_cast<std::uint8_t*>(room);
      end = next + kSize;
    } else if (n == 16) {
      throw std::runtime_error("cannot map executable memory");
    }
  }
  return next;
}

bool is_jump(const Block& one) {
  const ZydisInstructionCategory category = one.first.meta.category;
  return category == ZYDIS_CATEGORY_COND_BR || category == ZYDIS_CATEGORY_UNCOND_BR ||
         category == ZYDIS_CATEGORY_CALL || category == ZYDIS_CATEGORY_RET;
}

bool uses_as_base(const Block& one, ZydisRegister reg) {
  return std::any_of(one.operands.begin(), one.operands.end(), [reg](const ZydisDecodedOperand& operand) {
    return operand.type == ZYDIS_OPERAND_TYPE_MEMORY && operand.mem.base == reg;
  });
}

bool is_plain(const Block& one) {
  const auto is_fixed = [&](const ZydisDecodedOperand& operand) {
    return operand.type != ZYDIS_OPERAND_TYPE_MEMORY || operand.mem.type == ZYDIS_MEMOP_TYPE_AGEN ||
           (operand.mem.index == ZYDIS_REGISTER_NONE && one.first.avx.mask.reg <= ZYDIS_REGISTER_K0 &&
            (operand.mem.base == ZYDIS_REGISTER_RSP || operand.mem.base == ZYDIS_REGISTER_RIP));
  };
  return !is_jump(one) && one.first.mnemonic != ZYDIS_MNEMONIC_DIV &&
         one.first.mnemonic != ZYDIS_MNEMONIC_IDIV && !divides_floats(one.first) &&
         std::all_of(one.operands.begin(), one.operands.end(), is_fixed);
}

bool may_use_vectors(const Block& one) {
  constexpr std::array kOfIntegers{ZYDIS_ISA_EXT_BASE, ZYDIS_ISA_EXT_LONGMODE, ZYDIS_ISA_EXT_ADOX_ADCX,
                                   ZYDIS_ISA_EXT_BMI1, ZYDIS_ISA_EXT_BMI2};
  return std::find(kOfIntegers.begin(), kOfIntegers.end(), one.first.meta.isa_ext) == kOfIntegers.end();
}

Block translate(std::uint64_t address) {
  Block block = decode_one(address);
  if (is_jump(block)) {
    return block;
  }
  std::uint8_t*& out = room_near(address);
  block.copy = out;
  const auto append = [&out](const void* bytes, std::size_t size) {
    std::memcpy(out, bytes, size);
    out += size;
  };
  for (Block one = block; one.address == address || (is_plain(one) && one.address < address + kLongestCopy);
       one = decode_one(one.next)) {
    if (std::uint8_t* start = out; append(reinterpret_cast<const void*>(one.address), one.first.length),
                                   uses_as_base(one, ZYDIS_REGISTER_RIP)) {
      const auto distance = static_cast<std::uint32_t>(static_cast<std::uint64_t>(one.first.raw.disp.value) +
                                                       one.address - reinterpret_cast<std::uint64_t>(start));
      std::memcpy(start + one.first.raw.disp.offset, &distance, sizeof distance);
    }
    if (const ZydisAccessedFlags& flags = *one.first.cpu_flags;
        (flags.modified | flags.set_0 | flags.undefined) != 0) {
      block.flags_written = flags.modified | flags.set_0;
    }
    block.uses_vectors = block.uses_vectors || may_use_vectors(one);
    block.next = one.next;
  }
  constexpr std::array<std::uint8_t, 6> kJumpToAddressThatFollows{0xFF, 0x25};
  const auto leave = reinterpret_cast<std::uint64_t>(&oddcheck_leave_guest);
  append(kJumpToAddressThatFollows.data(), kJumpToAddressThatFollows.size());
  append(&leave, sizeof leave);
  return block;
}

/// The low four bits of a conditional jump's opcode name one of eight conditions, and whether it is negated.
bool holds(unsigned condition, std::uint64_t flags) {
  const auto has = [flags](std::uint64_t flag) { return (flags & flag) != 0; };
  const bool less = has(ZYDIS_CPUFLAG_SF) != has(ZYDIS_CPUFLAG_OF);
  const std::array<bool, 8> conditions{has(ZYDIS_CPUFLAG_OF),
                                       has(ZYDIS_CPUFLAG_CF),
                                       has(ZYDIS_CPUFLAG_ZF),
                                       has(ZYDIS_CPUFLAG_CF | ZYDIS_CPUFLAG_ZF),
                                       has(ZYDIS_CPUFLAG_SF),
                                       has(ZYDIS_CPUFLAG_PF),
                                       less,
                                       less || has(ZYDIS_CPUFLAG_ZF)};
  return conditions[condition / 2 % 8] != (condition % 2 == 1);
}

/// The parts of the state that xsave saves, by their numbers.
enum SavedPart : unsigned { kXmm = 1, kUpperYmm = 2, kMasks = 5, kUpperZmm = 6, kLastZmm = 7 };

/// The processor says where xsave puts a part, and the header whether the part is other than 0.
std::uint64_t saved_word(SavedPart part, std::size_t n) {
  constexpr unsigned kXmmOffset = 160;
  constexpr unsigned kHeaderOffset = 512;
  static const auto offsets = [] {
    std::array<unsigned, kLastZmm + 1> found{0, kXmmOffset};
    for (unsigned later = kUpperYmm, unused = 0; later < found.size(); ++later) {
      __get_cpuid_count(0xD, later, &unused, &found[later], &unused, &unused);
    }
    return found;
  }();
  const auto area = reinterpret_cast<std::uint64_t>(oddcheck_guest_vectors);
  const bool is_in_use = (read<std::uint64_t>(area + kHeaderOffset) >> part & 1U) != 0;
  return is_in_use ? read<std::uint64_t>(area + offsets[part] + sizeof(std::uint64_t) * n) : 0;
}

std::size_t number_of(ZydisRegister reg) { return static_cast<std::uint8_t>(ZydisRegisterGetId(reg)); }

void push(std::uint64_t value) {
  oddcheck_guest[kStackPointer] -= sizeof value;
  std::memcpy(reinterpret_cast<void*>(oddcheck_guest[kStackPointer]), &value, sizeof value);
}

}  // namespace

Block decode_one(std::uint64_t address) {
  ZydisDecoder decoder;
  ZydisDecoderInit(&decoder, ZYDIS_MACHINE_MODE_LONG_64, ZYDIS_STACK_WIDTH_64);
  Block block{};
  if (!ZYAN_SUCCESS(ZydisDecoderDecodeFull(&decoder, reinterpret_cast<const void*>(address),
                                           ZYDIS_MAX_INSTRUCTION_LENGTH, &block.first,
                                           block.operands.data()))) {
    throw std::runtime_error("cannot decode an instruction");
  }
  block.address = address;
  block.next = address + block.first.length;
  return block;
}

bool divides_floats(const ZydisDecodedInstruction& instruction) {
  constexpr std::array kDivisions{ZYDIS_MNEMONIC_DIVSS,  ZYDIS_MNEMONIC_DIVSD,  ZYDIS_MNEMONIC_DIVPS,
                                  ZYDIS_MNEMONIC_DIVPD,  ZYDIS_MNEMONIC_VDIVSS, ZYDIS_MNEMONIC_VDIVSD,
                                  ZYDIS_MNEMONIC_VDIVPS, ZYDIS_MNEMONIC_VDIVPD};
  return std::find(kDivisions.begin(), kDivisions.end(), instruction.mnemonic) != kDivisions.end();
}

Stepper::Stepper(void (*function)()) {
  alignas(64) static std::array<std::byte, std::size_t{1} << 23> stack;
  std::memset(oddcheck_guest, 0, sizeof oddcheck_guest);
  asm volatile("xsave %0" : "+m"(oddcheck_guest_vectors) : "a"(0xE6), "d"(0));
  oddcheck_guest[kStackPointer] = reinterpret_cast<std::uint64_t>(stack.data() + stack.size());
  push(0);
  go_to(reinterpret_cast<std::uint64_t>(function));
}

void Stepper::go_to(std::uint64_t position) {
  static std::unordered_map<std::uint64_t, Block> blocks;
  position_ = position;
  if (has_returned()) {
    return;
  }
  const Block* next = block_ != nullptr ? block_->first_successor : nullptr;
  if (next == nullptr || next->address != position) {
    const auto found = blocks.find(position);
    next =
        found != blocks.end() ? &found->second : &blocks.emplace(position, translate(position)).first->second;
    if (block_ != nullptr && block_->first_successor == nullptr) {
      block_->first_successor = next;
    }
  }
  block_ = next;
}

void Stepper::run_block() {
  if (block_->copy != nullptr) {
    oddcheck_enter_guest(block_->copy, block_->uses_vectors);
  }
  go_to(block_->copy != nullptr ? block_->next : jump());
}

std::uint64_t Stepper::jump() const {
  const ZydisDecodedInstruction& instruction = block_->first;
  if (instruction.meta.category == ZYDIS_CATEGORY_RET) {
    oddcheck_guest[kStackPointer] += sizeof(std::uint64_t);
    return read<std::uint64_t>(oddcheck_guest[kStackPointer] - sizeof(std::uint64_t));
  }
  const std::uint64_t target = value_of(block_->operands[0]);
  if (instruction.meta.category == ZYDIS_CATEGORY_CALL) {
    push(block_->next);
  } else if (instruction.meta.category == ZYDIS_CATEGORY_COND_BR) {
    if (instruction.mnemonic == ZYDIS_MNEMONIC_JRCXZ) {
      return value_of(ZYDIS_REGISTER_RCX) == 0 ? target : block_->next;
    }
    if (instruction.opcode / 16 != 7 && instruction.opcode / 16 != 8) {
      throw std::runtime_error(std::string("cannot follow ") + ZydisMnemonicGetString(instruction.mnemonic));
    }
    return holds(instruction.opcode % 16U, flags()) ? target : block_->next;
  }
  return target;
}

std::uint64_t Stepper::flags() { return oddcheck_guest[kFlags]; }

std::uint64_t Stepper::value_of(ZydisRegister reg) {
  if (reg == ZYDIS_REGISTER_NONE) {
    return 0;
  }
  if (reg >= ZYDIS_REGISTER_RAX && reg <= ZYDIS_REGISTER_R15) {
    return oddcheck_guest[reg - ZYDIS_REGISTER_RAX];
  }
  if (ZydisRegisterGetClass(reg) == ZYDIS_REGCLASS_MASK) {
    return saved_word(kMasks, number_of(reg));
  }
  const ZydisRegister whole = ZydisRegisterGetLargestEnclosing(ZYDIS_MACHINE_MODE_LONG_64, reg);
  if (ZydisRegisterGetClass(whole) != ZYDIS_REGCLASS_GPR64) {
    throw std::runtime_error("cannot follow a gather or a scatter");
  }
  const bool is_second_byte = reg >= ZYDIS_REGISTER_AH && reg <= ZYDIS_REGISTER_BH;
  return (oddcheck_guest[whole - ZYDIS_REGISTER_RAX] >> (is_second_byte ? 8 : 0)) &
         (~std::uint64_t{0} >> (64 - ZydisRegisterGetWidth(ZYDIS_MACHINE_MODE_LONG_64, reg)));
}

std::uint64_t Stepper::mask() const {
  const ZydisRegister reg = block_->first.avx.mask.reg;
  if (reg <= ZYDIS_REGISTER_K0) {
    return 0;
  }
  unsigned elements = 8;  // no instruction writes less of a mask
  for (const ZydisDecodedOperand& operand : std::span(block_->operands).first(block_->first.operand_count)) {
    if (operand.type != ZYDIS_OPERAND_TYPE_REGISTER ||
        ZydisRegisterGetClass(operand.reg.value) != ZYDIS_REGCLASS_MASK) {
      elements = std::max<unsigned>(elements, operand.element_count);
    }
  }
  return value_of(reg) & (~std::uint64_t{0} >> (64 - std::min(elements, 64U)));
}

std::vector<std::uint64_t> Stepper::words_of(ZydisRegister reg) {
  const std::size_t number = number_of(reg);
  std::vector<std::uint64_t> words(ZydisRegisterGetWidth(ZYDIS_MACHINE_MODE_LONG_64, reg) / 64);
  for (std::size_t n = 0; n < words.size(); ++n) {
    words[n] = number >= 16 ? saved_word(kLastZmm, 8 * (number - 16) + n)
               : n >= 4     ? saved_word(kUpperZmm, 4 * number + n - 4)
                            : saved_word(n >= 2 ? kUpperYmm : kXmm, 2 * number + n % 2);
  }
  return words;
}

std::uint64_t Stepper::address_of(const ZydisDecodedOperand& memory) const {
  const std::uint64_t base =
      memory.mem.base == ZYDIS_REGISTER_RIP ? position_ + block_->first.length : value_of(memory.mem.base);
  return base + value_of(memory.mem.index) * memory.mem.scale +
         static_cast<std::uint64_t>(memory.mem.disp.value);
}

std::uint64_t Stepper::value_of(const ZydisDecodedOperand& operand) const {
  switch (operand.type) {
    case ZYDIS_OPERAND_TYPE_REGISTER: return value_of(operand.reg.value);
    case ZYDIS_OPERAND_TYPE_MEMORY: {
      std::uint64_t value = 0;
      std::memcpy(&value, reinterpret_cast<const void*>(address_of(operand)),
                  std::min<std::size_t>(operand.size / 8, sizeof value));
      return value;
    }
    default: return position_ + block_->first.length + operand.imm.value.u;
  }
}

}  // namespace oddcheck::probe
// NOLINTEND(performance-no-int-to-ptr)
