// A part of the suite `boundaries`. A second fold needs two extreme operands at once, and one equation gives
// only one. But all the values in the formulas are tiny for a point with tiny coordinates, and code may hold
// a tiny value just under the top of its range.
#include <set>

#include "conformance/generators/suites/suite.hpp"
#include "conformance/generators/values/multiplying.hpp"
#include "conformance/generators/values/point_routes.hpp"

namespace oddcheck {
namespace {

constexpr std::string_view kTinyReason = "all the values in the formulas are tiny";
constexpr std::size_t kTinyPoints = 60;
/// The first ones, which are crossed with one another.
constexpr std::size_t kTinyPointsInPairs = 24;

struct TinyPoint {
  std::string name;
  Point point;
};

/// The encoding, its square or its fourth power is a small fraction. The smallest come first.
std::vector<TinyPoint> tiny_points(const Group& group, std::size_t count) {
  std::vector<TinyPoint> points;
  std::set<Integer> seen;
  const auto add = [&](const std::string& name, const std::optional<Residue>& encoding) {
    const std::optional<Point> P = encoding ? group.decode(group.encode(*encoding)) : std::nullopt;
    if (P && points.size() < count && seen.insert(encoding->value()).second) {
      points.push_back({name, *P});
    }
  };
  constexpr int kLargestPart = 64;
  for (int larger = 1; larger <= kLargestPart && points.size() < count; ++larger) {
    for (const auto& [top, bottom] :
         {std::pair{larger, 1}, {-larger, 1}, {1, larger}, {-1, larger}, {larger, 2}, {-larger, 4}}) {
      const Residue fraction = group.lift(top) / group.lift(bottom);
      const std::string name = fmt::format("{}/{}", top, bottom);
      const std::optional<Residue> root = fraction.sqrt();
      add(name, fraction);
      add(fmt::format("sqrt({})", name), root);
      if (root) {
        add(fmt::format("sqrt(sqrt({}))", name), root->is_square() ? root->sqrt() : (-*root).sqrt());
      }
    }
  }
  return points;
}

void plan_pair(Plan& plan, const TinyPoint& first, const TinyPoint& second, std::string_view reason) {
  if (takes_points(plan.offer())) {
    plan.add(fmt::format("{} and {}", first.name, second.name), reason,
             [P = first.point, Q = second.point](Script& s) {
               s.put_plainly(0, {P});
               s.put_plainly(1, {Q});
               compute_on_registers(s);
             });
  }
}

/// The encoding, its square or its fourth power is an integer of either sign that fits in a limb. The early
/// values of the formulas are then short too, but larger than what a reduction folds in, and so are held on
/// both sides of a power of 2.
std::vector<TinyPoint> short_points(const Group& group) {
  constexpr int kCandidates = 40;
  std::vector<TinyPoint> points;
  for (const std::size_t bits : {5U, 8U, 12U, 16U, 24U, 31U, 48U}) {
    for (const int sign : {1, -1}) {
      for (const int roots : {0, 1, 2}) {
        for (int offset = 0; offset < kCandidates; ++offset) {
          const Integer value = sign * (reference::power_of_two(bits) + offset);
          std::optional<Residue> encoding = group.lift(value);
          for (int taken = 0; taken < roots && encoding; ++taken) {
            encoding = taken > 0 && !encoding->is_square() ? (-*encoding).sqrt() : encoding->sqrt();
          }
          if (const std::optional<Point> P =
                  encoding ? group.decode(group.encode(*encoding)) : std::nullopt) {
            points.push_back({fmt::format("({})^(1/{})", value.str(), 1 << roots), *P});
            break;
          }
        }
      }
    }
  }
  return points;
}

/// Each with those of about its size, in both orders, and through a multiplication, whose table adds it to
/// its double.
void plan_short_points(Plan& plan) {
  constexpr std::string_view kReason = "the early values in the formulas are short, and of both signs";
  constexpr std::size_t kNeighbours = 5;
  const std::vector<TinyPoint> points = short_points(plan.group());
  const std::vector<Op> multiplying = requests_that_multiply_points(plan.offer());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const TinyPoint& P = points[i];
    for (const TinyPoint& Q :
         std::span(points).subspan(i + 1).first(std::min(kNeighbours, points.size() - i - 1))) {
      plan_pair(plan, P, Q, kReason);
      plan_pair(plan, Q, P, kReason);
    }
    if (!multiplying.empty()) {
      plan.add(fmt::format("{} of {}", info(multiplying[0]).name, P.name), kReason,
               [op = multiplying[0], base = P.point](Script& s) {
                 multiply_by(s, op, {base}, multiplier_with_many_digits(s));
               });
    }
  }
}

NamedValues structured_multipliers(const Group& group) {
  NamedValues all = revealing_multipliers(group);
  for (const int small : {2, 3, 4, 5, 8, 15, 16, 17, 32, 33, 34, 66}) {
    all.push_back({std::to_string(small), small});
  }
  if (group.is_named()) {
    all.insert(all.end(), {{"r-1", group.order() - 1}, {"r-2", group.order() - 2}});
  }
  return all;
}

/// Each coordinate is as large as its bytes allow.
void load_largest(Script& s, Reg reg, System system, const Point& P, int factor) {
  const Range range(s.group().field());
  const Residue scale = s.group().lift(factor);
  Request request{.op = Op::kLoad, .regs = {reg}, .word = static_cast<std::uint8_t>(system)};
  for (const Residue& c :
       reference::rescale(system, normal_form(s.curve(), system, P), scale, scale, false)) {
    request.bytes.push_back(s.bytes(range.largest_alias(c.value())));
  }
  s.send(request);
}

void plan_loaded_pairs(Plan& plan, std::vector<TinyPoint> points) {
  constexpr std::size_t kLoadedPoints = 5;
  points.erase(points.begin() + static_cast<std::ptrdiff_t>(std::min(points.size(), kLoadedPoints)),
               points.end());
  points.push_back({"0", plan.group().curve().neutral()});
  for (const std::uint8_t word : plan.offer().words(Op::kLoad)) {
    for (const TinyPoint& P : points) {
      for (const TinyPoint& Q : points) {
        for (const int factor :
             has_scale_factor(static_cast<System>(word)) ? std::vector{1, 2, -1} : std::vector{1}) {
          plan.add(
              fmt::format("{} and {} in {} by {}, unreduced", P.name, Q.name, kSystemNames.at(word), factor),
              kTinyReason, [=](Script& s) {
                load_largest(s, 0, static_cast<System>(word), P.point, factor);
                load_largest(s, 1, static_cast<System>(word), Q.point, factor);
                compute_on_registers(s);
              });
        }
      }
    }
  }
}

}  // namespace

void plan_extremes(Plan& plan) {
  if (!plan.is_first_round()) {
    return;  // nothing here is drawn
  }
  const std::vector<TinyPoint> points = tiny_points(plan.group(), kTinyPoints);
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < std::min(points.size(), i < kTinyPointsInPairs ? kTinyPointsInPairs : 2);
         ++j) {
      plan_pair(plan, points[i], points[j], kTinyReason);
    }
  }
  plan_loaded_pairs(plan, points);
  plan_short_points(plan);
  const NamedValues multipliers = structured_multipliers(plan.group());
  bool is_first = true;
  for (const Op op : requests_that_multiply_points(plan.offer())) {
    // The other requests are likely to share its code, and get the tiniest few.
    constexpr std::size_t kFewPoints = 4;
    for (const TinyPoint& P : std::span(points).first(
             std::exchange(is_first, false) ? points.size() : std::min(points.size(), kFewPoints))) {
      for (const NamedValue& k : multipliers) {
        plan.add(fmt::format("{} of {} by {}", info(op).name, P.name, k.name), kTinyReason,
                 [op, base = P.point, value = k.value](Script& s) { multiply_by(s, op, {base}, value); });
      }
    }
  }
}

}  // namespace oddcheck
