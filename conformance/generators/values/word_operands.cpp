#include "conformance/generators/values/word_operands.hpp"

#include "conformance/core/base/format.hpp"

namespace oddcheck::words {
namespace {

/// Words that a sum or a difference treats alike. Lazy code may hold those from p up.
constexpr std::array<Band, 9> kSummands{{
    {"0", [](Random&) { return Word{0}; }},
    {"tiny", [](Random& r) { return between(r, 1, 3); }},
    {"e/2 to e", [](Random& r) { return between(r, bit(31), kEpsilon - 1); }},
    {"near e", [](Random& r) { return between(r, kEpsilon - 1, kEpsilon + 1); }},
    {"just under p", [](Random& r) { return kP - between(r, 1, 2); }},
    {"p", [](Random&) { return kP; }},
    {"just over p", [](Random& r) { return kP + between(r, 1, 3); }},
    {"p+e/2 to 2^64", [](Random& r) { return kP + between(r, bit(31), kEpsilon - 1); }},
    {"just under 2^64", [](Random& r) { return kAllOnes - r.below(2); }},
}};

/// The second word as a function of the first, which is below e, so that the pair is at a threshold.
struct Relation {
  std::string_view name;
  std::pair<Word, Word> (*of)(Word v);
};

constexpr std::array<Relation, 6> kRelations{{
    {"x+y is 2^64+p",
     [](Word v) {
       return std::pair{kP + v, Word{0} - v};
     }},
    {"x+y is 2^64, with y unreduced",
     [](Word v) {
       return std::pair{v, Word{0} - v};
     }},
    {"x+y is 2p",
     [](Word v) {
       return std::pair{kP + v, kP - v};
     }},
    {"y-x is p",
     [](Word v) {
       return std::pair{v, kP + v};
     }},
    {"x-y is p",
     [](Word v) {
       return std::pair{kP + v, v};
     }},
    {"x is y, both unreduced",
     [](Word v) {
       return std::pair{kP + v, kP + v};
     }},
}};

/// `draw` gives the two words of each place but one, where they are uniform.
Factors word_by_word(std::size_t free_place, Random& random,
                     const std::function<std::pair<Word, Word>(Random&)>& draw) {
  Factors pair{any(random), any(random)};
  for (std::size_t i = 0; i < kPlaces; ++i) {
    if (i != free_place) {
      std::tie(pair.left[i], pair.right[i]) = draw(random);
    }
  }
  return pair;
}

Pairs held_summands() {
  Pairs list;
  const auto add = [&](const std::string& name, bool is_essential,
                       const std::function<std::pair<Word, Word>(Random&)>& draw) {
    // Two of them cover all the places.
    for (const std::size_t free_place : {list.size() % kPlaces, (list.size() + 2) % kPlaces}) {
      list.push_back({fmt::format("{}, but for word {}", name, free_place),
                      [=](Random& random) { return word_by_word(free_place, random, draw); }, is_essential});
    }
  };
  for (const Band& first : kSummands) {
    for (const Band& second : kSummands) {
      add(fmt::format("words {} and {}", first.name, second.name), false, [&first, &second](Random& random) {
        const Word left = first.draw(random);
        return std::pair{left, second.draw(random)};
      });
    }
  }
  for (const Relation& relation : kRelations) {
    for (const int offset : {-1, 0, 1}) {
      add(fmt::format("{} {:+}", relation.name, offset), true, [&relation, offset](Random& random) {
        const auto [x, y] = relation.of(between(random, 2, kEpsilon - 3));
        return std::pair{x, y + static_cast<Word>(offset)};
      });
    }
  }
  return list;
}

Elements held_near_zeros() {
  static constexpr std::array<Band, 7> kLoneWords{{
      {"any", [](Random& r) { return between(r, 1, kP - 1); }},
      {"1", [](Random&) { return Word{1}; }},
      {"-1", [](Random&) { return kP - 1; }},
      {"e", [](Random& r) { return r.one_in(2) ? kEpsilon : kP - kEpsilon; }},
      {"under 2^32", [](Random& r) { return between(r, 1, kEpsilon); }},
      {"j*2^32", [](Random& r) { return between(r, 1, kEpsilon) << 32; }},
      {"2^63", [](Random&) { return bit(63); }},
  }};
  Elements list;
  for (std::size_t i = 0; i < kPlaces; ++i) {
    for (const Band& band : kLoneWords) {
      list.push_back(
          {fmt::format("0 but for word {}, which is {}", i, band.name), [i, &band](Random& random) {
             Words x{};
             x[i] = band.draw(random);
             return x;
           }});
    }
    for (std::size_t j = i + 1; j < kPlaces; ++j) {
      // They cancel in an exclusive or, in a sum modulo 2^64, and in one modulo p.
      for (const auto& [name, total] :
           {std::pair{"equal", Word{1}}, {"2^64 apart", Word{0}}, {"opposite", kP}}) {
        list.push_back(
            {fmt::format("0 but for words {} and {}, {}", i, j, name), [i, j, sum = total](Random& random) {
               Words x{};
               x[i] = between(random, bit(32), kP - 1);
               x[j] = sum == 1 ? x[i] : sum - x[i];
               return x;
             }});
      }
    }
  }
  return list;
}

Elements results_with_free_word(std::size_t turn) {
  Elements list;
  for (const Band& band : bands()) {
    const std::size_t free_place = (list.size() + 2 * turn) % kPlaces;
    list.push_back({fmt::format("words {} but for word {}", band.name, free_place),
                    [&band, free_place](Random& random) { return in_band(band, free_place, random); },
                    band.is_essential});
  }
  // With any other factor, one in four of the columns of such an element has the low word 0.
  list.push_back({fmt::format("all words j*2^62, turn {}", turn),
                  [](Random& random) {
                    Words x{};
                    std::generate(x.begin(), x.end(), [&] { return Word{random.below(4)} << 62; });
                    return x;
                  },
                  true});
  return in_both_forms(list);
}

Factors value_of(const Factors& held, Form form) {
  return {words::value_of(held.left, form), words::value_of(held.right, form)};
}

template <class T>
std::vector<Entry<T>> entries_in_both_forms(const std::vector<Entry<T>>& held) {
  std::vector<Entry<T>> list;
  for (const Form form : kForms) {
    for (const Entry<T>& entry : held) {
      list.push_back({entry.name + std::string(suffix_of(form)),
                      [draw = entry.draw, form](Random& random) { return value_of(draw(random), form); },
                      entry.is_essential});
    }
  }
  return list;
}

}  // namespace

Elements in_both_forms(const Elements& held) { return entries_in_both_forms(held); }
Pairs in_both_forms(const Pairs& held) { return entries_in_both_forms(held); }

Words in_band(const Band& band, std::size_t free_place, Random& random) {
  Words x = any(random);
  for (std::size_t i = 0; i < kPlaces; ++i) {
    x[i] = i == free_place ? x[i] : band.draw(random);
  }
  return x;
}

const Elements& rare_results(std::size_t turn) {
  static const std::array<Elements, kPlaces> all{results_with_free_word(0), results_with_free_word(1),
                                                 results_with_free_word(2), results_with_free_word(3),
                                                 results_with_free_word(4)};
  return all.at(turn % kPlaces);
}

const Pairs& operands_of_sums() {
  static const Pairs all = in_both_forms(held_summands());
  return all;
}

const Elements& near_zeros() {
  static const Elements all = in_both_forms(held_near_zeros());
  return all;
}

Words short_element(std::size_t bits, Random& random) {
  const bool has_both_signs = !random.one_in(4);
  const bool is_negative = random.one_in(2);
  const std::size_t odds_of_zero = random.pick<std::size_t>({2, 4, 1000, 1000});
  Words x{};
  for (Word& word : x) {
    const Word size = random.one_in(odds_of_zero) ? 0 : between(random, 1, bit(bits));
    word = (has_both_signs ? random.one_in(2) : is_negative) ? negated(size) : size;
  }
  return x;
}

}  // namespace oddcheck::words
