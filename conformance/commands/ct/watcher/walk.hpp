// Steps through a sample's last call. One sample's path is recorded, and the others are led along it: where
// one of them would jump elsewhere, that is noted, and it is made to follow. So the walks never lose each
// other, and each branch of the path is seen to decide on each sample. Every walk is a process of its own,
// which starts from the same memory.
#pragma once

#include "conformance/commands/ct/watcher/host.hpp"

namespace oddcheck::watcher {

/// One instruction whose time may depend on data, and what it may depend on.
struct Step {
  enum class Kind : std::uint8_t { kOther, kConditional, kCall, kDivide, kDivideFloats, kMark };

  std::uint64_t position;
  std::uint64_t stack_pointer;
  std::uint64_t addresses;  ///< a digest, also of a count of repetitions
  /// A digest of a division's operands or of an access's mask, or the flags before a conditional jump. All
  /// the flags, since a comparison with a secret changes some of them even when the jump nearly always goes
  /// one way.
  std::uint64_t operands;
  Kind kind;
  std::uint8_t length;
};

struct Difference {
  enum class Kind : std::uint8_t {
    kJump,      ///< it would have gone elsewhere
    kAccess,    ///< or a count, or the size of a frame
    kOperands,  ///< a mask, those of a division, or the flags of a jump that went the same way
  };

  std::uint32_t step;
  Kind kind;
};

struct Walk {
  std::vector<Difference> differences;  ///< in order, and at most one for each step
  std::size_t steps_taken;              ///< fewer than the path has if the walk broke down
};

/// The recorded path. A process has one at a time.
class Path {
 public:
  /// Throws std::runtime_error if the call cannot be followed to its end.
  explicit Path(const Sample& sample);

  [[nodiscard]] std::span<const Step> steps() const { return steps_; }

  [[nodiscard]] Walk lead(const Sample& sample) const;

 private:
  std::span<const Step> steps_;
};

}  // namespace oddcheck::watcher
