// Works off a batch whose outputs may overlap anything that it reads.
//
// Each run of kRunLength items is computed on the stack, and only then copied to the caller's memory. So no
// overlap within a run matters. The runs go from the first to the last, or else from the last to the first,
// whichever writes over no input of a run that is still to come. If both would, the batch is refused.
#pragma once

#include "oddcurve/api/overlap.hpp"
#include "oddcurve/api/wiping.hpp"
#include "oddcurve/oddcurve.h"

namespace oddcurve::internal {

class Survey;

/// Tells the survey that the item at hand reads these bytes.
void note_input(Survey& survey, const void* data, std::size_t size) noexcept;

enum class Secrecy : std::uint8_t {
  kPublic,  ///< nothing is wiped
  kSecret,
  kSharedSecrets,  ///< and each result starts with a Bytes32, for which a refusal draws a fallback
};

struct Batch {
  const void* items;
  std::size_t count;
  void* results;
  oddcurve_status* statuses;  ///< may be null
  /// Computes one run. Its results start as zero bytes, which must be an object of their type that stands for
  /// a failure. Its statuses start as ODDCURVE_OK.
  void (*compute)(const void* items, std::size_t count, void* results, oddcurve_status* statuses);
  /// Notes all that an item points to. Null if that is nothing.
  void (*note_pointees)(const void* item, Survey& survey);
  std::uint8_t item_size, result_size;
  Secrecy secrecy;
};

/// Returns the first status that is not ODDCURVE_OK, or ODDCURVE_BAD_OVERLAP if it refuses. `compute` takes
/// less than `stack_bytes`. oddcurve.h says what a refusal writes.
oddcurve_status run_batch(const Batch& batch, std::size_t stack_bytes) noexcept;

/// The same with types. `Compute` and `NotePointees` are the functions of a Batch, and take the types of the
/// items and results. That of the results is void if there are none.
template <auto Compute, auto NotePointees = nullptr, class Item, class Result>
[[gnu::always_inline]] inline oddcurve_status run_batch(const Item* items, std::size_t count, Result* results,
                                                        oddcurve_status* statuses, std::size_t stack_bytes,
                                                        Secrecy secrecy = Secrecy::kSecret) {
  Batch batch{.items = items,
              .count = count,
              .results = results,
              .statuses = statuses,
              .compute =
                  [](const void* run, std::size_t size, void* out, oddcurve_status* outcomes) {
                    Compute(static_cast<const Item*>(run), size, static_cast<Result*>(out), outcomes);
                  },
              .note_pointees = nullptr,
              .item_size = sizeof(Item),
              .result_size = 0,
              .secrecy = secrecy};
  if constexpr (!std::is_void_v<Result>) {
    batch.result_size = std::uint8_t{sizeof(Result)};
  }
  if constexpr (!std::is_null_pointer_v<decltype(NotePointees)>) {
    batch.note_pointees = [](const void* item, Survey& survey) {
      NotePointees(*static_cast<const Item*>(item), survey);
    };
  }
  return run_batch(batch, stack_bytes);
}

/// For an exchange that has no private key to derive its fallback from. If the random source fails there is
/// no such value, and every byte is 0xFF, at which Exchange::secret_or_fallback stops the program.
void draw_fallback(Bytes32& secret) noexcept;

}  // namespace oddcurve::internal
