// One step of each GCD, on single words. In assembly they are conditional moves, which halves their
// latency.
#pragma once

#include "oddcurve/base/mask.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET::gcd {

/// A divstep on signed words. `counter` is -delta - 1/2, so that its sign bit says whether delta > 0.
/// That counter is libsecp256k1's zeta.
[[gnu::always_inline]] inline void divstep(Word& counter, Word& a, Word& b) {
#if ODDCURVE_USES_X86_FLAGS
  Word sum = 0 - a;
  Word swapped_counter = ~Word{1} - counter;
  Word positive = counter;
  asm("shrq $63, %[positive]\n"
      "cmovzq %[a], %[sum]\n"
      "addq %[b], %[sum]\n"
      "subq $1, %[counter]\n"
      "testq %[positive], %[b]\n"
      "cmovnzq %[b], %[a]\n"
      "cmovnzq %[swapped_counter], %[counter]\n"
      "testb $1, %b[b]\n"
      "cmovnzq %[sum], %[b]\n"
      "sarq $1, %[b]\n"
      : [counter] "+&r"(counter), [a] "+&r"(a), [b] "+&r"(b), [sum] "+&r"(sum), [positive] "+&r"(positive)
      : [swapped_counter] "r"(swapped_counter)
      : "cc");
#elif ODDCURVE_USES_ARM64_FLAGS
  Word term = 0;
  // These conditional instructions are those of s2n-bignum's word_divstep59 for ARM, with another counter.
  // After `ccmp`, "lt" says that b is odd and delta > 0.
  asm("tst %[b], #1\n"
      "csel %[term], %[a], xzr, ne\n"
      "ccmp %[counter], xzr, #0, ne\n"
      "cneg %[term], %[term], lt\n"
      "cinv %[counter], %[counter], lt\n"
      "csel %[a], %[b], %[a], lt\n"
      "add %[b], %[b], %[term]\n"
      "sub %[counter], %[counter], #1\n"
      "asr %[b], %[b], #1\n"
      : [counter] "+&r"(counter), [a] "+&r"(a), [b] "+&r"(b), [term] "=&r"(term)
      :
      : "cc");
#else
  // The masks work as in libsecp256k1's divsteps.
  const Mask positive = Mask::from_top_bit(counter);
  const Mask odd = Mask::from_low_bit(b);
  const Mask swap = odd & positive;
  const Word sum = b + odd.keep(negate_if(positive, a));
  counter = (counter ^ swap.keep(~Word{0})) - 1;
  a += swap.keep(sum);
  b = static_cast<Word>(static_cast<std::int64_t>(sum) >> 1);
#endif
}

/// If a is odd: swaps a and b when a < b, and subtracts b from a. The rows follow. Returns a & b as they were
/// if there was a swap, and else 0.
[[gnu::always_inline]] inline Word subtract_if_odd(Word& a, Word& b, Word& row_a, Word& row_b) {
#if ODDCURVE_USES_X86_FLAGS
  Word taken = 0;
  Word row_taken = 0;
  Word both = a & b;
  Word reversed = b - a;
  Word row_reversed = row_b - row_a;
  Word old_a = 0;
  // Nothing is taken from an even a, so it cannot borrow.
  asm("testb $1, %b[a]\n"
      "cmovnzq %[b], %[taken]\n"
      "cmovnzq %[row_b], %[row_taken]\n"
      "movq %[a], %[old_a]\n"
      "subq %[taken], %[a]\n"
      "movl $0, %k[taken]\n"
      "cmovbq %[reversed], %[a]\n"
      "cmovbq %[old_a], %[b]\n"
      "cmovbq %[row_a], %[row_b]\n"
      "cmovbq %[row_reversed], %[row_a]\n"
      "cmovbq %[taken], %[row_taken]\n"
      "cmovaeq %[taken], %[both]\n"
      : [a] "+&r"(a), [b] "+&r"(b), [row_a] "+&r"(row_a), [row_b] "+&r"(row_b), [taken] "+&r"(taken),
        [row_taken] "+&r"(row_taken), [both] "+&r"(both), [old_a] "=&r"(old_a)
      : [reversed] "r"(reversed), [row_reversed] "r"(row_reversed)
      : "cc");
  row_a -= row_taken;
  return both;
#elif ODDCURVE_USES_ARM64_FLAGS
  Word taken = 0;
  Word row_taken = 0;
  Word both = a & b;
  // Nothing is taken from an even a, so it cannot borrow. "lo" says that it has.
  asm("tst %[a], #1\n"
      "csel %[taken], %[b], xzr, ne\n"
      "csel %[row_taken], %[row_b], xzr, ne\n"
      "subs %[taken], %[a], %[taken]\n"
      "sub %[row_taken], %[row_a], %[row_taken]\n"
      "csel %[b], %[a], %[b], lo\n"
      "csel %[row_b], %[row_a], %[row_b], lo\n"
      "csel %[both], %[both], xzr, lo\n"
      "cneg %[a], %[taken], lo\n"
      "cneg %[row_a], %[row_taken], lo\n"
      : [a] "+&r"(a), [b] "+&r"(b), [row_a] "+&r"(row_a), [row_b] "+&r"(row_b), [both] "+&r"(both),
        [taken] "=&r"(taken), [row_taken] "=&r"(row_taken)
      :
      : "cc");
  return both;
#else
  const Mask odd = Mask::from_low_bit(a);
  const Mask swap = odd & Mask::if_less(a, b);
  const Word both = swap.keep(a & b);
  // Subtracting first, and negating after a swap, lets the subtraction run beside the comparison.
  const Word difference = a - odd.keep(b);
  const Word row_difference = row_a - odd.keep(row_b);
  b += swap.keep(difference);
  row_b += swap.keep(row_difference);
  a = negate_if(swap, difference);
  row_a = negate_if(swap, row_difference);
  return both;
#endif
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET::gcd
