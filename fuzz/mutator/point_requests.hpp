// The requests that make a backend compute on points which the mutator has solved for.
#pragma once

#include "fuzz/mutator/aim.hpp"

namespace oddcheck {

class PointRequests {
 public:
  PointRequests(GroupPtr group, const Offer& offer)
      : group_(std::move(group)), offer_(offer), range_(group_->field()) {}

  /// By `decode` if that is offered, or else by `load`.
  [[nodiscard]] Request put(Reg reg, const Point& P) const;
  /// Half of the time, each coordinate is the largest number that stands for it.
  [[nodiscard]] Request load(Reg reg, System system, const reference::Form& form, Random& random) const;
  /// A sum and a doubling of kFirst and kSecond, in one of their variants. The results are added up, since an
  /// addition reads coordinates that `encode` does not.
  [[nodiscard]] Requests first_steps(Random& random) const;
  /// Where `op` takes a point, that is P. Where it takes two multipliers, both are k.
  [[nodiscard]] Requests multiplication(Op op, const Point& P, const Integer& k) const;

 private:
  GroupPtr group_;
  Offer offer_;
  Range range_;
};

}  // namespace oddcheck
