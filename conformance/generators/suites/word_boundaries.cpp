// The core of steering on ecGFp5, for a backend that takes points by their encodings. It crosses each early
// value of the formulas with each band of words, and puts each rare pair of operands into a product and a
// sum. One equation sets a whole element, and so tries a band in four places at once.
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/multiplying.hpp"
#include "conformance/generators/values/near_bound.hpp"
#include "conformance/generators/values/point_routes.hpp"

namespace oddcheck {
namespace {

/// Square roots solve an equation up to this degree.
constexpr int kHighestCheapDegree = 2;
constexpr int kHighestModerateDegree = 4;

/// How much of each list a route gets.
struct WordDepth {
  /// Of the rare results, for each value: the cheap ones, those of a moderate degree, and the rest.
  std::array<Portion, 3> of_results;
  /// Two turns cover all five places.
  std::size_t turns;
  /// Of the operands of squares: for w, which every decoder squares, and for each other value that is
  /// squared.
  Portion of_first_square, of_other_squares;
  /// For each placement of two factors, and of two summands.
  Portion of_products, of_sums;
  /// The cases for each size of short words.
  std::size_t of_short;
};

constexpr Portion kNoPortion{false, 0};
/// Requests on points are the only way to the field code.
constexpr WordDepth kWordsByPoints{{kWholePortion, kEssentialPortion, {false, 3}},
                                   2,
                                   kWholePortion,
                                   {false, 60},
                                   kWholePortion,
                                   kWholePortion,
                                   10};
/// Field requests reach the same code directly, but for the functions that only the formulas call.
constexpr WordDepth kWordsBesideField{
    {kWholePortion, {false, 8}, kNoPortion}, 1, {true, 100}, {false, 20}, {true, 100}, {true, 40}, 4};
/// The same where each case costs a multiplication, and where another request has had the cases above.
constexpr WordDepth kWordsByMultiplying{
    {kEssentialPortion, {false, 4}, kNoPortion}, 2, {true, 600}, {false, 10}, kNoPortion, kNoPortion, 4};
constexpr WordDepth kWordsBesidePoints{
    {Portion{false, 3}, kNoPortion, kNoPortion}, 1, {false, 20}, kNoPortion, kNoPortion, kNoPortion, 0};

struct WordRoute {
  std::string name;
  PairUse of_pair;
  /// Where Q takes no part.
  PairUse of_point;
};

/// Makes a point of which some quantity is the given value.
struct Quantity {
  std::string_view name;
  std::optional<Point> (*solve)(const Group&, const Residue&, Random&);
};

std::optional<Point> element_with_w(const Group& group, const std::optional<Residue>& w) {
  return w && !w->is_zero() ? group.curve().from_w(*w) : std::nullopt;
}

constexpr std::array<Quantity, 5> kQuantities{{
    {"w", [](const Group& group, const Residue& v, Random&) { return element_with_w(group, v); }},
    {"w^2", [](const Group& group, const Residue& v, Random&) { return element_with_w(group, v.sqrt()); }},
    {"u", [](const Group& group, const Residue& v, Random&) { return element_with_w(group, v.inverse()); }},
    {"x", element_with_x},
    {"the Weierstrass X", element_with_weierstrass_x},
}};

Point short_point(Script& s, const Quantity& quantity, std::size_t bits) {
  while (true) {
    const Residue value = residue_of(s.group(), words::short_element(bits, s.random()));
    if (std::optional<Point> P = quantity.solve(s.group(), value, s.random())) {
      return std::move(*P);
    }
  }
}

/// Some words are below e. The more of them there are, the likelier it is that two forms differ, and with
/// only one a comparison is wrong about that place alone.
const words::Elements& elements_with_two_forms() {
  static const words::Elements all = [] {
    constexpr std::size_t kCount = 80;
    words::Elements list;
    for (std::size_t n = 0; n < kCount; ++n) {
      list.push_back({fmt::format("short words, case {}", n), [](Random& random) {
                        words::Words x = words::any(random);
                        for (std::size_t left = random.pick<std::size_t>({1, 4, 8}); left > 0; --left) {
                          const words::Word word = random.one_in(3) ? 0 : words::with_length(random, 1, 32);
                          x.at(random.below(words::kPlaces)) = word;
                        }
                        return x;
                      }});
    }
    return list;
  }();
  return all;
}

/// Decodes the element that register 2 holds, and lets the two meet. The chord through a point and itself, or
/// its opposite, is the exception of the Weierstrass law.
void meet_decoded(Script& s) {
  constexpr Reg kDecoded = 3;
  constexpr Reg kResultRegister = 4;
  const Point P = s.oracle().point(2);
  for (const Point& other : {P, s.curve().negate(P)}) {
    s.put_plainly(kDecoded, {other});
    const auto [first, second] =
        s.random().one_in(2) ? std::pair<Reg, Reg>{2, kDecoded} : std::pair<Reg, Reg>{kDecoded, 2};
    if (s.offers(Op::kEqual)) {
      s.send(Op::kEqual, {first, second});
    }
    for (const Op op : {Op::kAdd, Op::kSub}) {
      if (s.offers(op)) {
        s.send(op, {kResultRegister, first, second});
        s.observe(kResultRegister);
      }
    }
  }
}

/// P comes out of a sum, a difference or a negation.
void meet_as_result(Script& s, const PointPair& pair) {
  const Op last = s.random().pick({Op::kAdd, Op::kAdd, Op::kSub, Op::kNeg});
  const bool is_negated = last == Op::kNeg && s.offers(last);
  const bool is_difference = last == Op::kSub && s.offers(last);
  const Element part = s.any_element();
  s.put(0, s.sum({is_negated ? s.curve().negate(pair.P) : pair.P}, s.times(part, is_difference ? 1 : -1)));
  s.put(1, part);
  s.send(is_difference ? Op::kSub : Op::kAdd, {2, 0, 1});
  if (is_negated) {
    s.send(Op::kNeg, {2, 2});
  }
  s.observe(2);
  meet_decoded(s);
}

void meet_first_results(Script& s, const PointPair& pair) {
  s.put_plainly(0, {pair.P});
  s.put_plainly(1, {pair.Q});
  for (const Request& request :
       {Request{Op::kAdd, {2, 0, 1}},
        s.offers(Op::kDouble) ? Request{Op::kDouble, {2, 0}} : Request{Op::kAdd, {2, 0, 0}}}) {
    s.send(request);
    meet_decoded(s);
  }
}

class WordCrossing {
 public:
  explicit WordCrossing(Plan& plan) : plan_(plan), placements_(all_placements(plan)) {}

  void cross(const WordRoute& route, const WordDepth& depth) {
    bool is_first_square = true;
    std::size_t first_turn = 0;
    for (const WordPlacement& placement : placements_) {
      const PairUse& use = placement.is_of_decoding ? route.of_point : route.of_pair;
      const std::size_t cost = placement.degree <= kHighestCheapDegree      ? 0
                               : placement.degree <= kHighestModerateDegree ? 1
                                                                            : 2;
      ++first_turn;
      for (std::size_t turn = first_turn; placement.is_result && turn < first_turn + depth.turns; ++turn) {
        plan_placed(plan_, route.name, placement,
                    portion_of(plan_, words::rare_results(turn), depth.of_results.at(cost), placement.name),
                    kRareWordReason, use);
      }
      if (placement.is_squared && cost == 0) {
        const Portion& portion =
            std::exchange(is_first_square, false) ? depth.of_first_square : depth.of_other_squares;
        plan_placed(plan_, route.name + ", squared", placement,
                    portion_of(plan_, words::operands_of_squares(), portion, placement.name),
                    kRareColumnReason, use);
      }
    }
    for (const PairPlacement& placement : placements_of_factors()) {
      add_pairs(route, placement, words::operands_of_products(), depth.of_products, kRareColumnReason);
    }
    for (const PairPlacement& placement : placements_of_summands()) {
      add_pairs(route, placement, words::operands_of_sums(), depth.of_sums, kRareSumReason);
    }
    add_short_points(route, depth.of_short);
  }

  /// The point is a result, so that its encoding comes out of the last product.
  void cross_results(std::string_view route, const PairUse& use, std::size_t turns) {
    for (std::size_t turn = 0; turn < turns; ++turn) {
      plan_placed(plan_, route, placements_.front(),
                  portion_of(plan_, words::rare_results(turn), kWholePortion, route), kRareWordReason, use);
    }
  }

  /// A word below e has two forms, and two ways to one element may each leave another. Whatever compares or
  /// subtracts the two must not mind. That is so for each coordinate, and for each product that `equal`
  /// makes.
  void cross_second_forms() {
    constexpr std::string_view kReason =
        "one element comes by two ways, and has short words, which have two forms";
    constexpr std::size_t kCasesPerCoordinate = 40;
    constexpr std::size_t kCasesPerValueOfDecoding = 10;
    constexpr std::size_t kCasesPerValue = 4;
    for (const WordPlacement& placement : placements_) {
      const bool is_coordinate = placement.name == "Weierstrass X" || placement.name == "Weierstrass Y" ||
                                 &placement == placements_.data();
      if (placement.is_result && placement.degree <= kHighestModerateDegree) {
        const Portion portion{false, is_coordinate              ? kCasesPerCoordinate
                                     : placement.is_of_decoding ? kCasesPerValueOfDecoding
                                                                : kCasesPerValue};
        plan_placed(plan_, "two ways", placement,
                    portion_of(plan_, elements_with_two_forms(), portion, placement.name), kReason,
                    is_coordinate || placement.is_of_decoding ? meet_as_result : meet_first_results);
      }
    }
  }

 private:
  void add_pairs(const WordRoute& route, const PairPlacement& placement, const words::Pairs& list,
                 const Portion& portion, std::string_view reason) {
    // One pair in 32 has points, where both x must come out of a quadratic.
    constexpr int kPairsPerCase = 128;
    for (const words::Entry<words::Factors>* entry : portion_of(plan_, list, portion, placement.name)) {
      plan_.add(fmt::format("{}: {}: {}", route.name, placement.name, entry->name), reason,
                [entry, &placement, use = route.of_pair](Script& s) {
                  for (int left = kPairsPerCase; left > 0; --left) {
                    const words::Factors drawn = entry->draw(s.random());
                    if (const std::optional<PointPair> pair =
                            placement.solve(s.group(), residue_of(s.group(), drawn.left),
                                            residue_of(s.group(), drawn.right), s.random())) {
                      return use(s, *pair);
                    }
                  }
                });
    }
  }

  /// A second carry needs two words that are p or more, and one equation gives only one. But a product of
  /// short words is short, and comes out as p or more if its factors are negative. The sizes put each power
  /// up to the fourth near 2^32, with or without the factor 263.
  void add_short_points(const WordRoute& route, std::size_t count) {
    for (const Quantity& quantity : kQuantities) {
      for (const std::size_t bits : {0U,  1U,  2U,  3U,  4U,  5U,  6U,  7U,  8U,  9U,  10U,
                                     11U, 12U, 13U, 14U, 15U, 16U, 20U, 22U, 24U, 31U, 32U}) {
        plan_.repeat(count, fmt::format("{}: {} has words of {} bits, case", route.name, quantity.name, bits),
                     "the early values in the formulas have short words of both signs",
                     [&quantity, bits, use = route.of_pair](Script& s) {
                       const Point P = short_point(s, quantity, bits);
                       use(s, {P, short_point(s, quantity, bits)});
                     });
      }
    }
  }

  Plan& plan_;
  /// The first is w itself.
  std::vector<WordPlacement> placements_;
};

}  // namespace

void plan_word_boundaries(Plan& plan) {
  WordCrossing crossing(plan);
  const std::vector<Op> multiplying = requests_that_multiply_points(plan.offer());
  bool has_route = takes_points(plan.offer()) && (plan.offers(Op::kAdd) || plan.offers(Op::kSub) ||
                                                  plan.offers(Op::kDouble) || multiplying.empty());
  if (has_route) {
    const auto of_pair = [](Script& s, const PointPair& pair) {
      s.put_plainly(0, {pair.P});
      s.put_plainly(1, {pair.Q});
      compute_on_pair(s);
    };
    const auto of_point = [](Script& s, const PointPair& pair) {
      s.put_plainly(0, {pair.P});
      compute_on_point(s);
    };
    crossing.cross({"by points", of_pair, of_point},
                   plan.offers(Op::kFmul) ? kWordsBesideField : kWordsByPoints);
  }
  if (has_route && plan.offers(Op::kAdd)) {
    crossing.cross_results("as a result", meet_as_result, words::kPlaces);
    crossing.cross_second_forms();
  }
  // `ladder` has formulas of its own. The other requests share theirs, so the first of them stands for all.
  bool has_multiplied = false;
  for (const Op op : multiplying) {
    if (op != Op::kLadder && std::exchange(has_multiplied, true)) {
      continue;
    }
    const auto multiply = [op](Script& s, const PointPair& pair) {
      multiply_by(s, op, {pair.P}, multiplier_with_many_digits(s));
    };
    const bool is_first = !std::exchange(has_route, true);
    crossing.cross({fmt::format("by {}", info(op).name), multiply, multiply},
                   is_first ? kWordsByMultiplying : kWordsBesidePoints);
    crossing.cross_results(
        fmt::format("as the result of {}", info(op).name),
        [op](Script& s, const PointPair& pair) { multiply_by(s, op, {pair.P}, 1); }, is_first ? 2 : 1);
  }
  plan_word_loads(plan);
}

}  // namespace oddcheck
