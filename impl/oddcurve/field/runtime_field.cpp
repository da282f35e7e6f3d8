#include "oddcurve/field/runtime_field.hpp"

#include <utility>

#include "oddcurve/field/division.hpp"
#include "oddcurve/field/legendre.hpp"
#include "oddcurve/field/quintic_powers.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {
namespace {

using Words = RuntimeField::Words;
using Shape = RuntimeField::Shape;
constexpr std::size_t kMaxLimbs = std::tuple_size_v<Words>;

template <std::size_t N>
struct Sized {
  static Modulus<N> modulus(const Shape& shape) {
    return {slice<N>(shape.modulus), shape.minus_inverse, shape.bits};
  }
  static Words add(const Words& x, const Words& y, const Shape& shape) {
    return slice<kMaxLimbs>(add_mod(slice<N>(x), slice<N>(y), modulus(shape)));
  }
  static Words subtract(const Words& x, const Words& y, const Shape& shape) {
    return slice<kMaxLimbs>(subtract_mod(slice<N>(x), slice<N>(y), modulus(shape)));
  }
  static Words multiply(const Words& x, const Words& y, const Shape& shape) {
    return slice<kMaxLimbs>(montgomery_reduce(multiply_wide(slice<N>(x), slice<N>(y)), modulus(shape)));
  }
  static Words divide(const Words& x, const Words& y, const Shape& shape) {
    return slice<kMaxLimbs>(divide_mod(slice<N>(x), slice<N>(y), modulus(shape)));
  }
  static Words half(const Words& x, const Shape& shape) {
    return slice<kMaxLimbs>(half_mod(slice<N>(x), modulus(shape)));
  }
  static Mask is_square(const Words& x, const Shape& shape) {
    return is_square_mod(slice<N>(x), modulus(shape));
  }
  static Mask is_negative(const Words& x, const Shape& /*shape*/) { return Mask::from_low_bit(x[0]); }
  static Mask is_reduced(const Words& x, const Shape& shape) { return is_less(x, shape.modulus); }
  static constexpr RuntimeField::Kernel kKernel{add,  subtract,  multiply,    divide,
                                                half, is_square, is_negative, is_reduced};
};

Quintic as_quintic(const Words& x) { return Quintic(slice<Quintic::kDegree>(x)); }
Words as_words(const Quintic& x) { return slice<kMaxLimbs>(x.reduced()); }

// clang-format off
constexpr RuntimeField::Kernel kQuinticKernel{
    [](const Words& x, const Words& y, const Shape&) { return as_words(as_quintic(x) + as_quintic(y)); },
    [](const Words& x, const Words& y, const Shape&) { return as_words(as_quintic(x) - as_quintic(y)); },
    [](const Words& x, const Words& y, const Shape&) { return as_words(as_quintic(x) * as_quintic(y)); },
    [](const Words& x, const Words& y, const Shape&) { return as_words(as_quintic(x) * invert(as_quintic(y))); },
    [](const Words& x, const Shape&) { return as_words(half(as_quintic(x))); },
    [](const Words& x, const Shape&) { return is_square(as_quintic(x)); },
    [](const Words& x, const Shape&) { return is_negative(as_quintic(x)); },
    [](const Words& x, const Shape&) { return as_quintic(x).is_reduced(); },
};
// clang-format on

template <std::size_t... I>
constexpr std::array<RuntimeField::Kernel, kMaxLimbs> kernels(std::index_sequence<I...> /*limbs_less_one*/) {
  return {Sized<I + 1>::kKernel...};
}

}  // namespace

RuntimeField::RuntimeField(ByteView modulus, bool prefers_products) : prefers_products_(prefers_products) {
  const Modulus<kMaxLimbs> wide = make_modulus_vartime(limbs_from_bytes<kMaxLimbs>(modulus));
  const std::size_t limb_count = (wide.bits + 63) / 64;
  shape_ = {wide.value, wide.minus_inverse, wide.bits};
  kernel_ = kernels(std::make_index_sequence<kMaxLimbs>{})[limb_count - 1];

  const auto times_radix = [&](Words value) {
    for (std::size_t i = 0; i < 64 * limb_count; ++i) {
      value = kernel_.add(value, value, shape_);
    }
    return value;
  };
  one_ = times_radix({1});
  radix_squared_ = times_radix(one_);

  Words odd_part = shape_.modulus;
  odd_part[0] -= 1;
  while (odd_part[0] % 2 == 0) {
    odd_part = shift_right<1>(odd_part, 0);
    ++two_adicity_;
  }
  half_odd_part_ = shift_right<1>(odd_part, 0);

  Element non_square = one();
  while (is_square(non_square).declassify()) {
    non_square = non_square + one();
  }
  root_of_unity_ = power_vartime_exponent(non_square, odd_part).words_;
}

RuntimeField::RuntimeField(OfGfp5 /*tag*/, bool prefers_products)
    : prefers_products_(prefers_products),
      shape_{.modulus = {goldilocks::kPrime}, .minus_inverse = 0, .bits = 64 * Quintic::kDegree},
      kernel_(kQuinticKernel),
      root_(&RuntimeField::quintic_root),
      one_{1},
      radix_squared_{1} {}

RuntimeField::Element RuntimeField::quintic_root(const Element& x) const {
  return {this, as_words(root_if_square(as_quintic(x.words_)))};
}

RuntimeField::Element RuntimeField::from_bytes(ByteView bytes) const {
  return {this, kernel_.multiply(limbs_from_bytes<kMaxLimbs>(bytes), radix_squared_, shape_)};
}

Checked<RuntimeField::Element> RuntimeField::decode(ByteView bytes) const {
  return {from_bytes(bytes), kernel_.is_reduced(limbs_from_bytes<kMaxLimbs>(bytes), shape_)};
}

RuntimeField::Element RuntimeField::power_vartime_exponent(const Element& x, const Words& exponent) const {
  std::array<Element, 16> powers{one()};
  for (std::size_t i = 1; i < powers.size(); ++i) {
    powers[i] = powers[i - 1] * x;
  }
  Element result = one();
  for (unsigned digit = (shape_.bits + 3) / 4; digit-- > 0;) {
    result = square_n(result, 4) * powers[(exponent[digit / 16] >> (4 * (digit % 16))) % 16];
  }
  return result;
}

RuntimeField::Element RuntimeField::tonelli_shanks(const Element& x) const {
  // root^2 = x error throughout. At the top of the loop, unity has order 2^order, and for a square x the
  // order of error divides 2^(order - 1). Every pass does the same work, whether or not it changes anything.
  const Element power = power_vartime_exponent(x, half_odd_part_);
  Element root = x * power;
  Element error = root * power;
  Element unity(this, root_of_unity_);
  for (unsigned order = two_adicity_; order >= 2; --order) {
    const Mask small_enough = equal(square_n(error, order - 2), one());
    root = select(small_enough, root, root * unity);
    unity = square(unity);
    error = select(small_enough, error, error * unity);
  }
  return root;
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
