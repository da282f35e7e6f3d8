// What oddcheck and oddcheck-watcher agree on. This is no public interface.
//
// The watcher reads a plan from its standard input. One space or line break follows each word. FILE and WORD
// are in hex.
//   timeout MILLISECONDS         for one reply
//   division FILE OFFSET         an instruction that Valgrind has to stop at
//   carry FILE OFFSET            another, which reads a carry that Valgrind has lost track of
//   subject NAME                 starts a request to watch, or a control
//   decision FILE OFFSET         an instruction of the subject that may show nothing but the outcome
//   trial                        starts a set of samples that have the same public arguments
//   sample ROLE SHAPE STATUS HAS_NUMBER NUMBER
//   call OP REG REG REG NUMBER WORD COUNT (IS_SECRET HEX)...
//   end
//
// It writes lines with tabs between their fields. A STACK is addresses in hex, the innermost first, with
// commas between them.
//   MODULE START END BASE PATH   the code of a loaded file. All four are in hex
//   BEGIN NAME, END COUNT        around the lines of a subject. COUNT is how many samples were watched
//   LEAK WHAT STACK              a place where samples differ
//   UNSTEADY STACK               a place where two runs of one sample differ
//   MARK STACK                   an ODDCHECK_PUBLIC that ran
//   CALLERS STACK                the return addresses during some part of the request
//   DIVISION ADDRESS             a division of integers that ran
//   CARRY ADDRESS                an instruction that read such a carry
//   BITS ADDRESS ADDRESSES       a conditional jump, and the last instructions before it that made one bit
//   OUTCOME ADDRESS              a decision that has been proved to show nothing but the outcome
//   TROUBLE TEXT                 why the subject has not been watched in full
//   BREAKDOWN TEXT               the same, if the plugin crashed or hung in an ordinary call
//   CUT                          a sample broke down as it was led along the path of another
//   DONE
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace oddcheck::watcher {

/// What a sample's secrets are like.
enum class Role : std::uint8_t {
  kGeneric,       ///< random, and so sure to take no rare path
  kEdge,          ///< such as a few bits set, or a few clear
  kZero,          ///< one operand is 0, or the neutral
  kNonCanonical,  ///< one operand is out of range, and otherwise random
};

/// How many random samples with one outcome are watched.
inline constexpr std::size_t kGenericSamples = 8;
/// The expected status of a sample in which a request before the last is rejected.
inline constexpr int kSetupRejected = -1;

// What a leak is.
inline constexpr std::string_view kBranch = "branch";
inline constexpr std::string_view kAddress = "address";
inline constexpr std::string_view kDivision = "division";
inline constexpr std::string_view kSystemCall = "system-call";

// The controls, which the watcher answers itself.
inline constexpr std::string_view kControlIndex = "control-index";
inline constexpr std::string_view kControlRareBranch = "control-rare-branch";
inline constexpr std::string_view kControlDivision = "control-division";

struct Module {
  std::uint64_t start, end;
  std::uint64_t base;  ///< what is added to the addresses in the file
  std::string path;    ///< empty for the watcher itself

  [[nodiscard]] std::string_view file_name() const {
    return std::string_view(path).substr(path.rfind('/') + 1);
  }
  [[nodiscard]] bool is_c_library() const { return file_name().starts_with("libc.so"); }
  /// The C library, and what Valgrind puts in place of its functions.
  [[nodiscard]] bool is_system() const {
    const std::string_view name = file_name();
    return is_c_library() || name.starts_with("ld-linux") || name.starts_with("vgpreload_");
  }
};

/// Null if the address is in none.
inline const Module* module_at(std::span<const Module> modules, std::uint64_t address) {
  const auto found = std::find_if(modules.begin(), modules.end(), [address](const Module& module) {
    return module.start <= address && address < module.end;
  });
  return found == modules.end() ? nullptr : &*found;
}

inline bool is_in_system(std::span<const Module> modules, std::uint64_t address) {
  const Module* module = module_at(modules, address);
  return module != nullptr && module->is_system();
}

/// An instruction, and then an address within each call that led to it.
using Stack = std::vector<std::uint64_t>;

/// The frames of the plugin and its libraries. What happens within the C library is put down to its caller.
/// A stack that has no such frame keeps its first.
inline Stack users_part(const Stack& stack, std::span<const Module> modules) {
  const auto is_watcher = [modules](std::uint64_t address) {
    const Module* module = module_at(modules, address);
    return module != nullptr && module->path.empty();
  };
  const auto first = std::find_if(stack.begin(), stack.end(), [&](std::uint64_t address) {
    const Module* module = module_at(modules, address);
    return module != nullptr && !module->path.empty() && !module->is_system();
  });
  if (first == stack.end()) {
    return stack.empty() ? Stack{} : Stack{stack.front()};
  }
  return {first, std::find_if(first, stack.end(), is_watcher)};
}

}  // namespace oddcheck::watcher
