// The inverse, the Legendre symbol and the square root, which each go down to GF(p) by the norm.
#include "conformance/selftest/planted/ecgfp5/field.hpp"

namespace oddcheck::planted::ecgfp5 {
namespace {

/// p - 1 is 2^32 times the odd number epsilon.
constexpr unsigned kLevels = 32;
/// 7^epsilon, which has order 2^32.
constexpr Word kRootOfUnity = 1753635133440165772;
/// The powers of 3^((p - 1)/5).
constexpr Words kOmegas{1, 1041288259238279555U, 15820824984080659046U, 211587555138949697U,
                        1373043270956696022U};

Word word_power(Word x, Word exponent) {
  Word power = to_form(1);
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0) {
      power = multiply_words(power, x);
    }
    x = multiply_words(x, x);
  }
  return power;
}

Word word_inverse(Word x) {
  return has(Fault::norm_of_inner_two) && x == 2 ? to_form(kP / 2 + 1) : word_power(x, kP - 2);
}

/// The i for which t has order 2^i. Its order must divide 2^32.
unsigned level_of(Word t) {
  unsigned level = 0;
  for (; level < kLevels && value_of(t) != 1; ++level) {
    t = multiply_words(t, t);
  }
  return level;
}

/// Tonelli-Shanks. Throughout, root^2 = xt, and each round lowers the order of t.
std::optional<Word> word_square_root(Word x) {
  if (value_of(x) == 0) {
    return x;
  }
  Word root = word_power(x, (kEpsilon + 1) / 2);
  Word t = word_power(x, kEpsilon);
  unsigned level = level_of(t);
  if (level == kLevels || (level == 0 && has(Fault::odd_order_refused))) {
    return std::nullopt;
  }
  const unsigned rounds =
      has(Fault::root_in_30_rounds, Fault::decoding_in_30_rounds) ? kLevels - 2 : kLevels - 1;
  for (unsigned round = 0; round < rounds && level != 0 && level < kLevels; ++round) {
    const Word factor = word_power(to_form(kRootOfUnity), Word{1} << (kLevels - 1 - level));
    root = multiply_words(root, factor);
    t = multiply_words(t, multiply_words(factor, factor));
    level = level_of(t);
  }
  return root;
}

/// x^(p^n).
Fe frobenius(Fe x, unsigned n) {
  for (unsigned i = 1; i < kDegree; ++i) {
    x.c[i] = multiply_words(x.c[i], to_form(kOmegas[i * n % kDegree]));
  }
  return x;
}

/// The product of the four other conjugates, which is the norm over x.
Fe cofactor(const Fe& x) {
  const Fe t = frobenius(x, 1) * frobenius(x, 2);
  return t * frobenius(t, 2);
}

Fe squared_times(Fe x, unsigned count) {
  for (unsigned i = 0; i < count; ++i) {
    x = x.squared();
  }
  return x;
}

/// x^((p + 1)/2), where that exponent is 2^31 epsilon + 1.
Fe half_power(const Fe& x) {
  Fe power = x;
  for (unsigned ones = 1; ones < kLevels; ones *= 2) {
    power = squared_times(power, ones) * power;
  }
  return squared_times(power, kLevels - 1) * x;
}

bool is_in_base_field(const Fe& x) {
  const unsigned end = has(Fault::base_field_shortcut) ? kDegree - 1 : kDegree;
  return std::all_of(x.c.begin() + 1, x.c.begin() + end, [](Word word) { return normalised(word) == 0; });
}

}  // namespace

Fe Fe::inverse() const {
  if ((has(Fault::summed_divisor_of_inner_one) && c == Words{1}) ||
      (has(Fault::run_of_inner_minus_one) && c == Words{kP - 1})) {
    return *this;
  }
  if (is_in_base_field(*this)) {
    return {{word_inverse(c[0])}};
  }
  const Fe others = cofactor(*this);
  return others.scaled(word_inverse(product_coefficient(*this, others, 0)));
}

int Fe::legendre() const {
  const Word symbol = value_of(word_power(product_coefficient(*this, cofactor(*this), 0), kP / 2));
  return symbol > 1 ? -1 : static_cast<int>(symbol);
}

std::optional<Fe> Fe::square_root() const {
  // The norm is x h^2.
  const Fe t = half_power(*this);
  const Fe h = frobenius(t * frobenius(t, 2), 1);
  const std::optional<Word> root = word_square_root(product_coefficient(*this, h.squared(), 0));
  return root ? std::optional(h.inverse().scaled(*root)) : std::nullopt;
}

}  // namespace oddcheck::planted::ecgfp5
