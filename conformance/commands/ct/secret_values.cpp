#include "conformance/commands/ct/secret_values.hpp"

namespace oddcheck {
namespace {

using watcher::Role;

constexpr std::size_t kWordBits = 64;
/// With two outcomes, each then has some 24 random samples, and each edge is likely to meet both.
constexpr std::size_t kRepeatsForTwoOutcomes = 6;

Integer two_to(std::size_t exponent) { return Integer(1) << static_cast<unsigned>(exponent); }

Integer bound_of(const SecretRange& range) {
  return range.field != nullptr ? range.field->size() : two_to(8 * range.length);
}

Integer canonical(const SecretRange& range, const Integer& value) {
  return range.field != nullptr ? range.field->reduce(value) : value;
}

Integer generic_value(const SecretRange& range, Random& random) {
  return canonical(range, random_below(random, bound_of(range)));
}

/// One value of each shape, always in the same order. The first is 0.
std::vector<Integer> edge_values(const SecretRange& range, Random& random) {
  const Integer bound = bound_of(range);
  const std::size_t bits = reference::bit_length(bound - 1);
  const auto word = [&] { return Integer(random.next()); };
  std::vector<Integer> values{0, 1, canonical(range, bound - 1)};
  if (!range.has_few_edges) {
    const Integer top = two_to(bits - 2);
    const Integer low_half_clear = generic_value(range, random) / two_to(bits / 2) * two_to(bits / 2);
    const Integer equal_bytes = (two_to(8 * range.length) - 1) / 0xFF * 0x11;
    for (const Integer& value : std::initializer_list<Integer>{bound - 1 - word(), top, top - 1, word(),
                                                               low_half_clear, equal_bytes}) {
      values.push_back(canonical(range, value));
    }
    for (std::size_t low = 0; low + kWordBits <= 8 * range.length; low += kWordBits) {
      values.emplace_back(generic_value(range, random) | (two_to(low + kWordBits) - two_to(low)));
    }
  }
  if (range.field != nullptr && range.may_be_non_canonical) {
    values.emplace_back(bound + word());
    for (std::size_t bit = bits; bit < 8 * range.length; ++bit) {
      values.emplace_back(two_to(bit) + random_below(random, two_to(bit)));
    }
  }
  return values;
}

class SecretDrawer {
 public:
  SecretDrawer(std::span<const SecretRange> operands, bool has_two_outcomes, Random& random)
      : operands_(operands), repeats_(has_two_outcomes ? kRepeatsForTwoOutcomes : 1), random_(random) {}

  std::vector<SecretValues> draw() {
    for (std::size_t n = 0; n < repeats_ * watcher::kGenericSamples; ++n) {
      drawn_.push_back({Role::kGeneric, 0, generic_values()});
    }
    ++next_shape_;
    for (std::size_t operand = 0; operand < operands_.size(); ++operand) {
      draw_edges(operand);
    }
    if (operands_.size() == 2 && operands_[0].field == operands_[1].field &&
        operands_[0].has_few_edges == operands_[1].has_few_edges) {
      draw_related_pairs(operands_[0]);
    }
    return drawn_;
  }

 private:
  std::vector<Integer> generic_values() {
    std::vector<Integer> values;
    for (const SecretRange& range : operands_) {
      values.push_back(generic_value(range, random_));
    }
    return values;
  }

  void draw_edges(std::size_t operand) {
    const SecretRange& range = operands_[operand];
    const unsigned first_shape = next_shape_;
    for (std::size_t round = 0; round < repeats_; ++round) {
      next_shape_ = first_shape;
      for (const Integer& value : edge_values(range, random_)) {
        const Role role = value == 0                         ? Role::kZero
                          : canonical(range, value) != value ? Role::kNonCanonical
                                                             : Role::kEdge;
        if (round == 0 || role == Role::kEdge) {
          drawn_.push_back({role, next_shape_, generic_values()});
          drawn_.back().values[operand] = value;
        }
        ++next_shape_;
      }
    }
  }

  /// Equal operands, opposite ones, and ones that differ in a single word.
  void draw_related_pairs(const SecretRange& range) {
    for (std::size_t n = 0; n < watcher::kGenericSamples; ++n) {
      const Integer value = generic_value(range, random_);
      drawn_.push_back({Role::kGeneric, next_shape_, {value, value}});
    }
    const Integer value = generic_value(range, random_);
    drawn_.push_back({Role::kEdge, ++next_shape_, {value, canonical(range, bound_of(range) - value)}});
    drawn_.push_back({Role::kEdge, ++next_shape_, {0, 0}});
    for (std::size_t low = 0; low < 8 * range.length && !range.has_few_edges; low += kWordBits) {
      drawn_.push_back({Role::kEdge, ++next_shape_, {value, canonical(range, value ^ two_to(low))}});
    }
  }

  std::span<const SecretRange> operands_;
  std::size_t repeats_;
  Random& random_;
  unsigned next_shape_ = 0;
  std::vector<SecretValues> drawn_;
};

}  // namespace

std::vector<SecretValues> draw_secrets(std::span<const SecretRange> operands, bool has_two_outcomes,
                                       Random& random) {
  return SecretDrawer(operands, has_two_outcomes, random).draw();
}

}  // namespace oddcheck
