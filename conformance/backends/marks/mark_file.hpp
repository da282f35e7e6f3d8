// The memory that the harness shares with one instrumented process, and with those that it starts.
#pragma once

#include <span>

#include "conformance/backends/marks/marks.hpp"
#include "conformance/core/base/descriptor.hpp"

namespace oddcheck {

class MarkFile {
 public:
  /// Throws InputError.
  MarkFile();
  MarkFile(const MarkFile&) = delete;
  MarkFile& operator=(const MarkFile&) = delete;
  ~MarkFile();

  /// The value for `kMarkFileVariable`.
  [[nodiscard]] std::string path() const;

  /// Looks for objects that have been loaded since the last call. Their process must still run.
  void find_new_objects();

  /// The marks that were set since the last call, of every object that has been found.
  Marks take();

  /// Returns the gaps of every object that has been found, and puts these limits in their place.
  Marks swap_gaps(const Marks& limits);

 private:
  struct Block {
    MarkedObject object;
    std::span<std::uint8_t> pages;
    std::span<std::uint8_t> marks;
    std::span<std::uint8_t> gaps;  ///< empty if the block has no room for them
  };

  Descriptor file_;
  std::size_t bytes_read_ = 0;
  std::vector<Block> blocks_;
};

}  // namespace oddcheck
