// Steps through a sample's last call. One sample's path is recorded, and the others are led along it: where
// one of them would jump elsewhere, that is noted, and it is made to follow. So the walks never lose each
// other, and each branch of the path is seen to decide on each sample. Every walk is a process of its own,
// which starts from the same memory.
#pragma once

#include <optional>

#include "conformance/commands/ct/watcher/host.hpp"

namespace oddcheck::watcher {

/// One instruction whose time may depend on data, and what it may depend on.
struct Step {
  enum class Kind : std::uint8_t { kOther, kConditional, kOnEquality, kCall, kDivide, kMark };

  std::uint64_t position;
  std::uint64_t stack_pointer;
  std::uint64_t addresses;  ///< a digest, also of an access's mask and of a count of repetitions
  /// A digest of a division's operands, or the flags before a conditional jump. All the flags, since a
  /// comparison with a secret changes some of them even when the jump nearly always goes one way.
  std::uint64_t operands;
  Kind kind;
  std::uint8_t length;

  /// kOnEquality is the conditional jump that tests the zero flag alone.
  [[nodiscard]] bool is_conditional() const {
    return kind == Kind::kConditional || kind == Kind::kOnEquality;
  }
};

struct Difference {
  enum class Kind : std::uint8_t {
    kJump,      ///< it would have gone elsewhere
    kAccess,    ///< or a mask, a count, or the size of a frame
    kOperands,  ///< of a division, or the flags of a jump that went the same way
    kCarries,   ///< at a jump on equality: the flags of the carries, but none of those of the result
    kMarked,    ///< bytes that are marked as public were given their values on the recorded path
  };

  std::uint32_t step;
  Kind kind;

  [[nodiscard]] bool changes_course() const { return kind == Kind::kJump || kind == Kind::kAccess; }
  /// After this, the walk computes with values that no real call has.
  [[nodiscard]] bool derails() const { return kind == Kind::kJump || kind == Kind::kMarked; }
};

struct Walk {
  std::vector<Difference> differences;  ///< in order, and at most one for each step
  std::size_t steps_taken;              ///< fewer than the path has if the walk broke down
};

/// Wherever `from` comes to stand in memory, `to` is put in its place. They have the same length.
struct Replacement {
  std::span<const std::uint8_t> from, to;
};

/// The recorded path. A process has one at a time.
class Path {
 public:
  /// Throws std::runtime_error if the call cannot be followed to its end.
  explicit Path(const Sample& sample);

  [[nodiscard]] std::span<const Step> steps() const { return steps_; }

  /// Along the whole path, or its first `most_steps` steps.
  [[nodiscard]] Walk lead(const Sample& sample, const Replacement& replacement = {},
                          std::size_t most_steps = SIZE_MAX) const;

  /// Runs the recorded sample, but sends it the other way at a conditional jump. Returns the outcome, which
  /// has the status kAborted if the plugin gave up by abort() or a trap. Empty after any other end.
  [[nodiscard]] std::optional<Outcome> flip(std::size_t step) const;
  static constexpr int kAborted = -2;

 private:
  const Sample& sample_;
  std::span<const Step> steps_;
};

}  // namespace oddcheck::watcher
