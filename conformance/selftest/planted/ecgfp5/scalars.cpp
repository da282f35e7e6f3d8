#include "conformance/selftest/planted/ecgfp5/scalars.hpp"

#include "conformance/selftest/planted/inner_form.hpp"

namespace oddcheck::planted::ecgfp5 {
namespace {

constexpr unsigned kOrderBits = 319;
constexpr unsigned kTopWord = 4;
constexpr Scalar kOrder{
    {0xe80fd996948bffe1, 0xe8885c39d724a09c, 0x7fffffe6cfb80639, 0x7ffffff100000016, 0x7ffffffd80000007}};
/// -1/r mod 2^320.
constexpr Scalar kMontgomeryFactor{
    {0xd78bef72057b7bdf, 0x58bcef3f3d2c510e, 0xf4425e0b5cdd0e29, 0xb4010817f339d900, 0x7c917212e19b9456}};
/// 2^640 mod r.
constexpr Scalar kRadixSquared{
    {0xa01001dce33dc739, 0x6c3228d33f62accf, 0xd1d796cc91cf8525, 0xaadfff5d1574c1d8, 0x4aca13b28ca251f5}};

Scalar subtract_order_once(const Scalar& x) { return x < kOrder ? x : x - kOrder; }

/// 2^320 lies between 2r and 3r.
Scalar reduce_40_bytes(ByteView bytes) {
  const Scalar x = subtract_order_once(Scalar::from_bytes(bytes));
  if (has(Fault::multiplier_in_319_bits)) {
    return x.low_bits(kOrderBits);
  }
  return has(Fault::one_subtraction_of_order) ? x : subtract_order_once(x);
}

/// xy / 2^320 mod r, and below 2r.
Scalar montgomery_product(const Scalar& x, const Scalar& y) {
  const Natural<10> product = x.resized<10>() * y.resized<10>();
  const Scalar multiple = product.resized<5>() * kMontgomeryFactor;
  return ((product + multiple.resized<10>() * kOrder.resized<10>()) >> 8 * kLength).resized<5>();
}

Scalar times_radix(const Scalar& x) { return subtract_order_once(montgomery_product(x, kRadixSquared)); }

/// Wide enough for a multiplier with a further digit.
using Digits = Natural<6>;

/// x + y, word by word.
Digits add_offsets(const Digits& x, const Digits& y) {
  Digits sum;
  bool carry = false;
  for (unsigned i = 0; i < sum.words.size(); ++i) {
    const Word partial = x[i] + y[i];
    sum[i] = partial + static_cast<Word>(carry);
    carry = partial < x[i] || (sum[i] < partial && !(has(Fault::recoding_into_fifth_word) && i == 3));
  }
  return sum;
}

}  // namespace

Scalar load_scalar(ByteView bytes) {
  const Scalar low = reduce_40_bytes(bytes.first(std::min(bytes.size(), kLength)));
  return bytes.size() <= kLength ? low : add_scalars(low, times_radix(load_scalar(bytes.subspan(kLength))));
}

std::optional<Scalar> decode_scalar(ByteView bytes) {
  if (bytes.size() != kLength) {
    return std::nullopt;
  }
  const Scalar x = Scalar::from_bytes(bytes);
  Scalar compared = x;
  if (has(Fault::order_skips_word)) {
    compared[1] = kOrder[1];
  }
  return compared < kOrder ? std::optional(x) : std::nullopt;
}

Scalar add_scalars(const Scalar& x, const Scalar& y) { return subtract_order_once(x + y); }

Scalar subtract_scalars(const Scalar& x, const Scalar& y) { return x < y ? x - y + kOrder : x - y; }

Scalar multiply_scalars(const Scalar& x, const Scalar& y) {
  if (has(Fault::scalar_factor_of_inner_one) && is_held_as(1, y, 320, kOrder)) {
    return x;
  }
  if (has(Fault::scalar_factor_of_inner_minus_one) && is_held_as(-1, x, 364, kOrder)) {
    return subtract_scalars({}, y);
  }
  const Scalar product = montgomery_product(times_radix(x), y);
  const bool is_left = has(Fault::scalar_top_word_only) && product[kTopWord] <= kOrder[kTopWord];
  return is_left ? product : subtract_order_once(product);
}

std::vector<int> signed_digits(ByteView multiplier) {
  // Half the radix is added to every digit at once, and then taken from each alone.
  const unsigned width = setting.window;
  const Word half = Word{1} << (width - 1);
  Digits offsets;
  for (unsigned i = 0; i < digit_count(); ++i) {
    offsets = (offsets << width) + Digits{{half}};
  }
  const Digits sum = add_offsets(reduce_40_bytes(multiplier).resized<6>(), offsets);
  std::vector<int> digits(digit_count());
  for (unsigned i = 0; i < digit_count(); ++i) {
    digits[i] = static_cast<int>((sum >> i * width)[0] % (2 * half)) - static_cast<int>(half);
  }
  return digits;
}

}  // namespace oddcheck::planted::ecgfp5
