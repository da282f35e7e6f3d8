#include "conformance/generators/steering/placements.hpp"

#include "conformance/generators/values/near_bound.hpp"

namespace oddcheck {
namespace {

using Pair = std::optional<PointPair>;

/// A point of Y^2 = X^3 + A X + B.
struct ShortPoint {
  Residue X, Y;
};

/// The short Weierstrass curve of a group.
class ShortCurve {
 public:
  explicit ShortCurve(const Group& group)
      : shift(group.curve().a() / group.lift(3)),
        A(group.curve().b() - group.curve().a() * shift),
        B(group.curve().right_side(-shift)),
        group_(group) {}

  /// X is x plus this.
  const Residue shift;
  const Residue A, B;

  [[nodiscard]] ShortPoint of(const Point& P) const {
    const reference::Form form = normal_form(group_.curve(), System::kWeierstrass, P);
    return {form[0], form[1]};
  }
  /// Empty unless the point has an odd order.
  [[nodiscard]] std::optional<Point> element(const ShortPoint& point) const {
    return from_form(group_.curve(), System::kWeierstrass, {point.X, point.Y});
  }
  [[nodiscard]] Polynomial polynomial(std::initializer_list<Residue> coefficients) const {
    std::vector<Integer> numbers;
    std::transform(coefficients.begin(), coefficients.end(), std::back_inserter(numbers),
                   [](const Residue& c) { return c.value(); });
    return {std::move(numbers), group_.field()};
  }
  /// X^3 + A X + B
  [[nodiscard]] Polynomial cubic() const { return polynomial({B, A, A.lift(0), A.lift(1)}); }

  /// The first element whose X is a root of `equation`, and whose Y is `line` at that X.
  [[nodiscard]] std::optional<Point> element_on(const Polynomial& equation, const Polynomial& line,
                                                Random& random) const {
    for (const Residue& X : equation.roots(random)) {
      if (std::optional<Point> P = element({X, line.at(X)})) {
        return P;
      }
    }
    return std::nullopt;
  }

 private:
  const Group& group_;
};

Pair with(const std::optional<Point>& P, const std::optional<Point>& Q) {
  return P && Q ? std::optional(PointPair{*P, *Q}) : std::nullopt;
}

std::optional<Point> element_with_x_squared(const Group& group, const Residue& square, Random& random) {
  const std::optional<Residue> X = square.sqrt();
  if (!X) {
    return std::nullopt;
  }
  const std::optional<Point> P = element_with_weierstrass_x(group, *X, random);
  return P ? P : element_with_weierstrass_x(group, -*X, random);
}

std::optional<Point> element_with_y(const Group& group, const Residue& Y, Random& random) {
  const ShortCurve curve(group);
  return curve.element_on(curve.cubic() - curve.polynomial({Y * Y}), curve.polynomial({Y}), random);
}

/// The line through Q meets the curve again at the roots of X^2 + (X_Q - s^2) X + X_Q^2 + A + s^2 X_Q - 2 s
/// Y_Q.
std::optional<Point> element_on_chord(const Group& group, const Point& Q, const Residue& s, Random& random) {
  const ShortCurve curve(group);
  const auto [X, Y] = curve.of(Q);
  return curve.element_on(curve.polynomial({X * X + curve.A + s * s * X - 2 * s * Y, X - s * s, s.lift(1)}),
                          curve.polynomial({Y - s * X, s}), random);
}

/// Where the tangent has the slope s, Y is (3 X^2 + A)/2s.
std::optional<Point> element_with_tangent(const Group& group, const Residue& s, Random& random) {
  const ShortCurve curve(group);
  const Polynomial Y = curve.polynomial({curve.A, s.lift(0), s.lift(3)}) * (2 * s).inverse().value();
  return curve.element_on(Y * Y - curve.cubic(), Y, random);
}

/// Q is P + (run, rise). From Y_Q^2 - Y_P^2 = rise (2 Y_P + rise), Y_P is a quadratic in X_P.
Pair chord_with(const Group& group, const Residue& rise, const Residue& run, Random& random) {
  const ShortCurve curve(group);
  const Polynomial Y = curve.polynomial({run * (run * run + curve.A) - rise * rise, 3 * run * run, 3 * run}) *
                       (2 * rise).inverse().value();
  for (const Residue& X : (Y * Y - curve.cubic()).roots(random)) {
    const std::optional<Point> P = curve.element({X, Y.at(X)});
    if (Pair pair = with(P, P ? curve.element({X + run, Y.at(X) + rise}) : std::nullopt)) {
      return pair;
    }
  }
  return std::nullopt;
}

/// A quantity from which P can be found.
struct Unknown {
  std::optional<Point> (*solve)(const Group&, const Point& Q, const Residue& value, Random&);
  int degree;
};

template <auto Solve>
std::optional<Point> without_q(const Group& group, const Point& /*Q*/, const Residue& value, Random& random) {
  return Solve(group, value, random);
}

std::optional<Point> element_with_slope_squared(const Group& group, const Point& Q, const Residue& square,
                                                Random& random) {
  const std::optional<Residue> slope = square.sqrt();
  return slope ? element_on_chord(group, Q, *slope, random) : std::nullopt;
}

constexpr Unknown kByX{without_q<element_with_weierstrass_x>, 1};
constexpr Unknown kByXSquared{without_q<element_with_x_squared>, 1};
constexpr Unknown kByY{without_q<element_with_y>, 3};
constexpr Unknown kByTangent{without_q<element_with_tangent>, 4};
constexpr Unknown kBySlope{element_on_chord, 2};
constexpr Unknown kBySlopeSquared{element_with_slope_squared, 2};

struct Given {
  const ShortCurve& curve;
  ShortPoint Q;
  const Residue& target;
};

/// With kOfSum the unknown belongs to P + Q, and not to P.
enum ChordTrait : unsigned { kIsSquared = 1, kIsInverted = 2, kOfSum = 4 };

struct ChordValue {
  std::string_view name;
  Unknown unknown;
  /// The unknown at which the value is the target.
  Residue (*of_target)(const Given&);
  unsigned traits = 0;
};

Residue target_itself(const Given& given) { return given.target; }

constexpr std::array<ChordValue, 20> kChordValues{{
    {"X", kByX, target_itself, kIsSquared},
    {"a/3 - X", kByX, [](const Given& g) { return g.curve.shift - g.target; }, kIsInverted},
    {"X^2", kByXSquared, target_itself},
    {"3X^2", kByXSquared, [](const Given& g) { return g.target / g.target.lift(3); }},
    {"3X^2 + A", kByXSquared, [](const Given& g) { return (g.target - g.curve.A) / g.target.lift(3); }},
    {"X' - X", kByX, [](const Given& g) { return g.Q.X - g.target; }, kIsInverted},
    {"1/(X' - X)", kByX, [](const Given& g) { return g.Q.X - g.target.inverse(); }},
    {"X' + X", kByX, [](const Given& g) { return g.target - g.Q.X; }},
    {"X of the sum", kByX, target_itself, kOfSum},
    {"X' - X of the sum", kByX, [](const Given& g) { return g.Q.X - g.target; }, kOfSum},
    {"Y", kByY, target_itself},
    {"2Y", kByY, [](const Given& g) { return g.target / g.target.lift(2); }, kIsInverted},
    {"Y' - Y", kByY, [](const Given& g) { return g.Q.Y - g.target; }},
    {"Y' + Y", kByY, [](const Given& g) { return g.target - g.Q.Y; }},
    {"Y of the sum", kByY, target_itself, kOfSum},
    {"Y' + Y of the sum", kByY, [](const Given& g) { return g.target - g.Q.Y; }, kOfSum},
    {"slope of the tangent", kByTangent, target_itself},
    {"slope", kBySlope, target_itself, kIsSquared},
    {"slope^2", kBySlopeSquared, target_itself},
    {"slope^2 - X'", kBySlopeSquared, [](const Given& g) { return g.target + g.Q.X; }},
}};

/// Two Legendre symbols tell, at a tenth of the cost of the point.
bool is_x_of_element(const Group& group, const Residue& x) {
  return !x.is_square() && group.curve().right_side(x).is_square();
}

Pair with_x(const Group& group, const Residue& first, const Residue& second, Random& random) {
  if (!is_x_of_element(group, first) || !is_x_of_element(group, second)) {
    return std::nullopt;
  }
  const std::optional<Point> P = element_with_x(group, first, random);
  return with(P, element_with_x(group, second, random));
}

Pair with_sum_and_product_of_x(const Group& group, const Residue& sum, const Residue& product,
                               Random& random) {
  const std::optional<Residue> gap = product.is_square() ? (sum * sum - 4 * product).sqrt() : std::nullopt;
  const Residue first = (sum + gap.value_or(sum)) / sum.lift(2);
  return gap ? with_x(group, first, sum - first, random) : std::nullopt;
}

constexpr std::array<PairPlacement, 3> kFactorPlacements{{
    {"w and w",
     [](const Group& group, const Residue& left, const Residue& right, Random&) -> Pair {
       return names_an_element(group, left.value()) && names_an_element(group, right.value())
                  ? with(group.curve().from_w(left), group.curve().from_w(right))
                  : std::nullopt;
     }},
    {"x and x", with_x},
    {"the rise and 1/run of a chord",
     [](const Group& group, const Residue& left, const Residue& right, Random& random) {
       return chord_with(group, left, right.inverse(), random);
     }},
}};

// The fractional sum of two decoded points has t1 = x1 x2, t5 = (x1 + 1)(x2 + 1) - t1 - 1, t7 = t1 + b, and
// t9 = 2b t5 + a t7.
constexpr std::array<PairPlacement, 4> kSummandPlacements{{
    {"(x1 + 1)(x2 + 1) and x1 x2",
     [](const Group& group, const Residue& left, const Residue& right, Random& random) {
       return with_sum_and_product_of_x(group, left - right - left.lift(1), right, random);
     }},
    {"2b t5 and a t7",
     [](const Group& group, const Residue& left, const Residue& right, Random& random) {
       const reference::Curve<Residue>& curve = group.curve();
       return with_sum_and_product_of_x(group, left / (2 * curve.b()), right / curve.a() - curve.b(), random);
     }},
    {"Weierstrass X and X",
     [](const Group& group, const Residue& left, const Residue& right, Random& random) {
       const std::optional<Point> P = element_with_weierstrass_x(group, left, random);
       return with(P, P ? element_with_weierstrass_x(group, right, random) : std::nullopt);
     }},
    {"the square of a slope and X",
     [](const Group& group, const Residue& left, const Residue& right, Random& random) -> Pair {
       const std::optional<Point> P =
           left.is_square() ? element_with_weierstrass_x(group, right, random) : std::nullopt;
       return with(P, P ? element_on_chord(group, *P, left.sqrt().value(), random) : std::nullopt);
     }},
}};

}  // namespace

std::optional<Point> element_with_x(const Group& group, const Residue& x, Random& random) {
  const std::optional<Residue> y = x.is_square() ? std::nullopt : group.curve().right_side(x).sqrt();
  return y ? std::optional(Point{x, random.one_in(2) ? *y : -*y}) : std::nullopt;
}

std::optional<Point> element_with_weierstrass_x(const Group& group, const Residue& X, Random& random) {
  return element_with_x(group, group.curve().b() / (X - group.curve().a() / group.lift(3)), random);
}

std::optional<Residue> encoding_with_radicand(const Group& group, const Residue& radicand) {
  const std::optional<Residue> sum = (radicand + 4 * group.curve().b()).sqrt();
  if (!sum) {
    return std::nullopt;
  }
  const std::optional<Residue> w = (group.curve().a() + *sum).sqrt();
  return w ? w : (group.curve().a() - *sum).sqrt();
}

WordPlacement placement_of(const Lever& lever, const Point& Q) {
  using enum Intermediate::Use;
  const Intermediate::Use use = lever.intermediate.use;
  return {.name = lever.name,
          .solve = [lever = std::make_shared<const Lever>(lever), Q](
                       const Group& group, const Residue& target,
                       Random& random) { return with(element_for(group, *lever, target, random), Q); },
          .degree = lever.degree,
          .is_result = use <= kSquare,
          .is_squared = use == kSquared,
          .is_inverted = use == kGcdInput,
          .is_of_decoding = lever.is_of_decoding};
}

std::vector<WordPlacement> weierstrass_placements() {
  std::vector<WordPlacement> all;
  all.reserve(kChordValues.size());
  for (const ChordValue& value : kChordValues) {
    const auto solve = [&value](const Group& group, const Residue& target, Random& random) {
      constexpr std::size_t kCheapMultiples = 1 << 16;
      const Point Q = group.times_generator(2 + random.below(kCheapMultiples));
      const ShortCurve curve(group);
      const std::optional<Point> P =
          value.unknown.solve(group, Q, value.of_target({curve, curve.of(Q), target}), random);
      return with(P && (value.traits & kOfSum) != 0 ? group.curve().add(*P, group.curve().negate(Q)) : P, Q);
    };
    all.push_back({.name = "Weierstrass " + std::string(value.name),
                   .solve = solve,
                   .degree = value.unknown.degree,
                   .is_squared = (value.traits & kIsSquared) != 0,
                   .is_inverted = (value.traits & kIsInverted) != 0});
  }
  return all;
}

std::span<const PairPlacement> placements_of_factors() { return kFactorPlacements; }

std::span<const PairPlacement> placements_of_summands() { return kSummandPlacements; }

}  // namespace oddcheck
