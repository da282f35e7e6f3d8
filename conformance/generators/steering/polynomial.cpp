#include "conformance/generators/steering/polynomial.hpp"

#include <numeric>

#include "conformance/generators/steering/prime_polynomial.hpp"
#include "conformance/generators/steering/word_polynomial.hpp"

namespace oddcheck {
namespace {

mpz_ptr raw(Integer& n) { return n.backend().data(); }
mpz_srcptr raw(const Integer& n) { return n.backend().data(); }

/// Adds x y to `sum`. A prime field leaves the reduction to the constructor.
void add_product(Integer& sum, const Integer& x, const Integer& y, const Field& field) {
  if (field.is_prime()) {
    mpz_addmul(raw(sum), raw(x), raw(y));
  } else if (!x.is_zero() && !y.is_zero()) {
    sum = field.add(sum, field.multiply(x, y));
  }
}

}  // namespace

bool Polynomial::can_solve_over(const Field& field) { return field.is_prime() || words::fits(field); }

Polynomial::Polynomial(std::vector<Integer> coefficients, const Field& field)
    : c_(std::move(coefficients)), field_(&field) {
  for (Integer& c : c_) {
    if (field.is_prime()) {
      mpz_mod(raw(c), raw(c), raw(field.size()));
    } else if (c < 0) {
      c = field.lift(c);
    }
  }
  while (!c_.empty() && c_.back().is_zero()) {
    c_.pop_back();
  }
}

Residue Polynomial::at(const Residue& x) const {
  Integer value;
  for (std::size_t i = c_.size(); i-- > 0;) {
    value = field_->add(field_->multiply(value, x.value()), c_[i]);
  }
  return {value, *field_};
}

bool Polynomial::has_small_coefficients() const {
  return std::all_of(c_.begin(), c_.end(), [&](const Integer& c) {
    return reference::bit_length(std::min(c, field_->subtract(0, c))) <= 32;
  });
}

Polynomial Polynomial::operator+(const Polynomial& other) const {
  std::vector<Integer> sum = c_;
  sum.resize(std::max(c_.size(), other.c_.size()));
  for (std::size_t i = 0; i < other.c_.size(); ++i) {
    sum[i] = field_->add(sum[i], other.c_[i]);
  }
  return {std::move(sum), *field_};
}

Polynomial Polynomial::operator*(const Polynomial& other) const {
  std::vector<Integer> product(c_.size() + other.c_.size());
  for (std::size_t i = 0; i < c_.size(); ++i) {
    for (std::size_t j = 0; j < other.c_.size() && !c_[i].is_zero(); ++j) {
      add_product(product[i + j], c_[i], other.c_[j], *field_);
    }
  }
  return {std::move(product), *field_};
}

Polynomial Polynomial::operator*(const Integer& factor) const {
  return *this * Polynomial({factor}, *field_);
}

std::pair<Polynomial, std::size_t> Polynomial::deflated() const {
  std::size_t lowest = 0;
  while (lowest < c_.size() && c_[lowest].is_zero()) {
    ++lowest;
  }
  std::size_t stride = 0;
  for (std::size_t i = lowest; i < c_.size(); ++i) {
    stride = c_[i].is_zero() ? stride : std::gcd(stride, i - lowest);
  }
  stride = std::max<std::size_t>(stride, 1);
  std::vector<Integer> kept;
  for (std::size_t i = lowest; i < c_.size(); i += stride) {
    kept.push_back(c_[i]);
  }
  return {{std::move(kept), *field_}, stride};
}

Polynomial Polynomial::monic() const { return c_.empty() ? *this : *this * field_->inverse(c_.back()); }

Polynomial Polynomial::remainder(const Polynomial& monic_divisor) const {
  const std::size_t divisor_degree = monic_divisor.c_.size() - 1;
  std::vector<Integer> work = c_;
  for (; work.size() > divisor_degree; work.pop_back()) {
    const Integer factor = field_->subtract(0, field_->reduce(work.back()));
    for (std::size_t j = 0; j < divisor_degree; ++j) {
      add_product(work[work.size() - 1 - divisor_degree + j], factor, monic_divisor.c_[j], *field_);
    }
  }
  return {std::move(work), *field_};
}

Polynomial Polynomial::shifted(const Integer& shift) const {
  std::vector<Integer> c = c_;
  for (std::size_t low = 0; low + 1 < c.size(); ++low) {
    for (std::size_t i = c.size() - 1; i > low; --i) {
      c[i - 1] = field_->add(c[i - 1], field_->multiply(c[i], shift));
    }
  }
  return {std::move(c), *field_};
}

Polynomial Polynomial::character_of_linear(const Integer& shift) const {
  if (!field_->is_prime()) {
    return {words::character_of_linear(shift, c_), *field_};
  }
  // With v = x + shift as the unknown, multiplying by it costs nothing.
  const Polynomial in_v = shifted(field_->subtract(0, shift));
  return Polynomial(character_of_unknown(in_v.c_, field_->size()), *field_).shifted(shift);
}

Polynomial Polynomial::gcd(Polynomial a, Polynomial b) {
  while (b.degree() >= 0) {
    b = b.monic();
    a = std::exchange(b, a.remainder(b));
  }
  return a.monic();
}

// Cantor and Zassenhaus: (x + shift)^((q - 1)/2) is 1 at about half of the roots and -1 at the others, and
// neither at a root outside the field. So the two GCDs drop the irreducible factors and split the rest.
void Polynomial::collect_roots(std::vector<Residue>& roots, Random& random) const {
  if (degree() == 1) {
    roots.push_back(-coefficient(0) / coefficient(1));
  } else if (degree() == 2) {
    const Residue a = coefficient(2);
    const Residue b = coefficient(1);
    if (const std::optional<Residue> root = (b * b - 4 * a * coefficient(0)).sqrt()) {
      roots.insert(roots.end(), {(*root - b) / (2 * a), (-*root - b) / (2 * a)});
    }
  } else if (degree() > 2) {
    const Residue shift = random_residue(*field_, random);
    if (at(-shift).is_zero()) {
      roots.push_back(-shift);
    }
    const Polynomial symbol = monic().character_of_linear(shift.value());
    for (const int sign : {1, -1}) {
      gcd(*this, symbol - Polynomial({sign}, *field_)).collect_roots(roots, random);
    }
  }
}

std::vector<Residue> Polynomial::roots(Random& random) const {
  auto [essence, stride] = deflated();
  std::vector<Residue> found;
  essence.collect_roots(found, random);
  // These are values of x^stride. Square roots are cheap, so they are taken one at a time.
  while (stride > 1) {
    const std::size_t step = stride % 2 == 0 ? 2 : stride;
    for (const Residue& power : std::exchange(found, {})) {
      std::vector<Integer> binomial(step + 1);
      binomial.front() = (-power).value();
      binomial.back() = 1;
      Polynomial(std::move(binomial), *field_).collect_roots(found, random);
    }
    stride /= step;
  }
  random.shuffle(found);
  return found;
}

}  // namespace oddcheck
