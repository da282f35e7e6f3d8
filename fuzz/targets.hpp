// The registry of fuzz targets. It needs no fuzzing engine, so `list` and `replay` read it too.
#pragma once

#include "conformance/core/formats/fuzz_input.hpp"
#include "conformance/core/protocol/offer.hpp"

namespace oddcheck {

struct FuzzTarget {
  /// Stored in each input, and so never given to another target.
  std::uint8_t number;
  std::string_view name;
  std::string_view summary;
  /// What the mutator draws from, and the engine runs. A request that stands twice is drawn twice as often.
  /// Empty for the target that fuzzes the parsers.
  std::vector<Op> ops;
  /// Its part of a run's time, beside the other targets. Most rare faults are in the field code, which
  /// `field` reaches at the least cost. A multiplication is slow, and needs more time for as many inputs.
  unsigned share;
  /// Short inputs run fast, and a fault seldom needs a long one.
  std::size_t most_requests;
  /// If the user names no backend, how many an input runs on: of oddcurve's four, and of the systems and the
  /// batches. A named backend gets every input.
  struct Sample {
    std::size_t of_library = 4;
    std::size_t of_extras = 1;
  } sample{};
  bool on_any_curve = false;
  /// If only some of `ops` are what the target is for, and the others serve them: those.
  std::vector<Op> purpose{};

  [[nodiscard]] bool is_for_parsers() const { return ops.empty(); }
  /// Its requests among those that the group has.
  [[nodiscard]] Offer offer_on(const Group& group) const;
  /// Whether a backend with this offer can be given one of the target's requests, and be seen to get it
  /// wrong.
  [[nodiscard]] bool has_work(const Offer& offer) const;
};

/// A group that is being fuzzed, and what the backends offer there between them.
struct Arena {
  GroupPtr group;
  Offer offer;
};

/// `oddcheck fuzz` puts this before the user's ASAN_OPTIONS. The reference allocates thousands of numbers for
/// an input, and by default each would have its stack recorded and get fresh memory.
inline constexpr std::string_view kAsanOptionsOfFuzzing = "malloc_context_size=2:quarantine_size_mb=16:";

std::span<const FuzzTarget> fuzz_targets();
/// Throws InputError.
const FuzzTarget& find_fuzz_target(std::string_view name);

/// Whether the bytes are an input of the target that fuzzes the parsers, and so hold no case.
bool is_parser_input(ByteView bytes);

/// Gives the input's text to the parser that its first byte picks. Returns what is wrong with the parser's
/// answer, or nothing. A refusal with a message is a good answer.
std::string exercise_parsers(ByteView input);

/// A well-formed input for each parser, for a fuzzer to start from.
std::vector<Bytes> parser_seeds();

}  // namespace oddcheck
