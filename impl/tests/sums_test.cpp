// Sums of more products than `oddcheck check` sends, and the digits that multiplications read.
#include "conformance/backends/formulas/fixed_bytes.hpp"
#include "conformance/core/protocol/script.hpp"
#include "oddcurve/backend/buckets.hpp"
#include "oddcurve/group/digits.hpp"
#include "oddcurve/oddcurve.h"
#include "oddcurve/oddcurve.hpp"
#include "on_each_backend.hpp"

namespace oddcheck {
namespace {

/// Below 2^bits. Half of its words are all ones or all zeros, so that carries run far.
template <std::size_t N>
oddcurve::internal::Limbs<N> ragged_integer(Random& random, unsigned bits) {
  auto words = oddcurve::internal::limbs_from_bytes<N>(random.bytes(8 * N));
  for (oddcurve::internal::Word& word : words) {
    const std::array<oddcurve::internal::Word, 6> kinds{
        0, ~std::uint64_t{0}, 0x8888888888888888, word, word, word};
    word = kinds.at(random.below(kinds.size()));
  }
  words.back() >>= 64 * N - bits;
  return words;
}

template <unsigned Bits, std::size_t Count, std::size_t N>
void expect_digits_of_recode(unsigned bits) {
  namespace library = oddcurve::internal;
  Random random(6);
  for (unsigned round = 0; round < 2000; ++round) {
    const library::Limbs<N> k = ragged_integer<N>(random, bits);
    library::Digits<Count> expected;
    library::recode<Bits>(library::limbs_to_bytes(k), expected);
    for (library::Digit& digit : expected) {
      digit = static_cast<library::Digit>(round % 2 == 1 ? -digit : digit);
    }
    ASSERT_EQ((library::signed_digits<Bits, Count>(k, library::Mask::from_low_bit(round))), expected)
        << Bits << ' ' << bits;
  }
}

TEST(SignedDigits, AreThoseOfThePlainRecoding) {
  expect_digits_of_recode<4, 32, 2>(127);
  expect_digits_of_recode<4, 33, 2>(128);
  expect_digits_of_recode<4, 64, 4>(255);
  expect_digits_of_recode<4, 80, 5>(319);
  expect_digits_of_recode<5, 26, 2>(127);
  expect_digits_of_recode<5, 51, 4>(255);
  expect_digits_of_recode<5, 64, 4>(255);
  expect_digits_of_recode<5, 64, 5>(319);
}

TEST(WindowDigits, SumToTheScalarAtEveryWidth) {
  namespace library = oddcurve::internal;
  Random random(7);
  for (int round = 0; round < 2000; ++round) {
    const library::Limbs<4> k = ragged_integer<4>(random, 255);
    Integer sum = 0;
    for (unsigned first = 0, width = 0; first < 256; first += width) {
      width = std::min(256 - first, 1 + static_cast<unsigned>(random.below(library::kWidestWindow)));
      const int digit = library::window_digit_vartime(k, first, width);
      ASSERT_LE(static_cast<std::size_t>(std::abs(digit)), library::buckets_for(width));
      sum += digit * (Integer(1) << first);
    }
    ASSERT_EQ(sum, reference::from_bytes(builtin::as_vector(library::limbs_to_bytes(k))));
  }
}

class LongSums : public OnEachBackend {};
INSTANTIATE_ON_EACH_BACKEND(LongSums);

/// Term n is `scalar(n)` times (n mod `period`) G, so a short period gives many equal points and neutrals.
template <oddcurve::Group G, class Function>
void expect_long_sum(const char* name, std::size_t count, std::size_t room, std::size_t period,
                     const Function& scalar) {
  using Element = oddcurve::Element<G>;
  const Group& group = *Group::named(name);
  std::vector<Element> elements(count);
  std::vector<oddcurve::Scalar<G>> scalars;
  Integer total = 0;
  for (std::size_t n = 0; n < count; ++n) {
    if (n % period == 0) {
      oddcurve::wipe(&elements[n], sizeof(Element));
    } else {
      elements[n] = elements[n - 1] + Element::generator();
    }
    const Integer k = reference::mod(scalar(n), group.order());
    scalars.push_back(oddcurve::Scalar<G>::reduce(reference::to_bytes(k, group.length())));
    total += k * (n % period);
  }
  // The element past the scratch shows whether the sum keeps within it.
  std::vector<Element> scratch(room + 1, Element::generator());
  const Element sum =
      Element::sum_with_scratch_vartime(elements, scalars, std::span(scratch).first(room)).value();
  EXPECT_EQ(builtin::as_vector(sum.encode()), group.encode(group.times_generator(total % group.order())))
      << name << ", " << count << " terms, scratch of " << room;
  EXPECT_EQ(scratch.back().encode(), Element::generator().encode());
}

TEST_P(LongSums, MatchTheReferenceWithAnyScratch) {
  using enum oddcurve::Group;
  Random random(8);
  const auto any = [&random](std::size_t /*n*/) { return reference::from_bytes(random.bytes(48)); };
  for (const std::size_t count : {127U, 128U, 255U, 256U}) {
    expect_long_sum<kJq255s>("jq255s", count, 0, count, any);
  }
  expect_long_sum<kDo255e>("do255e", 700, 3, 700, any);
  expect_long_sum<kEcgfp5>("ecgfp5", 300, 0, 300, any);
  expect_long_sum<kJq255e>("jq255e", 5000, 511, 5000, any);
  expect_long_sum<kJq255e>("jq255e", 20000, oddcurve::jq255e::Element::scratch_for_sum(20000), 20000, any);
}

TEST_P(LongSums, TakeTermsThatAllMeetInOneBucket) {
  using enum oddcurve::Group;
  for (const Integer& k :
       {Integer(0), Integer(1), Integer(-1), Integer((Integer(1) << 254) - 1), Integer(Integer(1) << 253)}) {
    expect_long_sum<kJq255s>("jq255s", 300, 0, 3, [&k](std::size_t /*n*/) { return k; });
    expect_long_sum<kDo255e>("do255e", 300, 0, 2,
                             [&k](std::size_t n) { return Integer(n % 4 < 2 ? k : -k); });
  }
}

TEST_P(LongSums, TakeScratchInC) {
  constexpr std::size_t kCount = 5000;
  oddcurve_jq255s_element generator;
  oddcurve_jq255s_scalar three;
  oddcurve_jq255s_generator(&generator);
  oddcurve_jq255s_scalar_reduce(&three, Bytes{3}.data(), 1);
  std::vector points(kCount, generator);
  const std::vector scalars(kCount, three);
  std::vector<oddcurve_jq255s_element> scratch(oddcurve_jq255s_scratch_for_sum(kCount));
  oddcurve_jq255s_sum_with_scratch_vartime(points.data(), points.data(), scalars.data(), kCount,
                                           scratch.data(), scratch.size());
  Bytes sum(32);
  oddcurve_jq255s_encode(sum.data(), points.data());
  const Group& group = *Group::named("jq255s");
  EXPECT_EQ(sum, group.encode(group.times_generator(3 * kCount)));
  EXPECT_LT(scratch.size(), oddcurve_jq255s_scratch_for_sum(16 * kCount));
  EXPECT_EQ(oddcurve_jq255s_scratch_for_sum(SIZE_MAX), 16384U);
}

}  // namespace
}  // namespace oddcheck
