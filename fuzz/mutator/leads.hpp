// The inputs that came nearest to each carry that has gone only one way, for the mutator to go on from.
#pragma once

#include <algorithm>
#include <map>

#include "fuzz/carries/near_misses.hpp"
#include "fuzz/mutator/aim.hpp"

namespace oddcheck {

/// A limb that has been nudged: in the goal, or else in value number `value` of the input.
struct Spot {
  std::size_t start;
  std::size_t value = 0;
};

/// An input, and how the mutator came to it.
struct Attempt {
  Bytes input;
  /// If it was solved for.
  std::optional<Aim> aim{};
  Goal goal{};
  /// If it comes from a lead. The next step is most likely in the same limb.
  std::optional<Spot> spot{};
};

class Leads {
 public:
  struct Lead {
    std::shared_ptr<const Attempt> attempt;
    std::optional<unsigned> gap;
    std::uint64_t tries = 0;  ///< since it last came nearer
  };

  void note(const NearMisses& news, const std::shared_ptr<const Attempt>& attempt) {
    for (const NearMisses::Nearer& nearer : news.nearer) {
      by_carry_[nearer.carry] = {attempt, nearer.gap};
    }
    for (const std::uint64_t carry : news.gone_both_ways) {
      by_carry_.erase(carry);
    }
  }

  /// The lead that has been tried least, so that one which keeps coming nearer is followed to its end. Mostly
  /// null, since many carries can never go the other way, and new values must get most of the time.
  const Lead* next(Random& random) {
    constexpr std::uint64_t kTriesOfFreshLead = 64;
    if (by_carry_.empty() || !random.one_in(4)) {
      return nullptr;
    }
    Lead& lead = std::min_element(by_carry_.begin(), by_carry_.end(), [](const auto& a, const auto& b) {
                   return a.second.tries < b.second.tries;
                 })->second;
    if (lead.tries >= kTriesOfFreshLead && !random.one_in(4)) {
      return nullptr;
    }
    ++lead.tries;
    return &lead;
  }

 private:
  std::map<std::uint64_t, Lead> by_carry_;
};

}  // namespace oddcheck
