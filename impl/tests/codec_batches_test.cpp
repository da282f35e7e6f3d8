// Batches of decoding, encoding and hashing, at lengths that `oddcheck check` does not reach, and in C.
#include "conformance/core/protocol/script.hpp"
#include "oddcurve/oddcurve.h"
#include "oddcurve/oddcurve.hpp"
#include "on_each_backend.hpp"
#include "reference/protocols.hpp"

namespace oddcheck {
namespace {

class CodecBatches : public OnEachBackend {};
INSTANTIATE_ON_EACH_BACKEND(CodecBatches);

/// Each side of a run, of two vectors and of eight, and what is left after those.
constexpr std::array<std::size_t, 13> kCodecLengths{0, 18, 19, 31, 32, 33, 35, 63, 64, 65, 67, 68, 69};

template <oddcurve::Group G>
void expect_codec_batches_of(const char* name) {
  using Element = oddcurve::Element<G>;
  const Group& group = *Group::named(name);
  Random random(4);
  for (const std::size_t length : kCodecLengths) {
    // Every third is refused, and every fifth is the neutral, which must not spoil a shared inversion.
    std::vector<oddcurve::Encoded<G>> given(length);
    for (std::size_t n = 0; n < length; ++n) {
      const Bytes bytes = n % 3 == 2   ? Bytes(group.length(), 0xFF)
                          : n % 5 == 0 ? Bytes(group.length())
                                       : group.encode(random_point(group, random));
      std::copy(bytes.begin(), bytes.end(), given[n].begin());
    }
    std::vector<std::optional<Element>> decoded(length, Element::generator());
    ASSERT_TRUE(Element::decode_batch(given, decoded));
    std::vector<Element> elements;
    for (std::size_t n = 0; n < length; ++n) {
      EXPECT_EQ(decoded[n].has_value(), n % 3 != 2) << name << ' ' << length << ' ' << n;
      elements.push_back(decoded[n].value_or(Element()) + Element::generator() - Element::generator());
      given[n] = decoded[n] ? given[n] : oddcurve::Encoded<G>{};
    }
    std::vector<oddcurve::Encoded<G>> encoded(length);
    ASSERT_TRUE(Element::encode_batch(elements, encoded));
    EXPECT_EQ(encoded, given) << name << ' ' << length;
  }
}

TEST_P(CodecBatches, DecodeAndEncodeAgain) {
  expect_codec_batches_of<oddcurve::Group::kJq255e>("jq255e");
  expect_codec_batches_of<oddcurve::Group::kDo255s>("do255s");
  expect_codec_batches_of<oddcurve::Group::kEcgfp5>("ecgfp5");
}

TEST_P(CodecBatches, HashAsTheReferenceDoesInC) {
  constexpr std::size_t kCount = 35;
  constexpr std::size_t kRefused = 17;
  const Group& group = *Group::named("do255e");
  const Bytes data = Random(5).bytes(kCount);
  std::vector<oddcurve_message> messages;
  Bytes expected;
  for (std::size_t n = 0; n < kCount; ++n) {
    messages.push_back({n == kRefused ? "sha256" : nullptr, data.data(), n});
    const Bytes hashed =
        group.encode(reference::hash_to_group(group, {"", Bytes(data.data(), data.data() + n)}));
    const Bytes element = n == kRefused ? Bytes(32) : hashed;
    expected.insert(expected.end(), element.begin(), element.end());
  }
  std::vector<oddcurve_status> statuses(kCount);
  std::vector<oddcurve_status> all_but_one(kCount, ODDCURVE_OK);
  std::array<oddcurve_do255e_element, kCount> elements{};
  Bytes encoded(32 * kCount);
  EXPECT_EQ(oddcurve_do255e_hash_batch(elements.data(), statuses.data(), messages.data(), kCount),
            ODDCURVE_BAD_MESSAGE);
  all_but_one[kRefused] = ODDCURVE_BAD_MESSAGE;
  EXPECT_EQ(statuses, all_but_one);
  oddcurve_do255e_encode_batch(encoded.data(), elements.data(), kCount);
  EXPECT_EQ(encoded, expected);

  encoded[32 * kRefused + 31] = 0xFF;
  oddcurve_do255e_generator(&elements[kRefused]);
  EXPECT_EQ(oddcurve_do255e_decode_batch(elements.data(), statuses.data(), encoded.data(), kCount),
            ODDCURVE_BAD_ENCODING);
  all_but_one[kRefused] = ODDCURVE_BAD_ENCODING;
  EXPECT_EQ(statuses, all_but_one);
  oddcurve_do255e_encode_batch(encoded.data(), elements.data(), kCount);
  EXPECT_EQ(encoded, expected);
  EXPECT_EQ(oddcurve_do255e_decode_batch(nullptr, nullptr, nullptr, 0), ODDCURVE_OK);
  EXPECT_EQ(oddcurve_do255e_hash_batch(nullptr, nullptr, nullptr, 0), ODDCURVE_OK);
}

}  // namespace
}  // namespace oddcheck
