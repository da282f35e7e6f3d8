// Public keys, and the messages and signatures that they verify.
#include "oddcurve/api/access.hpp"

namespace oddcurve {

using detail::Access;

template <Group G>
Message<G> Message<G>::raw(ByteView data) noexcept {
  Message message;
  message.data_ = data;
  return message;
}

template <Group G>
std::optional<Message<G>> Message<G>::digest(std::string_view hash_name, ByteView digest) noexcept {
  if (!detail::protocols<G>().takes_digest(hash_name, digest.size())) {
    return std::nullopt;
  }
  Message message = raw(digest);
  message.hash_name_ = hash_name;
  return message;
}

template <Group G>
std::optional<Signature<G>> Signature<G>::decode(ByteView encoded) noexcept {
  if (encoded.size() != kSize) {
    return std::nullopt;
  }
  Signature signature;
  std::copy(encoded.begin(), encoded.end(), signature.bytes.begin());
  return signature;
}

template <Group G>
std::optional<PublicKey<G>> PublicKey<G>::decode(ByteView bytes) noexcept {
  if (bytes.size() != 32) {
    return std::nullopt;
  }
  PublicKey key;
  key.bytes_ = detail::first_bytes<32>(bytes);
  internal::Flag valid = 0;
  detail::protocols<G>().decode_public_keys({&key.bytes_, 1}, &Access::words(key.element_), &valid);
  return internal::reveal(valid) ? std::optional(key) : std::nullopt;
}

template <Group G>
bool PublicKey<G>::verify_vartime(const Message<G>& message, const Signature<G>& signature) const noexcept {
  bool verdict = false;
  const internal::PeerKey key{&bytes_, &Access::words(element_)};
  const internal::VerifyJob job{key, Access::view(message), signature.bytes.data(), &verdict};
  detail::protocols<G>().verify_vartime({&job, 1});
  return verdict;
}

template <Group G>
bool PublicKey<G>::verify_batch_vartime(std::span<const Claim> claims, std::span<bool> verdicts) noexcept {
  std::fill(verdicts.begin(), verdicts.end(), false);
  if (claims.size() != verdicts.size()) {
    return false;
  }
  detail::in_runs(claims.size(), [&](std::size_t first, std::size_t size) {
    detail::PerLane<internal::VerifyJob> jobs;
    for (std::size_t n = 0; n < size; ++n) {
      const Claim& claim = claims[first + n];
      const internal::PeerKey key{&claim.key, nullptr};
      jobs[n] = {key, Access::view(claim.message), claim.signature.bytes.data(), &verdicts[first + n]};
    }
    detail::protocols<G>().verify_vartime({jobs.data(), size});
  });
  return true;
}

ODDCURVE_INSTANTIATE(class, Message);
ODDCURVE_INSTANTIATE(struct, Signature);
ODDCURVE_INSTANTIATE(class, PublicKey);

}  // namespace oddcurve
