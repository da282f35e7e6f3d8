// A part of the suite `boundaries`, for the carries with which a sum folds its overflow back in.
//
// Such a carry needs a rare result, and operands that overflow. Where products are held below the top of the
// range, few sums overflow at all: on jq255e it may be only E + U, and only if E or U was negated. So this
// part takes every sum that can be solved for, even at a cost, in both signs, and with operands that come
// about in each way.
#include "conformance/generators/suites/folds.hpp"

#include "conformance/generators/values/boundaries.hpp"
#include "conformance/generators/values/endomorphism.hpp"
#include "conformance/generators/values/multiplying.hpp"
#include "conformance/generators/values/point_routes.hpp"

namespace oddcheck {
namespace {

constexpr int kHighestFoldDegree = 4;
/// About one target in three has a usable root.
constexpr int kTargetsOfFold = 16;

/// A way in which a multiplication comes to add the steered point R.
struct TableEntry {
  std::string name;
  /// The base is R/digit, and the multiplier has the digits `digit` and twice that.
  Integer digit;
  /// Of the rest of the multiplier. Code that splits it builds its table on the opposite point if this is -1.
  int sign;
};

/// The values are the same in each, but a library's negation and endomorphism hold them otherwise than its
/// decoder does.
std::vector<TableEntry> table_entries(const Group& group) {
  std::vector<TableEntry> entries{{"P", 1, 1}, {"-P", -1, 1}};
  if (const std::optional<ScalarLattice> lattice = scalar_lattice(group)) {
    entries.insert(entries.end(), {{"a table of -P", -1, -1}, {"mu P", lattice->mu, 1}});
  }
  return entries;
}

void multiply_through(Script& s, Op op, const TableEntry& entry, const Point& R) {
  // Windows of 3, 4, 5 and 6 bits all start here.
  constexpr std::size_t kAligned = 60;
  constexpr std::size_t kAboveWindow = kAligned + 7;
  const Group& group = s.group();
  const Integer digits = entry.digit * (1 + 2 * power_of_two(kAligned));
  const Integer k = digits + entry.sign * multiplier_with_many_digits(s) * power_of_two(kAboveWindow);
  // 1/mu is -mu.
  const Element base = s.times({R}, abs(entry.digit) == 1 ? entry.digit : Integer(-entry.digit));
  multiply_by(s, op, base,
              group.is_named() ? mod(k, group.order()) : mod(k, power_of_two(8 * group.length())));
}

}  // namespace

void plan_folds(Plan& plan, const std::vector<Lever>& levers, const Route& route, std::size_t count) {
  const auto range = std::make_shared<const Range>(plan.group().field());
  const std::vector<Boundary> boundaries = boundaries_of_folds(*range);
  for (const Lever& sum : levers) {
    if (!sum.is_sum || sum.degree > kHighestFoldDegree) {
      continue;
    }
    const auto lever = std::make_shared<const Lever>(sum);
    for (const int sign : {1, -1}) {
      for (const Boundary& boundary : boundaries) {
        const auto write = [=, send = route.send](Script& s) {
          for (int left = kTargetsOfFold; left > 0; --left) {
            if (send(s, *lever, sign * s.group().residue(boundary.draw(*range, s.random())))) {
              return;
            }
          }
        };
        for (std::size_t n = 0; n < count; ++n) {
          plan.add(fmt::format("{}: {}{} folds {}, case {}", route.name, sign < 0 ? "minus " : "", sum.name,
                               boundary.name, n),
                   "a sum is solved so that folding its overflow back in carries through every limb", write);
        }
      }
    }
  }
}

void plan_folds_in_tables(Plan& plan, const std::vector<Lever>& levers, Op op) {
  // Whether a decoder has negated its root is a toss, so a sum with that root as an operand gets more cases.
  constexpr std::size_t kCasesWithRoot = 5;
  std::vector<Lever> with_root;
  std::vector<Lever> others;
  for (const Lever& lever : levers) {
    (lever.intermediate.value.with_root.degree() == 0 ? with_root : others).push_back(lever);
  }
  for (const TableEntry& entry : table_entries(plan.group())) {
    const Route route =
        by_element(fmt::format("by {} as {}", info(op).name, entry.name),
                   [=](Script& s, const Element& R) { multiply_through(s, op, entry, R.point); });
    plan_folds(plan, with_root, route, entry.digit == 1 ? kCasesWithRoot : 1);
    plan_folds(plan, others, route, 1);
  }
}

}  // namespace oddcheck
