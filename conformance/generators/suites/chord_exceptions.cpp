// The exceptions of the Weierstrass law, which has to tell a chord from a tangent and from a vertical line.
// Points that are equal or opposite are in the suites of every group. Here are the points that only look so,
// and the exceptions that a chosen point brings about in the middle of a sum of products.
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/multiplying.hpp"

namespace oddcheck {
namespace {

void compare_and_combine(Script& s, const PointPair& pair) {
  s.put_plainly(0, {pair.P});
  s.put_plainly(1, {pair.Q});
  for (const Request& request :
       {Request{Op::kIsneutral, {0}}, Request{Op::kEqual, {0, 1}}, Request{Op::kEqual, {1, 0}}}) {
    if (s.offer().has(request)) {
      s.send(request);
    }
  }
  s.observe(0);
  compute_on_pair(s);
}

/// The values that a comparison or a test for the neutral looks at, in any system.
std::vector<Placement> compared_values() {
  std::vector<Placement> all = weierstrass_placements();
  constexpr std::array<std::string_view, 8> kTested{"X",      "a/3 - X", "X' - X", "Y",
                                                    "Y' - Y", "Y' + Y",  "slope",  "3X^2 + A"};
  std::erase_if(all, [&](const Placement& placement) {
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
  constexpr std::string_view kReason = "a value that is compared with 0 is 0 in all but a word or two";
  constexpr int kCasesAtZero = 4;
  static const words::Elements zeros = [] {
    words::Elements list;
    for (int n = 0; n < kCasesAtZero; ++n) {
      list.push_back({fmt::format("0, case {}", n), [](Random&) { return words::Words{}; }});
    }
    return list;
  }();
  for (const Placement& placement : compared_values()) {
    plan_placed(plan, "nearly", placement,
                portion_of(plan, words::near_zeros(), kWholePortion, placement.name), kReason,
                compare_and_combine);
    plan_placed(plan, "exactly", placement, portion_of(plan, zeros, kWholePortion, placement.name),
                "two points share a coordinate, or a slope is 0", compare_and_combine);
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
