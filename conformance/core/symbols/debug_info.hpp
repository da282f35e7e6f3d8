// What the file of a program or a shared library says about its own code.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "conformance/core/base/files.hpp"

namespace oddcheck {

struct SourcePlace {
  std::string function;
  std::string file;   ///< empty without debugging information
  unsigned line = 0;  ///< 0 if it is not known

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the comparison with 0
  auto operator<=>(const SourcePlace&) const = default;
};

/// An ELF file, with its DWARF if it has any. Addresses are those of the file: subtract the load bias from
/// an address in a process. One object serves one thread at a time.
class DebugInfo {
 public:
  /// Throws InputError.
  explicit DebugInfo(const fs::path& path);
  DebugInfo(const DebugInfo&) = delete;
  DebugInfo& operator=(const DebugInfo&) = delete;
  ~DebugInfo();

  /// The place of the instruction at `address`, and then the place of each call that was inlined on the way
  /// to it, the innermost first. Without DWARF there is one frame, whose function is "name+0x1c", or the
  /// bare address if the file has no symbols either.
  [[nodiscard]] std::vector<SourcePlace> frames(std::uint64_t address) const;

  /// Empty, unless `frames` has given a place whose inlined calls are unknown, since they are in a file of
  /// split DWARF that cannot be read. Such a place has the right line, but the name of the compiled function
  /// that the line was inlined into. This is then a sentence that tells the user so.
  [[nodiscard]] const std::optional<std::string>& complaint() const;

  /// The start of the compiled function that holds `address`, or 0 if no symbol covers it.
  [[nodiscard]] std::uint64_t function_start(std::uint64_t address) const;

  struct Segment {
    std::uint64_t address;
    std::span<const std::uint8_t> bytes;  ///< valid while this object lives
    bool is_code;
  };
  /// What the loader maps, by rising address.
  [[nodiscard]] std::vector<Segment> segments() const;

 private:
  class Reader;
  std::unique_ptr<Reader> reader_;
};

/// Whether a source file belongs to the compiler, the C library or Rust's standard library.
bool is_system_source(std::string_view file);

}  // namespace oddcheck
