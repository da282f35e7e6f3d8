#include "reference/quintic_field.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace oddcheck::reference {
namespace {

using Word = std::uint64_t;
/// Every reduction here is a plain division, which owes nothing to the form of p.
__extension__ using TwoWords = unsigned __int128;
using Words = QuinticField::Words;
constexpr std::size_t kElementBits = QuinticField::kDegree * QuinticField::kWordBits;

TwoWords low_word(const TwoWords& n) { return n & ~Word{0}; }
TwoWords high_word(const TwoWords& n) { return n >> QuinticField::kWordBits; }

/// Of degree up to 5, so that it can also be the modulus.
struct WordPolynomial {
  std::array<Word, QuinticField::kDegree + 1> c{};

  /// 0 for a constant, even for 0.
  [[nodiscard]] std::size_t degree() const {
    std::size_t top = c.size() - 1;
    while (top > 0 && c[top] == 0) {
      --top;
    }
    return top;
  }
  [[nodiscard]] Word leading() const { return c[degree()]; }
};

}  // namespace

QuinticField::QuinticField(Word p, std::uint8_t c)
    : Field(pow(Integer(p), kDegree), kElementBits / 8), p_(p), c_(c), base_(p) {
  for (std::size_t i = 0; i < kDegree; ++i) {
    Words monomial{};
    monomial[i] = 1;
    twists_[i] = raised(monomial, p)[i];
  }
  Word non_square = 2;
  while (base_.legendre(non_square) >= 0) {
    ++non_square;
  }
  unity_ = word_power(non_square, (p - 1) >> std::countr_zero(p - 1));
}

Words QuinticField::words_of(const Integer& number) {
  static_assert(GMP_LIMB_BITS == kWordBits);
  if (number.sign() < 0) {
    return words_of(mod(number, power_of_two(kElementBits)));
  }
  Words words{};
  for (std::size_t i = 0; i < kDegree; ++i) {
    words[i] = mpz_getlimbn(number.backend().data(), static_cast<mp_size_t>(i));
  }
  return words;
}

Integer QuinticField::number_of(const Words& words) {
  Integer number;
  std::copy(words.begin(), words.end(), mpz_limbs_write(number.backend().data(), kDegree));
  mpz_limbs_finish(number.backend().data(), kDegree);
  return number;
}

Integer QuinticField::reduce(Integer number) const {
  Words words = words_of(number);
  for (Word& word : words) {
    word %= p_;
  }
  return number_of(words);
}

Integer QuinticField::nth(Integer index) const {
  Words digits{};
  for (Word& digit : digits) {
    digit = integer_modulus(index, p_);
    index /= p_;
  }
  return number_of(digits);
}

Word QuinticField::times(Word x, Word y) const { return static_cast<Word>(TwoWords(x) * y % p_); }

Word QuinticField::minus(Word x, Word y) const { return x >= y ? x - y : x + (p_ - y); }

Integer QuinticField::add(const Integer& x, const Integer& y) const {
  Words sum = words_of(x);
  const Words other = words_of(y);
  for (std::size_t i = 0; i < kDegree; ++i) {
    sum[i] = minus(sum[i], p_ - other[i]);
  }
  return number_of(sum);
}

Integer QuinticField::subtract(const Integer& x, const Integer& y) const {
  Words difference = words_of(x);
  const Words other = words_of(y);
  for (std::size_t i = 0; i < kDegree; ++i) {
    difference[i] = minus(difference[i], other[i]);
  }
  return number_of(difference);
}

// The schoolbook product, with z^5 = c. A coefficient is high 2^64 + low, which a long division reduces.
Words QuinticField::times(const Words& x, const Words& y) const {
  Words product{};
#pragma GCC unroll 5
  for (std::size_t k = 0; k < kDegree; ++k) {
    TwoWords low = 0;
    TwoWords high = 0;
#pragma GCC unroll 5
    for (std::size_t i = 0; i < kDegree; ++i) {
      const bool wraps = i > k;
      const TwoWords term = TwoWords(x[i]) * y[wraps ? k + kDegree - i : k - i];
      low += low_word(term) * (wraps ? c_ : 1);
      high += high_word(term) * (wraps ? c_ : 1);
    }
    const TwoWords rest = (high + high_word(low)) % p_;
    product[k] = static_cast<Word>(((rest << kWordBits) + low_word(low)) % p_);
  }
  return product;
}

Integer QuinticField::multiply(const Integer& x, const Integer& y) const {
  return number_of(times(words_of(x), words_of(y)));
}

bool QuinticField::is_negative(const Integer& x) const {
  const Words words = words_of(x);
  const auto* first = std::find_if(words.begin(), words.end(), [](Word word) { return word != 0; });
  return first != words.end() && *first % 2 != 0;
}

Words QuinticField::raised(const Words& x, const Integer& exponent) const {
  Words result{1};
  for (auto bit = static_cast<unsigned>(bit_length(exponent)); bit-- > 0;) {
    result = times(result, result);
    if (bit_test(exponent, bit)) {
      result = times(result, x);
    }
  }
  return result;
}

Integer QuinticField::power(const Integer& x, const Integer& exponent) const {
  return number_of(raised(words_of(x), exponent));
}

// x is a square if its norm is, and that is the product of x's values at the roots of the modulus. Write
// R(f, g) for the product of g's values at f's roots. Then, with l for the leading coefficient:
//   R(f, g) = R(g, f) l(g)^deg f / l(f)^deg g, up to a sign, and -1 is a square;
//   R(g, k f - h g) = k^deg g R(g, f), for a constant k;
//   R(f, k) = k^deg f.
// Only the parity of each exponent matters.
int QuinticField::legendre(const Integer& x) const {
  WordPolynomial f{{p_ - c_, 0, 0, 0, 0, 1}};
  WordPolynomial g;
  std::copy_n(words_of(x).begin(), kDegree, g.c.begin());
  Word norm = 1;
  const auto take_power = [&](Word factor, std::size_t exponent) {
    norm = exponent % 2 != 0 ? times(norm, factor) : norm;
  };
  for (; g.degree() > 0; std::swap(f, g)) {
    take_power(g.leading(), f.degree());
    take_power(f.leading(), g.degree());
    while (f.degree() >= g.degree()) {
      const std::size_t shift = f.degree() - g.degree();
      const Word cancelled = f.leading();
      for (std::size_t i = f.degree() + 1; i-- > 0;) {
        f.c[i] = minus(times(f.c[i], g.leading()), i >= shift ? times(g.c[i - shift], cancelled) : 0);
      }
      take_power(g.leading(), g.degree());
    }
  }
  take_power(g.leading(), f.degree());
  return base_.legendre(norm);
}

Words QuinticField::scaled(Words x, Word factor) const {
  for (Word& word : x) {
    word = times(word, factor);
  }
  return x;
}

Words QuinticField::conjugate(Words x) const {
  for (std::size_t i = 1; i < kDegree; ++i) {
    x[i] = times(x[i], twists_[i]);
  }
  return x;
}

Word QuinticField::word_power(Word x, Word exponent) const {
  return base_.power(x, exponent).convert_to<Word>();
}

Word QuinticField::word_inverse(Word x) const { return base_.inverse(x).convert_to<Word>(); }

// The product of the four other conjugates, over the norm.
Integer QuinticField::inverse(const Integer& x) const {
  if (x == 0) {
    return 0;
  }
  const Words words = words_of(x);
  const Words two = conjugate(times(words, conjugate(words)));
  const Words four = times(two, conjugate(conjugate(two)));
  const Words result = scaled(four, word_inverse(times(words, four)[0]));
  if (times(words, result) != Words{1}) {
    throw std::logic_error("the reference has computed a wrong inverse");
  }
  return number_of(result);
}

// As Field::root_of_square, on words.
Word QuinticField::word_root(Word square) const {
  int levels = std::countr_zero(p_ - 1);
  const Word partial = word_power(square, ((p_ - 1) >> levels) / 2);
  Word root = times(square, partial);
  Word error = times(root, partial);
  Word unity = unity_;
  while (error > 1) {
    int order = 0;
    for (Word t = error; t != 1; t = times(t, t)) {
      ++order;
    }
    if (order == levels) {
      throw std::logic_error("the reference has taken the root of a non-square");
    }
    for (; levels > order + 1; --levels) {
      unity = times(unity, unity);
    }
    root = times(root, unity);
    unity = times(unity, unity);
    error = times(error, unity);
    levels = order;
  }
  return root;
}

// h = x^((p + p^2 + p^3 + p^4)/2) makes x h^2 the norm, so the root is that of the norm, over h.
Integer QuinticField::root_of_square(const Integer& x) const {
  const Words words = words_of(x);
  const Words half = raised(words, p_ / 2 + 1);
  const Words h = conjugate(times(half, conjugate(conjugate(half))));
  const Words root = scaled(words_of(inverse(number_of(h))), word_root(times(words, times(h, h))[0]));
  if (times(root, root) != words) {
    throw std::logic_error("the reference has computed a wrong square root");
  }
  return number_of(root);
}

}  // namespace oddcheck::reference
