// Arithmetic mod p = 2^64 - 2^32 + 1, on words in the form that the setting chooses.
#pragma once

#include "conformance/selftest/planted/ecgfp5/faults.hpp"
#include "conformance/selftest/planted/natural.hpp"

namespace oddcheck::planted::ecgfp5 {

constexpr Word kP = 0xffffffff00000001;
constexpr Word kEpsilon = 0xffffffff;  ///< 2^64 mod p

inline bool is_lazy() { return setting.words == WordCode::kLazy || setting.words == WordCode::kLazyColumns; }
inline bool is_montgomery() { return setting.words == WordCode::kMontgomery; }

inline Word low_word(DoubleWord x) { return static_cast<Word>(x); }
inline Word high_word(DoubleWord x) { return static_cast<Word>(x >> 64); }
inline Word below_p(Word x) { return x >= kP ? x - kP : x; }
/// What a carry or a borrow is worth.
inline Word epsilon_if(bool flag) { return static_cast<Word>(flag) * kEpsilon; }

inline Word add_words(Word x, Word y) {
  const Word sum = x + y;
  const Word folded = sum + epsilon_if(sum < x);
  if (is_lazy()) {
    return folded + epsilon_if(folded < sum && !has(Fault::lazy_second_carry));
  }
  return has(Fault::sum_without_carry, Fault::montgomery_sum_without_carry) ? folded : below_p(folded);
}

inline Word subtract_words(Word x, Word y) {
  const Word difference = x - y;
  const Word folded = difference - epsilon_if(x < y);
  const bool borrows_again = is_lazy() && folded > difference;
  return folded - epsilon_if(borrows_again && !has(Fault::lazy_second_borrow, Fault::encoded_second_borrow));
}

inline Word negate_word(Word x) {
  const Word reduced = has(Fault::negate_above_p) ? x : below_p(x);
  return reduced == 0 ? 0 : kP - reduced;
}

/// A sum of word products, below 2^132.
struct Column {
  Word low = 0;
  Word middle = 0;
  Word top = 0;

  static Column product(Word x, Word y) {
    const DoubleWord both = DoubleWord{x} * y;
    return {low_word(both), high_word(both), 0};
  }

  void add(const Column& other) {
    low += other.low;
    const Word partial = middle + other.middle;
    middle = partial + static_cast<Word>(low < other.low);
    top += other.top + static_cast<Word>(partial < other.middle);
    if (middle < partial && !has(Fault::column_middle_carry, Fault::encoded_middle_carry)) {
      ++top;
    }
  }

  [[nodiscard]] Column tripled() const {
    const Column of_low = product(low, 3);
    const Column of_middle = product(middle, 3);
    const Word sum = of_middle.low + of_low.middle;
    const bool carries = sum < of_middle.low && !has(Fault::tripled_column_carry);
    return {of_low.low, sum, 3 * top + of_middle.middle + static_cast<Word>(carries)};
  }
};

/// l + 2^64 m + 2^96 h, with m of 32 bits, is l - h + epsilon m mod p. The result may be p or more.
inline Word fold(const Column& x, bool ignores_borrow) {
  const Word m = x.middle & kEpsilon;
  const Word h = (x.middle >> 32) | (x.top << 32);
  const Word difference = x.low - h - epsilon_if(x.low < h && !ignores_borrow);
  const Word sum = difference + m * kEpsilon;
  return sum + epsilon_if(sum < difference);
}

inline Word reduce(const Column& x) { return is_lazy() ? fold(x, false) : below_p(fold(x, false)); }

/// x / 2^64 mod p. It takes away the multiple of p that has the same low word as x.
inline Word reduce_montgomery(const Column& x) {
  constexpr Word kInverseOfP = 0x100000001;  // mod 2^64
  const Word rest = subtract_words(below_p(x.middle), Column::product(x.low * kInverseOfP, kP).middle);
  const Word sum = rest + x.top * kEpsilon;
  return below_p(sum + epsilon_if(sum < rest && !has(Fault::montgomery_top_fold)));
}

inline Word multiply_words(Word x, Word y) {
  return is_montgomery() ? reduce_montgomery(Column::product(x, y)) : reduce(Column::product(x, y));
}

/// n is a plain integer in every form.
inline Word multiply_word_by(Word x, std::uint32_t n) { return reduce(Column::product(x, n)); }

/// Takes any word, and leaves it unreduced if the form allows that.
inline Word to_form(Word value) {
  constexpr Word kTwoTo128 = kP - (Word{1} << 32);  // mod p
  if (is_montgomery()) {
    return multiply_words(value, kTwoTo128);
  }
  return is_lazy() ? value : below_p(value);
}

/// One word for each value, still in the setting's form. Only lazy words need work.
inline Word normalised(Word x) { return is_lazy() ? below_p(x) : x; }
inline Word value_of(Word x) { return is_montgomery() ? reduce_montgomery({x, 0, 0}) : normalised(x); }

}  // namespace oddcheck::planted::ecgfp5
