/* Marks for `oddcheck ct`, in C and C++. This header needs no other, so a library may keep a copy of it.
 *
 * ODDCHECK_PUBLIC(address, size) says that these bytes are public from here on, although they were computed
 * from a secret:
 *
 *   int is_too_large = candidate_is_too_large(k);
 *   ODDCHECK_PUBLIC(&is_too_large, sizeof is_too_large);
 *   if (is_too_large) { ... }
 *
 * The mark is one instruction that does nothing, and that `oddcheck ct` recognises. The compiler has to keep
 * the bytes in memory there, and to read them again afterwards, so do not mark an object that is declared
 * const. Where `oddcheck ct` cannot watch a plugin, the mark is no code at all. */
#ifndef ODDCHECK_CT_H
#define ODDCHECK_CT_H

#if defined(__GNUC__) && defined(__x86_64__) && defined(__LP64__)
/* A NOP of eight bytes whose displacement spells "oddP". The address is in rdi, and the size in rsi. */
#define ODDCHECK_PUBLIC(address, size)                                     \
  __asm__ __volatile__(".byte 0x0f, 0x1f, 0x84, 0, 0x6f, 0x64, 0x64, 0x50" \
                       :                                                   \
                       : "D"(address), "S"((size) + 0UL)                   \
                       : "memory")
#else
#define ODDCHECK_PUBLIC(address, size) ((void)(address), (void)(size))
#endif

#endif
