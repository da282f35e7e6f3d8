// The solver finds what it says it finds. That it finds faults is shown by the planted ones.
#include <gtest/gtest.h>

#include <set>

#include "conformance/generators/steering/steer.hpp"
#include "conformance/generators/values/slow_gcd.hpp"

namespace oddcheck {
namespace {

std::set<Integer> values_of(const std::vector<Residue>& residues) {
  std::set<Integer> values;
  for (const Residue& residue : residues) {
    values.insert(residue.value());
  }
  return values;
}

TEST(Polynomials, HaveExactlyTheRootsThatASearchFinds) {
  Random random(3);
  const reference::PrimeField field(103);
  for (int round = 0; round < 400; ++round) {
    const std::size_t stride = random.pick<std::size_t>({1, 1, 2, 3, 4});
    std::vector<Integer> coefficients(stride * (1 + random.below(6)) + 1);
    for (std::size_t i = 0; i < coefficients.size(); i += stride) {
      coefficients[i] = random.below(103);
    }
    coefficients.back() = 1;
    const Polynomial polynomial(coefficients, field);
    std::set<Integer> roots;
    for (Integer x = 1; x < field.size(); ++x) {
      if (polynomial.at(Residue(x, field)).is_zero()) {
        roots.insert(x);
      }
    }
    EXPECT_EQ(values_of(polynomial.roots(random)), roots);
  }
}

/// Primes at and beside each width that the solver has code for. A full top word makes its sums longest.
TEST(Polynomials, HaveTheRootsThatTheyAreMadeOfInWideFields) {
  Random random(4);
  for (const std::size_t bits : {64U, 255U, 256U, 257U, 576U, 577U}) {
    Integer q = power_of_two(bits) - 1;
    while (!reference::is_prime(q)) {
      q -= 2;
    }
    const reference::PrimeField field(q);
    for (const std::size_t degree : {3U, 4U, 8U}) {
      std::set<Integer> roots{1, q - 1};
      while (roots.size() < degree) {
        roots.insert(random_unit(field, random).value());
      }
      Polynomial product({1}, field);
      for (const Integer& root : roots) {
        product = product * Polynomial({-root, 1}, field);
      }
      EXPECT_EQ(values_of(product.roots(random)), roots) << bits << " bits";
    }
  }
}

TEST(Traces, ListTheRadicandOfADecoder) {
  const Group& group = *Group::named("jq255e");
  const Trace trace(group.field());
  trace_decoding(group);
  const Intermediate::Use use = Intermediate::Use::kGcdInput;
  const auto& list = trace.intermediates();
  const auto radicand =
      std::find_if(list.begin(), list.end(), [&](const Intermediate& value) { return value.use == use; });
  ASSERT_NE(radicand, list.end());
  EXPECT_EQ(radicand->value.plain, Polynomial({1, 0, 0, 0, 8}, group.field()));  // e^2 = 8 u^4 + 1
}

TEST(Steering, PutsASlowInputIntoTheInversionOfAnEncoding) {
  const Group& group = *Group::named("jq255s");
  std::set<Integer> slow;
  for (const NamedValue& input : slow_gcd_inputs(group.q())) {
    slow.insert(input.value);
  }
  const Steerer steerer(group, Steerer::Aim::kGcd);
  Random random(4);
  int hits = 0;
  for (int i = 0; i < 40; ++i) {
    const Point P = random_point(group, random);
    const reference::Form form = steerer.form_for(Step::kEncode, System::kExtended, P,
                                                  normal_form(group.curve(), System::kExtended, P), random);
    EXPECT_EQ(from_form(group.curve(), System::kExtended, form), P);
    hits += static_cast<int>(slow.count(form[1].value()));
  }
  EXPECT_GE(hits, 20);  // the others are in a Montgomery form
}

TEST(SlowInputs, AreCountedAsByOneDivstepAtATime) {
  Random random(5);
  for (std::size_t bits = 3; bits < 330; ++bits) {
    const Integer modulus = 2 * random_below(random, power_of_two(bits)) + 1;
    const Integer value = random_below(random, modulus);
    for (const int first_delta : {1, 2}) {
      Integer f = modulus;
      Integer g = value;
      int steps = 0;
      for (int twice_delta = first_delta; g != 0; twice_delta += 2, ++steps) {
        if (bit_test(g, 0) && twice_delta > 0) {
          twice_delta = -twice_delta;
          f = std::exchange(g, -f);
        }
        g = (bit_test(g, 0) ? g + f : g) / 2;
      }
      EXPECT_EQ(count_divsteps(modulus, value, first_delta), steps);
    }
  }
}

/// Uniform inputs of 255 bits take about 515 steps from delta = 1/2, and 530 from delta = 1.
TEST(SlowInputs, TakeFarMoreDivstepsThanRandomOnes) {
  for (const char* name : {"do255e", "do255s"}) {
    for (const Integer& modulus : {Group::named(name)->q(), Group::named(name)->order()}) {
      std::array<int, 3> most{};
      for (const NamedValue& input : slow_gcd_inputs(modulus)) {
        for (const int twice_delta : {1, 2}) {
          int& record = most.at(static_cast<std::size_t>(twice_delta));
          record = std::max(record, count_divsteps(modulus, input.value, twice_delta));
        }
      }
      EXPECT_GE(most[1], 545) << name;
      EXPECT_GE(most[2], 605) << name;
    }
  }
}

/// The coefficient of f after the batch in which g reaches 0, by the matrices of whole batches.
Integer last_coefficient(const Integer& m, Integer g, unsigned batch) {
  using Pair = std::array<Integer, 2>;
  const Integer unit = power_of_two(batch);
  Integer f = m;
  Pair coefficients{0, 1};
  for (int twice_delta = 1; !g.is_zero();) {
    for (Integer& coefficient : coefficients) {
      coefficient += coefficient < 0 ? m : 0;
    }
    auto& [u, v] = coefficients;
    for (unsigned step = 0; step < batch; ++step, twice_delta += 2) {
      if (bit_test(g, 0) && twice_delta > 0) {
        twice_delta = -twice_delta;
        g = -std::exchange(f, g);
        v = -std::exchange(u, v);
      }
      if (bit_test(g, 0)) {
        g += f;
        v += u;
      }
      g /= 2;
      u *= 2;
    }
    for (Integer& coefficient : coefficients) {
      coefficient = (coefficient - m * mod(coefficient * reference::inverse_mod(m, unit), unit)) / unit;
    }
  }
  return coefficients[0];
}

TEST(SlowInputs, LeaveAResultBelowMinusTheModulus) {
  const auto expect_one = [](const Integer& m, unsigned batch) {
    const NamedValues& inputs = late_gcd_inputs(m);
    const auto ends_below = [&](const NamedValue& input) {
      return last_coefficient(m, input.value, batch) < -m;
    };
    EXPECT_TRUE(std::any_of(inputs.begin(), inputs.end(), ends_below)) << m << ", batches of " << batch;
  };
  for (const char* name : {"do255e", "do255s"}) {
    for (const unsigned batch : {30U, 31U, 59U, 60U}) {
      expect_one(Group::named(name)->q(), batch);
      expect_one(Group::named(name)->order(), batch);
    }
  }
  expect_one(Group::named("ecgfp5")->order(), 60);
}

}  // namespace
}  // namespace oddcheck
