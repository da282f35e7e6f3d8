// The outcomes that instrumented code has had. layout.hpp says how they get here.
#pragma once

#include <compare>
#include <map>

#include "conformance/core/base/text.hpp"

namespace oddcheck {

/// An object file, as it was linked into a program or a library.
struct MarkedObject {
  std::string file;
  std::uint64_t distance;  ///< from the start of that file's image to the object's first mark

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the comparison with 0
  auto operator<=>(const MarkedObject&) const = default;
};

/// Byte 2n is not 0 if site n has run without a carry, and byte 2n + 1 if it has run with one. Empty for
/// code that is not instrumented.
using Marks = std::map<MarkedObject, Bytes>;

void add_marks(Marks& sum, const Marks& more);
/// For the gaps of layout.hpp, which are arranged as the marks are. Keeps the smaller of two that are not 0.
void add_gaps(Marks& least, const Marks& more);

/// As a fuzzer's process hands them to `oddcheck fuzz`. This is not a stored format.
std::string format_marks(const Marks& marks);
/// Leaves out a line that was cut short.
Marks parse_marks(std::string_view text);

}  // namespace oddcheck
