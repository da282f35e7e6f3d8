// The operands of products and squares, of word_operands.hpp.
#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/word_operands.hpp"

namespace oddcheck::words {
namespace {

constexpr std::string_view name_of(Weighing weighing) {
  constexpr std::array<std::string_view, 5> kNames{"", " before its weights", " before the weight 3",
                                                   " weighted on the left", " weighted on the right"};
  return kNames.at(static_cast<std::size_t>(weighing));
}

/// Those that give different sums for these terms. A product is sent in both orders, so one side stands for
/// both.
std::vector<Weighing> weighings_of(const std::vector<Term>& terms, bool is_square) {
  const auto has_weight = [&](Word factor) {
    return std::any_of(terms.begin(), terms.end(),
                       [=](const Term& term) { return term.weight % factor == 0; });
  };
  std::vector<Weighing> all{Weighing::kOnTerms};
  if (has_weight(2) || has_weight(kWrapFactor)) {
    all.push_back(Weighing::kLater);
    all.push_back(Weighing::kOnLeft);
  }
  if (is_square && has_weight(2)) {
    all.push_back(Weighing::kOnRight);
  }
  if (is_square && has_weight(2) && has_weight(kWrapFactor)) {
    all.push_back(Weighing::kWrapLater);
  }
  return all;
}

class ProductList {
 public:
  explicit ProductList(bool is_square) : is_square_(is_square) {
    for (std::size_t column = 0; column < kPlaces; ++column) {
      const std::vector<Term> terms = terms_of_column(is_square, column);
      add_whole_column(column, terms);
      add_pairs_of_terms(column, terms);
      add_runs_of_terms(column, terms);
      add_weighted_parts(column, terms);
      add_single_terms(column, terms);
    }
    add_patterns();
  }

  Pairs entries;

 private:
  void add_sum(const ColumnSum& sum, const SumShape& shape, bool is_essential) {
    entries.push_back({fmt::format("{}{} has {}", sum.name, name_of(sum.weighing), shape.name),
                       [sum, &shape](Random& random) {
                         const Words ordinary = any(random);
                         return factors_for(sum, shape, random).value_or(Factors{ordinary, ordinary});
                       },
                       is_essential});
  }

  /// What the reduction gets.
  void add_whole_column(std::size_t column, const std::vector<Term>& terms) {
    for (const Weighing weighing : weighings_of(terms, is_square_)) {
      if (weighing == Weighing::kLater || weighing == Weighing::kWrapLater) {
        continue;  // no code adds up a whole column without its weights
      }
      for (const SumShape& shape : shapes_of_whole_sums()) {
        add_sum({fmt::format("column {}", column), is_square_, weighing, terms}, shape,
                weighing == Weighing::kOnTerms && (shape.low == nullptr || shape.middle == nullptr));
      }
    }
  }

  void add_part(std::size_t column, const std::vector<Term>& terms, const std::vector<Term>& zeroed,
                std::span<const SumShape> shapes) {
    std::vector<std::size_t> places;
    std::transform(terms.begin(), terms.end(), std::back_inserter(places),
                   [](const Term& t) { return t.left; });
    const std::string name = fmt::format("the sum of terms {} of column {}", fmt::join(places, ","), column);
    for (const Weighing weighing : weighings_of(terms, is_square_)) {
      for (const SumShape& shape : shapes) {
        add_sum({name, is_square_, weighing, terms, zeroed}, shape,
                !zeroed.empty() && &shape == shapes.data());
      }
    }
  }

  /// Each addition of a term, in any order: it is the later one of some pair.
  void add_pairs_of_terms(std::size_t column, const std::vector<Term>& terms) {
    for (std::size_t first = 0; first < terms.size(); ++first) {
      for (std::size_t second = first + 1; second < terms.size(); ++second) {
        std::vector<Term> others = terms;
        std::erase_if(others, [&](const Term& t) {
          return t.left == terms[first].left || t.left == terms[second].left;
        });
        add_part(column, {terms[first], terms[second]}, others, shapes_of_carries());
      }
    }
  }

  /// The longer partial sums in the usual orders, whose top word may be more than 1.
  void add_runs_of_terms(std::size_t column, std::vector<Term> terms) {
    for (std::size_t start = 0; start < terms.size(); ++start) {
      for (std::ptrdiff_t length = 3; length < std::ssize(terms); ++length) {
        add_part(column, {terms.begin(), terms.begin() + length}, {},
                 std::span(shapes_of_carries()).first(1));
      }
      std::rotate(terms.begin(), terms.begin() + 1, terms.end());
    }
  }

  /// A weight is applied by a shift and an addition, to one term or to the sum of all that wrap round.
  void add_weighted_parts(std::size_t column, const std::vector<Term>& terms) {
    std::vector<Term> wrapped;
    std::vector<std::vector<Term>> parts;
    for (const Term& term : terms) {
      if (term.weight % kWrapFactor == 0) {
        wrapped.push_back(term);
      }
      if (term.weight % kWrapFactor == 0 && (!is_square_ || term.left != term.right)) {
        parts.push_back({term});
      }
    }
    if (wrapped.size() > 1) {
      parts.push_back(wrapped);
    }
    for (const std::vector<Term>& part : parts) {
      const std::string name = part.size() > 1 ? fmt::format("the wrapped part of column {}", column)
                                               : fmt::format("term {} of column {}", part[0].left, column);
      for (const SumShape& shape : shapes_of_carries()) {
        add_sum({name, is_square_, Weighing::kOnTerms, part}, shape, &shape == shapes_of_carries().data());
      }
    }
  }

  /// `solve` gives the two words of one term. The terms of a column share no word.
  void add_to_each_term(const std::string& name, const std::vector<Term>& terms, bool is_essential,
                        const std::function<std::pair<Word, Word>(const Term&, Random&)>& solve) {
    entries.push_back({name,
                       [terms, solve, is_square = is_square_](Random& random) {
                         Factors factors{any(random), any(random)};
                         Words& right = is_square ? factors.left : factors.right;
                         for (const Term& term : terms) {
                           std::tie(factors.left[term.left], right[term.right]) = solve(term, random);
                         }
                         return Factors{factors.left, right};
                       },
                       is_essential});
  }

  /// For code that reduces each product of two words, and then adds.
  void add_single_terms(std::size_t column, const std::vector<Term>& terms) {
    const bool has_weights = weighings_of(terms, is_square_).size() > 1;
    for (const bool is_weighted : has_weights ? std::vector{false, true} : std::vector{false}) {
      const std::string name =
          fmt::format("each {}term of column {}", is_weighted ? "weighted " : "", column);
      for (const SumShape& shape : shapes_of_terms()) {
        add_to_each_term(
            fmt::format("{} has {}", name, shape.name), terms, false,
            [&shape, is_weighted](const Term& term, Random& random) {
              const ColumnSum sum{{}, false, is_weighted ? Weighing::kOnLeft : Weighing::kLater, {term}};
              const Factors found = factors_for(sum, shape, random).value_or(Factors{});
              return std::pair{found.left[term.left], found.right[term.right]};
            });
      }
      for (const Band& band : bands()) {
        if (band.is_essential) {
          add_reduced_terms(name, terms, band, is_weighted);
        }
      }
    }
  }

  /// Montgomery's reduction divides by 2^64, so both the product and that quotient are put into the band.
  void add_reduced_terms(const std::string& name, const std::vector<Term>& terms, const Band& band,
                         bool is_weighted) {
    for (const Word radix : {Word{1}, kEpsilon}) {
      add_to_each_term(fmt::format("{} is {}{}", name, band.name, radix == 1 ? "" : " times 2^64"), terms,
                       radix == 1,
                       [&band, radix, is_weighted, is_square = is_square_](const Term& term, Random& random) {
                         const Word left = between(random, 1, kP - 1);
                         const Word product =
                             times(times(band.draw(random), radix), inverse(is_weighted ? term.weight : 1));
                         if (is_square && term.left == term.right) {
                           const Word root = square_root(product).value_or(left);
                           return std::pair{root, root};
                         }
                         return std::pair{left, times(product, inverse(left))};
                       });
    }
  }

  /// All 25 products of words are rare at once.
  void add_patterns() {
    constexpr std::array<Band, 7> kPatterns{{
        {"j*2^32", [](Random& r) { return between(r, 1, kEpsilon) << 32; }},
        {"j*2^48", [](Random& r) { return between(r, 1, 0xFFFF) << 48; }},
        {"next to j*2^48",
         [](Random& r) {
           return (between(r, 1, 3) << 48) + r.pick<Word>({1, kAllOnes});
         }},
        {"just under p", [](Random& r) { return kP - with_length(r, 1, r.one_in(2) ? 4 : 58); }},
        {"p or more", [](Random& r) { return kAllOnes - r.below(r.one_in(2) ? 3 : kEpsilon); }},
        {"of halves at their edges",
         [](Random& r) {
           constexpr std::array<Word, 6> kHalves{0, 1, bit(31) - 1, bit(31), kEpsilon - 1, kEpsilon};
           const Word high = r.pick(kHalves);
           return high << 32 | r.pick(kHalves);
         }},
        {"just over the root of j*2^96",
         [](Random& r) {
           return Integer(sqrt(Integer(between(r, 1, kEpsilon - 3)) << 96)).convert_to<Word>() + r.below(2);
         }},
    }};
    constexpr std::size_t kCasesPerPattern = 12;
    for (const Band& pattern : kPatterns) {
      for (std::size_t n = 0; n < kCasesPerPattern; ++n) {
        entries.push_back({fmt::format("all words are {}, case {}", pattern.name, n),
                           [pattern, is_square = is_square_](Random& random) {
                             const Words left = in_band(pattern, kPlaces, random);
                             return Factors{left, is_square ? left : in_band(pattern, kPlaces, random)};
                           },
                           n < 2});
      }
    }
  }

  bool is_square_;
};

}  // namespace

const Pairs& operands_of_products() {
  static const Pairs all = in_both_forms(ProductList(false).entries);
  return all;
}

const Elements& operands_of_squares() {
  static const Elements all = [] {
    Elements held;
    for (const Entry<Factors>& entry : ProductList(true).entries) {
      held.push_back({entry.name, [draw = entry.draw](Random& random) { return draw(random).left; },
                      entry.is_essential});
    }
    return in_both_forms(held);
  }();
  return all;
}

Words cofactor(const Words& held, Random& random) {
  ColumnSum sum{{},
                false,
                random.one_in(3) ? Weighing::kOnLeft : Weighing::kOnTerms,
                terms_of_column(false, random.below(kPlaces))};
  std::erase_if(sum.terms, [&](const Term& term) { return held[term.left] == 0; });
  const SumShape& shape = random.pick(shapes_of_whole_sums());
  const Words ordinary = any(random);
  return factors_for(sum, shape, random, held).value_or(Factors{held, ordinary}).right;
}

}  // namespace oddcheck::words
