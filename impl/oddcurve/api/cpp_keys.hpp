// The C++ interface of the keys, signatures and hashes of a group, for the source files that instantiate it.
#pragma once

#include "oddcurve/api/cpp_arithmetic.hpp"

namespace oddcurve {

using detail::kKeys;

namespace detail {

/// The functions of each kind of Batch.
template <Group G>
struct Runs {
  using Claim = typename PublicKey<G>::Claim;
  using Signing = typename PrivateKey<G>::Signing;
  using Pairing = typename PrivateKey<G>::Pairing;

  [[gnu::noinline]] static void note_message(const Message<G>& message, internal::Survey& survey) {
    const internal::MessageView view = Access::view(message);
    note_input(survey, view.hash_name.data(), view.hash_name.size());
    note_input(survey, view.data.data(), view.data.size());
  }

  static void hash(const Message<G>* messages, std::size_t count, Element<G>* elements,
                   oddcurve_status* /*unused*/) {
    kKeys<G>.hash_run(as<internal::ElementWords>(elements),
                      {count, [&](std::size_t n) { return Access::view(messages[n]); }});
  }

  static void note_claim(const Claim& claim, internal::Survey& survey) {
    note_message(claim.message, survey);
  }

  static void verify_vartime(const Claim* claims, std::size_t count, bool* verdicts,
                             oddcurve_status* /*unused*/) {
    const auto job_at = [&](std::size_t n) {
      return internal::VerifyJob{
          {&claims[n].key}, Access::view(claims[n].message), claims[n].signature.bytes.data()};
    };
    kKeys<G>.verify_run_vartime({count, job_at}, [&](std::size_t n, bool verdict) { verdicts[n] = verdict; });
  }

  static void decode(const Bytes32* encoded, std::size_t count, std::optional<PrivateKey<G>>* keys,
                     oddcurve_status* /*unused*/) {
    kKeys<G>.decode_run({count, [&](std::size_t n) { return Access::place(keys[n]); }}, encoded,
                        [&](std::size_t n, bool is_key) {
                          if (!is_key) {
                            keys[n].reset();
                          }
                        });
  }

  static void note_signing(const Signing& item, internal::Survey& survey) {
    note_input(survey, item.key, sizeof *item.key);
    note_input(survey, item.seed.data(), item.seed.size());
    note_message(item.message, survey);
  }

  static void sign(const Signing* signings, std::size_t count, Signature<G>* signatures,
                   oddcurve_status* /*unused*/) {
    const auto job_at = [&](std::size_t n) {
      const Signing& item = signings[n];
      return internal::SignJob{Access::view(item.key), Access::view(item.message), item.seed,
                               signatures[n].bytes.data()};
    };
    kKeys<G>.sign_run({count, job_at});
  }

  static void note_pairing(const Pairing& item, internal::Survey& survey) {
    note_input(survey, item.key, sizeof *item.key);
  }

  static void exchange(const Pairing* pairings, std::size_t count, Exchange* exchanges,
                       oddcurve_status* /*unused*/) {
    const auto job_at = [&](std::size_t n) {
      return internal::ExchangeJob{
          Access::view(pairings[n].key), {&pairings[n].peer}, Access::secret(exchanges[n])};
    };
    kKeys<G>.exchange_run(
        {count, job_at}, [&](std::size_t n, bool has_secret) { Access::conclude(exchanges[n], has_secret); });
  }
};

}  // namespace detail

using detail::Runs;

template <Group G>
Message<G> Message<G>::raw(ByteView data) noexcept {
  Message message;
  message.data_ = data;
  return message;
}

template <Group G>
ODDCURVE_GLUE std::optional<Message<G>> Message<G>::digest(std::string_view hash_name,
                                                           ByteView digest) noexcept {
  if (!kKeys<G>.takes_digest(hash_name, digest.size())) {
    return std::nullopt;
  }
  Message message = raw(digest);
  message.hash_name_ = hash_name;
  return message;
}

template <Group G>
ODDCURVE_GLUE Element<G> Element<G>::hash(const Message<G>& message) noexcept {
  Element result;
  (void)hash_batch({&message, 1}, {&result, 1});
  return result;
}

template <Group G>
ODDCURVE_GLUE [[gnu::noinline]] bool Element<G>::hash_batch(std::span<const Message<G>> messages,
                                                            std::span<Element> elements) noexcept {
  return detail::run_batch<Runs<G>::hash, Runs<G>::note_message>(
      messages, elements, kKeys<G>.depth(messages.size(), &internal::StackUse::with_any_point));
}

template <Group G>
std::optional<Signature<G>> Signature<G>::decode(ByteView encoded) noexcept {
  if (encoded.size() != kSize) {
    return std::nullopt;
  }
  return Signature{internal::as_array<kSize>(encoded.data())};
}

template <Group G>
ODDCURVE_GLUE [[gnu::noinline]] std::optional<PublicKey<G>> PublicKey<G>::decode(ByteView bytes) noexcept {
  std::optional<PublicKey> key = PublicKey();
  if (!kKeys<G>.decode_public_key(Access::words(key->element_), key->bytes_, bytes)) {
    key.reset();
  }
  return key;
}

template <Group G>
bool PublicKey<G>::verify_vartime(const Message<G>& message, const Signature<G>& signature) const noexcept {
  return kKeys<G>.verify_vartime({Access::view(*this), Access::view(message), signature.bytes.data()});
}

template <Group G>
ODDCURVE_GLUE bool PublicKey<G>::verify_batch_vartime(std::span<const Claim> claims,
                                                      std::span<bool> verdicts) noexcept {
  if (claims.size() != verdicts.size()) {
    std::fill(verdicts.begin(), verdicts.end(), false);
  }
  return detail::run_batch<Runs<G>::verify_vartime, Runs<G>::note_claim>(
      claims, verdicts, kKeys<G>.depth(claims.size(), &internal::StackUse::with_any_point),
      internal::Secrecy::kPublic);
}

template <Group G>
PreparedKey<G>::PreparedKey(const PublicKey<G>& key) noexcept
    : element_(key.element()), bytes_(key.encode()) {}

template <Group G>
bool PreparedKey<G>::verify_vartime(const Message<G>& message, const Signature<G>& signature) const noexcept {
  return kKeys<G>.verify_vartime({Access::view(*this), Access::view(message), signature.bytes.data()});
}

template <Group G>
ODDCURVE_GLUE std::optional<PrivateKey<G>> PrivateKey<G>::generate() noexcept {
  std::optional<PrivateKey> key;
  if (!kKeys<G>.generate(Access::place(key))) {
    key.reset();
  }
  return key;
}

template <Group G>
ODDCURVE_GLUE std::optional<PrivateKey<G>> PrivateKey<G>::from_seed(ByteView seed) noexcept {
  std::optional<PrivateKey> key;
  if (!kKeys<G>.from_seed(Access::place(key), seed)) {
    key.reset();
  }
  return key;
}

template <Group G>
ODDCURVE_GLUE std::optional<PrivateKey<G>> PrivateKey<G>::decode(ByteView bytes) noexcept {
  std::optional<PrivateKey> key;
  if (!kKeys<G>.decode(Access::place(key), bytes)) {
    key.reset();
  }
  return key;
}

template <Group G>
ODDCURVE_GLUE PublicKey<G> PrivateKey<G>::public_key() const noexcept {
  // The product itself is not kept: its projective coordinates would tell something of the scalar.
  // Only a key of zero bytes does not decode, and its public key verifies nothing.
  return PublicKey<G>::decode(public_bytes_).value_or(Access::blank<PublicKey<G>>());
}

template <Group G>
ODDCURVE_GLUE Signature<G> PrivateKey<G>::sign(const Message<G>& message, ByteView seed) const noexcept {
  const Signing signing{this, message, seed};
  Signature<G> signature;
  (void)sign_batch({&signing, 1}, {&signature, 1});
  return signature;
}

template <Group G>
ODDCURVE_GLUE Exchange PrivateKey<G>::exchange(const Bytes32& peer) const noexcept {
  Exchange result;
  Access::conclude(result, kKeys<G>.exchange({Access::view(this), {&peer}, Access::secret(result)}));
  return result;
}

template <Group G>
ODDCURVE_GLUE Exchange PrivateKey<G>::exchange(const PublicKey<G>& peer) const noexcept {
  Exchange result;
  Access::conclude(result,
                   kKeys<G>.exchange({Access::view(this), Access::view(peer), Access::secret(result)}));
  return result;
}

template <Group G>
ODDCURVE_GLUE Exchange PrivateKey<G>::exchange(const PreparedKey<G>& peer) const noexcept {
  Exchange result;
  Access::conclude(result,
                   kKeys<G>.exchange({Access::view(this), Access::view(peer), Access::secret(result)}));
  return result;
}

template <Group G>
ODDCURVE_GLUE bool PrivateKey<G>::decode_batch(std::span<const Bytes32> encoded,
                                               std::span<std::optional<PrivateKey>> keys) noexcept {
  return detail::run_batch<Runs<G>::decode>(encoded, keys,
                                            kKeys<G>.depth(keys.size(), &internal::StackUse::with_generator));
}

template <Group G>
ODDCURVE_GLUE [[gnu::noinline]] bool PrivateKey<G>::sign_batch(std::span<const Signing> signings,
                                                               std::span<Signature<G>> signatures) noexcept {
  return detail::run_batch<Runs<G>::sign, Runs<G>::note_signing>(
      signings, signatures, kKeys<G>.depth(signings.size(), &internal::StackUse::with_generator));
}

template <Group G>
ODDCURVE_GLUE bool PrivateKey<G>::exchange_batch(std::span<const Pairing> pairings,
                                                 std::span<Exchange> exchanges) noexcept {
  return detail::run_batch<Runs<G>::exchange, Runs<G>::note_pairing>(
      pairings, exchanges, kKeys<G>.depth(pairings.size(), &internal::StackUse::with_any_point),
      internal::Secrecy::kSharedSecrets);
}

}  // namespace oddcurve

#define ODDCURVE_INSTANTIATE_GROUP(group)      \
  ODDCURVE_INSTANTIATE_ARITHMETIC(group);      \
  template class oddcurve::Message<group>;     \
  template struct oddcurve::Signature<group>;  \
  template class oddcurve::PublicKey<group>;   \
  template class oddcurve::PreparedKey<group>; \
  template class oddcurve::PrivateKey<group>
