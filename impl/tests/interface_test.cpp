// oddcurve's C++ and C interfaces, on each backend: what `oddcheck check` does not ask of them.
#include <gtest/gtest.h>

#include <set>

#include "conformance/backends/formulas/fixed_bytes.hpp"
#include "conformance/core/protocol/script.hpp"
#include "oddcurve/oddcurve.h"
#include "oddcurve/oddcurve.hpp"
#include "on_each_backend.hpp"
#include "reference/protocols.hpp"

namespace oddcheck {
namespace {

using builtin::as_vector;
using oddcurve::Bytes32;
using Statuses = std::vector<oddcurve_status>;

constexpr std::size_t kSeveralRuns = oddcurve::internal::kRunLength + 3;

class Interface : public OnEachBackend {
 protected:
  Bytes32 any_key() {
    Bytes32 key = builtin::as_array(random_.bytes(32));
    key.back() &= 0x1F;
    return key;
  }

  template <oddcurve::Group G>
  void expect_batches_to_match_single_operations(std::size_t length);

  const GroupPtr group_ = Group::named("jq255s");
  Random random_{1};
};

INSTANTIATE_ON_EACH_BACKEND(Interface);

template <oddcurve::Group G>
void Interface::expect_batches_to_match_single_operations(std::size_t length) {
  using Element = oddcurve::Element<G>;
  using PrivateKey = oddcurve::PrivateKey<G>;
  using PublicKey = oddcurve::PublicKey<G>;
  std::vector<Bytes32> encoded(length);
  std::generate(encoded.begin(), encoded.end(), [this] { return any_key(); });
  std::vector<std::optional<PrivateKey>> keys(length);
  ASSERT_TRUE(PrivateKey::decode_batch(encoded, keys));

  std::vector<oddcurve::Scalar<G>> scalars;
  std::vector<Element> elements;
  std::vector<typename PrivateKey::Signing> signings;
  std::vector<typename PrivateKey::Pairing> pairings;
  Element sum;
  for (std::size_t n = 0; n < length; ++n) {
    scalars.push_back(keys[n].value().scalar());
    signings.push_back(
        {&*keys[n], oddcurve::Message<G>::raw(encoded[n]), std::span(encoded[0]).first(n % 32)});
    pairings.push_back({&*keys[n], any_key()});  // about half of them are valid
    elements.push_back(Element::hash(signings[n].message));
    sum = sum + elements[n] * scalars[n];
  }
  std::vector<Element> products(length);
  std::vector<Element> multiples(length);
  std::vector<oddcurve::Signature<G>> signatures(length);
  std::vector<oddcurve::Exchange> exchanges(length);
  ASSERT_TRUE(Element::multiply_batch(elements, scalars, products));
  ASSERT_TRUE(Element::generator_times_batch(scalars, multiples));
  ASSERT_TRUE(PrivateKey::sign_batch(signings, signatures));
  ASSERT_TRUE(PrivateKey::exchange_batch(pairings, exchanges));
  EXPECT_EQ(Element::sum_of_products_vartime(elements, scalars).value().encode(), sum.encode());

  std::vector<typename PublicKey::Claim> claims;
  for (std::size_t n = 0; n < length; ++n) {
    const PrivateKey alone = PrivateKey::decode(encoded[n]).value();
    const oddcurve::Exchange exchange = alone.exchange(pairings[n].peer);
    EXPECT_EQ(keys[n]->public_bytes(), alone.public_bytes()) << n;
    EXPECT_EQ(multiples[n].encode(), alone.public_bytes()) << n;
    EXPECT_EQ(products[n].encode(), (elements[n] * scalars[n]).encode()) << n;
    EXPECT_EQ(signatures[n].bytes, alone.sign(signings[n].message, signings[n].seed).bytes) << n;
    EXPECT_EQ(exchanges[n].secret_or_fallback(), exchange.secret_or_fallback()) << n;
    EXPECT_EQ(exchanges[n].secret() != nullptr, PublicKey::decode(pairings[n].peer).has_value()) << n;
    claims.push_back({alone.public_bytes(), signings[n].message, signatures[n]});
  }
  // One forgery in each place, and then none.
  for (std::size_t forged = 0; forged <= length; ++forged) {
    auto tried = claims;
    std::array<bool, kSeveralRuns> verdicts{};
    if (forged < length) {
      tried[forged].signature.bytes[2 * forged % oddcurve::Signature<G>::kSize] ^= 1;
    }
    ASSERT_TRUE(PublicKey::verify_batch_vartime(tried, std::span(verdicts).first(length)));
    for (std::size_t n = 0; n < length; ++n) {
      EXPECT_EQ(verdicts[n], n != forged) << n;
    }
  }
}

TEST_P(Interface, BatchesOfEveryLengthMatchSingleOperations) {
  for (std::size_t length = 0; length <= kLongestBatch; ++length) {
    SCOPED_TRACE(length);
    expect_batches_to_match_single_operations<oddcurve::Group::kJq255e>(length);
    expect_batches_to_match_single_operations<oddcurve::Group::kDo255s>(length);
  }
}

TEST_P(Interface, ABatchOfSeveralRunsMatchesSingleOperations) {
  expect_batches_to_match_single_operations<oddcurve::Group::kJq255e>(kSeveralRuns);
}

TEST_P(Interface, BatchesOfUnequalLengthsAreRefused) {
  using namespace oddcurve::jq255s;
  using oddcurve::jq255s::Element;  // and not the harness's
  const std::array<Scalar, 2> scalars;
  std::array<Element, 1> elements;
  std::array<std::optional<PrivateKey>, 1> keys;
  std::array<Signature, 1> signatures;
  std::array<oddcurve::Exchange, 1> exchanges;
  std::array verdicts{true};
  EXPECT_FALSE(Element::multiply_batch(elements, scalars, elements));
  EXPECT_FALSE(Element::multiply_batch({}, {}, elements));
  EXPECT_FALSE(Element::generator_times_batch(scalars, elements));
  EXPECT_FALSE(Element::sum_of_products_vartime(elements, scalars));
  std::array<std::optional<Element>, 1> decoded;
  EXPECT_FALSE(Element::sum_with_scratch_vartime(elements, scalars, {}));
  EXPECT_FALSE(Element::decode_batch({}, decoded));
  EXPECT_FALSE(Element::encode_batch(elements, {}));
  EXPECT_FALSE(Element::hash_batch({}, elements));
  EXPECT_FALSE(PrivateKey::decode_batch({}, keys));
  EXPECT_FALSE(PrivateKey::sign_batch({}, signatures));
  EXPECT_FALSE(PrivateKey::exchange_batch({}, exchanges));
  EXPECT_FALSE(PublicKey::verify_batch_vartime({}, verdicts));
  EXPECT_FALSE(verdicts[0]);
}

TEST_P(Interface, KeysComeFromSeedsAndAgree) {
  using namespace oddcurve::jq255s;
  const PrivateKey key = PrivateKey::from_seed(reference::to_bytes(3 * group_->order() + 77, 32)).value();
  EXPECT_EQ(as_vector(key.encode()), reference::to_bytes(77, 32));
  EXPECT_EQ(as_vector(key.public_key().element().encode()), reference::public_key(*group_, 77));
  EXPECT_FALSE(PrivateKey::from_seed(reference::to_bytes(2 * group_->order(), 32)));
  EXPECT_FALSE(PrivateKey::from_seed(Bytes(31, 1)));
  EXPECT_FALSE(PrivateKey::generate()) << "the harness's random source always fails";
  const oddcurve::Exchange exchange =
      key.exchange(PrivateKey::decode(reference::to_bytes(5, 32))->public_key());
  ASSERT_NE(exchange.secret(), nullptr);
  EXPECT_EQ(as_vector(*exchange.secret()),
            reference::exchange_keys(*group_, 77, reference::public_key(*group_, 5)).bytes);
}

TEST_P(Interface, DigestsNeedAKnownNameAndLength) {
  const Bytes digest(32);
  EXPECT_TRUE(oddcurve::do255e::Message::digest("sha3256", digest));
  EXPECT_FALSE(oddcurve::do255e::Message::digest("blake2s", digest));
  EXPECT_FALSE(oddcurve::do255e::Message::digest("sha512", digest));
  EXPECT_TRUE(oddcurve::jq255e::Message::digest("sm3", digest));
  for (const char* name : {"", "SHA256", "sha-256", "sha512"}) {
    EXPECT_FALSE(oddcurve::jq255e::Message::digest(name, digest)) << name;
  }
}

TEST_P(Interface, SecretsEndWithTheirObjects) {
  const auto remains_of = []<class T>(const T& value) {
    alignas(T) std::array<std::uint8_t, sizeof(T)> room{};
    (new (room.data()) T(value))->~T();
    const volatile std::uint8_t* bytes = room.data();
    return Bytes(bytes, bytes + 32);
  };
  const auto key = oddcurve::jq255s::PrivateKey::decode(any_key()).value();
  EXPECT_EQ(remains_of(key), Bytes(32));
  EXPECT_EQ(remains_of(key.scalar()), Bytes(32));
  EXPECT_EQ(remains_of(key.exchange(key.public_bytes())), Bytes(32));
  EXPECT_EQ(remains_of(oddcurve::jq255s::Element::generator_times(key.scalar())), Bytes(32));
}

TEST_P(Interface, EachGroupOfCIsItsOwn) {
  const auto expect_generator = []<class Element>(const char* name, void (*generator)(Element*),
                                                  void (*encode)(std::uint8_t*, const Element*)) {
    Element element;
    Bytes encoded(32);
    generator(&element);
    encode(encoded.data(), &element);
    EXPECT_EQ(encoded, reference::public_key(*Group::named(name), 1)) << name;
  };
  expect_generator("do255e", oddcurve_do255e_generator, oddcurve_do255e_encode);
  expect_generator("do255s", oddcurve_do255s_generator, oddcurve_do255s_encode);
  expect_generator("jq255e", oddcurve_jq255e_generator, oddcurve_jq255e_encode);
  expect_generator("jq255s", oddcurve_jq255s_generator, oddcurve_jq255s_encode);
}

// One macro defines the C functions of all the groups.
#define C(name) oddcurve_jq255s_##name

TEST_P(Interface, CComputesAsTheReferenceDoes) {
  const auto scalar = [](int value) {
    C(scalar) k;
    C(scalar_reduce)(&k, reference::to_bytes(value, 40).data(), 40);
    return k;
  };
  const auto encoded = [](const C(element) & p) {
    Bytes bytes(32);
    C(encode)(bytes.data(), &p);
    return bytes;
  };
  const auto multiple = [this](int k) {
    return reference::public_key(*group_, reference::mod(k, group_->order()));
  };
  const std::array small{scalar(2), scalar(3), scalar(7)};
  C(scalar) k = scalar(5);
  C(scalar_add)(&k, &k, &small[2]);
  C(scalar_multiply)(&k, &k, &small[1]);
  C(scalar_subtract)(&k, small.data(), &k);
  C(scalar_negate)(&k, &k);
  Bytes bytes(32);
  C(scalar_encode)(bytes.data(), &k);
  EXPECT_EQ(bytes, reference::to_bytes(34, 32));
  C(scalar) inverse;
  ASSERT_EQ(C(scalar_decode)(&inverse, bytes.data(), 32), ODDCURVE_OK);
  EXPECT_TRUE(C(scalar_equal)(&inverse, &k));
  C(scalar_invert)(&inverse, &inverse);
  EXPECT_FALSE(C(scalar_equal)(&inverse, &k));

  C(element) p;
  C(element) g;
  C(multiply_generator)(&p, &k);
  C(multiply)(&g, &p, &inverse);
  EXPECT_EQ(encoded(g), multiple(1));
  C(double)(&p, &p, 2);
  C(add)(&p, &p, &g);
  C(subtract)(&p, &g, &p);
  EXPECT_EQ(encoded(p), multiple(-136));
  C(negate)(&p, &p);
  EXPECT_FALSE(C(equal)(&p, &g) || C(is_neutral)(&p));
  ASSERT_EQ(C(decode)(&g, multiple(136).data(), 32), ODDCURVE_OK);
  EXPECT_TRUE(C(equal)(&p, &g));
  C(neutral)(&p);
  EXPECT_TRUE(C(is_neutral)(&p));
  ASSERT_EQ(C(hash)(&p, {"sha256", bytes.data(), 32}), ODDCURVE_OK);
  EXPECT_EQ(encoded(p), group_->encode(reference::hash_to_group(*group_, {"sha256", bytes})));

  std::vector<C(scalar)> scalars;
  for (int n = 1; n <= 11; ++n) {
    scalars.push_back(scalar(n));
  }
  std::vector<C(element)> points(11);
  C(multiply_generator_batch)(points.data(), scalars.data(), 11);
  C(multiply_batch)(points.data(), points.data(), scalars.data(), 11);
  C(sum_of_products_vartime)(&p, points.data(), scalars.data(), 11);
  EXPECT_EQ(encoded(p), multiple(66 * 66));  // the sum of the cubes
}

TEST_P(Interface, CNamesEachFailureAndLeavesNothingToUse) {
  const Bytes ones(32, 0xFF);
  const Bytes secret = reference::to_bytes(9, 32);
  const oddcurve_message text{nullptr, ones.data(), 5};
  const oddcurve_message bad_text{"sha256", ones.data(), 5};
  Bytes out(32, 1);
  C(scalar) k;
  C(element) p;
  C(private_key) key;
  C(public_key) signer;
  C(signature) signature;
  EXPECT_EQ(C(scalar_decode)(&k, ones.data(), 32), ODDCURVE_BAD_ENCODING);
  EXPECT_EQ(C(decode)(&p, nullptr, 0), ODDCURVE_BAD_ENCODING);
  EXPECT_TRUE(C(is_neutral)(&p));
  EXPECT_EQ(C(hash)(&p, bad_text), ODDCURVE_BAD_MESSAGE);
  EXPECT_EQ(C(private_key_generate)(&key), ODDCURVE_NO_RANDOMNESS);
  EXPECT_EQ(C(private_key_from_seed)(&key, ones.data(), 16), ODDCURVE_BAD_ENCODING);
  EXPECT_EQ(C(private_key_decode)(&key, ones.data(), 32), ODDCURVE_BAD_ENCODING);
  EXPECT_EQ(C(sign)(&signature, &key, text, nullptr, 0), ODDCURVE_BAD_KEY);
  EXPECT_EQ(C(private_key_encode)(out.data(), &key), ODDCURVE_BAD_KEY);
  EXPECT_EQ(C(exchange)(out.data(), &key, reference::public_key(*group_, 2).data()), ODDCURVE_BAD_KEY);
  EXPECT_EQ(out, Bytes(32));

  ASSERT_EQ(C(private_key_from_seed)(&key, secret.data(), 32), ODDCURVE_OK);
  ASSERT_EQ(C(private_key_encode)(out.data(), &key), ODDCURVE_OK);
  EXPECT_EQ(out, secret);
  EXPECT_EQ(C(exchange)(out.data(), &key, ones.data()), ODDCURVE_BAD_PEER);
  EXPECT_EQ(out, reference::exchange_keys(*group_, 9, ones).bytes);
  EXPECT_EQ(C(sign)(&signature, &key, bad_text, nullptr, 0), ODDCURVE_BAD_MESSAGE);
  ASSERT_EQ(C(sign)(&signature, &key, text, ones.data(), 3), ODDCURVE_OK);
  EXPECT_EQ(Bytes(signature.bytes, std::end(signature.bytes)),
            reference::sign(*group_, 9, Bytes(3, 0xFF), {"", Bytes(5, 0xFF)}));

  EXPECT_EQ(C(public_key_decode)(&signer, Bytes(32).data(), 32), ODDCURVE_BAD_ENCODING);
  EXPECT_EQ(C(verify_vartime)(&signer, text, signature.bytes, 48), ODDCURVE_BAD_KEY);
  ASSERT_EQ(C(private_key_public_bytes)(out.data(), &key), ODDCURVE_OK);
  ASSERT_EQ(C(public_key_decode)(&signer, out.data(), 32), ODDCURVE_OK);
  ASSERT_EQ(C(public_key_encode)(out.data(), &signer), ODDCURVE_OK);
  EXPECT_EQ(out, reference::public_key(*group_, 9));
  EXPECT_EQ(C(verify_vartime)(&signer, text, signature.bytes, 48), ODDCURVE_OK);
  EXPECT_EQ(C(verify_vartime)(&signer, text, signature.bytes, 47), ODDCURVE_BAD_SIGNATURE);
  EXPECT_EQ(C(verify_vartime)(&signer, bad_text, signature.bytes, 48), ODDCURVE_BAD_MESSAGE);
  oddcurve_wipe(&key, sizeof key);
  EXPECT_EQ(C(private_key_public_bytes)(out.data(), &key), ODDCURVE_BAD_KEY);
}

TEST_P(Interface, CBatchesGiveEachItemItsStatus) {
  constexpr std::size_t kCount = 11;
  constexpr std::size_t kBadKey = 2;
  constexpr std::size_t kBadInput = 9;
  const auto all_ok_but = [](oddcurve_status bad_key, oddcurve_status bad_input) {
    Statuses statuses(kCount, ODDCURVE_OK);
    statuses[kBadKey] = bad_key;
    statuses[kBadInput] = bad_input;
    return statuses;
  };
  std::array<Bytes32, kCount> encoded{};
  std::array<Bytes, kCount> public_keys;
  for (std::size_t n = 0; n < kCount; ++n) {
    encoded[n][0] = static_cast<std::uint8_t>(n == kBadKey ? 0 : n + 1);
    public_keys[n] = reference::public_key(*group_, n + 1);
  }
  Statuses statuses(kCount);
  std::array<C(private_key), kCount> keys{};
  EXPECT_EQ(C(private_key_decode_batch)(keys.data(), statuses.data(), encoded[0].data(), kCount),
            ODDCURVE_BAD_ENCODING);
  EXPECT_EQ(statuses, all_ok_but(ODDCURVE_BAD_ENCODING, ODDCURVE_OK));

  std::array<C(signature), kCount> signatures{};
  std::vector<C(signing)> signings;
  std::vector<C(claim)> claims;
  std::vector<C(pairing)> pairings;
  for (std::size_t n = 0; n < kCount; ++n) {
    signings.push_back({&keys[n], {n == kBadInput ? "sha256" : nullptr, encoded[n].data(), 1}, nullptr, 0});
    claims.push_back({public_keys[n].data(), signings[n].message, &signatures[n]});
    pairings.push_back({&keys[n], n == kBadInput ? encoded[kBadKey].data() : public_keys[0].data()});
  }
  EXPECT_EQ(C(sign_batch)(signatures.data(), statuses.data(), signings.data(), kCount), ODDCURVE_BAD_KEY);
  EXPECT_EQ(statuses, all_ok_but(ODDCURVE_BAD_KEY, ODDCURVE_BAD_MESSAGE));
  EXPECT_EQ(Bytes(signatures[kBadInput].bytes, std::end(signatures[kBadInput].bytes)), Bytes(48));
  EXPECT_EQ(C(verify_batch_vartime)(statuses.data(), claims.data(), kCount), ODDCURVE_BAD_SIGNATURE);
  EXPECT_EQ(statuses, all_ok_but(ODDCURVE_BAD_SIGNATURE, ODDCURVE_BAD_MESSAGE));
  std::array<Bytes32, kCount> secrets{};
  EXPECT_EQ(C(exchange_batch)(secrets[0].data(), statuses.data(), pairings.data(), kCount), ODDCURVE_BAD_KEY);
  EXPECT_EQ(statuses, all_ok_but(ODDCURVE_BAD_KEY, ODDCURVE_BAD_PEER));
  EXPECT_EQ(as_vector(secrets[10]), reference::exchange_keys(*group_, 11, public_keys[0]).bytes);
  EXPECT_EQ(secrets[kBadKey], Bytes32{});
  EXPECT_EQ(C(verify_batch_vartime)(nullptr, nullptr, 0), ODDCURVE_OK);
}

TEST_P(Interface, CTakesAnElementOfZeroBytesAsTheNeutral) {
  const auto encoded = [](const C(element) & p) {
    Bytes bytes(32, 1);
    C(encode)(bytes.data(), &p);
    return bytes;
  };
  const C(element) zeroed{};
  C(element) g;
  C(element) p;
  C(generator)(&g);
  EXPECT_FALSE(C(equal)(&zeroed, &g) || C(equal)(&g, &zeroed));
  EXPECT_TRUE(C(is_neutral)(&zeroed));
  EXPECT_EQ(encoded(zeroed), Bytes(32));
  C(add)(&p, &zeroed, &g);
  C(subtract)(&p, &p, &zeroed);
  EXPECT_EQ(encoded(p), encoded(g));

  // Nine items take both the lanes and the single path. No result may swallow what is added to it.
  std::array<C(scalar), 9> k{};
  for (C(scalar) & each : k) {
    C(scalar_reduce)(&each, any_key().data(), 32);
  }
  const std::array<C(element), 9> nine{};
  std::array<C(element), 13> results{};
  C(multiply_batch)(results.data(), nine.data(), k.data(), 9);
  C(multiply)(&results[9], &zeroed, k.data());
  C(sum_of_products_vartime)(&results[10], nine.data(), k.data(), 9);
  C(double)(&results[11], &zeroed, 3);
  C(negate)(&results[12], &zeroed);
  for (const C(element) & result : results) {
    C(add)(&p, &g, &result);
    EXPECT_EQ(encoded(p), encoded(g));
  }
  std::array<C(element), 9> terms{};
  terms[4] = g;
  C(sum_of_products_vartime)(&p, terms.data(), k.data(), 9);
  C(multiply_generator)(&g, &k[4]);
  EXPECT_EQ(encoded(p), encoded(g));
}

TEST_P(Interface, CWritesASecretOverThePeersKey) {
  C(private_key) key;
  ASSERT_EQ(C(private_key_decode)(&key, reference::to_bytes(9, 32).data(), 32), ODDCURVE_OK);
  const Bytes peer = reference::public_key(*group_, 5);
  Bytes buffer = peer;
  EXPECT_EQ(C(exchange)(buffer.data(), &key, buffer.data()), ODDCURVE_OK);
  EXPECT_EQ(buffer, reference::exchange_keys(*group_, 9, peer).bytes);
}

TEST_P(Interface, CRefusesItemsOfZeroBytes) {
  const C(signing) signing{};
  const C(claim) claim{};
  C(pairing) pairing{};
  C(signature) signature;
  oddcurve_status status = ODDCURVE_OK;
  Bytes secret(32, 1);
  EXPECT_EQ(C(sign_batch)(&signature, &status, &signing, 1), ODDCURVE_BAD_KEY);
  EXPECT_EQ(C(verify_batch_vartime)(&status, &claim, 1), ODDCURVE_BAD_SIGNATURE);
  EXPECT_EQ(C(exchange_batch)(secret.data(), &status, &pairing, 1), ODDCURVE_BAD_KEY);
  EXPECT_EQ(secret, Bytes(32));
  C(private_key) key;
  ASSERT_EQ(C(private_key_decode)(&key, any_key().data(), 32), ODDCURVE_OK);
  pairing.key = &key;
  EXPECT_EQ(C(exchange_batch)(secret.data(), &status, &pairing, 1), ODDCURVE_BAD_PEER);
}

#undef C

template <class T>
T wiped(T value) {
  oddcurve::wipe(&value, sizeof value);
  return value;
}

TEST_P(Interface, APublicKeyOfZeroBytesVerifiesNothing) {
  using namespace oddcurve::do255e;
  using oddcurve::do255e::Element;  // and not the harness's
  const PrivateKey key = PrivateKey::decode(any_key()).value();
  const PublicKey zeroed = wiped(key.public_key());
  // Zeros are the signature with the nonce 0 under the private key 0.
  EXPECT_FALSE(zeroed.verify_vartime({}, {}));
  const oddcurve::Exchange exchange = key.exchange(zeroed);
  EXPECT_EQ(exchange.secret(), nullptr);
  EXPECT_EQ(as_vector(exchange.secret_or_fallback()),
            reference::exchange_keys(*Group::named("do255e"), reference::from_bytes(as_vector(key.encode())),
                                     Bytes(32))
                .bytes);
  EXPECT_EQ((zeroed.element() + Element::generator()).encode(), Element::generator().encode());
}

TEST_P(Interface, APrivateKeyOfZeroBytesSignsAndSharesNothing) {
  using namespace oddcurve::do255e;
  const PrivateKey key = PrivateKey::decode(any_key()).value();
  const PrivateKey zeroed = wiped(key);
  EXPECT_EQ(zeroed.sign({}).bytes, Signature().bytes);
  EXPECT_FALSE(zeroed.public_key().verify_vartime({}, zeroed.sign({})));
  const oddcurve::Exchange exchange = zeroed.exchange(key.public_bytes());
  EXPECT_EQ(exchange.secret(), nullptr);

  const std::array<PrivateKey::Signing, 2> signings{{{}, {&key, {}, {}}}};
  std::array<Signature, 2> signatures;
  ASSERT_TRUE(PrivateKey::sign_batch(signings, signatures));
  EXPECT_EQ(signatures[0].bytes, Signature().bytes);
  EXPECT_EQ(signatures[1].bytes, key.sign({}).bytes);
  const std::array<PrivateKey::Pairing, 2> pairings{
      {{nullptr, key.public_bytes()}, {&key, key.public_bytes()}}};
  std::array<oddcurve::Exchange, 2> exchanges;
  ASSERT_TRUE(PrivateKey::exchange_batch(pairings, exchanges));
  EXPECT_EQ(exchanges[0].secret(), nullptr);
  EXPECT_NE(exchanges[1].secret(), nullptr);
}

TEST(Placement, ReachesEveryLengthPositionAndLane) {
  std::set<std::pair<std::size_t, std::size_t>> places;
  std::set<std::size_t> lanes;
  for (int k = 0; k < 4000; ++k) {
    const Placement place({Op::kMulgen, {0}, {reference::to_bytes(k, 32)}});
    places.emplace(place.length, place.position);
    lanes.insert(place.lane);
  }
  EXPECT_EQ(places.size(), 1 + kLongestBatch * (kLongestBatch + 1) / 2);
  EXPECT_EQ(lanes.size(), 8U);
}

}  // namespace
}  // namespace oddcheck
