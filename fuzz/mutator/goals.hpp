// The rare values that the mutator solves for, and small changes to them.
#pragma once

#include "conformance/generators/steering/symbol.hpp"
#include "conformance/generators/values/boundaries.hpp"

namespace oddcheck {

struct Goal {
  /// What the backend's limbs are meant to hold.
  Integer held;
  /// 1/R, if the backend is taken to hold x as x R.
  Integer scale = 1;

  [[nodiscard]] Residue value(const Field& field) const {
    return Residue(held, field) * Residue(scale, field);
  }
};

class Goals {
 public:
  /// The field must outlive this.
  explicit Goals(const Field& field);

  [[nodiscard]] const Range& range() const { return range_; }

  /// A value that is rare for this use. `other_factor` is what a factor is multiplied by.
  [[nodiscard]] Goal draw(Intermediate::Use use, const std::optional<Integer>& other_factor,
                          Random& random) const;

  /// An element that is short, or the opposite of a short one. The same then holds for its products.
  [[nodiscard]] Goal draw_short(Random& random) const;

 private:
  [[nodiscard]] Integer result(Random& random) const;
  [[nodiscard]] Integer factor(const std::optional<Integer>& other, Random& random) const;

  Range range_;
  /// Lists of boundaries. There are none in an extension field, whose carries do not leave a word.
  std::vector<std::vector<Boundary>> boundaries_;
};

/// Where a limb of some usual radix starts, in a number of `bits` bits.
std::size_t any_limb_start(std::size_t bits, Random& random);

/// Changes the limb that starts at bit `start` a little. `gap` is the bit length of the distance that some
/// limb had left to a carry, if that is known. The change then has about that size.
Integer nudged(const Integer& number, std::size_t bits, std::size_t start, std::optional<unsigned> gap,
               Random& random);

}  // namespace oddcheck
