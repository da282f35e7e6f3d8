#include "conformance/runner/explain/word_shapes.hpp"

#include <bit>

#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/word_columns.hpp"

namespace oddcheck::words {
namespace {

/// The luck that it takes to find a shape just because it is looked for in ten words; in the whole columns
/// and single terms of a product; and in all its other sums.
constexpr int kSearchOfWords = 4;
constexpr int kSearchOfColumns = 5;
constexpr int kSearchOfParts = 12;

struct WordShape {
  /// Stands for the word, as in "p - 6".
  std::string text;
  int bits = 0;
};

int width_of(Word n) { return static_cast<int>(std::bit_width(n)); }

/// `end` is p for a reduced word, and 0, for 2^64, for a word of an integer.
WordShape shape_of_word(Word word, Word end) {
  constexpr int kFewestBits = static_cast<int>(kLeastRarity);
  constexpr int kBitsOfOffset = 2;
  WordShape best;
  const auto consider = [&](int bits, const auto& text) {
    if (bits >= kFewestBits && bits > best.bits) {
      best = {text(), bits};
    }
  };
  consider(64 - width_of(word),
           [&] { return word < bit(24) ? std::to_string(word) : fmt::format("{:#x}", word); });
  consider(64 - width_of(end - word),
           [&] { return plus_offset(end == 0 ? "2^64" : "p", -Integer(end - word)); });
  for (const auto& [name, anchor] : {std::pair{"2^63", bit(63)}, {"(p - 1)/2", kP / 2}}) {
    consider(62 - width_of(std::min(word - anchor, anchor - word)),
             [&, base = name, at = anchor] { return plus_offset(base, Integer(word) - at); });
  }
  for (const int offset : {0, 1, -1, 2, -2}) {
    const Word round = word - static_cast<Word>(offset);
    consider(round == 0 ? 0 : std::countr_zero(round) - kBitsOfOffset,
             [&] { return plus_offset(fmt::format("j*2^{}", std::countr_zero(round)), offset); });
    consider(round != 0 && round % kEpsilon == 0 ? 32 - kBitsOfOffset : 0,
             [&] { return plus_offset("j*(2^32 - 1)", offset); });
  }
  return best;
}

void keep_if_rarer(std::optional<Shape>& best, double rarity, const std::function<Shape()>& describe) {
  if (rarity >= kLeastRarity && (!best || rarity > best->rarity)) {
    best = describe();
    best->rarity = rarity;
  }
}

std::string listed(const Words& x, Form form) {
  return fmt::format("in words{}: {:016x}", form == Form::kPlain ? "" : " of that form", fmt::join(x, " "));
}

/// The low word, the middle one and the top one.
using Sum = std::array<Word, 3>;

Sum sum_of(Sum sum, Wide term, Word times) {
  for (; times > 0; --times) {
    const Wide low = (Wide{sum[1]} << 64 | sum[0]) + term;
    sum = {static_cast<Word>(low), static_cast<Word>(low >> 64), sum[2] + (low < term ? 1 : 0)};
  }
  return sum;
}

/// One way to add up one column of a product.
struct ColumnView {
  Form form;
  std::size_t column;
  Weighing weighing;
  std::vector<Term> terms;
  const Words &left, &right;

  /// Of the terms whose bits are set in `chosen`. Empty if one of them is 0, since a smaller set has that
  /// sum.
  [[nodiscard]] std::optional<Sum> sum(unsigned chosen) const {
    Sum total{};
    for (std::size_t n = 0; n < terms.size(); ++n) {
      const Term& term = terms[n];
      const Word x = weighing == Weighing::kOnLeft ? times(left[term.left], term.weight) : left[term.left];
      const Word y =
          weighing == Weighing::kOnRight ? times(right[term.right], term.weight) : right[term.right];
      if ((chosen >> n) % 2 != 0 && (x == 0 || y == 0)) {
        return std::nullopt;
      }
      total =
          sum_of(total, Wide{x} * y, (chosen >> n) % 2 * (weighing == Weighing::kOnTerms ? term.weight : 1));
    }
    return total;
  }

  [[nodiscard]] unsigned nonzero_terms() const {
    unsigned all = 0;
    for (std::size_t n = 0; n < terms.size(); ++n) {
      all |= left[terms[n].left] != 0 && right[terms[n].right] != 0 ? 1U << n : 0;
    }
    return all;
  }

  [[nodiscard]] std::string name_of(unsigned chosen) const {
    std::vector<std::string> parts;
    for (std::size_t n = 0; n < terms.size(); ++n) {
      const Term& term = terms[n];
      const std::string weight =
          term.weight == 1 || weighing == Weighing::kLater ? "" : std::to_string(term.weight);
      if ((chosen >> n) % 2 != 0) {
        parts.push_back(weight.empty() ? fmt::format("x{}*y{}", term.left, term.right)
                        : weighing == Weighing::kOnLeft
                            ? fmt::format("({}*x{} mod p)*y{}", weight, term.left, term.right)
                        : weighing == Weighing::kOnRight
                            ? fmt::format("x{}*({}*y{} mod p)", term.left, weight, term.right)
                            : fmt::format("{}*x{}*y{}", weight, term.left, term.right));
      }
    }
    return fmt::to_string(fmt::join(parts, " + "));
  }
};

void look_at_sum(const ColumnView& view, unsigned chosen, const Sum& sum, std::optional<Shape>& best) {
  const bool is_whole = chosen == view.nonzero_terms() && view.weighing == Weighing::kOnTerms;
  const bool is_single = std::has_single_bit(chosen) && view.weighing == Weighing::kLater;
  const Word top_part = sum[2] << 32 | sum[1] >> 32;
  for (const std::size_t place : {0U, 1U}) {
    // A short sum has short words for no other reason.
    if (place == 0 ? top_part == 0 : sum[2] == 0 && sum[1] < bit(48)) {
      continue;
    }
    const WordShape shape = shape_of_word(sum.at(place), 0);
    keep_if_rarer(best, shape.bits - (is_whole || is_single ? kSearchOfColumns : kSearchOfParts), [&] {
      const std::string_view effect =
          place == 0 && sum[0] < top_part ? ", so that its reduction borrows" : "";
      return Shape{
          fmt::format("has, in {}column {}{}, the {} word {}{}",
                      chosen == view.nonzero_terms() ? "" : "a part of ", view.column,
                      view.form == Form::kPlain ? "" : " of its Montgomery form",
                      place == 0 ? "low" : "middle", shape.text, effect),
          0,
          fmt::format("in words, {} is {:x} {:016x} {:016x}", view.name_of(chosen), sum[2], sum[1], sum[0])};
    });
  }
}

}  // namespace

std::optional<Shape> shape_of_element(const Words& x) {
  std::optional<Shape> best;
  for (const Form form : kForms) {
    const Words held = held_as(x, form);
    for (std::size_t place = 0; place < kPlaces; ++place) {
      const Word word = held[place];
      // A shrinker clears the words that do not matter, so a 0 counts for little. A word that is p or more
      // comes about by no luck at all, and counts for more than any other.
      constexpr int kBitsOfUnreduced = 66;
      const WordShape shape = word >= kP  ? WordShape{plus_offset("p", word - kP), kBitsOfUnreduced}
                              : word == 0 ? WordShape{"0", static_cast<int>(kLeastRarity) + kSearchOfWords}
                                          : shape_of_word(word, kP);
      keep_if_rarer(best, shape.bits - kSearchOfWords, [&] {
        const bool has_second_form = form == Form::kPlain && word != 0 && word < kEpsilon;
        return Shape{fmt::format("has {} as word {}{}", shape.text, place,
                                 has_second_form        ? ", which code may hold with p added"
                                 : form == Form::kPlain ? ""
                                                        : " of its Montgomery form"),
                     0, listed(held, form)};
      });
    }
  }
  return best;
}

std::optional<Shape> shape_of_product(const Words& left, const Words& right) {
  std::optional<Shape> best;
  for (const Form form : kForms) {
    const Words x = held_as(left, form);
    const Words y = held_as(right, form);
    for (std::size_t column = 0; column < kPlaces; ++column) {
      for (const Weighing weighing :
           {Weighing::kOnTerms, Weighing::kLater, Weighing::kOnLeft, Weighing::kOnRight}) {
        const ColumnView view{form, column, weighing, terms_of_column(left == right, column), x, y};
        for (unsigned chosen = 1; chosen < 1U << view.terms.size(); ++chosen) {
          if (const std::optional<Sum> sum = view.sum(chosen)) {
            look_at_sum(view, chosen, *sum, best);
          }
        }
      }
    }
  }
  return best;
}

std::optional<Shape> shape_of_norm(const Words& x) {
  constexpr int kLevels = 32;
  const Word value = norm(x);
  if (value == 0) {
    return std::nullopt;
  }
  std::optional<Shape> best;
  int level = 0;
  for (Word even_part = power(value, kEpsilon); even_part != 1; even_part = times(even_part, even_part)) {
    ++level;
  }
  const bool is_root_of_unity = power(value, bit(kLevels)) == 1;
  keep_if_rarer(best, (is_root_of_unity ? 2 * kLevels : kLevels) - level, [&] {
    return Shape{
        fmt::format("has a norm of {} 2^{}", is_root_of_unity ? "order" : "an odd order times", level), 0};
  });
  for (const Form form : kForms) {
    for (const auto& [name, word] :
         {std::pair{"the norm", value}, {"a norm whose inverse is", inverse(value)}}) {
      const WordShape shape = shape_of_word(held_as({word}, form)[0], kP);
      keep_if_rarer(best, shape.bits - kSearchOfWords, [&, what = name] {
        return Shape{fmt::format("has {} {}{}", what, shape.text, suffix_of(form)), 0};
      });
    }
  }
  return best;
}

std::string relation_of_words(const Words& expected, const Words& got) {
  // 2^96 is -1, so each power of 2 is plus or minus one of these.
  constexpr Word kHalfOrderOfTwo = 96;
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < kPlaces; ++place) {
    if (got[place] != expected[place]) {
      places.push_back(place);
    }
  }
  if (plus(got, {}) == expected) {
    return fmt::format("got = expected, but word {} is not reduced", places.at(0));
  }
  if (plus(got, expected) == Words{}) {
    return "got = -expected";
  }
  const std::size_t place = places.at(0);
  const Word difference = plus(got[place], negated(expected[place]));
  for (Word k = 0; k < kHalfOrderOfTwo; ++k) {
    if (const bool is_more = difference == power(2, k); is_more || negated(difference) == power(2, k)) {
      return fmt::format(
          "in word {}, got = expected {} 2^{} = expected {} 2^{} mod p, as when a carry or a borrow of that "
          "weight is lost",
          place, is_more ? '+' : '-', k, is_more ? '-' : '+', k + kHalfOrderOfTwo);
    }
  }
  return places.size() == kPlaces ? ""
                                  : fmt::format("got differs from expected only in word{} {}",
                                                places.size() > 1 ? "s" : "", fmt::join(places, ", "));
}

}  // namespace oddcheck::words
