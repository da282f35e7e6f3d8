// ecGFp5 in oddcurve: its words, its table, and what `oddcheck check` does not ask of its interfaces.
#include <gtest/gtest.h>

#include "conformance/backends/formulas/fixed_bytes.hpp"
#include "conformance/core/protocol/script.hpp"
#include "oddcurve/group/group.hpp"
#include "oddcurve/oddcurve.h"
#include "oddcurve/oddcurve.hpp"
#include "on_each_backend.hpp"

namespace oddcheck {
namespace {

namespace goldilocks = oddcurve::internal::goldilocks;
using builtin::as_vector;
using oddcurve::internal::Word;

constexpr std::size_t kGfp5Bytes = 40;

/// Words next to each power of 2^16, to p and to 2^64, with their unreduced forms.
std::vector<Word> edge_words() {
  std::vector<Word> words;
  for (const Word centre :
       {Word{0}, Word{1} << 16, Word{1} << 32, Word{1} << 48, Word{1} << 63, goldilocks::kPrime}) {
    for (Word offset = 0; offset <= 4; ++offset) {
      words.push_back(centre + offset - 2);
    }
  }
  return words;
}

TEST(Goldilocks, ComputesWithEachPairOfEdgeWords) {
  const auto expect_residue = [](Word word, const Integer& value) {
    EXPECT_EQ(goldilocks::reduced(word), reference::mod(value, goldilocks::kPrime));
  };
  for (const Word a : edge_words()) {
    expect_residue(a, 2 * Integer(goldilocks::half(a)));
    expect_residue(goldilocks::reduced(a) == 0 ? 0 : 1, Integer(a) * goldilocks::invert(a));
    for (const Word b : edge_words()) {
      SCOPED_TRACE(testing::Message() << a << ' ' << b);
      const auto small = static_cast<std::uint32_t>(b);
      expect_residue(goldilocks::add(a, b), Integer(a) + b);
      expect_residue(goldilocks::subtract(a, b), Integer(a) - b);
      expect_residue(goldilocks::multiply(a, b), Integer(a) * b);
      expect_residue(goldilocks::multiply_small(a, small), Integer(a) * small);
      for (const Word top : {Word{0}, Word{4}}) {
        expect_residue(goldilocks::reduce({a, b, top}), a + (Integer(b) << 64) + (Integer(top) << 128));
      }
    }
  }
}

TEST(Goldilocks, RootsReadEachEntryOfTheirTable) {
  using Roots = goldilocks::RootsOfUnity;
  // 1/epsilon is -1 modulo 2^32, so the logarithm that `inverse_root` finds for g^e is e itself.
  for (unsigned shift = 0; shift < 32; shift += Roots::kDigitBits) {
    Word power = 1;
    for (unsigned digit = 1; digit < Roots::kBase; ++digit) {
      power = goldilocks::multiply(power, goldilocks::square_n(Roots::kGenerator, shift));
      const Integer root = goldilocks::inverse_root(power);
      const bool is_square = shift > 0 || digit % 2 == 0;
      EXPECT_EQ(goldilocks::is_square(power).declassify(), is_square) << shift << ' ' << digit;
      EXPECT_EQ(root * root * power % goldilocks::kPrime == 1, is_square) << shift << ' ' << digit;
    }
  }
}

TEST(GeneratorTables, OfEcgfp5HoldsTheMultiplesThatTheReferenceComputes) {
  namespace library = oddcurve::internal;
  const Group& group = *Group::named("ecgfp5");
  for (std::size_t row = 0; row < library::kGeneratorTableGfp5.size(); ++row) {
    for (unsigned multiple = 1; multiple <= library::kWindowEntries; ++multiple) {
      const Point P =
          group.times_generator(Integer(multiple) << (row * library::kWindowBits * library::kDigitsPerRow));
      const reference::Form form = reference::normal_form(group.curve(), System::kXU, P);
      const auto [x, u] =
          library::read_entry(library::kGeneratorTableGfp5[row], multiple, library::Reading::kIndexVartime);
      EXPECT_EQ(as_vector(library::limbs_to_bytes(x)), group.encode(form[0])) << row << ' ' << multiple;
      EXPECT_EQ(as_vector(library::limbs_to_bytes(u)), group.encode(form[1])) << row << ' ' << multiple;
    }
  }
}

class Ecgfp5 : public OnEachBackend {
 protected:
  [[nodiscard]] Bytes multiple(const Integer& k) const {
    return group_->encode(group_->times_generator(reference::mod(k, group_->order())));
  }

  static oddcurve_ecgfp5_scalar scalar(const Integer& value) {
    constexpr std::size_t kLongerThanTwoDigits = 81;
    oddcurve_ecgfp5_scalar k;
    oddcurve_ecgfp5_scalar_reduce(&k, reference::to_bytes(value, kLongerThanTwoDigits).data(),
                                  kLongerThanTwoDigits);
    return k;
  }

  static Bytes encoded(const oddcurve_ecgfp5_element& p) {
    Bytes bytes(kGfp5Bytes);
    oddcurve_ecgfp5_encode(bytes.data(), &p);
    return bytes;
  }

  const GroupPtr group_ = Group::named("ecgfp5");
};

INSTANTIATE_ON_EACH_BACKEND(Ecgfp5);

TEST_P(Ecgfp5, BatchesAndSumsOfEveryLengthMatchTheReference) {
  using oddcurve::ecgfp5::Element;
  Random random(3);
  std::vector<oddcurve::ecgfp5::Scalar> scalars;
  std::vector<Bytes> squares;
  Integer sum_of_squares = 0;
  for (std::size_t length = 0; length <= kLongestBatch; ++length) {
    SCOPED_TRACE(length);
    std::vector<Element> elements(length);
    ASSERT_TRUE(Element::generator_times_batch(scalars, elements));
    const Element sum = Element::sum_of_products_vartime(elements, scalars).value();
    EXPECT_EQ(as_vector(sum.encode()), multiple(sum_of_squares));
    ASSERT_TRUE(Element::multiply_batch(elements, scalars, elements));
    for (std::size_t n = 0; n < length; ++n) {
      EXPECT_EQ(as_vector(elements[n].encode()), squares[n]) << n;
    }
    const Integer k = random_below(random, group_->order());
    scalars.push_back(oddcurve::ecgfp5::Scalar::decode(reference::to_bytes(k, kGfp5Bytes)).value());
    squares.push_back(multiple(k * k));
    sum_of_squares += k * k;
  }
}

TEST_P(Ecgfp5, CComputesAsTheReferenceDoes) {
  const Integer large = (Integer(1) << 645) + 5;
  const std::array small{scalar(2), scalar(3), scalar(7)};
  oddcurve_ecgfp5_scalar k = scalar(large);
  oddcurve_ecgfp5_scalar_add(&k, &k, &small[2]);
  oddcurve_ecgfp5_scalar_multiply(&k, &k, &small[1]);
  oddcurve_ecgfp5_scalar_subtract(&k, small.data(), &k);
  oddcurve_ecgfp5_scalar_negate(&k, &k);
  const Integer value = (3 * (large + 7) - 2) % group_->order();
  Bytes bytes(kGfp5Bytes);
  oddcurve_ecgfp5_scalar_encode(bytes.data(), &k);
  EXPECT_EQ(bytes, reference::to_bytes(value, kGfp5Bytes));
  oddcurve_ecgfp5_scalar inverse;
  ASSERT_EQ(oddcurve_ecgfp5_scalar_decode(&inverse, bytes.data(), bytes.size()), ODDCURVE_OK);
  EXPECT_TRUE(oddcurve_ecgfp5_scalar_equal(&inverse, &k));
  oddcurve_ecgfp5_scalar_invert(&inverse, &inverse);
  EXPECT_FALSE(oddcurve_ecgfp5_scalar_equal(&inverse, &k));

  oddcurve_ecgfp5_element p;
  oddcurve_ecgfp5_element g;
  oddcurve_ecgfp5_generator(&g);
  EXPECT_EQ(encoded(g), reference::to_bytes(4, kGfp5Bytes));
  oddcurve_ecgfp5_multiply_generator(&p, &k);
  oddcurve_ecgfp5_multiply(&g, &p, &inverse);
  EXPECT_EQ(encoded(g), multiple(1));
  oddcurve_ecgfp5_double(&p, &p, 2);
  oddcurve_ecgfp5_add(&p, &p, &g);
  oddcurve_ecgfp5_subtract(&p, &g, &p);
  oddcurve_ecgfp5_negate(&p, &p);
  EXPECT_FALSE(oddcurve_ecgfp5_equal(&p, &g) || oddcurve_ecgfp5_is_neutral(&p));
  ASSERT_EQ(oddcurve_ecgfp5_decode(&g, multiple(4 * value).data(), kGfp5Bytes), ODDCURVE_OK);
  EXPECT_TRUE(oddcurve_ecgfp5_equal(&p, &g));
  oddcurve_ecgfp5_neutral(&p);
  EXPECT_TRUE(oddcurve_ecgfp5_is_neutral(&p));

  std::vector<oddcurve_ecgfp5_scalar> scalars;
  for (int n = 1; n <= 11; ++n) {
    scalars.push_back(scalar(n));
  }
  std::vector<oddcurve_ecgfp5_element> points(scalars.size());
  oddcurve_ecgfp5_multiply_generator_batch(points.data(), scalars.data(), scalars.size());
  oddcurve_ecgfp5_multiply_batch(points.data(), points.data(), scalars.data(), scalars.size());
  oddcurve_ecgfp5_sum_of_products_vartime(&p, points.data(), scalars.data(), scalars.size());
  EXPECT_EQ(encoded(p), multiple(66 * 66));  // the sum of the cubes
}

TEST_P(Ecgfp5, CRefusesWhatIsNotCanonicalAndLeavesNothingToUse) {
  // 4 is the generator, and 1 is the w of no point.
  std::vector<Bytes> refused{reference::to_bytes(4, 32),
                             reference::to_bytes(4, kGfp5Bytes + 1),
                             {},
                             reference::to_bytes(1, kGfp5Bytes)};
  for (unsigned word = 0; word < 5; ++word) {
    refused.push_back(reference::to_bytes(4 + (Integer(goldilocks::kPrime) << (64 * word)), kGfp5Bytes));
  }
  for (const Bytes& bytes : refused) {
    oddcurve_ecgfp5_element p;
    oddcurve_ecgfp5_generator(&p);
    EXPECT_EQ(oddcurve_ecgfp5_decode(&p, bytes.data(), bytes.size()), ODDCURVE_BAD_ENCODING) << to_hex(bytes);
    EXPECT_EQ(encoded(p), Bytes(kGfp5Bytes));
  }
  const oddcurve_ecgfp5_scalar zero{};
  for (const Bytes& bytes : {reference::to_bytes(group_->order(), kGfp5Bytes), refused[0], refused[1]}) {
    oddcurve_ecgfp5_scalar k = scalar(1);
    EXPECT_EQ(oddcurve_ecgfp5_scalar_decode(&k, bytes.data(), bytes.size()), ODDCURVE_BAD_ENCODING);
    EXPECT_TRUE(oddcurve_ecgfp5_scalar_equal(&k, &zero));
  }
}

TEST_P(Ecgfp5, CTakesAnElementOfZeroBytesAsTheNeutral) {
  const oddcurve_ecgfp5_element zeros{};
  oddcurve_ecgfp5_element g;
  oddcurve_ecgfp5_generator(&g);
  EXPECT_FALSE(oddcurve_ecgfp5_equal(&zeros, &g));
  std::array<oddcurve_ecgfp5_element, 9> products{};
  std::array<oddcurve_ecgfp5_scalar, products.size()> scalars{};
  scalars.fill(scalar(3));
  oddcurve_ecgfp5_multiply_batch(products.data(), products.data(), scalars.data(), products.size());
  for (const oddcurve_ecgfp5_element& neutral : {zeros, products.front(), products.back()}) {
    oddcurve_ecgfp5_element sum;
    oddcurve_ecgfp5_add(&sum, &neutral, &g);
    EXPECT_EQ(encoded(sum), multiple(1));
  }
}

}  // namespace
}  // namespace oddcheck
