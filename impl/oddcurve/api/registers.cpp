// Clears the registers that the calling convention lets a function change. The others hold the caller's own
// values again once an operation has returned.
//
// x86-64 and AArch64 have assembly for this, which reaches every such register. For three more processors GCC
// can clear those that the build's instruction set has. Elsewhere the registers are left as they are, and the
// build says so: see support.hpp.
#include <atomic>

#include "oddcurve/api/support.hpp"
#include "oddcurve/api/wiping.hpp"

namespace oddcurve::internal {

#if ODDCURVE_X86_64

namespace {

/// The processor decides and not the backend, since the C library's memcpy uses all the registers there are.
VectorRegisters vector_registers() noexcept {
  // Threads that race to set this write the same value.
  static constinit std::atomic<VectorRegisters> known{VectorRegisters::kUnknown};
  VectorRegisters registers = known.load(std::memory_order_relaxed);
  if (registers == VectorRegisters::kUnknown) {
    registers = query_vector_registers();
    known.store(registers, std::memory_order_relaxed);
  }
  return registers;
}

// Writing the low 128 bits with a VEX or an EVEX instruction clears the rest of the register.
// clang-format off
[[gnu::target("avx512f,avx512vl")]] void wipe_avx512_registers() noexcept {
  asm volatile(".irp n, 16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"
               "vpxord %%xmm\\n, %%xmm\\n, %%xmm\\n\n"
               ".endr\n"
               ".irp n, 0,1,2,3,4,5,6,7\n"
               "kxorw %%k\\n, %%k\\n, %%k\\n\n"
               ".endr"
               : : : "xmm16", "xmm17", "xmm18", "xmm19", "xmm20", "xmm21", "xmm22", "xmm23",
                     "xmm24", "xmm25", "xmm26", "xmm27", "xmm28", "xmm29", "xmm30", "xmm31",
                     "k0", "k1", "k2", "k3", "k4", "k5", "k6", "k7");
}

}  // namespace

[[gnu::noinline]] void wipe_registers() noexcept {
  const VectorRegisters registers = vector_registers();
  if (registers == VectorRegisters::kAvx512) {
    wipe_avx512_registers();
  }
  if (registers != VectorRegisters::kSse) {
    asm volatile("vzeroupper");  // the statement below declares these registers as changed
  }
  asm volatile(".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\n"
               "pxor %%xmm\\n, %%xmm\\n\n"
               ".endr\n"
               ".irp name, eax,ecx,edx,esi,edi,r8d,r9d,r10d,r11d\n"
               "xorl %%\\name, %%\\name\n"
               ".endr"
               : : : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7",
                     "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15",
                     "rax", "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11", "cc");
}

#elif defined(__aarch64__)

// A caller owns only the low halves of v8 to v15. The compiler restores those, which clears the high halves.
// x18 belongs to the system on some, and elsewhere it is a scratch register. The compiler knows which, and takes it
// for one of the two outputs if it may.
[[gnu::noinline]] void wipe_registers() noexcept {
  Word first = 0;
  Word second = 0;
  asm volatile(".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"
               "movi v\\n\\().16b, #0\n"
               ".endr\n"
               ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17\n"
               "mov x\\n, xzr\n"
               ".endr\n"
               "mov %0, xzr\n"
               "mov %1, xzr\n"
               "cmp xzr, xzr"
               : "=r"(first), "=r"(second)
               : : "v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7", "v8", "v9", "v10", "v11", "v12", "v13",
                     "v14", "v15", "v16", "v17", "v18", "v19", "v20", "v21", "v22", "v23", "v24", "v25",
                     "v26", "v27", "v28", "v29", "v30", "v31",
                     "x0", "x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11", "x12", "x13",
                     "x14", "x15", "x16", "x17", "cc");
}
// clang-format on

#elif ODDCURVE_GCC_CLEARS_REGISTERS

// GCC knows this attribute on every processor, but on some it fails to compile it.
[[gnu::noinline, gnu::zero_call_used_regs("all")]] void wipe_registers() noexcept { asm volatile(""); }

#else

void wipe_registers() noexcept {}

#endif

}  // namespace oddcurve::internal
