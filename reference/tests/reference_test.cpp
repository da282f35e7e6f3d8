// The reference against PARI/GP, and against the figures that define the named groups.
#include <gtest/gtest.h>

#include "conformance/commands/sweep/specimen.hpp"
#include "conformance/generators/values/curves.hpp"
#include "reference/tests/pari.hpp"

namespace oddcheck {
namespace {

std::string gp_curve(const Group& group) {
  return fmt::format("E = ellinit([0, {}, 0, {}, 0], {}); N = [0, 0];\n", group.curve().a().value().str(),
                     group.curve().b().value().str(), group.q().str());
}

std::string gp_point(const Point& P) { return fmt::format("[{}, {}]", P.x.value().str(), P.y.value().str()); }

TEST(Reference, AddsAndMultipliesAsPariDoes) {
  Random random(7);
  std::string program;
  std::vector<std::string> ours;
  for (std::uint64_t index = 0; index < 110; ++index) {
    const GroupPtr group = random_curve(index, default_curve_sizes(), random);
    const reference::Curve<Residue>& curve = group->curve();
    const Point P = random_point(*group, random);
    program += gp_curve(*group);
    for (const Point& Q : {random_point(*group, random), P, curve.negate(P), curve.neutral()}) {
      program += fmt::format("print(lift(elladd(E, elladd(E, {}, {}), N)));\n", gp_point(P), gp_point(Q));
      ours.push_back(gp_point(curve.add(P, Q)));
    }
    for (const Integer& k : {Integer(0), Integer(-5), random_below(random, 2 * group->q())}) {
      program +=
          fmt::format("print(lift(elladd(E, ellmul(E, elladd(E, {}, N), {}), N)));\n", gp_point(P), k.str());
      ours.push_back(gp_point(curve.multiply(P, k)));
    }
  }
  EXPECT_EQ(ask_gp(program), ours);
}

TEST(Reference, HasHalfThePointsThatPariCounts) {
  Random random(8);
  std::vector<GroupPtr> groups;
  std::string program;
  for (std::uint64_t index = 0; index < 55; ++index) {
    groups.push_back(random_curve(index, std::array{5U, 8U, 24U, 48U, 65U}, random));
    program += gp_curve(*groups.back()) + "print(ellcard(E));\n";
  }
  const std::vector<std::string> counts = ask_gp(program);
  ASSERT_EQ(counts.size(), groups.size());
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const Group& group = *groups[i];
    const Integer points(counts[i]);
    EXPECT_EQ(points % 4, 2) << label_of(group);
    EXPECT_EQ(group.curve().multiply(random_point(group, random), points / 2), group.curve().neutral())
        << label_of(group);
    if (group.length() == 1) {
      EXPECT_EQ(Specimen::whole(groups[i]).elements().size(), points / 2) << label_of(group);
    }
  }
}

TEST(Reference, NamedGroupsHaveTheirGeneratorsAndOrders) {
  for (const auto& [name, top, bottom] :
       {std::tuple{"do255e", 1, 1}, {"jq255e", -1, 1}, {"do255s", 1, 3}, {"jq255s", 3, 1}}) {
    const Group& group = *Group::named(name);
    EXPECT_EQ(group.encode(group.generator()), group.encode(group.residue(top) / group.residue(bottom)))
        << name;
    EXPECT_TRUE(reference::is_prime(group.order())) << name;
    EXPECT_EQ(group.times_generator(group.order()), group.curve().neutral()) << name;
    const Integer end = reference::power_of_two(256);
    for (const Integer& k : {Integer(0), Integer(-5), end / 3, end - 1, end}) {
      EXPECT_EQ(group.times_generator(k), group.curve().multiply(group.generator(), k)) << name << " " << k;
      const Point P = group.times_generator(k);  // whose logarithm is then remembered
      EXPECT_EQ(group.multiply(P, -end / 7), group.curve().multiply(P, -end / 7)) << name << " " << k;
    }
  }
}

TEST(Reference, MultipliesAlikeWithAndWithoutSharedDoublings) {
  Random random(10);
  for (const GroupPtr& group :
       {Group::named("do255e"), Group::named("jq255s"), curve_if_double_odd(13, 0, 2, {})}) {
    const reference::Curve<Residue>& curve = group->curve();
    std::vector<Point> points{curve.neutral()};
    while (points.size() < 9) {  // more than are remembered
      points.push_back(random_point(*group, random));
    }
    std::vector<std::pair<Point, Integer>> terms;
    Point sum = curve.neutral();
    for (int i = 0; i < 40; ++i) {
      const Point& P = random.pick(points);
      const Integer k = random_below(random, reference::power_of_two(1 + random.below(260)));
      EXPECT_EQ(group->multiply(P, k), curve.multiply(P, k));
      EXPECT_EQ(group->multiply(P, -k), curve.multiply(P, -k));
      terms.emplace_back(P, k);
      sum = curve.add(sum, curve.multiply(P, k));
    }
    EXPECT_EQ(curve.sum_of_products(terms), sum);
    EXPECT_EQ(curve.sum_of_products({}), curve.neutral());
  }
}

TEST(Reference, TakesOnlyValidForms) {
  const Group& group = *Group::named("do255s");
  Random random(9);
  const Point P = random_point(group, random);
  const Point outside = group.curve().chord_and_tangent(P, group.curve().neutral()).value();
  for (std::size_t word = 0; word < reference::kCommonSystemCount; ++word) {
    SCOPED_TRACE(kSystemNames.at(word));
    const auto system = static_cast<System>(word);
    for (const Point& element : {P, group.curve().neutral()}) {
      const reference::Form form =
          random_form(group, system, normal_form(group.curve(), system, element), random);
      EXPECT_EQ(from_form(group.curve(), system, form), element);
    }
    const reference::Form form = random_form(group, system, normal_form(group.curve(), system, P), random);
    for (std::size_t i = 0; i < form.size(); ++i) {
      reference::Form damaged = form;
      damaged[i] = damaged[i] + group.residue(1);
      EXPECT_FALSE(from_form(group.curve(), system, damaged)) << i;
    }
    const bool has_representants = system == System::kEU || system == System::kExtended;
    EXPECT_EQ(from_form(group.curve(), system, normal_form(group.curve(), system, outside)).has_value(),
              has_representants);
    EXPECT_EQ(from_form(group.curve(), system, reference::Form(form.size(), group.residue(0))).has_value(),
              system <= System::kXU);
  }
}

}  // namespace
}  // namespace oddcheck
