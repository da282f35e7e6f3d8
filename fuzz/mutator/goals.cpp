#include "fuzz/mutator/goals.hpp"

#include "conformance/generators/values/slow_gcd.hpp"
#include "conformance/generators/values/word_operands.hpp"

namespace oddcheck {
namespace {

Integer operand_of_inversion(const Range& range, Random& random) {
  if (!range.field().is_prime()) {
    return words::number_of(random.pick(words::operands_of_inversions()).draw(random));
  }
  const NamedValues& slow = slow_gcd_inputs(range.modulus());
  return slow.empty() ? range.any(random) : random.pick(slow).value;
}

}  // namespace

Goals::Goals(const Field& field) : range_(field) {
  if (field.is_prime()) {
    boundaries_ = {boundaries_at_zero(range_), boundaries_at_limbs(range_), boundaries_of_folds(range_)};
    std::erase_if(boundaries_, [](const std::vector<Boundary>& list) { return list.empty(); });
  }
}

Integer Goals::result(Random& random) const {
  if (!boundaries_.empty() && !random.one_in(3)) {
    // Opposite values share a lever, so both signs are drawn.
    const Integer value = random.pick(random.pick(boundaries_)).draw(range_, random);
    return random.one_in(4) ? mod(-value, range_.modulus()) : value;
  }
  return random.one_in(3) ? range_.limb_pattern(random) : range_.carry_target(random);
}

Integer Goals::factor(const std::optional<Integer>& other, Random& random) const {
  const std::vector<std::size_t> bits = product_boundaries(range_);
  if (!boundaries_.empty() && !bits.empty() && random.one_in(2)) {
    const std::size_t bit = random.pick(bits);
    const bool is_over = random.one_in(2);
    if (std::optional<Integer> value = factor_to_boundary(range_, other, bit, is_over, random)) {
      return std::move(*value);
    }
  }
  return other ? range_.cofactor(*other, random) : range_.square_pattern(random);
}

Goal Goals::draw(Intermediate::Use use, const std::optional<Integer>& other_factor, Random& random) const {
  using enum Intermediate::Use;
  if (use == kFactor) {
    return {factor(other_factor, random)};
  }
  Goal goal{use == kSquared    ? factor(std::nullopt, random)
            : use == kGcdInput ? operand_of_inversion(range_, random)
                               : result(random)};
  if (random.one_in(4)) {
    goal.scale = range_.from_montgomery(1, random);
  }
  return goal;
}

Goal Goals::draw_short(Random& random) const {
  if (!range_.field().is_prime()) {
    return {words::number_of(words::short_element(random.below(33), random))};
  }
  const Integer size = random_below(random, power_of_two(1 + random.below(random.one_in(2) ? 6 : 20)));
  return {mod(random.one_in(2) ? size : Integer(-size), range_.modulus())};
}

std::size_t any_limb_start(std::size_t bits, Random& random) {
  const std::size_t radix = random.one_in(2) ? kRadixes[0] : kRadixes.at(random.below(5));
  return limb_start(radix, random.below((2 * bits + radix - 1) / radix));
}

Integer nudged(const Integer& number, std::size_t bits, std::size_t start, std::optional<unsigned> gap,
               Random& random) {
  if (gap == 0U && random.one_in(2)) {
    // A limb with no gap left may be waiting for a carry from those below.
    return number ^ random_below(random, power_of_two(start));
  }
  const std::size_t length = std::max<std::size_t>(gap && !random.one_in(8) ? *gap : random.below(65), 1);
  // The gap's top bit alone never overshoots. With lower bits it may close the gap sooner.
  Integer step = power_of_two(start + length - 1);
  if (random.one_in(2)) {
    step += random_below(random, step);
  }
  return mod(random.one_in(2) ? Integer(number + step) : Integer(number - step), power_of_two(bits));
}

}  // namespace oddcheck
