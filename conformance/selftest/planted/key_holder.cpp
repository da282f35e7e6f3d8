// The protocols that use a private key.
#include "conformance/selftest/planted/multiplication.hpp"
#include "conformance/selftest/planted/packing.hpp"
#include "conformance/selftest/planted/protocols.hpp"

namespace oddcheck::planted {

std::optional<Number> KeyHolder::decode_key(ByteView bytes) const {
  const Number key = Number::from_bytes(bytes);
  const Number& r = group_->scalars().order();
  const bool is_in_range = has(Fault::key_near_order) ? (key >> 64) < (r >> 64) : key < r;
  return is_in_range && !key.is_zero() ? std::optional(key) : std::nullopt;
}

Bytes32 KeyHolder::public_key(const Number& key) {
  const bool is_remembered =
      has(Fault::public_key_by_prefix) && last_key_ && last_key_->low_bits(128) == key.low_bits(128);
  if (!is_remembered) {
    last_key_ = key;
    last_public_key_ = group_->encode(multiply_generator(*group_, key));
  }
  return last_public_key_;
}

Number KeyHolder::response(const Number& challenge, const Number& key, const Number& nonce) const {
  const Scalars& scalars = group_->scalars();
  constexpr unsigned kBelowTopLimb = 8 * 29;
  if (has(Fault::short_nonce_carry) && nonce.bit_length() <= kBelowTopLimb) {
    const Number product = scalars.multiply_add(challenge, key);
    const Number sum = product - product.low_bits(kBelowTopLimb) + (product + nonce).low_bits(kBelowTopLimb);
    return scalars.reduce(sum.to_bytes());
  }
  return scalars.multiply_add(challenge, key, nonce);
}

Bytes KeyHolder::sign(const Number& key, ByteView seed, const Message& message) {
  const NamedGroup& named = group_->named();
  const Bytes32 own = public_key(key);
  const Number nonce = group_->scalars().reduce(nonce_digest(named, key.to_bytes(), own, seed, message));
  const Bytes32 commitment = pack_commitment(group_->encode(multiply_generator(*group_, nonce)));
  const Bytes32 digest = challenge_digest(named, commitment, own, message);
  const ByteView challenge = ByteView(digest).first(signature_head_size(named.family));
  const Number s = response(group_->scalars().reduce(challenge), key, nonce);

  Bytes32 tail = s.to_bytes();
  if (has(Fault::response_padded_once) && s.bit_length() <= 240) {
    tail.back() = digest.back();  // the buffer held the digest before
  }
  const ByteView head = named.family == Family::kDo255 ? ByteView(commitment) : challenge;
  Bytes signature(head.size() + tail.size());
  std::copy(tail.begin(), tail.end(), std::copy(head.begin(), head.end(), signature.begin()));
  return signature;
}

std::optional<Point> KeyHolder::decode_peer(ByteView peer) {
  if (has(Fault::refused_peer_remembered) &&
      std::equal(peer.begin(), peer.end(), last_peer_.begin(), last_peer_.end())) {
    return last_peer_point_;
  }
  last_peer_.assign(peer.begin(), peer.end());
  const std::optional<Point> point = group_->decode(peer);
  if (!point || group_->law().is_neutral(*point)) {
    return std::nullopt;
  }
  last_peer_point_ = point;
  return point;
}

Exchange KeyHolder::exchange(const Number& key, ByteView peer) {
  const NamedGroup& named = group_->named();
  const Bytes32 own = public_key(key);
  const std::optional<Point> point = decode_peer(peer);
  if (!point) {
    return {false, exchange_digest(named, own, peer, false, key.to_bytes())};
  }
  const Fe product = group_->law().encode(multiply(*group_, *point, key));
  const Fe shared = named.family == Family::kDo255 ? square(product) : product;
  return {true, exchange_digest(named, own, peer, true, shared.encode())};
}

}  // namespace oddcheck::planted
