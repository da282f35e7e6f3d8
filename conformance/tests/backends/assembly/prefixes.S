/* Prefixes that stand apart from their instructions, in a program with no C library. It exits with 0 if each has kept
 * its instruction. Code between the two either faults, or leaves the instruction with another operand or size. */

.macro LOCKED
  lock
.endm

.macro PREFIXED name
  \name
  andq $0xffffff, (%rbx)
.endm

.macro MASK
  andq $0xffffff, (%rbx)
.endm

/* The word at %rbx must be `value`. It is all ones again afterwards. */
.macro EXPECT value
  inc %edi
  movabs $\value, %rax
  xor (%rbx), %rax
  jnz .Lexit
  movq $-1, (%rbx)
.endm

.text
.globl _start
_start:
  pushq $-1
  mov %rsp, %rbx
  mov $158, %eax /* arch_prctl, so that %fs:0 is that word too */
  mov $0x1002, %edi
  mov %rbx, %rsi
  syscall
  xor %edi, %edi
  xor %esi, %esi

  lock; andq $0xffffff, (%rbx)
  EXPECT 0xffffff
  LOCK
  /* Neither a comment, nor a label, nor a directive ends a prefix. */
1:
  .set unused, 1
  andq $0xffffff, (%rbx)
  EXPECT 0xffffff
  xacquire; lock; andq $0xffffff, (%rbx)
  EXPECT 0xffffff
  .byte 0xf0; andq $0xffffff, (%rbx)
  EXPECT 0xffffff
  .value 0xf03e
  andq $0xffffff, (%rbx)
  EXPECT 0xffffff
  fs; andq $0xffffff, (%rsi)
  EXPECT 0xffffff
  fs andq $0xffffff, (%rsi)
  EXPECT 0xffffff
  .byte 0x64
  andq $0xffffff, (%rsi)
  EXPECT 0xffffff

  LOCKED
  andq $0xffffff, (%rbx)
  EXPECT 0xffffff
  PREFIXED lock
  EXPECT 0xffffff
  lock; MASK
  EXPECT 0xffffff
  lock
.if 0
  andl $0xffffff, (%rbx)
.else
  andq $0xffffff, (%rbx)
.endif
  EXPECT 0xffffff
.if 1
  lock
.else
  nop
.endif
  andq $0xffffff, (%rbx)
  EXPECT 0xffffff

  mov (%rbx), %rax
  data16; shl $4, %eax
  mov %rax, (%rbx)
  EXPECT 0xfffffffffffffff0
  mov $0xffffffff, %eax
  rex64; shl $4, %eax
  mov %rax, (%rbx)
  EXPECT 0xffffffff0
  mov $0xffffffff, %eax
  rex.w
  lea (%rax,%rax), %eax
  mov %rax, (%rbx)
  EXPECT 0x1fffffffe
  mov $0xffffffff, %eax
  addr32; lea (%rax,%rax), %rax
  mov %rax, (%rbx)
  EXPECT 0xfffffffe

  /* A short jump with a prefix, over more marks than it can reach. Only the low half of %rcx counts. */
  movabs $0x100000003, %rcx
2:
  .rept 8
  adcq $0, %rdx
  .endr
  decq (%rbx)
  addr32 loop 2b
  EXPECT -4

  xor %edi, %edi
.Lexit:
  mov $60, %eax
  syscall

.section .note.GNU-stack, "", @progbits
