#include "conformance/generators/values/word_columns.hpp"

#include <algorithm>

#include "conformance/core/base/format.hpp"

namespace oddcheck::words {
namespace {

/// A try may fail on a common divisor of the weights, and on a word that comes out too large.
constexpr int kTriesPerSum = 300;
/// Against a given factor, a try that fails is likely to fail again.
constexpr int kTriesPerCofactor = 16;

Word half_word(Random& random) { return between(random, 1, kEpsilon); }

/// What a reduction subtracts from the low word: the part of the sum from bit 96 up.
Word top_part(Wide above) { return static_cast<Word>(above >> 32); }

/// Code may add up the low and the high words of the terms apart, and fold the high ones in as multiples of
/// e. This is the low word for which that folded sum ends in 0 or in all ones. The low words have carried
/// `carries` times, which is guessed.
Word ending_of_fold(Random& random, Wide above) {
  const Word carries = between(random, 1, 8);
  return Word{0} - (static_cast<Word>(above) - carries) * kEpsilon - random.below(2);
}

struct LowShape {
  std::string_view name;
  Word (*draw)(Random&, Wide);
  /// If it depends on what is above, two words are needed to give a sum this shape.
  bool needs_two_terms = false;
};

/// The first three are the likeliest to meet a rare middle word in one carry.
constexpr std::size_t kKeyLowShapes = 3;
constexpr std::array<LowShape, 12> kLowShapes{{
    {"0", [](Random&, Wide) { return Word{0}; }},
    {"short", [](Random& r, Wide) { return with_length(r, 1, 28); }},
    {"all ones", [](Random&, Wide) { return kAllOnes; }},
    {"the top part", [](Random&, Wide above) { return top_part(above); }, true},
    {"the top part less 1", [](Random&, Wide above) { return top_part(above) - 1; }, true},
    {"over e and under the top part",
     [](Random& r, Wide above) { return between(r, kEpsilon, std::max(top_part(above), kEpsilon + 1)); },
     true},
    {"p or more", [](Random& r, Wide) { return kP + (r.one_in(2) ? r.below(2) : half_word(r) - 1); }},
    {"j*2^32", [](Random& r, Wide) { return half_word(r) << 32; }},
    {"j*2^32-1", [](Random& r, Wide) { return (half_word(r) << 32) - 1; }},
    // Montgomery's reduction starts by adding the two halves.
    {"j*e", [](Random& r, Wide) { return half_word(r) * kEpsilon; }},
    {"j*e+1", [](Random& r, Wide) { return half_word(r) * kEpsilon + 1; }},
    {"the end of a fold", ending_of_fold, true},
}};

struct MiddleShape {
  std::string_view name;
  Word (*draw)(Random&);
  /// One product of reduced words is too small for it.
  bool needs_two_terms = false;
};

constexpr std::array<MiddleShape, 7> kMiddleShapes{{
    {"0", [](Random&) { return Word{0}; }},
    {"all ones", [](Random&) { return kAllOnes; }, true},
    {"tiny", [](Random& r) { return between(r, 1, r.one_in(2) ? 2 : 8); }},
    {"j*2^32", [](Random& r) { return half_word(r) << 32; }},
    {"j*2^32-1", [](Random& r) { return (half_word(r) << 32) - 1; }},
    {"under 2^32", half_word},
    {"p or more", [](Random& r) { return Word{0} - half_word(r); }, true},
}};

SumShape shape_of(const LowShape* low, const MiddleShape* middle) {
  std::vector<std::string> parts;
  if (low != nullptr) {
    parts.push_back(fmt::format("low word {}", low->name));
  }
  if (middle != nullptr) {
    parts.push_back(fmt::format("middle word {}", middle->name));
  }
  return {fmt::to_string(fmt::join(parts, " and ")), low != nullptr ? low->draw : nullptr,
          middle != nullptr ? middle->draw : nullptr};
}

std::vector<SumShape> shapes_of_one_word(bool has_two_terms) {
  std::vector<SumShape> shapes;
  for (const LowShape& low : kLowShapes) {
    if (has_two_terms || !low.needs_two_terms) {
      shapes.push_back(shape_of(&low, nullptr));
    }
  }
  for (const MiddleShape& middle : kMiddleShapes) {
    if (has_two_terms || !middle.needs_two_terms) {
      shapes.push_back(shape_of(nullptr, &middle));
    }
  }
  return shapes;
}

Word low_word(const Integer& n) { return of(n)[0]; }

/// One try at a sum. Each term is a known multiplier times a word of the right factor, which is solved for.
class SumSolver {
 public:
  SumSolver(const ColumnSum& sum, const Factors& start) : sum_(sum), factors_(start) {}

  [[nodiscard]] const Factors& factors() const { return factors_; }

  [[nodiscard]] Integer total() const {
    Integer total;
    for (const Term& term : sum_.terms) {
      total += multiplier(term) * factors_.right[term.right];
    }
    return total;
  }

  void set(std::size_t place, Word word) {
    factors_.right[place] = word;
    factors_.left[place] = sum_.is_square ? word : factors_.left[place];
  }

  /// Two words can give any total: the first is fixed modulo the second's multiplier.
  bool solve_exactly(const Term& first, const Term& second, const Integer& target) {
    const Integer start = factors_.right[first.right];
    const Integer rest = target - without(first, second);
    const Integer divisor = gcd(multiplier(first), multiplier(second));
    if (multiplier(first) == 0 || multiplier(second) == 0 || rest % divisor != 0) {
      return false;
    }
    const Integer a = multiplier(first) / divisor;
    const Integer b = multiplier(second) / divisor;
    const Integer least = reference::mod(rest / divisor * reference::inverse_mod(a, b), b);
    const Integer word = least + (start - least) / b * b;
    return take(first, word) && take(second, (rest / divisor - a * word) / b);
  }

  /// One word can give the low word of the total, or all that is above it. The top bits of the low word are
  /// then left to chance, and decide whether it has carried.
  bool solve_low_word(const Term& term, Word target) {
    const Integer rest = reference::mod(target - without(term, term), reference::power_of_two(64));
    const Integer divisor = gcd(multiplier(term), reference::power_of_two(64));
    const Integer modulus = reference::power_of_two(64) / divisor;
    return rest % divisor == 0 &&
           take(term, rest / divisor * reference::inverse_mod(multiplier(term) / divisor, modulus) % modulus +
                          factors_.right[term.right] / modulus * modulus);
  }
  bool solve_upper_words(const Term& term, const Integer& target, bool minds_low_word) {
    const std::size_t ignored = minds_low_word ? 61 : 64;
    const Integer factor = multiplier(term);
    const Integer rest = (target >> 64 << 64) - without(term, term);
    return factor != 0 && take(term, (rest + factor - 1) / factor) && total() >> ignored == target >> ignored;
  }

 private:
  [[nodiscard]] Integer multiplier(const Term& term) const {
    const Word word = factors_.left[term.left];
    switch (sum_.weighing) {
      case Weighing::kOnTerms: return Integer(word) * term.weight;
      case Weighing::kLater: return word;
      case Weighing::kWrapLater: return Integer(word) * (term.weight % 2 == 0 ? 2 : 1);
      default: return times(word, term.weight);
    }
  }

  [[nodiscard]] Integer without(const Term& first, const Term& second) {
    set(first.right, 0);
    set(second.right, 0);
    return total();
  }

  bool take(const Term& term, const Integer& word) {
    const bool fits = word.sign() >= 0 && word < kP;
    set(term.right, fits ? word.convert_to<Word>() : 0);
    return fits;
  }

  const ColumnSum& sum_;
  Factors factors_;
};

/// The same sum with its factors exchanged, so that the weights are on the left.
ColumnSum mirrored(ColumnSum sum) {
  for (std::vector<Term>* terms : {&sum.terms, &sum.zeroed}) {
    for (Term& term : *terms) {
      std::swap(term.left, term.right);
    }
  }
  sum.weighing = Weighing::kOnLeft;
  return sum;
}

/// Two terms reach 2^128 only if their words are large.
Words starting_words(Random& random) {
  Words x = any(random);
  const bool is_large = random.one_in(2);
  for (Word& word : x) {
    word = is_large ? between(random, bit(63), kP - 1) : word;
  }
  return x;
}

/// The shape, near the present total. A middle word near 0 stands for a carry out of it, so there is one.
Integer target_near(const Integer& total, const SumShape& shape, bool can_carry, Random& random) {
  Words target = of(total);
  if (shape.middle != nullptr) {
    target[1] = shape.middle(random);
    target[2] = can_carry && target[1] <= kEpsilon ? std::max<Word>(target[2], 1) : target[2];
  }
  if (shape.low != nullptr) {
    target[0] = shape.low(random, Wide{target[2]} << 64 | target[1]);
  }
  return number_of(target);
}

}  // namespace

std::vector<Term> terms_of_column(bool is_square, std::size_t column) {
  std::vector<Term> terms;
  for (std::size_t left = 0; left < kPlaces; ++left) {
    const std::size_t right = (column + kPlaces - left) % kPlaces;
    const Word weight = left > column ? kWrapFactor : 1;
    if (!is_square || left <= right) {
      terms.push_back({left, right, is_square && left != right ? 2 * weight : weight});
    }
  }
  return terms;
}

const std::vector<SumShape>& shapes_of_terms() {
  static const std::vector<SumShape> all = shapes_of_one_word(false);
  return all;
}

const std::vector<SumShape>& shapes_of_whole_sums() {
  static const std::vector<SumShape> all = [] {
    std::vector<SumShape> shapes = shapes_of_one_word(true);
    for (const LowShape& low : std::span(kLowShapes).first(kKeyLowShapes)) {
      for (const MiddleShape& middle : kMiddleShapes) {
        shapes.push_back(shape_of(&low, &middle));
      }
    }
    return shapes;
  }();
  return all;
}

const std::vector<SumShape>& shapes_of_carries() {
  const auto& [zero, small, ones] = std::tie(kLowShapes[0], kLowShapes[1], kLowShapes[2]);
  static const std::vector<SumShape> all{
      shape_of(&small, &kMiddleShapes.at(0)), shape_of(&ones, &kMiddleShapes.at(1)),
      shape_of(&small, &kMiddleShapes.at(1)), shape_of(&ones, &kMiddleShapes.at(0)),
      shape_of(&zero, &kMiddleShapes.at(0)),  shape_of(&zero, nullptr)};
  return all;
}

Integer value_of(const ColumnSum& sum, const Factors& factors) {
  return sum.weighing == Weighing::kOnRight ? value_of(mirrored(sum), {factors.right, factors.left})
                                            : SumSolver(sum, factors).total();
}

std::optional<Factors> factors_for(const ColumnSum& sum, const SumShape& shape, Random& random,
                                   const std::optional<Words>& left) {
  if (sum.weighing == Weighing::kOnRight) {
    const std::optional<Factors> factors = factors_for(mirrored(sum), shape, random);
    return factors ? std::optional(Factors{factors->right, factors->left}) : std::nullopt;
  }
  std::vector<Term> linear = sum.terms;
  std::erase_if(linear, [&](const Term& term) { return sum.is_square && term.left == term.right; });
  const bool can_carry =
      sum.terms.size() > 1 || (!linear.empty() && linear[0].weight > 1 &&
                               (sum.weighing == Weighing::kOnTerms || sum.weighing == Weighing::kWrapLater));
  for (int tries = 0; tries < (left ? kTriesPerCofactor : kTriesPerSum) && !linear.empty(); ++tries) {
    const Words start = starting_words(random);
    SumSolver solver(sum, {sum.is_square ? start : left.value_or(starting_words(random)), start});
    for (const Term& term : sum.zeroed) {
      solver.set(term.right, 0);
    }
    random.shuffle(linear);
    const Integer target = target_near(solver.total(), shape, can_carry, random);
    const bool is_solved = linear.size() > 1 ? solver.solve_exactly(linear[0], linear[1], target)
                           : shape.middle != nullptr
                               ? solver.solve_upper_words(linear[0], target, shape.low != nullptr)
                               : solver.solve_low_word(linear[0], low_word(target));
    if (is_solved) {
      return solver.factors();
    }
  }
  return std::nullopt;
}

}  // namespace oddcheck::words
