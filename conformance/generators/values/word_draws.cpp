#include "conformance/generators/values/word_draws.hpp"

#include "conformance/core/base/format.hpp"

namespace oddcheck::words {
namespace {

Words filled_with(Word word) { return {word, word, word, word, word}; }

Words with_word(Words x, std::size_t place, Word word) {
  x.at(place) = word;
  return x;
}

/// A comparison may skip either half of a word, or any of its bytes, or take it for signed.
std::vector<std::pair<std::string, Word>> words_near_p() {
  std::vector<std::pair<std::string, Word>> all;
  for (const NamedWord& edge : edges()) {
    all.emplace_back(edge.name, edge.value);
  }
  for (std::size_t k = 8; k < 64; k += 8) {
    all.emplace_back(fmt::format("p-2^{}", k), kP - bit(k));
    all.emplace_back(fmt::format("2^64-1-2^{}", k), kAllOnes - bit(k));
    if (k < 32) {
      all.emplace_back(fmt::format("p-1+2^{}", k), kP - 1 + bit(k));
    }
  }
  return all;
}

}  // namespace

NamedValues bounds() {
  NamedValues values;
  for (const NamedWord& edge : edges()) {
    values.push_back({fmt::format("all {}", edge.name), number_of(filled_with(edge.value))});
    if (edge.value == 1 || edge.value == kEpsilon || edge.value >= kP - 1) {
      values.push_back({std::string(edge.name), edge.value});
      values.push_back({fmt::format("{} z^4", edge.name), number_of(with_word({}, kPlaces - 1, edge.value))});
    }
  }
  return values;
}

NamedValues edge_elements() {
  NamedValues values = bounds();
  for (const Form form : kForms) {
    for (const NamedWord& edge : edges()) {
      const auto add = [&](const std::string& name, const Words& held) {
        values.push_back({name + std::string(suffix_of(form)), number_of(value_of(held, form))});
      };
      add(fmt::format("all {}", edge.name), filled_with(edge.value));
      for (std::size_t place = 0; place < kPlaces; ++place) {
        add(fmt::format("{} z^{}", edge.name, place), with_word({}, place, edge.value));
        add(fmt::format("all p-1 but word {} {}", place, edge.name),
            with_word(filled_with(kP - 1), place, edge.value));
      }
    }
  }
  return values;
}

Words pattern(Random& random) {
  const std::size_t plain_odds = random.pick<std::size_t>({3, 8, 1000});
  const bool has_zeros = random.one_in(4);
  Words x = any(random);
  for (Word& word : x) {
    if (!random.one_in(plain_odds)) {
      word = has_zeros && random.one_in(2) ? 0 : random.pick(edges()).value;
    }
  }
  return x;
}

Words banded(Random& random) {
  Words x = in_band(random.pick(bands()), random.below(kPlaces + 1), random);
  for (std::size_t changes = random.one_in(2) ? 0 : kPlaces; changes > 0; --changes) {
    const Word word = random.pick(bands()).draw(random);
    x.at(random.below(kPlaces)) = word;
  }
  return x;
}

Words rare(Random& random) {
  const Words held = random.one_in(4) ? pattern(random) : banded(random);
  return value_of(held, random.one_in(3) ? Form::kMontgomery : Form::kPlain);
}

Words mixture(Random& random) {
  switch (random.below(10)) {
    case 0: return any(random);
    case 1: return random.pick(operands_of_squares()).draw(random);
    case 2: return random.pick(operands_of_inversions()).draw(random);
    case 3: return short_element(random.below(32), random);
    case 4: return unreduced(short_element(random.below(32), random));
    case 5: return unreduced(banded(random));
    case 6:
    case 7: return rare(random);
    default: return pattern(random);
  }
}

NamedValues near_bound(const std::function<bool(const Integer&)>& usable) {
  // Half of all values are usable, so one in 2^40 searches comes to nothing.
  constexpr Word kSearchSteps = 40;
  NamedValues values;
  const auto add = [&](const std::string& name, Words x, std::size_t free_place) {
    for (Word step = 0; step < kSearchSteps; ++step) {
      if (usable(number_of(x))) {
        values.push_back({name, number_of(x)});
        return;
      }
      x.at(free_place) += x.at(free_place) < bit(63) ? 1 : kAllOnes;
    }
  };
  Random random(0);
  for (std::size_t place = 0; place < kPlaces; ++place) {
    for (const auto& [name, word] : words_near_p()) {
      // A comparison of the whole number with some bound goes by the words above this one.
      for (const auto& [rest, others] :
           {std::pair{"zeros", Words{}}, {"words p-1", filled_with(kP - 1)}, {"others", any(random)}}) {
        add(fmt::format("word {} {} among {}", place, name, rest), with_word(others, place, word),
            place == 0 ? 1 : 0);
      }
    }
  }
  // Several words are too large at once, and so are the zeros of the neutral and of the generator, which
  // is 4.
  for (unsigned places = 1; places < 1U << kPlaces; ++places) {
    for (const auto& [name, small] :
         {std::pair{"0", Words{}}, {"4", Words{4}}, {"short words", Words{7, 1, 99, 5, 3}}}) {
      Words x = small;
      for (std::size_t i = 0; i < kPlaces; ++i) {
        x[i] += (places >> i) % 2 * kP;
      }
      add(fmt::format("{} with p added to words {:05b}", name, places), x, 2);
    }
  }
  return values;
}

}  // namespace oddcheck::words
