// Multiplication by signed windows, for either kind of point.
#pragma once

#include <cstdlib>

#include "conformance/selftest/planted/ecgfp5/scalars.hpp"

namespace oddcheck::planted::ecgfp5 {

/// The multiple of one point for each signed digit.
template <class Point>
class Window {
 public:
  explicit Window(const Point& P) : multiples_(1) {
    while (multiples_.size() <= std::size_t{1} << (setting.window - 1)) {
      multiples_.push_back(multiples_.back().plus(P));
    }
  }

  Point operator[](int digit) const {
    const Point& multiple = multiples_[static_cast<std::size_t>(std::abs(digit))];
    return digit < 0 ? multiple.negated() : multiple;
  }

 private:
  std::vector<Point> multiples_;
};

template <class Point>
const Point& generator() {
  static const Point G = Point::decode(Fe::of({4})).value();
  return G;
}

/// A window for each digit, so that multiplying the generator needs no doubling.
template <class Point>
const std::vector<Window<Point>>& generator_windows() {
  static std::vector<Window<Point>> windows;
  if (windows.empty()) {
    for (Point P = generator<Point>(); windows.size() < digit_count(); P = P.doubled(setting.window)) {
      windows.emplace_back(P);
    }
  }
  return windows;
}

template <class Point>
Point multiply(const Point& P, ByteView k) {
  const Window<Point> window(P);
  const std::vector<int> digits = signed_digits(k);
  Point sum;
  for (std::size_t i = digits.size(); i-- > 0;) {
    sum = sum.doubled(setting.window);
    sum =
        has(Fault::window_chord_doubles) ? sum.plus_distinct(window[digits[i]]) : sum.plus(window[digits[i]]);
  }
  return sum;
}

template <class Point>
Point multiply_generator(ByteView k) {
  const std::vector<int> digits = signed_digits(k);
  Point sum;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    sum = sum.plus(generator_windows<Point>()[i][digits[i]]);
  }
  return sum;
}

/// k1 P + k2 G, with shared doublings.
template <class Point>
Point multiply_and_add(const Point& P, ByteView k1, ByteView k2) {
  const Window<Point> window(P);
  const std::vector<int> digits1 = signed_digits(k1);
  const std::vector<int> digits2 = signed_digits(k2);
  Point sum;
  for (std::size_t i = digits1.size(); i-- > 0;) {
    const Point first = window[digits1[i]];
    const Point second = generator_windows<Point>().front()[digits2[i]];
    const Point both = has(Fault::joint_chord_doubles) ? first.plus_distinct(second) : first.plus(second);
    sum = sum.doubled(setting.window).plus(both);
  }
  return sum;
}

}  // namespace oddcheck::planted::ecgfp5
