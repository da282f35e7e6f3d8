// Traces on other processors than x86-64, for which QEMU does the watching: see emulator_talk.hpp.
#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <stdexcept>

#include "conformance/commands/ct/probe/emulator_talk.hpp"
#include "conformance/commands/ct/probe/methods.hpp"

namespace oddcheck::probe {
namespace {

void send(Signal signal, int descriptor) {
  syscall(SYS_getpid, long{kTalkMark}, static_cast<long>(signal), static_cast<long>(descriptor));
}

/// It has one copy, so that its own instructions are the same in each trace.
[[gnu::noinline]] TraceReport trace_once(const GroupProbe& group, const Operation& operation,
                                         const Secrets& secrets, Signal start) {
  static const std::array<int, 2> pipe_ends = [] {
    std::array<int, 2> ends{};
    return pipe2(ends.data(), O_NONBLOCK) == 0 ? ends : throw std::runtime_error("cannot make a pipe");
  }();
  group.prepare(secrets);
  if (start == Signal::kRecord) {
    operation.run();  // so that the dynamic linker has done its work
  }
  const volatile Signal same_code_for_both = start;
  send(same_code_for_both, pipe_ends[1]);
  operation.run();
  send(Signal::kStop, pipe_ends[1]);
  TraceReport report{};
  if (read(pipe_ends[0], &report, sizeof report) != sizeof report) {
    throw std::runtime_error(
        "on this processor a trace needs QEMU and a plugin: see './run ct-matrix --help'");
  }
  return report;
}

}  // namespace

std::string compare_traces(const GroupProbe& group, const Operation& operation,
                           std::span<const Secrets> secrets) {
  for (std::size_t n = 0; n < secrets.size(); ++n) {
    const TraceReport report =
        trace_once(group, operation, secrets[n], n == 0 ? Signal::kRecord : Signal::kCompare);
    switch (report.first) {
      case Difference::kJump: return "a jump depends on the secrets, at " + place_of(report.position);
      case Difference::kAddress: return "an address depends on the secrets, at " + place_of(report.position);
      case Difference::kDivision:
        return "a division may depend on the secrets, at " + place_of(report.position);
      case Difference::kNone: break;
    }
  }
  return "";
}

std::string count_instructions(const GroupProbe& group, const Operation& operation,
                               std::span<const Secrets> secrets) {
  return std::to_string(trace_once(group, operation, secrets[0], Signal::kRecord).instructions);
}

}  // namespace oddcheck::probe
