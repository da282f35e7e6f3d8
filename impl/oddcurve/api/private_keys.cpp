#include "oddcurve/api/access.hpp"

namespace oddcurve {

using detail::Access;

namespace {

/// A scalar of 0 gives no key.
template <Group G>
void make_keys(std::span<const internal::ScalarWords> scalars, std::optional<PrivateKey<G>>* keys) {
  detail::PerLane<Bytes32> public_bytes;
  detail::protocols<G>().public_keys(scalars, public_bytes.data());
  for (std::size_t n = 0; n < scalars.size(); ++n) {
    keys[n].reset();
    if (!internal::reveal(internal::is_zero(scalars[n]).keep(1))) {
      Access::assign(keys[n], scalars[n], public_bytes[n]);
    }
  }
}

/// `read` gives the scalar of 32 bytes.
template <Group G, class Reader>
std::optional<PrivateKey<G>> make_key(ByteView bytes, const Reader& read) {
  std::optional<PrivateKey<G>> key;
  if (bytes.size() == 32) {
    detail::wiping_deep<G>([&] {
      const internal::ScalarWords scalar = read(detail::first_bytes<32>(bytes));
      make_keys<G>({&scalar, 1}, &key);
    });
  }
  return key;
}

/// A refused scalar is 0.
template <Group G>
internal::ScalarWords scalar_or_zero(const Bytes32& bytes) {
  internal::ScalarWords scalar;
  detail::ops<G>().scalars.decode(bytes, scalar);
  return scalar;
}

/// No key that the library made has the scalar 0, so this holds for a key of zero bytes alone.
bool is_zeroed(const internal::KeyView& key) {
  return internal::reveal(internal::is_zero(*key.scalar).keep(1));
}

/// A key of zero bytes gets a signature of zero bytes.
template <Group G>
void sign_each(std::span<const internal::SignJob> jobs) {
  detail::protocols<G>().sign(jobs);
  for (const internal::SignJob& job : jobs) {
    if (is_zeroed(job.key)) {
      std::fill_n(job.signature, Signature<G>::kSize, 0);
    }
  }
}

/// A key of zero bytes gets no secret. Anyone could compute its fallback, so that is drawn at random.
template <Group G>
void exchange_each(std::span<const internal::ExchangeJob> jobs) {
  detail::protocols<G>().exchange(jobs);
  for (const internal::ExchangeJob& job : jobs) {
    if (is_zeroed(job.key)) {
      *job.peer_is_valid = false;
      if (!internal::fill_with_random_bytes(*job.secret)) {
        *job.secret = {};
      }
    }
  }
}

template <Group G>
Exchange exchange_with(const PrivateKey<G>& key, const internal::PeerKey& peer) {
  Exchange result;
  const internal::ExchangeJob job = Access::job(&key, peer, result);
  detail::wiping_deepest<G>([&] { exchange_each<G>({&job, 1}); });
  return result;
}

}  // namespace

template <Group G>
std::optional<PrivateKey<G>> PrivateKey<G>::generate() noexcept {
  // A seed that gives 0 means a broken source far sooner than bad luck, so there is no second draw.
  std::optional<PrivateKey> key;
  detail::wiping_deep<G>([&] {
    Bytes32 seed;
    if (internal::fill_with_random_bytes(seed)) {
      const internal::ScalarWords scalar = detail::ops<G>().scalars.reduce(seed);
      make_keys<G>({&scalar, 1}, &key);
    }
  });
  return key;
}

template <Group G>
std::optional<PrivateKey<G>> PrivateKey<G>::from_seed(ByteView seed) noexcept {
  return make_key<G>(seed, detail::ops<G>().scalars.reduce);
}

template <Group G>
std::optional<PrivateKey<G>> PrivateKey<G>::decode(ByteView bytes) noexcept {
  return make_key<G>(bytes, scalar_or_zero<G>);
}

template <Group G>
PublicKey<G> PrivateKey<G>::public_key() const noexcept {
  // The product itself is not kept: its projective coordinates would tell something of the scalar.
  // Only a key of zero bytes does not decode, and its public key verifies nothing.
  return PublicKey<G>::decode(public_bytes_).value_or(Access::blank<PublicKey<G>>());
}

template <Group G>
Signature<G> PrivateKey<G>::sign(const Message<G>& message, ByteView seed) const noexcept {
  Signature<G> signature;
  const internal::SignJob job{Access::view(this), Access::view(message), seed, signature.bytes.data()};
  detail::wiping_deep<G>([&] { sign_each<G>({&job, 1}); });
  return signature;
}

template <Group G>
Exchange PrivateKey<G>::exchange(const Bytes32& peer) const noexcept {
  return exchange_with(*this, {&peer, nullptr});
}

template <Group G>
Exchange PrivateKey<G>::exchange(const PublicKey<G>& peer) const noexcept {
  return exchange_with(*this, {&peer.encode(), &Access::words(peer.element())});
}

template <Group G>
bool PrivateKey<G>::decode_batch(std::span<const Bytes32> encoded,
                                 std::span<std::optional<PrivateKey>> keys) noexcept {
  if (encoded.size() != keys.size()) {
    return false;
  }
  detail::wiping_deep<G>([&] {
    detail::in_runs(keys.size(), [&](std::size_t first, std::size_t size) {
      detail::PerLane<internal::ScalarWords> scalars;
      for (std::size_t n = 0; n < size; ++n) {
        scalars[n] = scalar_or_zero<G>(encoded[first + n]);
      }
      make_keys<G>({scalars.data(), size}, &keys[first]);
    });
  });
  return true;
}

template <Group G>
bool PrivateKey<G>::sign_batch(std::span<const Signing> signings,
                               std::span<Signature<G>> signatures) noexcept {
  if (signings.size() != signatures.size()) {
    return false;
  }
  detail::wiping_deep<G>([&] {
    detail::in_runs(signings.size(), [&](std::size_t first, std::size_t size) {
      detail::PerLane<internal::SignJob> jobs;
      for (std::size_t n = 0; n < size; ++n) {
        const Signing& item = signings[first + n];
        jobs[n] = {Access::view(item.key), Access::view(item.message), item.seed,
                   signatures[first + n].bytes.data()};
      }
      sign_each<G>({jobs.data(), size});
    });
  });
  return true;
}

template <Group G>
bool PrivateKey<G>::exchange_batch(std::span<const Pairing> pairings,
                                   std::span<Exchange> exchanges) noexcept {
  if (pairings.size() != exchanges.size()) {
    return false;
  }
  detail::wiping_deepest<G>([&] {
    detail::in_runs(pairings.size(), [&](std::size_t first, std::size_t size) {
      detail::PerLane<internal::ExchangeJob> jobs;
      for (std::size_t n = 0; n < size; ++n) {
        const Pairing& item = pairings[first + n];
        jobs[n] = Access::job(item.key, {&item.peer, nullptr}, exchanges[first + n]);
      }
      exchange_each<G>({jobs.data(), size});
    });
  });
  return true;
}

ODDCURVE_INSTANTIATE(class, PrivateKey);

}  // namespace oddcurve
