// The C interface of the protocols of one group, over the C++ one.
#pragma once

#include "oddcurve/api/c_arithmetic.hpp"

namespace oddcurve::detail {

template <class C>
bool is_key(const C* key) {
  return key != nullptr && std::end(key->opaque)[-1] == kKeyMark;
}

/// The pointers in a batch's item of zero bytes are null. Each reads as an object of zero bytes.
template <class T, class C>
T load_or_zeros(const C* from) {
  return from == nullptr ? Access::blank<T>() : load<T>(from);
}

inline Bytes32 bytes_or_zeros(const std::uint8_t* from) {
  return from == nullptr ? Bytes32{} : first_bytes<32>({from, 32});
}

/// Copies the bytes if the key is one, and else zeros.
template <class C>
oddcurve_status store_bytes_of(std::uint8_t* out, const C* key, const Bytes32& bytes) {
  wipe(out, bytes.size());
  std::copy_n(bytes.begin(), is_key(key) ? bytes.size() : 0, out);
  return is_key(key) ? ODDCURVE_OK : ODDCURVE_BAD_KEY;
}

template <Group G>
struct CBridge : CArithmetic<G> {
  using E = Element<G>;
  using Private = PrivateKey<G>;
  using Public = PublicKey<G>;

  static std::optional<Message<G>> message(const oddcurve_message& m) {
    return m.hash_name == nullptr ? Message<G>::raw({m.data, m.size})
                                  : Message<G>::digest(m.hash_name, {m.data, m.size});
  }

  template <class C>
  static oddcurve_status hash(C* out, const oddcurve_message& given) {
    const auto m = message(given);
    store(out, m ? E::hash(*m) : E());
    return m ? ODDCURVE_OK : ODDCURVE_BAD_MESSAGE;
  }

  template <class C>
  static oddcurve_status verify(const C* key, const oddcurve_message& given, ByteView bytes) {
    const auto m = message(given);
    const auto signature = Signature<G>::decode(bytes);
    if (!is_key(key)) {
      return ODDCURVE_BAD_KEY;
    }
    if (!m) {
      return ODDCURVE_BAD_MESSAGE;
    }
    return signature && load<Public>(key).verify_vartime(*m, *signature) ? ODDCURVE_OK
                                                                         : ODDCURVE_BAD_SIGNATURE;
  }

  template <class C>
  static oddcurve_status decode_batch(C* out, oddcurve_status* statuses, const std::uint8_t* encoded,
                                      std::size_t count) {
    in_runs(count, [&](std::size_t first, std::size_t size) {
      Wiped<PerLane<Bytes32>> bytes;
      std::memcpy(&bytes.value, encoded + 32 * first, 32 * size);
      PerLane<std::optional<Private>> keys;
      lengths_agree(Private::decode_batch({bytes.value.data(), size}, {keys.data(), size}));
      for (std::size_t n = 0; n < size; ++n) {
        statuses[first + n] = store(out + first + n, keys[n], ODDCURVE_BAD_ENCODING);
      }
    });
    return first_failure(statuses, count);
  }

  template <class CSignature, class CSigning>
  static oddcurve_status sign_batch(CSignature* out, oddcurve_status* statuses, const CSigning* items,
                                    std::size_t count) {
    in_runs(count, [&](std::size_t first, std::size_t size) {
      PerLane<std::optional<Private>> keys;
      PerLane<typename Private::Signing> signings{};
      for (std::size_t n = 0; n < size; ++n) {
        const CSigning& item = items[first + n];
        const auto m = message(item.message);
        statuses[first + n] = m ? ODDCURVE_OK : ODDCURVE_BAD_MESSAGE;
        if (!is_key(item.key)) {
          statuses[first + n] = ODDCURVE_BAD_KEY;
        }
        const Private& key = keys[n].emplace(load_or_zeros<Private>(item.key));
        signings[n] = {&key, m.value_or(Message<G>()), {item.seed, item.seed_size}};
      }
      Wiped<PerLane<Signature<G>>> signatures;  // that of a refused item is nobody's to see
      lengths_agree(Private::sign_batch({signings.data(), size}, {signatures.value.data(), size}));
      for (std::size_t n = 0; n < size; ++n) {
        store(out + first + n, statuses[first + n] == ODDCURVE_OK ? signatures.value[n] : Signature<G>());
      }
    });
    return first_failure(statuses, count);
  }

  template <class CClaim>
  static oddcurve_status verify_batch(oddcurve_status* statuses, const CClaim* items, std::size_t count) {
    in_runs(count, [&](std::size_t first, std::size_t size) {
      PerLane<typename Public::Claim> claims{};
      for (std::size_t n = 0; n < size; ++n) {
        const CClaim& item = items[first + n];
        const auto m = message(item.message);
        statuses[first + n] = m ? ODDCURVE_OK : ODDCURVE_BAD_MESSAGE;
        claims[n] = {bytes_or_zeros(item.key), m.value_or(Message<G>()),
                     load_or_zeros<Signature<G>>(item.signature)};
      }
      PerLane<bool> verdicts{};
      lengths_agree(Public::verify_batch_vartime({claims.data(), size}, {verdicts.data(), size}));
      for (std::size_t n = 0; n < size; ++n) {
        if (statuses[first + n] == ODDCURVE_OK && !verdicts[n]) {
          statuses[first + n] = ODDCURVE_BAD_SIGNATURE;
        }
      }
    });
    return first_failure(statuses, count);
  }

  template <class CPairing>
  static oddcurve_status exchange_batch(std::uint8_t* secrets, oddcurve_status* statuses,
                                        const CPairing* items, std::size_t count) {
    in_runs(count, [&](std::size_t first, std::size_t size) {
      PerLane<std::optional<Private>> keys;
      PerLane<typename Private::Pairing> pairings{};
      for (std::size_t n = 0; n < size; ++n) {
        const CPairing& item = items[first + n];
        pairings[n] = {&keys[n].emplace(load_or_zeros<Private>(item.key)), bytes_or_zeros(item.peer)};
      }
      PerLane<Exchange> exchanges;
      lengths_agree(Private::exchange_batch({pairings.data(), size}, {exchanges.data(), size}));
      for (std::size_t n = 0; n < size; ++n) {
        std::uint8_t* secret = secrets + 32 * (first + n);
        oddcurve_status& status = statuses[first + n];
        status = store_bytes_of(secret, items[first + n].key, exchanges[n].secret_or_fallback());
        if (status == ODDCURVE_OK && exchanges[n].secret() == nullptr) {
          status = ODDCURVE_BAD_PEER;
        }
      }
    });
    return first_failure(statuses, count);
  }

 private:
  static oddcurve_status first_failure(const oddcurve_status* statuses, std::size_t count) {
    for (const oddcurve_status status : std::span(statuses, count)) {
      if (status != ODDCURVE_OK) {
        return status;
      }
    }
    return ODDCURVE_OK;
  }
};

}  // namespace oddcurve::detail
