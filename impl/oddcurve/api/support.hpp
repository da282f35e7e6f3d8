// The systems and compilers that oddcurve supports, which docs/library.md lists. On any other,
// ODDCURVE_UNSUPPORTED is a text that says so. cmake/Platform.cmake and environment.cpp print it.
#pragma once

#include "oddcurve/base/cpu.hpp"

#if !defined(__clang__) && __GNUC__ >= 12 && (defined(__arm__) || defined(__s390x__) || defined(__i386__))
#define ODDCURVE_GCC_CLEARS_REGISTERS 1
#else
#define ODDCURVE_GCC_CLEARS_REGISTERS 0
#endif

#define ODDCURVE_NO_SUPPORT_FOR(what, loss)        \
  "oddcurve does not support this " what ": " loss \
  ". docs/library.md lists what it supports. "     \
  "ODDCURVE_ACCEPT_PLATFORM silences this."

#if !ODDCURVE_X86_64 && !defined(__aarch64__) && !ODDCURVE_GCC_CLEARS_REGISTERS
#define ODDCURVE_UNSUPPORTED \
  ODDCURVE_NO_SUPPORT_FOR("target with this compiler", "secrets stay in registers, and nothing is tested")
#elif defined(__clang__) ? __clang_major__ < 14 : __GNUC__ < 11
#define ODDCURVE_UNSUPPORTED \
  ODDCURVE_NO_SUPPORT_FOR("compiler", "it needs GCC 11 or Clang 14, or a later one")
#elif defined(__i386__) || defined(__ARM_BIG_ENDIAN) || defined(__ILP32__) && defined(__aarch64__)
#define ODDCURVE_UNSUPPORTED ODDCURVE_NO_SUPPORT_FOR("processor", "wiping and constant time are not tested")
#elif !defined(__ELF__) || defined(__ANDROID__) || \
    !(defined(__linux__) || defined(ODDCURVE_FREESTANDING) || !__STDC_HOSTED__)
#define ODDCURVE_UNSUPPORTED ODDCURVE_NO_SUPPORT_FOR("system", "wiping and constant time are not tested")
#endif
