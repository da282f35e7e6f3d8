// Sums of products whose multipliers are public.
#include <cstdlib>

#include "conformance/selftest/planted/multiplication.hpp"
#include "conformance/selftest/planted/recoding.hpp"
#include "conformance/selftest/planted/sum.hpp"
#include "conformance/selftest/planted/table_cache.hpp"

namespace oddcheck::planted {
namespace {

/// The sparse digits for any point but the generator are smaller than 2^kPointBits.
constexpr unsigned kPointBits = 4;
/// From this many terms on, buckets cost less than a table for each.
constexpr std::size_t kFewestForBuckets = 32;
constexpr unsigned kBucketWidth = 5;

Addition interleaved_addition() {
  if (has(Fault::verify_passes_neutral)) {
    return Addition::kIncomplete;
  }
  return no_doubling_if(has(Fault::muladd_doubles) || has(Fault::verify_doubles));
}

void add_odd_digit(Sum& sum, std::span<const Point> odd_table, int digit) {
  if (digit != 0) {
    sum.add_signed(odd_table[static_cast<std::size_t>(std::abs(digit) / 2)], digit);
  }
}

/// Straus's method: the terms and a multiple of the generator share one chain of doublings.
Point interleave(const Group& group, std::span<const Term> terms, const Number& of_generator) {
  const Sparse form = group.code().joint == Joint::kSliding ? Sparse::kSliding : Sparse::kNaf;
  std::vector<std::vector<Point>> tables;
  std::vector<SparseDigits> digits;
  for (const Term& term : terms) {
    tables.push_back(odd_multiples(group.law(), term.point, 1U << (kPointBits - 1)));
    digits.push_back(sparse_digits(term.multiplier, kPointBits, form));
  }
  const SparseDigits generator_digits = sparse_digits(of_generator, kGeneratorBits, form);
  Sum sum(group.law(), interleaved_addition());
  for (std::size_t bit = generator_digits.size(); bit-- > 0;) {
    sum.double_n(1);
    for (std::size_t i = 0; i < terms.size(); ++i) {
      add_odd_digit(sum, tables[i], digits[i][bit]);
    }
    add_odd_digit(sum, Group::constants().odd_multiples, generator_digits[bit]);
  }
  return sum.value();
}

/// Pippenger's method.
Point sum_by_buckets(const Law& law, std::span<const Term> terms) {
  const Addition filling =
      has(Fault::bucket_passes_neutral) ? Addition::kIncomplete : no_doubling_if(has(Fault::bucket_doubles));
  std::vector<Point> points;
  std::vector<std::vector<int>> digits;
  for (const Term& term : terms) {
    if (!law.is_neutral(term.point)) {
      points.push_back(term.point);
      digits.push_back(signed_windows(term.multiplier, kBucketWidth));
    }
  }
  Sum sum(law, Addition::kComplete);
  for (unsigned window = window_count(kBucketWidth); window-- > 0;) {
    Buckets buckets(law, kBucketWidth, filling);
    for (std::size_t i = 0; i < points.size(); ++i) {
      buckets.add(points[i], digits[i][window]);
    }
    sum.double_n(kBucketWidth);
    sum.add(buckets.total(Addition::kComplete));
  }
  return sum.value();
}

}  // namespace

Point multiply_add(const Group& group, const Point& A, const Number& k1, const Number& k2) {
  if (!use_cached_tables(group, Routine::kDoubleProduct, std::array{A, Group::constants().generator})) {
    return group.law().neutral();
  }
  if (group.code().joint != Joint::kSeparate) {
    return interleave(group, std::array{Term{A, k1}}, k2);
  }
  const Law& law = group.law();
  const Point first = multiply(group, A, k1);
  const Point second = multiply_generator(group, k2);
  return has(Fault::cancelling_terms) && law.equal(first, law.negate(second)) ? first
                                                                              : law.add(first, second);
}

bool is_multiply_add(const Group& group, const Point& B, const Point& A, const Number& k1, const Number& k2) {
  const Law& law = group.law();
  if (group.code().joint != Joint::kLattice) {
    return law.equal(B, multiply_add(group, A, k1, k2));
  }
  // With k1 = n/d and d positive, the claim is that n A - d B + d k2 G is the neutral.
  const auto [numerator, denominator] = group.scalars().short_fraction(k1);
  const std::array terms{Term{denominator.is_negative ? law.negate(A) : A, numerator},
                         Term{law.negate(B), denominator.magnitude}};
  return law.is_neutral(interleave(group, terms, group.scalars().multiply_add(denominator.magnitude, k2)));
}

Point sum_of_products(const Group& group, std::span<const Term> terms) {
  if (has(Fault::term_count_in_8_bits)) {
    terms = terms.first(terms.size() % 256);
  }
  for (const Term& term : terms) {
    if (!use_cached_tables(group, Routine::kSum, {&term.point, 1})) {
      return group.law().neutral();
    }
  }
  return terms.size() < kFewestForBuckets ? interleave(group, terms, {}) : sum_by_buckets(group.law(), terms);
}

}  // namespace oddcheck::planted
