/* uint64_t sum_of_words(const uint64_t* words, uint64_t count), with a macro and two jumps of short reach. */
.macro add_twice word
  .rept 2
  adc \word, %rax
  .endr
.endm

  .text
  .globl sum_of_words
  .type sum_of_words, @function
sum_of_words:
  mov %rsi, %rcx
  xor %eax, %eax
  jrcxz 2f
1:
  add_twice (%rdi)
  add_twice %rax
  add_twice $59
  lea 8(%rdi), %rdi
  loop 1b
2:
  adc $0, %rax
  ret
  .size sum_of_words, . - sum_of_words
  .section .note.GNU-stack, "", @progbits
