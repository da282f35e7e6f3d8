// The operands of inversions, Legendre symbols and square roots, of word_operands.hpp. All three multiply the
// conjugates of x to its norm, which is one word, and do the rest on that word.
#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/slow_gcd.hpp"
#include "conformance/generators/values/word_operands.hpp"

namespace oddcheck::words {
namespace {

/// p - 1 is e 2^32, so a square root in GF(p) takes a logarithm of 32 bits.
constexpr std::size_t kLevels = 32;
/// 7 generates the units of GF(p). Libraries take their logarithms to the base 7^e.
constexpr Word kPrimitiveRoot = 7;

/// The norm of c x is c^5 times that of x, and one word in five has a fifth root. 5 divides p - 1 once.
Words with_norm(Word wanted, Random& random) {
  static const auto exponent = reference::inverse_mod(kPlaces, (kP - 1) / kPlaces).convert_to<Word>();
  while (true) {
    const Words x = any(random);
    const Word ratio = times(wanted, inverse(norm(x)));
    if (const Word root = power(ratio, exponent); power(root, kPlaces) == ratio) {
      return scaled(x, root);
    }
  }
}

/// The word whose e-th power has this logarithm, times one of odd order.
Word with_logarithm(Word logarithm, Random& random) {
  return power(kPrimitiveRoot, (between(random, 0, kEpsilon - 1) << kLevels) + (logarithm & kEpsilon));
}

/// An x whose other four conjugates multiply to `product`, if there is one. That is N(x)/x, whose norm is
/// N(x)^4.
Words with_other_conjugates(const Words& product) {
  const std::optional<Word> root = square_root(norm(product));
  return scaled(inverse(product), square_root(root.value_or(1)).value_or(1));
}

class InversionList {
 public:
  InversionList() {
    add_sparse();
    add_orders();
    add_logarithms();
    add_top_heavy();
    for (const Form form : kForms) {
      add_base_field(form);
      add_norms(form);
      add_rare_relatives(form);
      add_twists(form);
    }
  }

  Elements entries;

 private:
  void add(std::string name, std::function<Words(Random&)> draw, bool is_essential = false) {
    entries.push_back({std::move(name), std::move(draw), is_essential});
  }
  void add_norm(const std::string& name, const std::function<Word(Random&)>& draw,
                bool is_essential = false) {
    add(
        "the norm " + name, [draw](Random& random) { return with_norm(draw(random), random); }, is_essential);
  }

  /// Each set of places, for a square and for any element. A root may then be sparse too, and the first word
  /// that decides its sign is in any place.
  void add_sparse() {
    for (unsigned places = 1; places + 1 < 1U << kPlaces; ++places) {
      const auto sparse = [places](Random& random) {
        Words x = any(random);
        for (std::size_t i = 0; i < kPlaces; ++i) {
          x[i] = (places >> i) % 2 != 0 ? x[i] : 0;
        }
        return x;
      };
      add(fmt::format("words {:05b} alone", places), sparse, true);
      add(fmt::format("the inverse of words {:05b} alone", places),
          [=](Random& r) { return inverse(sparse(r)); });
      add(
          fmt::format("the square of words {:05b} alone", places),
          [=](Random& random) {
            const Words root = sparse(random);
            return times(root, root);
          },
          true);
    }
  }

  void add_orders() {
    for (std::size_t level = 0; level <= kLevels; ++level) {
      const auto logarithm = [level](Random& random) { return (random.next() | 1) << (kLevels - level); };
      add_norm(
          fmt::format("has the order 2^{}", level),
          [=](Random& random) { return power(power(kPrimitiveRoot, kEpsilon), logarithm(random)); }, true);
      add_norm(
          fmt::format("has an odd order times 2^{}", level),
          [=](Random& random) { return with_logarithm(logarithm(random), random); }, true);
      add(fmt::format("a word of an odd order times 2^{}", level),
          [=](Random& random) { return Words{with_logarithm(logarithm(random), random)}; });
    }
  }

  /// Code finds the logarithm bit by bit, or by tables of some bits each, and may find its opposite.
  void add_logarithms() {
    for (std::size_t k = 1; k < kLevels; ++k) {
      for (const auto& [name, logarithm] : {std::pair{"2^", bit(k)},
                                            {"-2^", Word{0} - bit(k)},
                                            {"2-2^", 2 - bit(k)},
                                            {"-2+2^", bit(k) - 2}}) {
        add_norm(fmt::format("has the logarithm {}{}", name, k),
                 [value = logarithm](Random& random) { return with_logarithm(value, random); });
      }
    }
  }

  /// The norm is a column that no linear equation sets. With these words, its low word is 0 one time in four.
  void add_top_heavy() {
    constexpr int kCases = 8;
    for (const Form form : kForms) {
      for (int n = 0; n < kCases; ++n) {
        add(
            fmt::format("all words j*2^62, case {}{}", n, suffix_of(form)),
            [form](Random& random) {
              Words x{};
              std::generate(x.begin(), x.end(), [&] { return Word{random.below(4)} << 62; });
              return value_of(x, form);
            },
            true);
      }
    }
  }

  void add_base_field(Form form) {
    for (const NamedWord& edge : edges()) {
      for (std::size_t place = 0; place < kPlaces; ++place) {
        Words x{};
        x[place] = edge.value;
        add(fmt::format("{} z^{}{}", edge.name, place, suffix_of(form)),
            [value = value_of(x, form)](Random&) { return value; });
      }
    }
    // All their powers are powers of 2, whose products end in a word of zeros. 2^96 is -1.
    for (Word k = 1; form == Form::kPlain && k < 192; ++k) {
      add(fmt::format("the word 2^{}", k), [k](Random&) { return Words{power(2, k)}; });
    }
  }

  void add_norms(Form form) {
    const Word unit = value_of(Words{1}, form)[0];
    for (const Band& band : bands().subspan(1)) {
      const auto word = [&band, unit](Random& random) { return times(band.draw(random), unit); };
      const std::string name = fmt::format("{}{}", band.name, suffix_of(form));
      add_norm("is " + name, word, true);
      add_norm(
          "is the inverse of " + name, [=](Random& random) { return inverse(word(random)); },
          band.is_essential);
      add_norm(
          "is the square of " + name, [=](Random& random) { return power(word(random), 2); },
          band.is_essential);
      add_norm("is a root of " + name, [=](Random& random) { return square_root(word(random)).value_or(1); });
    }
    for (const NamedWord& edge : edges()) {
      if (const Word value = times(edge.value, unit); value != 0) {
        add_norm(
            fmt::format("is exactly {}{}", edge.name, suffix_of(form)), [value](Random&) { return value; },
            edge.value <= 2 || edge.value == kP - 1);
      }
    }
    for (const NamedValue& slow : slow_gcd_inputs(kP)) {
      add_norm(fmt::format("is {}{}", slow.name, suffix_of(form)),
               [value = times(slow.value.convert_to<Word>(), unit)](Random&) { return value; });
    }
  }

  void add_rare_relatives(Form form) {
    std::size_t turn = 0;
    for (const Band& band : bands()) {
      const auto add_relative = [&](std::string_view name, Words (*relative)(const Words&, Random&)) {
        const std::size_t free_place = ++turn % kPlaces;
        add(
            fmt::format("{} words {} but for word {}{}", name, band.name, free_place, suffix_of(form)),
            [=, &band](Random& random) {
              return relative(value_of(in_band(band, free_place, random), form), random);
            },
            band.is_essential);
      };
      add_relative("just", [](const Words& x, Random&) { return x; });
      add_relative("the inverse of", [](const Words& x, Random&) { return inverse(x); });
      add_relative("the square of", [](const Words& x, Random&) { return times(x, x); });
      add_relative("its conjugate has", [](const Words& x, Random&) { return conjugate(x, kPlaces - 1); });
      add_relative("its second conjugate has",
                   [](const Words& x, Random&) { return conjugate(x, kPlaces - 2); });
      add_relative("its other conjugates multiply to",
                   [](const Words& x, Random&) { return with_other_conjugates(x); });
    }
  }

  /// A conjugate multiplies each word by a constant.
  void add_twists(Form form) {
    for (const std::size_t count : {1U, 2U}) {
      const Words twists = held_as(conjugate({1, 1, 1, 1, 1}, count), form);
      for (const SumShape& shape : shapes_of_terms()) {
        add(
            fmt::format("each product of conjugate {} has {}{}", count, shape.name, suffix_of(form)),
            [=, &shape](Random& random) {
              Words x = any(random);
              for (std::size_t i = 1; i < kPlaces; ++i) {
                const ColumnSum product{{}, false, Weighing::kLater, {{i, i, 1}}};
                x[i] = factors_for(product, shape, random, twists).value_or(Factors{x, x}).right[i];
              }
              return value_of(x, form);
            },
            true);
      }
    }
  }
};

}  // namespace

const Elements& operands_of_inversions() {
  static const Elements all = InversionList().entries;
  return all;
}

}  // namespace oddcheck::words
