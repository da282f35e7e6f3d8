// What the backend protocol does not reach. The rest of the library is tested by `oddcheck check`.
#include <gtest/gtest.h>

#include <set>

#include "conformance/backends/formulas/fixed_bytes.hpp"
#include "conformance/core/protocol/script.hpp"
#include "oddcurve/backend/backend.hpp"
#include "oddcurve/group/group.hpp"
#include "oddcurve/hash/blake2s.hpp"
#include "oddcurve/hash/shake256.hpp"
#include "reference/hashes.hpp"

namespace oddcheck {
namespace {

namespace core = oddcurve::internal;
using builtin::as_vector;

template <std::size_t N>
Integer integer_of(const core::Limbs<N>& limbs) {
  return reference::from_bytes(as_vector(core::limbs_to_bytes(limbs)));
}

template <std::size_t N>
void expect_residues_at_the_edges(const core::Modulus<N>& modulus) {
  const Integer m = integer_of(modulus.value);
  const std::vector<Integer> values{1 - 2 * m, -m - 1, -m, 1 - m, -1, 0, 1, m - 1};
  for (const Integer& value : values) {
    core::gcd::SignedLimbs<N> limbs{};
    const Integer in_twos_complement = value + (Integer(1) << (60 * N + 64));
    for (std::size_t i = 0; i <= N; ++i) {
      limbs.limbs[i] =
          static_cast<core::Word>((in_twos_complement >> (60 * i)) % (Integer(1) << (i < N ? 60 : 64)));
    }
    for (const int sign : {1, -1}) {
      const auto residue = core::gcd::residue(limbs, modulus, core::Mask::from_low_bit(sign < 0 ? 1 : 0));
      EXPECT_EQ(integer_of(residue), (sign * value + 2 * m) % m) << sign << " times " << value;
    }
  }
}

// A division ends below 0 only if it needs nearly all its steps, since each idle batch adds m.
TEST(Division, ReducesEachEndOfItsRange) {
  expect_residues_at_the_edges(core::Curve255s::kOrder);
  expect_residues_at_the_edges(core::CurveGfp5::kOrder);
}

TEST(Hashes, MatchOpenSslAtEveryLengthAndSplit) {
  Random random(1);
  for (std::size_t length = 0; length <= 420; ++length) {
    const Bytes data = random.bytes(length);
    const core::ByteView first = core::ByteView(data).first(random.below(length + 1));
    const core::ByteView second = core::ByteView(data).subspan(first.size());
    EXPECT_EQ(as_vector(core::Blake2s().update(first).update(second).finish()), reference::blake2s(data))
        << length;
    Bytes output(1 + length);
    core::Shake256().update(first).update(second).finish(output);
    EXPECT_EQ(output, reference::shake256(data, output.size())) << length;
  }
}

template <class Parameters>
void expect_tables_of(const Group& group) {
  for (unsigned row = 0; row < core::kGeneratorRows; ++row) {
    for (unsigned j = 0; j < core::kWindowEntries; ++j) {
      const Point P =
          group.times_generator(Integer(j + 1) << (core::kWindowBits * core::kDigitsPerRow * row));
      const core::GeneratorEntry& entry = Parameters::kGeneratorTable[row][j];
      const reference::Form form = reference::normal_form(group.curve(), System::kXU, P);
      EXPECT_EQ(integer_of(core::slice<4>(entry)), form[0].value()) << row << ' ' << j;
      EXPECT_EQ(integer_of(core::slice<4, 4>(entry)), form[1].value()) << row << ' ' << j;
    }
  }
}

TEST(GeneratorTables, HoldTheMultiplesThatTheReferenceComputes) {
  expect_tables_of<core::Curve255e>(*Group::named("jq255e"));
  expect_tables_of<core::Curve255s>(*Group::named("jq255s"));
}

TEST(Endomorphism, SplitsIntoHalvesOf127Bits) {
  const Integer r = Group::named("jq255e")->order();
  const Integer mu("23076176648693837106500022901799924463072024427516564762134831823525232195341");
  Random random(2);
  for (int i = 0; i < 5000; ++i) {
    const Integer k = i < 3 ? reference::mod(i - 1, r) : random_below(random, r);
    std::array<Integer, 2> halves;
    const auto split = core::split_scalar(core::limbs_from_bytes<4>(reference::to_bytes(k, 32)));
    for (std::size_t h = 0; h < 2; ++h) {
      halves[h] = (split[h].negative.declassify() ? -1 : 1) * integer_of(split[h].magnitude);
      EXPECT_LE(reference::bit_length(halves[h]), core::HalfScalar::kBits);
    }
    EXPECT_EQ(reference::mod(halves[0] + mu * halves[1], r), k);
  }
}

TEST(Backends, AreChosenByWhatTheProcessorHas) {
  const auto chosen = [](core::CpuLevel level) { return std::string(core::fastest_backend(level)->name); };
  EXPECT_EQ(chosen(core::CpuLevel::kBaseline), "portable");
  EXPECT_EQ(chosen(core::CpuLevel::kAdx), ODDCURVE_X86_64 ? "adx" : "portable");
  EXPECT_EQ(chosen(core::CpuLevel::kIfma), ODDCURVE_X86_64 ? "ifma" : "portable");
  EXPECT_STREQ(core::fastest_backend(core::CpuLevel::kIfma, ODDCURVE_PORTABLE32 + ODDCURVE_ADX)->name, "adx");
  EXPECT_EQ(core::fastest_backend(core::CpuLevel::kAdx, ODDCURVE_IFMA), nullptr);
}

TEST(Backends, HaveTablesOfTheirOwnOnEachCurve) {
  std::set<const void*> tables;
  for (const core::Backend& backend : core::all_backends()) {
    tables.insert({&ops_on_255e(backend), &ops_on_255s(backend), &ops_on_gfp5(backend)});
  }
  EXPECT_EQ(tables.size(), 3 * core::all_backends().size());
}

}  // namespace
}  // namespace oddcheck
