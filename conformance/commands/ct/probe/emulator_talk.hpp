// What the ct runner and the QEMU plugin of conformance/selftest/qemu say to each other.
//
// The runner makes a system call that ignores its arguments, with kTalkMark, a Signal and a file descriptor
// as those. The plugin sees every system call.
#pragma once

#include <cstdint>

namespace oddcheck::probe {

inline constexpr std::uint32_t kTalkMark = 0x6F646463;

enum class Signal : std::uint32_t {
  kRecord,   ///< a trace starts, and is to be kept
  kCompare,  ///< a trace starts, and is to be compared with the kept one
  kStop,     ///< it has ended, and the plugin is to write a TraceReport to the descriptor
};

enum class Difference : std::uint64_t { kNone, kJump, kAddress, kDivision };

/// The same bytes on each little-endian processor.
struct TraceReport {
  Difference first;
  std::uint64_t position;  ///< in the code, of that difference
  std::uint64_t instructions;
};

}  // namespace oddcheck::probe
