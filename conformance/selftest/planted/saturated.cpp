// Full limbs of 64 or 32 bits, holding any value below 2^256.
#include "conformance/selftest/planted/arithmetic.hpp"

namespace oddcheck::planted {
namespace {

template <unsigned Bits>
class Saturated final : public Arithmetic {
 public:
  using Arithmetic::Arithmetic;

  [[nodiscard]] Digits load(const Number& value) const override {
    Digits x{};
    for (unsigned i = 0; i < kCount; ++i) {
      x[i] = (value[i * Bits / 64] >> (i * Bits % 64)) & kMask;
    }
    return x;
  }

  [[nodiscard]] Number reduced(const Digits& value) const override {
    // x is at least q when x + c reaches 2^255.
    const Digits x = fold(value, 0, kCount);
    Digits trial = x;
    add_small(trial, c_);
    bool subtracts = (trial[kCount - 1] >> (Bits - 1)) != 0;
    if (has(Fault::comparison_skips_limb)) {
      subtracts = subtracts || (x[3] == kMask >> 1 && x[1] == kMask && x[0] + c_ < c_);
    }
    trial[kCount - 1] &= kMask >> 1;
    Number result{};
    for (unsigned i = 0; i < kCount; ++i) {
      result[i * Bits / 64] |= (subtracts ? trial : x)[i] << (i * Bits % 64);
    }
    return result;
  }

  [[nodiscard]] bool is_zero(const Digits& value) const override {
    Digits x = load(reduced(value));
    x[5] = has(Fault::zero_test_skips_limb) ? 0 : x[5];
    return x == Digits{};
  }

  [[nodiscard]] Digits add(const Digits& x, const Digits& y) const override {
    Digits sum{};
    Word carry = 0;
    for (unsigned i = 0; i < kCount; ++i) {
      sum[i] = multiply_add(x[i], 1, y[i], carry);
    }
    const bool folds_once = has(Fault::add_second_fold) || has(Fault::encoded_second_carry);
    if (add_small(sum, carry * 2 * c_, broken_limb_of_sum()) != 0 && !folds_once) {
      sum[0] += 2 * c_;
    }
    return sum;
  }

  [[nodiscard]] Digits subtract(const Digits& x, const Digits& y) const override {
    Digits difference = x;
    const Word borrow = take_away(difference, y);
    const bool folds_once = has(Fault::sub_second_fold) || has(Fault::exchange_second_borrow);
    if (take_away(difference, {borrow * 2 * c_}) != 0 && !folds_once) {
      difference[0] -= 2 * c_;
    }
    return difference;
  }

  [[nodiscard]] Digits negate(const Digits& x) const override {
    Digits difference = load(modulus() << 1);
    const bool wrapped = take_away(difference, x) != 0;
    return wrapped && !has(Fault::negate_above_2q) ? subtract({}, x) : difference;
  }

  [[nodiscard]] Digits multiply(const Digits& x, const Digits& y) const override {
    Product product = multiply_by_rows(x, y);
    if (has(Fault::product_top_carry)) {
      lose_top_carry(product, x, y);
    }
    return reduce(product);
  }

  [[nodiscard]] Digits multiply_constant(const Digits& x, const Digits& constant) const override {
    Product product = multiply_by_rows(x, constant);
    if (has(Fault::constant_product_top_carry)) {
      lose_top_carry(product, x, constant);
    }
    return reduce(product);
  }

  /// By columns, in an accumulator of three limbs.
  [[nodiscard]] Digits square(const Digits& x) const override {
    Product product{};
    std::array<Word, 3> sum{};
    const Word kept_carry = has(Fault::square_doubled_word) ? 0 : 1;
    for (unsigned column = 0; column < 2 * kCount; ++column) {
      for (unsigned i = column < kCount ? 0 : column - kCount + 1; 2 * i <= column; ++i) {
        const DoubleLimb single = DoubleLimb{x[i]} * x[column - i];
        const bool is_doubled = 2 * i < column;
        const DoubleLimb term = is_doubled ? single << 1 : single;
        Word carry = 0;
        sum[0] = multiply_add(static_cast<Word>(term) & kMask, 1, sum[0], carry);
        const Word high = multiply_add(0, 0, static_cast<Word>(term >> Bits), carry);
        sum[2] += carry & kept_carry;
        carry = 0;
        sum[1] = multiply_add(high, 1, sum[1], carry);
        sum[2] += carry + (is_doubled ? static_cast<Word>(single >> (2 * Bits - 1)) : 0);
      }
      product[column] = sum[0];
      sum = {sum[1], sum[2], 0};
    }
    if (has(Fault::square_top_carry)) {
      lose_top_carry(product, x, x);
    }
    return reduce(product);
  }

  [[nodiscard]] Digits multiply_small(const Digits& x, std::uint32_t n) const override {
    Digits product{};
    Word carry = 0;
    for (unsigned i = 0; i < kCount; ++i) {
      product[i] = multiply_add(x[i], n, 0, carry);
    }
    const unsigned broken = has(Fault::small_product_fold_carry) ? kCount - 2 : kCount;
    const Word overflow = add_small(product, carry * 2 * c_, broken);
    if (overflow != 0 && !has(Fault::small_product_second_fold)) {
      add_small(product, 2 * c_ + (has(Fault::small_product_carry_twice) ? 1 : 0));
    }
    return product;
  }

 private:
  static constexpr unsigned kCount = 256 / Bits;
  static constexpr Word kMask = ~Word{0} >> (64 - Bits);
  using DoubleLimb = std::conditional_t<Bits == 64, DoubleWord, Word>;
  using Product = std::array<Word, 2 * std::size_t{kCount}>;

  /// The low limb of x y + z + carry, whose high limb becomes the carry.
  static Word multiply_add(Word x, Word y, Word z, Word& carry) {
    if constexpr (Bits == 64) {
      // Word by word, since GCC makes slow code of sums of 128 bits.
      const DoubleLimb product = DoubleLimb{x} * y;
      const Word partial = static_cast<Word>(product) + z;
      const Word high = static_cast<Word>(product >> 64) + static_cast<Word>(partial < z);
      const Word low = partial + carry;
      carry = high + static_cast<Word>(low < partial);
      return low;
    } else {
      const Word sum = x * y + z + carry;
      carry = sum >> Bits;
      return sum & kMask;
    }
  }

  static Product multiply_by_rows(const Digits& x, const Digits& y) {
    Product product{};
    for (unsigned i = 0; i < kCount; ++i) {
      Word carry = 0;
      for (unsigned j = 0; j < kCount; ++j) {
        product[i + j] = multiply_add(x[i], y[j], product[i + j], carry);
      }
      product[i + kCount] = carry;
    }
    return product;
  }

  /// As in code that adds the product of the lowest and the highest limb last, and ends its chain of carries
  /// one limb early. That chain reaches the top limb exactly when the limbs below it end up smaller than what
  /// was added.
  static void lose_top_carry(Product& product, const Digits& x, const Digits& y) {
    const DoubleLimb added = DoubleLimb{x[0]} * y[kCount - 1];
    const DoubleLimb middle = (DoubleLimb{product[kCount]} << Bits) | product[kCount - 1];
    const bool rippled =
        std::all_of(product.begin() + kCount + 1, product.end() - 1, [](Word limb) { return limb == 0; });
    if (rippled && middle < added) {
      product.back() -= 1;
    }
  }

  /// Returns the carry. None leaves limb `broken`.
  static Word add_small(Digits& x, Word small, unsigned broken = kCount) {
    Word carry = small;
    for (unsigned i = 0; i < kCount; ++i) {
      x[i] = multiply_add(0, 0, x[i], carry);
      carry = i == broken ? 0 : carry;
    }
    return carry;
  }

  /// Returns the borrow.
  static Word take_away(Digits& x, const Digits& y) {
    Word borrow = 0;
    for (unsigned i = 0; i < kCount; ++i) {
      const Word partial = x[i] - y[i];
      const Word next = static_cast<Word>(x[i] < y[i]) | static_cast<Word>(partial < borrow);
      x[i] = (partial - borrow) & kMask;
      borrow = next;
    }
    return borrow;
  }

  /// The limb that no carry leaves in the last fold of a product, or kCount.
  static unsigned broken_limb() {
    switch (planted_fault) {
      case Fault::fold_carry_limb_1: return 1;
      case Fault::fold_carry_limb_2: return 2;
      case Fault::fold_carry_limb_3: return 3;
      case Fault::fold_carry_limb_6: return 6;
      default: return kCount;
    }
  }

  /// The same in the fold of a sum.
  static unsigned broken_limb_of_sum() {
    switch (planted_fault) {
      case Fault::exchange_fold_limb_0: return 0;
      case Fault::negative_digit_fold:
      case Fault::other_representant_fold:
      case Fault::mul_fold_limb_1:
      case Fault::muladd_fold_limb_1:
      case Fault::ismuladd_fold_limb_1: return 1;
      case Fault::exchange_fold_limb_2: return 2;
      case Fault::exchange_fold_limb_5: return 5;
      default: return kCount;
    }
  }

  /// Brings x + 2^256 top down to a little over 2^255 at most.
  [[nodiscard]] Digits fold(Digits x, Word top, unsigned broken) const {
    const Word excess = 2 * top + (x[kCount - 1] >> (Bits - 1));
    x[kCount - 1] &= kMask >> 1;
    add_small(x, excess * c_, broken);
    return x;
  }

  [[nodiscard]] Digits reduce(const Product& product) const {
    Digits x{};
    Word carry = 0;
    for (unsigned i = 0; i < kCount; ++i) {
      x[i] = multiply_add(product[i + kCount], 2 * c_, product[i], carry);
    }
    return fold(x, carry, broken_limb());
  }
};

}  // namespace

std::unique_ptr<Arithmetic> make_saturated(unsigned limb_bits, Word offset) {
  if (limb_bits == 64) {
    return std::make_unique<Saturated<64>>(offset);
  }
  return std::make_unique<Saturated<32>>(offset);
}

}  // namespace oddcheck::planted
