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

#if ODDCURVE_USES_X86_FLAGS || ODDCURVE_USES_ARM64_FLAGS
/// As for a word. It also keeps the compiler from loading under a mask, whose time may depend on the mask.
template <class AnyVector>
requires(sizeof(AnyVector) > sizeof(Word)) [[gnu::always_inline]] inline AnyVector opaque(AnyVector value) {
#if ODDCURVE_USES_X86_FLAGS
  asm("" : "+v"(value));
#else
  asm("" : "+w"(value));
#endif
  return value;
}
#endif

/// Gives a vector of ones for the position that is wanted and zeros for the others, from position 0 up.
class PositionMasks {
 public:
#if ODDCURVE_USES_X86_FLAGS || ODDCURVE_USES_ARM64_FLAGS
  explicit PositionMasks(Word position) : left_(opaque(Counter{} + static_cast<std::uint32_t>(position))) {}

  [[gnu::always_inline]] Vector next() {
    const auto mask = reinterpret_cast<Counter>(left_ == 0);
    left_ = opaque(left_ - 1);
    return reinterpret_cast<Vector>(opaque(mask));
  }

 private:
  /// SSE2 compares no more than 32 bits.
  using Counter [[gnu::vector_size(kVectorBytes)]] = std::uint32_t;

  Counter left_;
#else
  explicit PositionMasks(Word position) : left_(position) {}

  [[gnu::always_inline]] Vector next() {
    const Mask mask = Mask::if_zero(left_);
    left_ = opaque(left_ - 1);  // or the compiler may end its loop by this count, and index with it
    return Vector{} + mask.keep(~Word{0});
  }

 private:
  Word left_;
#endif
};

/// Entry `position` - 1, or `otherwise` for position 0, as its coordinates of N words.
///
/// A tree of selections takes a quarter of the instructions. But with AVX-512 on a Zen 5 that has its core to
/// itself, it makes a multiplication 0.8% faster for a scalar with many zero digits, and `oddcheck ct` sees
/// that.
template <std::size_t N, class Entry, std::size_t Count>
[[gnu::always_inline]] inline auto scan(const std::array<Entry, Count>& table, const Entry& otherwise,
                                        Word position) {
  constexpr std::size_t kParts = sizeof(Entry) / sizeof(Vector);
  static_assert(sizeof(Entry) % sizeof(Vector) == 0);
  Vector found[kParts] = {};  // std::array would drop the type's attribute
  const auto take = [&found](const Entry& entry, const Vector& mask) __attribute__((always_inline)) {
    ODDCURVE_UNROLL_UNLESS_SMALL(18)
    for (std::size_t i = 0; i < kParts; ++i) {
      Vector part;
      std::memcpy(&part, reinterpret_cast<const std::byte*>(&entry) + i * sizeof(Vector), sizeof(Vector));
      // The second form is one instruction on AArch64.
      found[i] = ODDCURVE_USES_ARM64_FLAGS ? found[i] ^ ((found[i] ^ part) & mask) : found[i] | (part & mask);
    }
  };
  PositionMasks masks(position);
  take(otherwise, masks.next());
  ODDCURVE_UNROLL_UNLESS_SMALL(4)
  for (const Entry& entry : table) {
    take(entry, masks.next());
  }
  std::array<Limbs<N>, sizeof(Entry) / sizeof(Limbs<N>)> words;
  std::memcpy(&words, found, sizeof(Entry));
  return words;
}

/// The same for a table whose entries are its columns, with zeros for position 0.
template <std::size_t Count, std::size_t N>
[[gnu::always_inline]] inline Limbs<N> scan_columns(const std::array<Limbs<Count>, N>& table, Word position) {
  constexpr std::size_t kWidth = sizeof(Vector) / sizeof(Word);
  constexpr std::size_t kParts = Count / kWidth;
  static_assert(Count % kWidth == 0);
  Vector masks[kParts];
  ODDCURVE_UNROLL_UNLESS_SMALL(18)
  for (std::size_t part = 0; part < kParts; ++part) {
    Vector positions{};
    ODDCURVE_UNROLL
    for (std::size_t lane = 0; lane < kWidth; ++lane) {
      positions[lane] = kWidth * part + lane + 1;
    }
#if ODDCURVE_USES_ADX
    masks[part] = opaque(reinterpret_cast<Vector>(positions == opaque(Vector{} + position)));
#else
    masks[part] = Vector{Mask::if_equal(position, positions[0]).keep(~Word{0}),
                         Mask::if_equal(position, positions[1]).keep(~Word{0})};
#endif
  }
  Limbs<N> words{};
  ODDCURVE_UNROLL_BY(1)
  for (std::size_t k = 0; k < N; ++k) {
    Vector found{};
    ODDCURVE_UNROLL_UNLESS_SMALL(18)
    for (std::size_t part = 0; part < kParts; ++part) {
      Vector entries;
      std::memcpy(&entries, &table[k][kWidth * part], sizeof(Vector));
      found |= entries & masks[part];
    }
    ODDCURVE_UNROLL
    for (std::size_t lane = 0; lane < kWidth; ++lane) {
      words[k] |= found[lane];
    }
  }
  return words;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
