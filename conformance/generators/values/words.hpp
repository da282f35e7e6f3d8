// The field of ecGFp5, word by word. An element is five words, each reduced by itself modulo
// p = 2^64 - 2^32 + 1, so what is rare there is a word, and not a long carry. Below, e is 2^32 - 1.
//
// This arithmetic is quick, and only chooses inputs. The reference judges the answers.
#pragma once

#include <span>
#include <string_view>

#include "conformance/core/base/random.hpp"
#include "reference/quintic_field.hpp"

namespace oddcheck::words {

using reference::Integer;
using Word = std::uint64_t;
__extension__ using Wide = unsigned __int128;
using Words = reference::QuinticField::Words;

inline constexpr std::size_t kPlaces = reference::QuinticField::kDegree;
inline constexpr Word kP = 0xFFFFFFFF00000001;
/// e, which is 2^64 modulo p.
inline constexpr Word kEpsilon = 0xFFFFFFFF;
inline constexpr Word kAllOnes = ~Word{0};
/// z^5
inline constexpr Word kWrapFactor = 3;

constexpr Word bit(std::size_t position) { return Word{1} << position; }

/// Whether it is this field.
inline bool fits(const reference::Field& field) { return !field.is_prime() && field.characteristic() == kP; }

inline Words of(const Integer& number) { return reference::QuinticField::words_of(number); }
inline Integer number_of(const Words& x) { return reference::QuinticField::number_of(x); }

/// Modulo p, 2^64 is e and 2^96 is -1.
constexpr Word reduce(Wide n) {
  const auto high = static_cast<Word>(n >> 64);
  Word low = 0;
  const Word borrow = __builtin_sub_overflow(static_cast<Word>(n), high >> 32, &low) ? kEpsilon : 0;
  Word sum = 0;
  const Word carry = __builtin_add_overflow(low - borrow, (high & kEpsilon) * kEpsilon, &sum) ? kEpsilon : 0;
  sum += carry;
  return sum >= kP ? sum - kP : sum;
}

/// A sum of up to 2^32 products of words: low + overflows 2^128.
struct ProductSum {
  Wide low = 0;
  Word overflows = 0;

  void add(Wide term) {
    low += term;
    overflows += low < term ? 1 : 0;
  }
};

// These take any words, and give reduced ones.
constexpr Word times(Word x, Word y) { return reduce(Wide{x} * y); }
constexpr Word plus(Word x, Word y) { return reduce(Wide{x} + y); }
constexpr Word negated(Word x) { return reduce(2 * Wide{kP} - x); }
Word power(Word x, Word exponent);
/// 0 for 0.
inline Word inverse(Word x) { return power(x, kP - 2); }
/// Either one.
std::optional<Word> square_root(Word x);

/// A sum of products of elements, which is reduced once.
class ElementSum {
 public:
  /// A factor, and its multiple by z^5.
  struct Factor {
    explicit Factor(const Words& y);
    Words plain, wrapped;
  };

  void add_product(const Words& x, const Factor& y);
  [[nodiscard]] Words reduced() const;

 private:
  std::array<ProductSum, kPlaces> columns_{};
};

Words plus(Words x, const Words& y);
Words times(const Words& x, const Words& y);
Words scaled(Words x, Word factor);
/// x^(p^count)
Words conjugate(Words x, std::size_t count = 1);
/// The product of the five conjugates.
Word norm(const Words& x);
/// 0 for 0.
Words inverse(const Words& x);

/// How a library holds each word: as it is, or times 2^64.
enum class Form : std::uint8_t { kPlain, kMontgomery };
inline constexpr std::array<Form, 2> kForms{Form::kPlain, Form::kMontgomery};

/// The element that is held as these words. A plain word stays as it is, even if it is p or more.
inline Words value_of(const Words& held, Form form) {
  return form == Form::kPlain ? held : scaled(held, kP - bit(32));
}
/// The reverse.
inline Words held_as(const Words& value, Form form) {
  return form == Form::kPlain ? value : scaled(value, kEpsilon);
}
/// To go after a name.
constexpr std::string_view suffix_of(Form form) { return form == Form::kPlain ? "" : ", in Montgomery form"; }

/// Each word below e becomes its second form, which is larger by p.
Words unreduced(Words x);

/// From `least` to `most`, with both. They are not the two ends of all words.
inline Word between(Random& random, Word least, Word most) {
  return least + random.next() % (most - least + 1);
}
/// Each length is as likely as the next.
Word with_length(Random& random, std::size_t least_bits, std::size_t most_bits);
/// Reduced and uniform.
Words any(Random& random);

struct NamedWord {
  std::string_view name;
  Word value;
};

/// The words at which a sum, a difference or a reduction changes its course. The last few are p or more.
std::span<const NamedWord> edges();

/// A set of reduced words that uniform ones all but never fall into.
struct Band {
  std::string_view name;
  Word (*draw)(Random&);
  /// Whether it is among the few that are tried where cases are too costly for all.
  bool is_essential = false;
};

std::span<const Band> bands();

}  // namespace oddcheck::words
