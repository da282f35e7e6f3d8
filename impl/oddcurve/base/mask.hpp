// A secret truth value.
#pragma once

#include "oddcurve/base/word.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Returns `value`, but hides what it knows about it from the optimiser. A compiler that sees that a word is
/// 0 or all ones may turn the arithmetic on it back into a branch.
[[gnu::always_inline]] constexpr Word opaque(Word value) {
  if (!std::is_constant_evaluated()) {
    asm("" : "+r"(value));
  }
  return value;
}

/// All ones for true and 0 for false. `declassify` is the only way to a `bool`.
class Mask {
 public:
  static constexpr Mask from_low_bit(Word word) { return Mask(opaque(0 - (word & 1))); }
  static constexpr Mask from_top_bit(Word word) { return from_low_bit(word >> 63); }
  static constexpr Mask if_zero(Word word) { return from_top_bit(~word & (word - 1)); }
  static constexpr Mask if_equal(Word a, Word b) { return if_zero(a ^ b); }
  static constexpr Mask if_less(Word a, Word b) { return Mask(opaque(0 - is_below(a, b))); }

  /// `word` if true, else 0.
  [[nodiscard]] constexpr Word keep(Word word) const { return word & bits_; }

  /// For values that are public from here on, such as whether a signature is valid.
  [[nodiscard]] constexpr bool declassify() const { return bits_ != 0; }

  friend constexpr Mask operator~(Mask a) { return Mask(~a.bits_); }
  friend constexpr Mask operator&(Mask a, Mask b) { return Mask(a.bits_ & b.bits_); }
  friend constexpr Mask operator|(Mask a, Mask b) { return Mask(a.bits_ | b.bits_); }

 private:
  explicit constexpr Mask(Word bits) : bits_(bits) {}

  Word bits_;
};

constexpr Word select(Mask mask, Word if_true, Word if_false) {
  return if_false ^ mask.keep(if_true ^ if_false);
}

constexpr Word negate_if(Mask mask, Word word) {
  const Word ones = mask.keep(~Word{0});
  return (word ^ ones) - ones;
}

/// What a question about a T gives. A point has the mask of its coordinates, and lanes have their own.
template <class T>
struct MaskType : std::type_identity<Mask> {};
template <template <class> class Point, class F>
struct MaskType<Point<F>> : MaskType<F> {};
template <class T>
using MaskOf = typename MaskType<T>::type;

/// The result of an operation that can refuse its input. `value` means nothing unless `valid` holds.
template <class T>
struct [[nodiscard]] Checked {
  T value;
  MaskOf<T> valid;
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
