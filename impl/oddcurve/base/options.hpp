// What the options of the build mean for the code. CMakeLists.txt defines their macros.
#pragma once

#include <cstddef>

#include "oddcurve/base/cpu.hpp"

// A build with small tables also keeps its code small: a formula calls its products and sums, long loops stay
// rolled, and some second ways to compute the same thing are left out.
#if defined(ODDCURVE_SMALL_TABLES)
#define ODDCURVE_SMALL_CODE 1
#define ODDCURVE_CALLED_IF_SMALL [[gnu::noinline]]
#define ODDCURVE_INLINED_UNLESS_SMALL [[gnu::noinline]]
#define ODDCURVE_UNROLL_UNLESS_SMALL(count) ODDCURVE_UNROLL_BY(1)
#else
#define ODDCURVE_SMALL_CODE 0
#define ODDCURVE_CALLED_IF_SMALL
#define ODDCURVE_INLINED_UNLESS_SMALL [[gnu::always_inline]]
#define ODDCURVE_UNROLL_UNLESS_SMALL(count) ODDCURVE_UNROLL_BY(count)
#endif

// For a function whose time all goes to those that it calls. The compiler makes it small rather than fast.
#define ODDCURVE_GLUE [[gnu::cold]]

// With no operating system, the caller provides the random source.
#if defined(ODDCURVE_FREESTANDING) || !__STDC_HOSTED__
#define ODDCURVE_IS_FREESTANDING 1
#else
#define ODDCURVE_IS_FREESTANDING 0
#endif

// The backends that a program links, as a sum of these bits. By default they are all that some processor of
// this kind would run.
#define ODDCURVE_PORTABLE32 1
#define ODDCURVE_PORTABLE 2
#define ODDCURVE_ADX 4
#define ODDCURVE_IFMA 8

#if ODDCURVE_X86_64
#define ODDCURVE_POSSIBLE_BACKENDS (ODDCURVE_PORTABLE32 + ODDCURVE_PORTABLE + ODDCURVE_ADX + ODDCURVE_IFMA)
#elif ODDCURVE_HAS_WIDE_PRODUCTS
#define ODDCURVE_POSSIBLE_BACKENDS (ODDCURVE_PORTABLE32 + ODDCURVE_PORTABLE)
#else
#define ODDCURVE_POSSIBLE_BACKENDS ODDCURVE_PORTABLE32
#endif

#if !defined(ODDCURVE_BACKENDS)
#define ODDCURVE_BACKENDS (ODDCURVE_POSSIBLE_BACKENDS - ODDCURVE_HAS_WIDE_PRODUCTS * ODDCURVE_PORTABLE32)
#elif (ODDCURVE_BACKENDS) == 0 || ((ODDCURVE_BACKENDS) & ~ODDCURVE_POSSIBLE_BACKENDS) != 0
#error "ODDCURVE_BACKENDS is empty, or names a backend that this kind of processor cannot run"
#endif

namespace oddcurve::internal {

inline constexpr bool kHasSmallCode = ODDCURVE_SMALL_CODE != 0;

/// A small build for a processor of 32 bits also keeps its stack small.
inline constexpr bool kHasSmallStack = kHasSmallCode && sizeof(void*) <= 4;

/// A batch is worked off in *runs* of this many items. A run lies on the stack, and shares one inversion.
inline constexpr std::size_t kRunLength = kHasSmallStack ? 2 : 32;

}  // namespace oddcurve::internal
