// The arithmetic is compiled once for each backend, from the same headers.
//
// A source file chooses its target by defining ODDCURVE_FOR_PORTABLE32, _ADX or _IFMA, including this header,
// and putting the rest between ODDCURVE_BEGIN_TARGET and ODDCURVE_END_TARGET. Each target has a namespace of
// its own, so that the linker cannot give one target's copy of an inline function to another. The standard
// headers are shared, and so are included here, before any instruction set is switched on.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstring>
#include <initializer_list>
#include <numeric>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include "oddcurve/base/bytes.hpp"
#include "oddcurve/base/options.hpp"

#if defined(__clang__)
#define ODDCURVE_PUSH_FEATURES(list) \
  ODDCURVE_PRAGMA(clang attribute push(__attribute__((target(list))), apply_to = function))
#define ODDCURVE_POP_FEATURES ODDCURVE_PRAGMA(clang attribute pop)
#else
#define ODDCURVE_PUSH_FEATURES(list) ODDCURVE_PRAGMA(GCC push_options) ODDCURVE_PRAGMA(GCC target(list))
#define ODDCURVE_POP_FEATURES ODDCURVE_PRAGMA(GCC pop_options)
#endif

#if ODDCURVE_X86_64 && (defined(ODDCURVE_FOR_ADX) || defined(ODDCURVE_FOR_IFMA))
#define ODDCURVE_USES_ADX 1
#define ODDCURVE_END_TARGET ODDCURVE_POP_FEATURES
#include <immintrin.h>
#if defined(ODDCURVE_FOR_IFMA)
#define ODDCURVE_TARGET ifma
#define ODDCURVE_BEGIN_TARGET ODDCURVE_PUSH_FEATURES("avx2,bmi,bmi2,adx,avx512f,avx512vl,avx512ifma")
#else
#define ODDCURVE_TARGET adx
#define ODDCURVE_BEGIN_TARGET ODDCURVE_PUSH_FEATURES("avx2,bmi,bmi2,adx")
#endif
#else
#define ODDCURVE_USES_ADX 0
#define ODDCURVE_BEGIN_TARGET
#define ODDCURVE_END_TARGET
#if defined(ODDCURVE_FOR_PORTABLE32)
#define ODDCURVE_TARGET portable32
#else
#define ODDCURVE_TARGET baseline
#endif
#endif

#if defined(ODDCURVE_FOR_PORTABLE32) || !ODDCURVE_HAS_WIDE_PRODUCTS
#define ODDCURVE_USES_HALF_WORDS 1
#else
#define ODDCURVE_USES_HALF_WORDS 0
#endif

// Compilers make poor code of a carry that is written in C++, so these two processors have assembly for it.
#if ODDCURVE_X86_64 && !ODDCURVE_USES_HALF_WORDS
#define ODDCURVE_USES_X86_FLAGS 1
#else
#define ODDCURVE_USES_X86_FLAGS 0
#endif
#if defined(__aarch64__) && !ODDCURVE_USES_HALF_WORDS
#define ODDCURVE_USES_ARM64_FLAGS 1
#else
#define ODDCURVE_USES_ARM64_FLAGS 0
#endif
