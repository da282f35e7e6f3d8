#include "conformance/selftest/planted/ecgfp5/field.hpp"

namespace oddcheck::planted::ecgfp5 {
namespace {

/// The element whose coefficient i is `coefficient(i)`.
template <class Coefficient>
Fe from_each(Coefficient coefficient) {
  return {{coefficient(0U), coefficient(1U), coefficient(2U), coefficient(3U), coefficient(4U)}};
}

bool is_canonical(Word value, unsigned place) {
  if (has(Fault::word_3_unchecked) && place == 3) {
    return true;
  }
  if (has(Fault::high_half_refused)) {
    return value >> 32 != kEpsilon;
  }
  return has(Fault::word_p_accepted) ? value <= kP : value < kP;
}

/// The extension's own copy of the reduction. Its faults would not be rare in the base field's code, where
/// every square root multiplies powers of 2, and every Legendre symbol ends on 1 or -1.
Word reduce_products(const Column& x) {
  if (is_montgomery()) {
    return reduce_montgomery(x);
  }
  const Word folded =
      fold(x, has(Fault::product_borrow, Fault::encoded_product_borrow, Fault::column_borrow));
  return is_lazy() || has(Fault::product_above_p) ? folded : below_p(folded);
}

Word reduced_product(Word x, Word y) { return reduce_products(Column::product(x, y)); }

Word coefficient_by_columns(const Fe& x, const Fe& y, unsigned k) {
  Column wrapped;
  for (unsigned i = k + 1; i < kDegree; ++i) {
    wrapped.add(Column::product(x.c[i], y.c[k + kDegree - i]));
  }
  Column sum = wrapped.tripled();
  for (unsigned i = 0; i <= k; ++i) {
    sum.add(Column::product(x.c[i], y.c[k - i]));
  }
  return reduce_products(sum);
}

Word coefficient_by_words(const Fe& x, const Fe& y, unsigned k) {
  Word wrapped = 0;
  for (unsigned i = k + 1; i < kDegree; ++i) {
    wrapped = add_words(wrapped, reduced_product(x.c[i], y.c[k + kDegree - i]));
  }
  Word sum = multiply_word_by(wrapped, 3);
  for (unsigned i = 0; i <= k; ++i) {
    sum = add_words(sum, reduced_product(x.c[i], y.c[k - i]));
  }
  return sum;
}

}  // namespace

Bytes40 bytes_of(const Words& words) {
  Bytes40 bytes{};
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    bytes[i] = static_cast<std::uint8_t>(words[i / 8] >> (8 * (i % 8)));
  }
  return bytes;
}

Fe Fe::of(const Words& values) {
  return from_each([&](unsigned i) { return to_form(values[i]); });
}

Fe Fe::load(ByteView bytes) { return of(Natural<kDegree>::from_bytes(bytes).words); }

std::optional<Fe> Fe::decode(ByteView bytes) {
  if (bytes.size() != kLength) {
    return std::nullopt;
  }
  const Words values = Natural<kDegree>::from_bytes(bytes).words;
  for (unsigned i = 0; i < kDegree; ++i) {
    if (!is_canonical(values[i], i)) {
      return std::nullopt;
    }
  }
  return of(values);
}

Bytes40 Fe::encode() const {
  Words values{};
  for (unsigned i = 0; i < kDegree; ++i) {
    values[i] = has(Fault::word_p_encoded) && c[i] == kP ? kP : value_of(c[i]);
  }
  return bytes_of(values);
}

bool Fe::is_zero() const {
  Word bits = 0;
  for (const Word word : c) {
    bits |= normalised(word);
  }
  return (has(Fault::zero_test_in_32_bits) ? bits & kEpsilon : bits) == 0;
}

bool Fe::is_negative() const {
  const unsigned count = has(Fault::sign_of_four_coefficients) ? kDegree - 1 : kDegree;
  for (unsigned i = 0; i < count; ++i) {
    if (value_of(c[i]) != 0) {
      return (has(Fault::sign_of_lazy_word) ? c[i] : value_of(c[i])) % 2 != 0;
    }
  }
  return false;
}

Fe Fe::times(std::uint32_t n) const {
  return from_each([&](unsigned i) { return multiply_word_by(c[i], n); });
}

Fe Fe::scaled(Word factor) const {
  return from_each([&](unsigned i) { return reduced_product(c[i], factor); });
}

Fe Fe::times_b() const {
  constexpr std::uint32_t kB1 = 263;
  return from_each([&](unsigned i) {
    return i == 0 ? multiply_word_by(c.back(), 3 * kB1) : multiply_word_by(c[i - 1], kB1);
  });
}

Fe Fe::half() const {
  return from_each([&](unsigned i) { return c[i] / 2 + (c[i] % 2) * (kP / 2 + 1); });
}

Fe Fe::squared() const { return *this * *this; }

bool operator==(const Fe& x, const Fe& y) {
  if (has(Fault::equal_by_lazy_words)) {
    return x.c == y.c;
  }
  const unsigned count = has(Fault::equality_skips_coefficient) ? kDegree - 1 : kDegree;
  return std::equal(x.c.begin(), x.c.begin() + count, y.c.begin(),
                    [](Word a, Word b) { return normalised(a) == normalised(b); });
}

Fe operator+(const Fe& x, const Fe& y) {
  return from_each([&](unsigned i) { return add_words(x.c[i], y.c[i]); });
}

Fe operator-(const Fe& x, const Fe& y) {
  return from_each([&](unsigned i) { return subtract_words(x.c[i], y.c[i]); });
}

Fe operator-(const Fe& x) {
  return from_each([&](unsigned i) { return negate_word(x.c[i]); });
}

Word product_coefficient(const Fe& x, const Fe& y, unsigned k) {
  const bool has_columns = setting.words == WordCode::kLazyColumns || is_montgomery();
  return has_columns ? coefficient_by_columns(x, y, k) : coefficient_by_words(x, y, k);
}

Fe operator*(const Fe& x, const Fe& y) {
  return from_each([&](unsigned k) { return product_coefficient(x, y, k); });
}

}  // namespace oddcheck::planted::ecgfp5
