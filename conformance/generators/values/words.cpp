#include "conformance/generators/values/words.hpp"

namespace oddcheck::words {
namespace {

constexpr Word kLargestTiny = 47;

Word tiny(Random& random) { return between(random, 1, kLargestTiny); }
/// From -2 to 2, and most often 0.
Word nudge(Random& random) { return static_cast<Word>(random.pick({0, 0, 1, -1, -1, 2, -2})); }
Word any_half(Random& random) { return between(random, 1, kEpsilon - 1); }

/// Next to a multiple of 2^k, where k is the width of a limb or of a floating-point mantissa.
Word near_limb(Random& random) {
  const auto k = random.pick<std::size_t>({16, 26, 30, 48, 52, 52, 53, 56});
  return reduce((between(random, 1, (kAllOnes >> k) - 1) << k) + nudge(random));
}

/// Its multiple by a small constant of the field or the curve is next to a multiple of 2^64.
Word near_fraction(Random& random) {
  const auto factor = random.pick<Word>({3, 3, 4, 6, 263, 526, 789, 1052, 1578, 3156, 4208});
  return static_cast<Word>((Wide{between(random, 1, factor - 1)} << 64) / factor) + random.below(2);
}

constexpr bool kEssential = true;

// A reduction folds up to 36 bits back in after a product, and up to 44 after one by a small constant. It
// carries or borrows in a rare way when the result is within that of 0.
constexpr std::array<Band, 26> kBands{{
    {"0", [](Random&) { return Word{0}; }, kEssential},
    {"1", [](Random&) { return Word{1}; }},
    {"tiny", tiny, kEssential},
    {"short", [](Random& r) { return with_length(r, 7, 31); }},
    {"e/2 to e", [](Random& r) { return between(r, bit(31), kEpsilon - 1); }, kEssential},
    {"just under e",
     [](Random& r) {
       return kEpsilon - r.pick<Word>({1, 1, 2});
     }},
    {"e or just over",
     [](Random& r) {
       return kEpsilon + r.pick<Word>({0, 0, 1, 1, 2});
     },
     kEssential},
    {"e to 2e", [](Random& r) { return between(r, kEpsilon, 2 * kEpsilon); }},
    {"2^33 to 2^36", [](Random& r) { return with_length(r, 34, 36); }},
    {"2^36 to 2^44", [](Random& r) { return with_length(r, 37, 44); }},
    {"-1", [](Random&) { return kP - 1; }, kEssential},
    {"minus tiny", [](Random& r) { return kP - tiny(r); }},
    {"-e to 0", [](Random& r) { return kP - any_half(r); }, kEssential},
    {"near -e", [](Random& r) { return kP - kEpsilon + nudge(r); }},
    {"-2^44 to -e", [](Random& r) { return kP - with_length(r, 33, r.one_in(3) ? 44 : 36); }},
    {"j*2^32", [](Random& r) { return any_half(r) << 32; }, kEssential},
    {"j*2^32-1", [](Random& r) { return (any_half(r) << 32) - 1; }},
    {"j*2^32+1", [](Random& r) { return (any_half(r) << 32) + 1; }},
    {"near j*e", [](Random& r) { return with_length(r, 1, r.one_in(2) ? 4 : 31) * kEpsilon + nudge(r); }},
    {"j*2^62",
     [](Random& r) {
       return r.pick<Word>({1, 2, 2, 3}) << 62;
     },
     kEssential},
    {"near 2^63", [](Random& r) { return bit(63) + (r.one_in(2) ? nudge(r) : any_half(r) - bit(31)); }},
    {"near p/2", [](Random& r) { return kP / 2 + r.below(2) + nudge(r); }},
    {"near j*2^64/c", near_fraction},
    {"2^k", [](Random& r) { return bit(between(r, 33, 63)); }},
    {"a run of ones", [](Random& r) { return bit(between(r, 33, 63)) - bit(r.one_in(2) ? 0 : r.below(33)); }},
    {"near j*2^k", near_limb},
}};

constexpr std::array<NamedWord, 21> kEdges{{
    {"0", 0},
    {"1", 1},
    {"2", 2},
    {"2^31", bit(31)},
    {"e-1", kEpsilon - 1},
    {"e", kEpsilon},
    {"2^32", bit(32)},
    {"2^32+1", bit(32) + 1},
    {"2^48", bit(48)},
    {"(p-1)/2", kP / 2},
    {"(p+1)/2", kP / 2 + 1},
    {"2^63-1", bit(63) - 1},
    {"2^63", bit(63)},
    {"p-2^32", kP - bit(32)},
    {"p-e", kP - kEpsilon},
    {"p-2", kP - 2},
    {"p-1", kP - 1},
    {"p", kP},
    {"p+1", kP + 1},
    {"p+2^31", kP + bit(31)},
    {"2^64-1", kAllOnes},
}};

}  // namespace

Word power(Word x, Word exponent) {
  Word result = 1;
  for (; exponent != 0; exponent >>= 1) {
    result = exponent % 2 != 0 ? times(result, x) : result;
    x = times(x, x);
  }
  return result;
}

std::optional<Word> square_root(Word x) {
  static const reference::PrimeField base(kP);
  return base.legendre(x) < 0 ? std::nullopt
                              : std::optional(base.root_of_square(reduce(x)).convert_to<Word>());
}

Words plus(Words x, const Words& y) {
  for (std::size_t i = 0; i < kPlaces; ++i) {
    x[i] = plus(x[i], y[i]);
  }
  return x;
}

ElementSum::Factor::Factor(const Words& y) : plain(y), wrapped(scaled(y, kWrapFactor)) {}

void ElementSum::add_product(const Words& x, const Factor& y) {
#pragma GCC unroll 5
  for (std::size_t k = 0; k < kPlaces; ++k) {
    ProductSum column = columns_[k];
#pragma GCC unroll 5
    for (std::size_t i = 0; i < kPlaces; ++i) {
      column.add(Wide{x[i]} * (i <= k ? y.plain[k - i] : y.wrapped[k + kPlaces - i]));
    }
    columns_[k] = column;
  }
}

// Modulo p, 2^128 is -2^32.
Words ElementSum::reduced() const {
  Words x{};
  for (std::size_t k = 0; k < kPlaces; ++k) {
    const Word low = reduce(columns_[k].low);
    const Word excess = columns_[k].overflows << 32;
    x[k] = low - excess + (low < excess ? kP : 0);
  }
  return x;
}

Words times(const Words& x, const Words& y) {
  ElementSum sum;
  sum.add_product(x, ElementSum::Factor(y));
  return sum.reduced();
}

Words scaled(Words x, Word factor) {
  for (Word& word : x) {
    word = times(word, factor);
  }
  return x;
}

Words conjugate(Words x, std::size_t count) {
  // z^p is z times a fifth root of 1. These are the powers of that root.
  static const Words twists = [] {
    Words powers{};
    for (std::size_t i = 0; i < kPlaces; ++i) {
      powers[i] = power(kWrapFactor, (kP - 1) / kPlaces * i);
    }
    return powers;
  }();
  for (std::size_t i = 0; i < kPlaces; ++i) {
    x[i] = times(x[i], twists[i * count % kPlaces]);
  }
  return x;
}

namespace {

Words other_conjugates(const Words& x) {
  const Words two = times(conjugate(x), conjugate(x, 2));
  return times(two, conjugate(two, 2));
}

}  // namespace

Word norm(const Words& x) { return times(x, other_conjugates(x))[0]; }

Words inverse(const Words& x) { return scaled(other_conjugates(x), inverse(norm(x))); }

Words unreduced(Words x) {
  for (Word& word : x) {
    word += word < kEpsilon ? kP : 0;
  }
  return x;
}

Word with_length(Random& random, std::size_t least_bits, std::size_t most_bits) {
  const Word top = bit(between(random, least_bits, most_bits) - 1);
  return top + random.next() % top;
}

Words any(Random& random) {
  Words x{};
  for (Word& word : x) {
    word = between(random, 0, kP - 1);
  }
  return x;
}

std::span<const NamedWord> edges() { return kEdges; }

std::span<const Band> bands() { return kBands; }

}  // namespace oddcheck::words
