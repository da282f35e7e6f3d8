// What the backend protocol does not reach. The rest of the library is tested by `oddcheck check`.
#include <gtest/gtest.h>

#include "conformance/builtin/library_machine.hpp"
#include "conformance/case/script.hpp"
#include "oddcurve/field/kernels.hpp"
#include "reference/hashes.hpp"
#include "reference/protocols.hpp"

namespace oddcheck {
namespace {

namespace core = oddcurve::internal;
using builtin::as_32_bytes;
using builtin::as_vector;

template <std::size_t N>
Integer integer_of(const core::Limbs<N>& limbs) {
  return reference::from_bytes(as_vector(core::limbs_to_bytes(limbs)));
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
      const auto expect = [&](System system, const auto& entry) {
        const reference::Form form{group.residue(integer_of(entry[0])), group.residue(integer_of(entry[1]))};
        EXPECT_EQ(reference::from_form(group.curve(), system, form), P) << row << ' ' << j;
      };
      const auto& extended = core::generator_table<Parameters, core::Encoding::kU>()[row][j];
      expect(System::kXU, core::generator_table<Parameters, core::Encoding::kW>()[row][j]);
      expect(System::kEU, extended);
      EXPECT_EQ(integer_of(extended[2]), integer_of(extended[1]) * integer_of(extended[1]) % group.q());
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

TEST(Keys, ComeFromRandomBytesOnTheFastestKernel) {
  const Group& group = *Group::named("jq255s");
  const bool used_portable = core::with_fastest_kernel([&]<class Kernel>(Kernel /*kernel*/) {
    using Key = core::PrivateKey<core::Group<core::Curve255s, core::Encoding::kU, Kernel>>;
    const Bytes large = reference::to_bytes(3 * group.order() + 77, 32);
    const auto key = Key::from_random_bytes(as_32_bytes(large));
    EXPECT_TRUE(key.valid.declassify());
    EXPECT_EQ(as_vector(key.value.public_bytes), reference::public_key(group, 77));
    const Bytes null = reference::to_bytes(2 * group.order(), 32);
    EXPECT_FALSE(Key::from_random_bytes(as_32_bytes(null)).valid.declassify());
    return std::is_same_v<Kernel, core::PortableKernel>;
  });
  EXPECT_EQ(used_portable, !core::cpu_has_adx());
}

TEST(Do255, KnowsOnlyHashesWithAnIdentifier) {
  using Protocols = core::Protocols<core::Group<core::Curve255e, core::Encoding::kW, core::PortableKernel>>;
  EXPECT_TRUE(Protocols::knows_hash(""));
  EXPECT_TRUE(Protocols::knows_hash("sha3512"));
  EXPECT_FALSE(Protocols::knows_hash("blake2s"));
}

}  // namespace
}  // namespace oddcheck
