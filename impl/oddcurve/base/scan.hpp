// Reads one entry of a table by reading them all.
#pragma once

#include "oddcurve/base/mask.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

#if defined(ODDCURVE_FOR_IFMA)
inline constexpr std::size_t kVectorBytes = 64;
#else
inline constexpr std::size_t kVectorBytes = ODDCURVE_USES_ADX ? 32 : 16;
#endif

/// The compiler uses plain words where the processor has no vectors.
using Vector [[gnu::vector_size(kVectorBytes)]] = Word;
using SignedVector [[gnu::vector_size(kVectorBytes)]] = std::int64_t;

template <class Entry>
[[gnu::always_inline]] inline Vector part_of(const Entry& entry, std::size_t i) {
  Vector part;
  std::memcpy(&part, reinterpret_cast<const std::byte*>(&entry) + i * sizeof(Vector), sizeof(Vector));
  return part;
}

#if ODDCURVE_USES_ADX
/// As for a word. It also keeps the compiler from loading under a mask, whose time may depend on the mask.
[[gnu::always_inline]] inline Vector opaque(Vector value) {
  asm("" : "+v"(value));
  return value;
}

/// Chooses between two vectors by one bit of each word of a third.
class BitChoice {
 public:
  [[gnu::always_inline]] BitChoice(Vector words, unsigned bit) : mask_(words << (63 - bit)) {
#if defined(ODDCURVE_FOR_IFMA)
    mask_ = reinterpret_cast<Vector>(reinterpret_cast<SignedVector>(mask_) >> 63);
#endif
    mask_ = opaque(mask_);
  }

  [[gnu::always_inline]] Vector operator()(Vector if_set, Vector if_clear) const {
#if defined(ODDCURVE_FOR_IFMA)
    return if_clear ^ (mask_ & (if_set ^ if_clear));
#else
    return reinterpret_cast<Vector>(_mm256_blendv_pd(reinterpret_cast<__m256d>(if_clear),
                                                     reinterpret_cast<__m256d>(if_set),
                                                     reinterpret_cast<__m256d>(mask_)));
#endif
  }

 private:
  Vector mask_;
};

/// Of `Count` entries, the one that the low bits of `index` name. A tree takes one instruction for each.
template <std::size_t Count, class Entry>
[[gnu::always_inline]] inline Vector choose_part(const Entry* entries, std::size_t part,
                                                 const BitChoice* index) {
  if constexpr (Count == 1) {
    return part_of(*entries, part);
  } else {
    return index[std::countr_zero(Count) - 1](choose_part<Count / 2>(entries + Count / 2, part, index),
                                              choose_part<Count / 2>(entries, part, index));
  }
}
#endif

/// Entry `position` - 1, or `otherwise` for position 0, as its words.
template <class Entry>
[[gnu::always_inline]] inline auto scan(const std::array<Entry, 16>& table, const Entry& otherwise,
                                        Word position) {
  constexpr std::size_t kParts = sizeof(Entry) / sizeof(Vector);
  static_assert(sizeof(Entry) % sizeof(Vector) == 0);
  Vector found[kParts] = {};  // std::array would drop the type's attribute
#if ODDCURVE_USES_ADX
  const Vector index = opaque(Vector{} + (position - 1));
  const std::array<BitChoice, 4> bits{{{index, 0}, {index, 1}, {index, 2}, {index, 3}}};
  const BitChoice if_negative(index, 63);
  ODDCURVE_UNROLL
  for (std::size_t i = 0; i < kParts; ++i) {
    found[i] = if_negative(part_of(otherwise, i), choose_part<16>(table.data(), i, bits.data()));
  }
#else
  const auto take = [&found](const Entry& entry, Mask wanted) __attribute__((always_inline)) {
    const Vector mask = Vector{} + wanted.keep(~Word{0});
    ODDCURVE_UNROLL
    for (std::size_t i = 0; i < kParts; ++i) {
      found[i] |= part_of(entry, i) & mask;
    }
  };
  take(otherwise, Mask::if_zero(position));
  Word current = 0;
  for (const Entry& entry : table) {
    current = opaque(current + 1);  // or the compiler may count from `position`, and index with that
    take(entry, Mask::if_equal(position, current));
  }
#endif
  std::array<Limbs<4>, sizeof(Entry) / sizeof(Limbs<4>)> words;
  std::memcpy(&words, found, sizeof(Entry));
  return words;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
