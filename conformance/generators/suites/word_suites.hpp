// The parts of the suites that are for ecGFp5, and what they share.
#pragma once

#include "conformance/generators/steering/placements.hpp"
#include "conformance/generators/suites/suite.hpp"
#include "conformance/generators/values/word_operands.hpp"

namespace oddcheck {

// Each is a part of the suite that its comment names.
void plan_word_edges(Plan& plan);          // field-edges
void plan_montgomery_scalars(Plan& plan);  // scalar-arithmetic
void plan_near_exceptions(Plan& plan);     // exceptional-points
void plan_crossing_sums(Plan& plan);       // partial-sums
void plan_word_boundaries(Plan& plan);     // boundaries
void plan_word_loads(Plan& plan);          // boundaries
void plan_word_inversions(Plan& plan);     // slow-gcd

inline constexpr std::string_view kRareWordReason =
    "a word of a result is one at which a reduction carries rarely";
inline constexpr std::string_view kRareColumnReason =
    "the words of a product add up to a rare integer before its reduction";
inline constexpr std::string_view kRareSumReason =
    "the words of a sum or a difference are at a threshold, or unreduced";

inline Residue residue_of(const Group& group, const words::Words& x) {
  return group.residue(words::number_of(x));
}

/// How much of a list a route gets: the essential entries or not, and a share of the others.
struct Portion {
  bool has_essential;
  std::size_t others;
};
inline constexpr Portion kWholePortion{true, SIZE_MAX};
inline constexpr Portion kEssentialPortion{true, 0};

/// The entries live as long as the program. Each label has a share of its own.
template <class T>
std::vector<const words::Entry<T>*> portion_of(const Plan& plan, const std::vector<words::Entry<T>>& list,
                                               const Portion& portion, std::string_view label) {
  std::vector<const words::Entry<T>*> chosen;
  std::vector<const words::Entry<T>*> others;
  for (const words::Entry<T>& entry : list) {
    (entry.is_essential && portion.has_essential ? chosen : others).push_back(&entry);
  }
  others = plan.share(std::move(others), portion.others, label);
  chosen.insert(chosen.end(), others.begin(), others.end());
  return chosen;
}

/// What a case does with the points that it has solved for.
using PairUse = std::function<void(Script&, const PointPair&)>;

/// A case for each entry, which is drawn until the placement has points for it. `route` starts the names.
void plan_placed(Plan& plan, std::string_view route, const WordPlacement& placement,
                 const std::vector<const words::Entry<words::Words>*>& entries, std::string_view reason,
                 const PairUse& use);

/// The values of decoding, of the first fractional steps and of the Weierstrass law.
std::vector<WordPlacement> all_placements(Plan& plan);

/// Computes P + Q in both orders, 2P, P + P and 4P from registers 0 and 1. Each result is negated, doubled or
/// subtracted at random, and then added to a total, which is looked at.
void compute_on_pair(Script& s);
/// The same for 2P and P + P alone.
void compute_on_point(Script& s);

}  // namespace oddcheck
