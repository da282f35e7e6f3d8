// Prepared elements and keys: the C interface, and objects of zero bytes. `oddcheck check` has the rest.
#include "conformance/core/protocol/script.hpp"
#include "oddcurve/oddcurve.h"
#include "oddcurve/oddcurve.hpp"
#include "on_each_backend.hpp"
#include "reference/protocols.hpp"

namespace oddcheck {
namespace {

class PreparedObjects : public OnEachBackend {};
INSTANTIATE_ON_EACH_BACKEND(PreparedObjects);

TEST_P(PreparedObjects, MultiplyInC) {
  const Group& group = *Group::named("ecgfp5");
  const Integer factor = group.order() - 2;
  oddcurve_ecgfp5_scalar k;
  oddcurve_ecgfp5_scalar_reduce(&k, reference::to_bytes(factor, 40).data(), 40);
  const auto product_of = [&k](const oddcurve_ecgfp5_prepared_element& prepared) {
    oddcurve_ecgfp5_element product;
    oddcurve_ecgfp5_multiply_prepared(&product, &prepared, &k);
    Bytes bytes(40, 1);
    oddcurve_ecgfp5_encode(bytes.data(), &product);
    return bytes;
  };
  oddcurve_ecgfp5_prepared_element prepared{};
  EXPECT_EQ(product_of(prepared), Bytes(40));
  oddcurve_ecgfp5_element p;
  oddcurve_ecgfp5_multiply_generator(&p, &k);
  oddcurve_ecgfp5_prepare(&prepared, &p);
  EXPECT_EQ(product_of(prepared), group.encode(group.times_generator(4)));
  p = {};
  oddcurve_ecgfp5_prepare(&prepared, &p);
  EXPECT_EQ(product_of(prepared), Bytes(40));
}

TEST_P(PreparedObjects, KeysVerifyAndExchangeInC) {
  const Group& group = *Group::named("jq255e");
  const Bytes peer = reference::public_key(group, 5);
  const Bytes data{1, 2, 3};
  const oddcurve_message message{nullptr, data.data(), data.size()};
  Bytes signature = reference::sign(group, 5, {}, {"", data});
  Bytes secret(32);
  oddcurve_jq255e_private_key own;
  oddcurve_jq255e_public_key key;
  oddcurve_jq255e_prepared_key prepared;
  ASSERT_EQ(oddcurve_jq255e_private_key_decode(&own, reference::to_bytes(9, 32).data(), 32), ODDCURVE_OK);
  ASSERT_EQ(oddcurve_jq255e_public_key_decode(&key, peer.data(), 32), ODDCURVE_OK);
  ASSERT_EQ(oddcurve_jq255e_public_key_prepare(&prepared, &key), ODDCURVE_OK);
  const auto verdict = [&](oddcurve_message signed_message, std::size_t size) {
    return oddcurve_jq255e_verify_prepared_vartime(&prepared, signed_message, signature.data(), size);
  };
  EXPECT_EQ(verdict(message, 48), ODDCURVE_OK);
  EXPECT_EQ(verdict(message, 47), ODDCURVE_BAD_SIGNATURE);
  EXPECT_EQ(verdict({nullptr, data.data(), 2}, 48), ODDCURVE_BAD_SIGNATURE);
  EXPECT_EQ(verdict({"sha256", data.data(), 2}, 48), ODDCURVE_BAD_MESSAGE);
  EXPECT_EQ(oddcurve_jq255e_exchange_prepared(secret.data(), &own, &prepared), ODDCURVE_OK);
  EXPECT_EQ(secret, reference::exchange_keys(group, 9, peer).bytes);

  key = {};
  EXPECT_EQ(oddcurve_jq255e_public_key_prepare(&prepared, &key), ODDCURVE_BAD_KEY);
  EXPECT_EQ(verdict(message, 48), ODDCURVE_BAD_KEY);
  EXPECT_EQ(oddcurve_jq255e_exchange_prepared(secret.data(), &own, &prepared), ODDCURVE_BAD_PEER);
  EXPECT_EQ(secret, reference::exchange_keys(group, 9, Bytes(32)).bytes);
}

TEST_P(PreparedObjects, OfZeroBytesAreTheNeutralOrNoKey) {
  namespace group = oddcurve::do255e;
  const group::PrivateKey key = group::PrivateKey::decode(reference::to_bytes(9, 32)).value();
  EXPECT_TRUE((group::PreparedElement() * key.scalar()).is_neutral());
  group::PreparedKey prepared(key.public_key());
  EXPECT_EQ(prepared.encode(), key.public_bytes());
  EXPECT_TRUE(prepared.verify_vartime({}, key.sign({})));
  oddcurve::wipe(&prepared, sizeof prepared);
  EXPECT_FALSE(prepared.verify_vartime({}, {}));  // zeros are the signature with the nonce 0 under the key 0
  const oddcurve::Exchange exchange = key.exchange(prepared);
  EXPECT_EQ(exchange.secret(), nullptr);
}

}  // namespace
}  // namespace oddcheck
