// The rare operands of ecGFp5 have the shapes that their lists promise, and steering puts them in place.
#include <gtest/gtest.h>

#include <set>

#include "conformance/core/protocol/leniency.hpp"
#include "conformance/generators/steering/placements.hpp"
#include "conformance/generators/values/word_draws.hpp"

namespace oddcheck {
namespace {

using words::Wide;
using words::Word;
using words::Words;

const Group& quintic_group() { return *Group::named("ecgfp5"); }
Residue element_of(const Words& x) { return quintic_group().residue(words::number_of(x)); }

TEST(Words, ComputeAsTheReferenceDoes) {
  Random random(1);
  for (int i = 0; i < 500; ++i) {
    const Words x = words::mixture(random);
    const Words y = words::mixture(random);
    EXPECT_EQ(words::number_of(words::times(x, y)), (element_of(x) * element_of(y)).value());
    EXPECT_EQ(words::number_of(words::plus(x, y)), (element_of(x) + element_of(y)).value());
    EXPECT_EQ(element_of(words::inverse(x)), element_of(x).inverse());
    EXPECT_EQ(element_of(words::conjugate(x)), element_of(x).power(words::kP));
    EXPECT_EQ(element_of(held_as(x, words::Form::kMontgomery)),
              element_of(x) * element_of(x).lift(power_of_two(64)));
    EXPECT_EQ(element_of(value_of(held_as(x, words::Form::kMontgomery), words::Form::kMontgomery)),
              element_of(x));
  }
}

TEST(Words, BandsAreReduced) {
  Random random(2);
  for (const words::Band& band : words::bands()) {
    for (int i = 0; i < 1000; ++i) {
      ASSERT_LT(band.draw(random), words::kP) << band.name;
    }
  }
}

TEST(Words, WholeColumnsTakeEachShape) {
  Random random(3);
  for (const bool is_square : {false, true}) {
    for (std::size_t column = 0; column < words::kPlaces; ++column) {
      const words::ColumnSum sum{"", is_square, words::Weighing::kOnTerms,
                                 words::terms_of_column(is_square, column)};
      for (const words::SumShape& shape : words::shapes_of_whole_sums()) {
        const std::optional<words::Factors> factors = factors_for(sum, shape, random);
        ASSERT_TRUE(factors) << shape.name;
        const Words total = words::of(value_of(sum, *factors));
        EXPECT_EQ(value_of(sum, *factors) % words::kP, words::times(factors->left, factors->right)[column]);
        EXPECT_TRUE(!is_square || factors->left == factors->right);
        EXPECT_TRUE(!shape.name.starts_with("low word all ones") || total[0] == words::kAllOnes);
        EXPECT_TRUE(!shape.name.ends_with("middle word 0") || (total[1] == 0 && total[2] > 0));
        EXPECT_TRUE(shape.name != "low word the top part" || total[0] == (total[2] << 32 | total[1] >> 32));
      }
    }
  }
}

/// The additions of a term, in one order and with the weights on the terms, in which a carry out of the low
/// word crosses a full middle word. Uniform words meet one in 2^64.
void note_long_carries(const Words& x, const Words& y, bool is_reversed,
                       std::set<std::pair<std::size_t, std::size_t>>& seen) {
  for (std::size_t column = 0; column < words::kPlaces; ++column) {
    std::vector<words::Term> terms = words::terms_of_column(false, column);
    if (is_reversed) {
      std::reverse(terms.begin(), terms.end());
    }
    Wide total = 0;
    for (const words::Term& term : terms) {
      const Wide product = Wide{x[term.left]} * y[term.right] * term.weight;
      if (static_cast<Word>((total >> 64) + (product >> 64)) == words::kAllOnes &&
          (total + product) >> 64 == 0) {
        seen.emplace(column, term.left);
      }
      total += product;
    }
  }
}

TEST(Words, ProductsReachEachLongCarryInBothFormsAndOrders) {
  Random random(4);
  std::vector<words::Factors> all;
  for (const auto& entry : words::operands_of_products()) {
    all.push_back(entry.draw(random));
  }
  for (const words::Form form : words::kForms) {
    for (const bool is_reversed : {false, true}) {
      std::set<std::pair<std::size_t, std::size_t>> seen;
      for (const words::Factors& factors : all) {
        note_long_carries(held_as(factors.left, form), held_as(factors.right, form), is_reversed, seen);
      }
      EXPECT_EQ(seen.size(), words::kPlaces * (words::kPlaces - 1));  // the first term is added to 0
    }
  }
}

TEST(Words, NormsHaveEachOrderThatIsAPowerOfTwo) {
  Random random(5);
  const Group& group = quintic_group();
  const Integer to_norm = (group.q() - 1) / (words::kP - 1);
  std::size_t level = 0;
  for (const auto& entry : words::operands_of_inversions()) {
    if (entry.name.starts_with("the norm has the order")) {
      const Residue norm = element_of(entry.draw(random)).power(to_norm);
      EXPECT_EQ(level == 0 ? norm : -norm.power(power_of_two(level - 1)), group.lift(1)) << entry.name;
      ++level;
    }
  }
  EXPECT_EQ(level, 33U);
}

TEST(Words, PolynomialsHaveTheRootsThatTheyAreMadeOf) {
  Random random(6);
  const Field& field = quintic_group().field();
  for (std::size_t count = 1; count <= 6; ++count) {
    Polynomial product({(-quintic_group().curve().b()).value(), 0, 1}, field);  // which has none
    std::set<Integer> wanted;
    while (wanted.size() < count) {
      const Residue root = random_unit(field, random);
      wanted.insert(root.value());
      product = product * Polynomial({(-root).value(), 1}, field);
    }
    std::set<Integer> found;
    for (const Residue& root : product.roots(random)) {
      found.insert(root.value());
    }
    EXPECT_EQ(found, wanted);
  }
}

/// The values of P + Q and 2P by the Weierstrass law, under the names of their placements.
std::map<std::string, Residue> chord_values(const PointPair& pair) {
  const reference::Curve<Residue>& curve = quintic_group().curve();
  const auto form = [&](const Point& P) { return normal_form(curve, System::kWeierstrass, P); };
  const reference::Form P = form(pair.P);
  const reference::Form Q = form(pair.Q);
  const reference::Form sum = form(curve.add(pair.P, pair.Q));
  const Residue shift = curve.a() / curve.a().lift(3);
  const Residue square = P[0] * P[0];
  const Residue steepness = 3 * square + curve.b() - curve.a() * shift;
  const Residue slope = (Q[1] - P[1]) / (Q[0] - P[0]);
  return {{"X", P[0]},
          {"a/3 - X", shift - P[0]},
          {"X^2", square},
          {"3X^2", 3 * square},
          {"3X^2 + A", steepness},
          {"X' - X", Q[0] - P[0]},
          {"1/(X' - X)", (Q[0] - P[0]).inverse()},
          {"X' + X", Q[0] + P[0]},
          {"X of the sum", sum[0]},
          {"X' - X of the sum", Q[0] - sum[0]},
          {"Y", P[1]},
          {"2Y", 2 * P[1]},
          {"Y' - Y", Q[1] - P[1]},
          {"Y' + Y", Q[1] + P[1]},
          {"Y of the sum", sum[1]},
          {"Y' + Y of the sum", Q[1] + sum[1]},
          {"slope of the tangent", steepness / (2 * P[1])},
          {"slope", slope},
          {"slope^2", slope * slope},
          {"slope^2 - X'", slope * slope - Q[0]}};
}

TEST(Placements, PutTheirTargetsIntoTheWeierstrassLaw) {
  Random random(7);
  const Group& group = quintic_group();
  for (const WordPlacement& placement : weierstrass_placements()) {
    int solved = 0;
    for (int i = 0; i < 64; ++i) {
      const Residue target = random_unit(group.field(), random);
      if (const std::optional<PointPair> pair = placement.solve(group, target, random)) {
        EXPECT_TRUE(group.curve().in_group(pair->P));
        EXPECT_EQ(chord_values(*pair).at(placement.name.substr(placement.name.find(' ') + 1)), target)
            << placement.name;
        ++solved;
      }
    }
    EXPECT_GT(solved, 3) << placement.name;
  }
}

TEST(Placements, PutBothOperandsInPlace) {
  Random random(8);
  const Group& group = quintic_group();
  const reference::Curve<Residue>& curve = group.curve();
  const Residue one = group.lift(1);
  const auto operands = [&](const PointPair& pair) {
    const auto& [P, Q] = pair;
    const std::map<std::string, Residue> chord = chord_values(pair);
    return std::vector<std::pair<Residue, Residue>>{
        {curve.w(P), curve.w(Q)},
        {P.x, Q.x},
        {chord.at("Y' - Y"), chord.at("1/(X' - X)")},
        {(P.x + one) * (Q.x + one), P.x * Q.x},
        {2 * curve.b() * (P.x + Q.x), curve.a() * (P.x * Q.x + curve.b())},
        {chord.at("X"), chord.at("X' + X") - chord.at("X")},
        {chord.at("slope^2"), chord.at("X")}};
  };
  std::size_t index = 0;
  for (const std::span<const PairPlacement> list : {placements_of_factors(), placements_of_summands()}) {
    for (const PairPlacement& placement : list) {
      int solved = 0;
      for (int i = 0; i < 400 && solved < 3; ++i) {
        const std::pair wanted{random_unit(group.field(), random), random_unit(group.field(), random)};
        if (const std::optional<PointPair> pair =
                placement.solve(group, wanted.first, wanted.second, random)) {
          EXPECT_EQ(operands(*pair).at(index), wanted) << placement.name;
          ++solved;
        }
      }
      EXPECT_EQ(solved, 3) << placement.name;
      ++index;
    }
  }
}

TEST(Leniency, ExcusesOnlyWhatAReductionWouldMakeValid) {
  const Group& group = quintic_group();
  const auto needed = [&](Op op, const Integer& number, std::size_t length = 40) {
    return Leniency::needed_for(group, {op, {}, {reference::to_bytes(number, length)}}).text();
  };
  const Integer p = words::kP;
  EXPECT_EQ(needed(Op::kDecode, p + 4), "words");
  EXPECT_EQ(needed(Op::kDecode, p << 256), "words");
  EXPECT_EQ(needed(Op::kDecode, p + 5), "");  // 5 is no element
  EXPECT_EQ(needed(Op::kDecode, p + 4, 41), "");
  EXPECT_EQ(needed(Op::kLadder, p), "");  // which refuses the neutral
  EXPECT_EQ(needed(Op::kFdecode, p + 5), "words");
  EXPECT_EQ(needed(Op::kFdecode, p - 1), "");
  EXPECT_EQ(needed(Op::kFload, p), "");
  EXPECT_EQ(needed(Op::kSdecode, group.order()), "scalars");
  EXPECT_EQ(needed(Op::kSdecode, group.order() - 1), "");
}

}  // namespace
}  // namespace oddcheck
