// Ways to choose two points so that a chosen value, or a chosen pair of operands, comes up when they are
// decoded and added. They serve where a lever cannot: the Weierstrass law divides, which a trace cannot
// follow, and a lever moves only one operand.
#pragma once

#include <functional>

#include "conformance/generators/steering/levers.hpp"

namespace oddcheck {

struct PointPair {
  Point P, Q;
};

struct WordPlacement {
  std::string name;
  /// Empty if there are no such points. About one target in four has them.
  std::function<std::optional<PointPair>(const Group&, const Residue& target, Random&)> solve;
  /// Of its equation, as for a lever.
  int degree = 1;
  /// Whether rare words of the value itself are worth a case, and not only what is done to it next.
  bool is_result = true;
  /// What that is, besides sums and products. A Legendre symbol and a square root count as inversions.
  bool is_squared = false, is_inverted = false;
  /// Whether Q takes no part.
  bool is_of_decoding = false;
};

struct PairPlacement {
  std::string_view name;
  std::optional<PointPair> (*solve)(const Group&, const Residue& left, const Residue& right, Random&);
};

/// For a lever of `levers_of_encoding` with this Q.
WordPlacement placement_of(const Lever& lever, const Point& Q);

/// The element, of either sign, that has this x.
std::optional<Point> element_with_x(const Group& group, const Residue& x, Random& random);
/// The same for the X of the Weierstrass curve.
std::optional<Point> element_with_weierstrass_x(const Group& group, const Residue& X, Random& random);
/// A w at which the decoder has this radicand, which need not be a square.
std::optional<Residue> encoding_with_radicand(const Group& group, const Residue& radicand);

/// The values of the chord and of the tangent on the Weierstrass curve, in P + Q and 2P. A prime marks a
/// coordinate of Q, which is drawn.
std::vector<WordPlacement> weierstrass_placements();

/// The two are multiplied: w by w, and x by x in the complete formulas, and the rise of a Weierstrass chord
/// by the inverse of its run.
std::span<const PairPlacement> placements_of_factors();
/// The two are added or subtracted, and each is itself the result of an operation, so that it may be
/// unreduced.
std::span<const PairPlacement> placements_of_summands();

}  // namespace oddcheck
