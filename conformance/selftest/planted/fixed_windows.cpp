// The multiplications by signed windows of a fixed width.
#include "conformance/selftest/planted/inner_form.hpp"
#include "conformance/selftest/planted/multiplication.hpp"
#include "conformance/selftest/planted/recoding.hpp"
#include "conformance/selftest/planted/sum.hpp"
#include "conformance/selftest/planted/table_cache.hpp"

namespace oddcheck::planted {
namespace {

Point walk_from_top(const Law& law, const Point& P, const Number& k, unsigned width) {
  const std::vector<Point> table = multiples(law, P, 1U << (width - 1));
  const std::vector<int> digits = signed_windows(k, width);
  Sum sum(law, no_doubling_if(has(Fault::order_plus_30) || has(Fault::window_doubles)));
  for (std::size_t i = digits.size(); i-- > 0;) {
    sum.double_n(width);
    sum.add_digit(table, digits[i]);
  }
  return sum.value();
}

/// Yao's method.
Point walk_from_bottom(const Law& law, Point P, const Number& k, unsigned width) {
  Buckets buckets(law, width, Addition::kComplete);
  for (const int digit : signed_windows(k, width)) {
    buckets.add(P, digit);
    P = law.double_n(P, width);
  }
  return buckets.total(no_doubling_if(has(Fault::running_total_doubles))).value();
}

/// The table for mu P is the image of the table for P.
Point walk_two_halves(const Group& group, const Point& P, const Number& k, unsigned width) {
  const Law& law = group.law();
  const std::vector<Point> table = multiples(law, P, 1U << (width - 1));
  std::vector<Point> images = table;
  for (Point& image : images) {
    image = law.times_mu(image, Group::constants().root_of_minus_one);
  }
  const auto [low, high] = group.scalars().split(k);
  const std::vector<int> low_digits = signed_windows(low.magnitude, width);
  const std::vector<int> high_digits = signed_windows(high.magnitude, width);
  Sum sum(law, Addition::kComplete);
  for (std::size_t i = low_digits.size(); i-- > 0;) {
    sum.double_n(width);
    sum.add_digit(table, low.is_negative ? -low_digits[i] : low_digits[i]);
    sum.add_digit(images, high.is_negative ? -high_digits[i] : high_digits[i]);
  }
  return sum.value();
}

}  // namespace

Point multiply(const Group& group, const Point& P, const Number& k) {
  if (!use_cached_tables(group, Routine::kProduct, {&P, 1})) {
    return group.law().neutral();
  }
  const unsigned width = group.code().width;
  switch (group.code().walk) {
    case Walk::kFromTop: return walk_from_top(group.law(), P, k, width);
    case Walk::kFromBottom: return walk_from_bottom(group.law(), P, k, width);
    case Walk::kSplit: break;
  }
  return walk_two_halves(group, P, k, width);
}

Point multiply_unreduced(const Group& group, const Point& P, Number k) {
  if (has(Fault::order_plus_30)) {
    return walk_from_top(group.law(), P, k, 5);
  }
  if (has(Fault::two_subtractions_of_order)) {
    const Number& r = group.scalars().order();
    for (int i = 0; i < 2 && k >= r; ++i) {
      k = k - r;
    }
    k = k.low_bits(k < r ? 255 : 254);
  }
  return multiply(group, P, group.scalars().reduce(k.to_bytes()));
}

Point multiply_generator(const Group& group, const Number& k) {
  const Point& G = Group::constants().generator;
  if (!use_cached_tables(group, Routine::kProductOfGenerator, {&G, 1})) {
    return group.law().neutral();
  }
  if (has(Fault::key_of_inner_one) && is_held_as(1, k, 256, group.scalars().order())) {
    return G;
  }
  const unsigned width = group.code().width;
  const std::size_t columns = group.code().comb_columns;
  const std::size_t row_size = std::size_t{1} << (width - 1);
  const std::span<const Point> comb = Group::constants().comb;
  const std::vector<int> digits = signed_windows(k, width);
  Sum sum(group.law(), no_doubling_if(has(Fault::last_row_doubles) || has(Fault::comb_doubles)));
  for (std::size_t column = columns; column-- > 0;) {
    sum.double_n(width);
    for (std::size_t row = 0; row < digits.size() / columns; ++row) {
      sum.add_digit(comb.subspan(row * row_size, row_size), digits[row * columns + column]);
    }
  }
  return sum.value();
}

}  // namespace oddcheck::planted
