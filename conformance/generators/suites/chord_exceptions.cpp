// The exceptions of the Weierstrass law, which has to tell a chord from a tangent and from a vertical line.
// Points that are equal or opposite are in the suites of every group. Here are the points that only look so,
// and the exceptions that a chosen point brings about in the middle of a sum of products.
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/multiplying.hpp"

namespace oddcheck {
namespace {

/// On P in register 0 and Q in register 1.
void compare_and_combine(Script& s) {
  for (const Request& request :
       {Request{Op::kIsneutral, {0}}, Request{Op::kEqual, {0, 1}}, Request{Op::kEqual, {1, 0}}}) {
    if (s.offer().has(request)) {
      s.send(request);
    }
  }
  s.observe(0);
  compute_on_pair(s);
}

void use_decoded(Script& s, const PointPair& pair) {
  s.put_plainly(0, {pair.P});
  s.put_plainly(1, {pair.Q});
  compare_and_combine(s);
}

/// With the scale factors 1, so that the coordinates are the values that were solved for.
void use_loaded(System system, Script& s, const PointPair& pair) {
  s.load(0, system, normal_form(s.curve(), system, pair.P));
  s.load(1, system, normal_form(s.curve(), system, pair.Q));
  compare_and_combine(s);
}

void use_computed(Script& s, const PointPair& pair) {
  s.put_plainly(0, {s.curve().add(pair.P, s.curve().negate(pair.Q))});
  s.put_plainly(1, {pair.Q});
  s.send(Op::kAdd, {0, 0, 1});
  compare_and_combine(s);
}

/// P is the base of a multiplication, an entry of its table, and then its sum so far.
void use_in_multiplication(Script& s, const PointPair& pair) {
  constexpr int kShift = 20;
  for (const int prefix : {1, 3, 0x535}) {
    const Element base = s.times({pair.P}, reference::inverse_mod(prefix, s.group().order()));
    multiply_by(s, Op::kMul, base, (Integer(prefix) << kShift) + 3);
  }
}

/// Whole values that code might take for a mark of the neutral, or of a point that is affine or not yet set.
const words::Elements& marks() {
  static const words::Elements all = [] {
    constexpr int kCasesAtZero = 4;
    words::Elements list;
    for (int n = 0; n < kCasesAtZero; ++n) {
      list.push_back({fmt::format("0, case {}", n), [](Random&) { return words::Words{}; }, true});
    }
    for (const int small : {1, -1, 2, -2}) {
      const words::Words x{small > 0 ? static_cast<words::Word>(small)
                                     : words::negated(static_cast<words::Word>(-small))};
      list.push_back({std::to_string(small), [x](Random&) { return x; }});
    }
    return list;
  }();
  return all;
}

/// The values that a comparison or a test for the neutral looks at, in any system.
std::vector<WordPlacement> compared_values() {
  std::vector<WordPlacement> all = weierstrass_placements();
  constexpr std::array<std::string_view, 8> kTested{"X",      "a/3 - X", "X' - X", "Y",
                                                    "Y' - Y", "Y' + Y",  "slope",  "3X^2 + A"};
  std::erase_if(all, [&](const WordPlacement& placement) {
    return std::none_of(kTested.begin(), kTested.end(), [&](std::string_view name) {
      return placement.name == "Weierstrass " + std::string(name);
    });
  });
  using Solver = std::optional<Point> (*)(const Group&, const Point& Q, const Residue&, Random&);
  for (const auto& [name, solver] : std::initializer_list<std::pair<const char*, Solver>>{
           {"w", [](const Group&g, const Point&, const Residue&t, Random&) { return g.curve().from_w(t); }},
           {"u", [](const Group&g, const Point&, const Residue&t,
                    Random&) { return g.curve().from_w(t.inverse()); }},
           {"x",
            [](const Group&g, const Point&, const Residue&t, Random&r) { return element_with_x(g, t, r); }},
           {"w - w'", [](const Group&g, const Point&Q, const Residue&t,
                         Random&) { return g.curve().from_w(g.curve().w(Q) + t); }},
           {"x - x'", [](const Group&g, const Point&Q, const Residue&t, Random&r) {
              return element_with_x(g, Q.x + t, r);
            }}}) {
    all.push_back({name, [solve = solver](const Group& group, const Residue& target, Random& random) {
                     const Point Q = random_point(group, random);
                     const std::optional<Point> P = solve(group, Q, target, random);
                     return P ? std::optional(PointPair{*P, Q}) : std::nullopt;
                   }});
  }
  return all;
}

/// A neutral that is a flag may keep the coordinates of an operand, or of its double, beside that flag.
void write_stale_neutral(Script& s, Op maker, int multiple) {
  const Element P = s.any_element();
  s.put_plainly(0, P);
  if (maker == Op::kMul) {
    s.send(maker, {0, 0}, {s.bytes(s.random().one_in(2) ? Integer(0) : s.group().order())});
  } else {
    s.put_plainly(1, s.times(P, maker == Op::kAdd ? -1 : 1));
    s.send(maker, {0, 0, 1});
  }
  s.put_plainly(1, s.times(P, multiple));
  compare_and_combine(s);
}

/// The two multipliers each have a lone digit at `position`, with zeros on both sides, so that every recoding
/// has that digit. Before it, the sum so far is H1 A + H2 G. A is solved from (H1 + i D1) A + (H2 + j D2) G =
/// N: in whichever order the two digits are added, some i and j make the sum so far N, or equal or opposite
/// to an entry.
void write_crossing(Script& s, Op op, std::size_t position, int i, int j) {
  constexpr std::size_t kGap = 11;
  const Integer& r = s.group().order();
  std::array<Integer, 2> high;
  std::array<Integer, 2> digit;
  std::array<Integer, 2> whole;
  for (std::size_t n = 0; n < 2; ++n) {
    high.at(n) = (1 + random_below(s.random(), (r >> (position + kGap + 1)) - 1)) << (position + kGap);
    digit.at(n) = power_of_two(position);
    whole.at(n) = high.at(n) + digit.at(n) + (random_below(s.random(), digit.at(n)) >> kGap);
  }
  const Integer log = mod(-(high[1] + j * digit[1]) * reference::inverse_mod(high[0] + i * digit[0], r), r);
  send_double_product(s, op, s.generator_times(log), whole[0], whole[1]);
}

}  // namespace

void plan_near_exceptions(Plan& plan) {
  struct Way {
    std::string name;
    PairUse use;
    /// Of the values that are nearly 0. Every way gets all the marks.
    Portion portion;
  };
  constexpr Portion kSomeNearZeros{false, 24};
  std::vector<Way> ways{{"decoded", use_decoded, kWholePortion}};
  if (plan.offers(Op::kAdd)) {
    ways.push_back({"computed", use_computed, kSomeNearZeros});
  }
  for (const std::uint8_t word : plan.offer().words(Op::kLoad)) {
    const auto system = static_cast<System>(word);
    const bool is_usual = system == System::kWeierstrass || system == plan.group().row().usual_system;
    ways.push_back({fmt::format("loaded {}", kSystemNames.at(word)), std::bind_front(use_loaded, system),
                    !is_usual                   ? Portion{false, 2}
                    : plan.offers(Op::kFiszero) ? kSomeNearZeros
                                                : kWholePortion});
  }
  if (plan.offers(Op::kMul)) {
    ways.push_back({"in mul", use_in_multiplication, {false, 1}});
  }
  for (const Op maker : {Op::kAdd, Op::kSub, Op::kMul}) {
    for (const int multiple : {0, 1, -1, 2, -2}) {
      plan.repeat(3, fmt::format("N from {} on P, and {}P, case", info(maker).name, multiple),
                  "a computed neutral meets a multiple of the point that it came from",
                  [=](Script& s) { write_stale_neutral(s, maker, multiple); });
    }
  }
  for (const WordPlacement& placement : compared_values()) {
    for (const Way& way : ways) {
      plan_placed(plan, way.name, placement,
                  portion_of(plan, words::near_zeros(), way.portion, placement.name + way.name),
                  "a value that is compared with 0 is 0 in all but a word or two", way.use);
      plan_placed(plan, way.name, placement, portion_of(plan, marks(), kWholePortion, placement.name),
                  "a coordinate, a difference of two or a slope is 0 or tiny", way.use);
    }
  }
}

void plan_crossing_sums(Plan& plan) {
  for (const Op op : {Op::kMuladd, Op::kIsmuladd, Op::kMsm}) {
    // Most widths of a window divide these. 0 is the last window, and 300 is near the first.
    for (const std::size_t position : {0U, 60U, 120U, 141U, 240U, 280U, 300U}) {
      for (const int i : {-1, 0, 1}) {
        for (const int j : {-1, 0, 1}) {
          if (plan.offers(op)) {
            plan.add(fmt::format("{} with a meeting {},{} at bit {}", info(op).name, i, j, position),
                     "the point is solved so that the sum so far meets the next table entry",
                     [=](Script& s) { write_crossing(s, op, position, i, j); });
          }
        }
      }
    }
  }
}

}  // namespace oddcheck
