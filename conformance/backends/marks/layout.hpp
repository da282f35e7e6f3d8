// What code that `oddcheck cc` has instrumented and the harness agree on.
//
// A *site* is an instruction that may carry. It has two *marks*, bytes that are set when it has run without
// the carry and with it. Each object file keeps its marks in a block of whole pages, after a header. When the
// object is loaded, it appends the block to the file that an environment variable names, and maps that part
// of the file over the block. From then on the harness sees each mark as it is set, even if the process dies.
//
// After the marks come as many *gaps*, one for each. A gap's byte is 0 until the harness writes a limit
// there. A sum, a difference or a mask then lowers it to one more than the bit length of the distance from
// its result to the other outcome. A build by oddcheck 0.5.0 has unused bytes there, or none.
//
// No table lists the sites, since the linker may discard any function. The harness finds those that remain
// by the two instructions that set a mark.
#pragma once

#include <array>
#include <cstdint>

namespace oddcheck {

/// Users keep their instrumented builds, so a change that would misread those needs a new number here.
inline constexpr const char* kMarkFileVariable = "ODDCHECK_MARKS_1";

inline constexpr std::size_t kMarkPageSize = 4096;

/// The limit that any result lowers.
inline constexpr std::uint8_t kWidestGap = 66;

struct BlockHeader {
  std::uint64_t block_size;  ///< with this header
  std::uint64_t mark_count;
  std::uint64_t process;
  std::uint64_t image;  ///< the address in that process of the ELF header of the object's program or library
  std::uint64_t distance;  ///< from there to the first mark
};

/// What the code does with a site's carry. This is also the value of its marks, once they are set.
enum class SiteKind : std::uint8_t {
  kUsed = 1,    ///< a later instruction computes with it
  kEndOfChain,  ///< the site adds a limb and a carry, and nothing reads its own carry
  kUnread,      ///< nothing reads it: the sum may be a limb's, a hash's or an address
  kCondition,   ///< the site is a branch or a test, and its "carry" is whether the condition held
};

/// Whether the site is sure to be arithmetic on limbs, and so counts in the carry coverage.
constexpr bool is_of_limbs(SiteKind kind) { return kind == SiteKind::kUsed || kind == SiteKind::kEndOfChain; }

/// The machine code `lea MARK(%rip), %rax; movb $KIND, (%rax,%rcx)` is the first of these, four bytes of
/// displacement, the second, and the kind.
inline constexpr std::array<std::uint8_t, 3> kLoadOfMarkAddress{0x48, 0x8D, 0x05};
inline constexpr std::array<std::uint8_t, 3> kStoreOfMark{0xC6, 0x04, 0x08};

}  // namespace oddcheck
