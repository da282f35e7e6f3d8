// Calls every function of oddcurve.hpp. The arguments are a line of keys.txt. It prints the layout of the
// interface, and exits with 1 at a wrong result.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <oddcurve/oddcurve.hpp>

#define EXPECT(...) \
  ((__VA_ARGS__) ? void() : (std::fprintf(stderr, "line %d: %s\n", __LINE__, #__VA_ARGS__), std::exit(1)))

namespace {

using namespace oddcurve;

constexpr std::uint8_t kSeed[]{0x5E, 0xED};

template <std::size_t Size = 32>
std::array<std::uint8_t, Size> from_hex(const char* text) {
  std::array<std::uint8_t, Size> bytes{};
  for (std::size_t i = 0; i < Size; ++i) {
    EXPECT(std::sscanf(text + 2 * i, "%2hhx", &bytes[i]) == 1);
  }
  return bytes;
}

template <Group G>
struct Released {
  explicit Released(char** words)
      : secret_key(from_hex(words[0])),
        public_key(from_hex(words[1])),
        digest(from_hex(words[2])),
        signature(Signature<G>::decode(from_hex<Signature<G>::kSize>(words[3])).value()),
        hashed(from_hex(words[4])),
        peer(from_hex(words[5])),
        shared(from_hex(words[6])),
        fallback(from_hex(words[7])) {}

  Message<G> message() const { return Message<G>::digest("sha256", digest).value(); }

  Bytes32 secret_key, public_key, digest;
  Signature<G> signature;
  Bytes32 hashed, peer, shared, fallback;
};

template <Group G>
void arithmetic(const Encoded<G>& secret_key, const Encoded<G>& public_key) {
  using E = Element<G>;
  const Scalar<G> k = Scalar<G>::decode(secret_key).value();
  const Scalar<G> eight = Scalar<G>::reduce(Bytes32{8});
  EXPECT((-(eight - (k + eight))).encode() == secret_key);
  EXPECT(k * eight * k.inverse() == eight && k != eight && k - k == Scalar<G>());

  const E p = E::decode(public_key).value();
  EXPECT(E::generator() * k == p && E::generator_times(k).encode() == public_key);
  EXPECT(p.doubled(3) == p * eight && p.doubled() - p == p && p != -p);
  EXPECT((p + -p).is_neutral() && E().is_neutral() && E() + p == p && !p.is_neutral());

  const std::array elements{p, E::generator()};
  const std::array scalars{eight, k};
  std::array<E, 2> products;
  EXPECT(E::multiply_batch(elements, scalars, products) && products[0] == p * eight && products[1] == p);
  EXPECT(E::sum_of_products_vartime(elements, scalars) == products[0] + p);
  EXPECT(E::generator_times_batch(scalars, products) && products[1] == p);
  std::array<E, 4> scratch;
  EXPECT(E::sum_with_scratch_vartime(elements, scalars, scratch) == p * eight + p);
  EXPECT(E::scratch_for_sum(1000000) <= 16384);
  EXPECT(PreparedElement<G>(E::generator()) * k == p && (PreparedElement<G>() * k).is_neutral());

  std::array<Encoded<G>, 2> encoded;
  EXPECT(E::encode_batch(products, encoded) && encoded[1] == public_key);
  encoded[0].fill(0xFF);
  std::optional<E> decoded[2];
  EXPECT(E::decode_batch(encoded, decoded) && !decoded[0] && decoded[1] == p);
}

template <Group G>
void hashes(const Released<G>& released) {
  using E = Element<G>;
  EXPECT(E::hash(released.message()).encode() == released.hashed);
  EXPECT(E::hash(Message<G>()) == E::hash(Message<G>::raw({})));
  const std::array messages{Message<G>(), released.message()};
  std::array<E, 2> elements;
  EXPECT(E::hash_batch(messages, elements) && elements[1].encode() == released.hashed);
}

template <Group G>
void protocols(const Released<G>& released) {
  const PrivateKey<G> key = PrivateKey<G>::decode(released.secret_key).value();
  const PublicKey<G> peer = PublicKey<G>::decode(released.peer).value();
  EXPECT(PrivateKey<G>::generate().value().encode() != released.secret_key);
  EXPECT(PrivateKey<G>::from_seed(released.secret_key).value().encode() == released.secret_key);
  EXPECT(key.public_bytes() == released.public_key && key.public_key().encode() == released.public_key);
  EXPECT(key.public_key().element() == Element<G>::generator_times(key.scalar()));
  EXPECT(key.sign(released.message(), kSeed).bytes == released.signature.bytes);
  EXPECT(key.public_key().verify_vartime(released.message(), released.signature));
  EXPECT(!peer.verify_vartime(released.message(), released.signature));
  const PreparedKey<G> prepared(peer);
  EXPECT(prepared.encode() == released.peer &&
         !prepared.verify_vartime(released.message(), released.signature));
  EXPECT(PreparedKey<G>(key.public_key()).verify_vartime(released.message(), released.signature));
  for (const Exchange& exchange : {key.exchange(released.peer), key.exchange(peer), key.exchange(prepared)}) {
    EXPECT(exchange.secret() != nullptr && *exchange.secret() == released.shared);
  }
}

template <Group G>
void batches(const Released<G>& released) {
  using Key = PrivateKey<G>;
  const Bytes32 encoded[]{{}, released.secret_key};
  std::optional<Key> keys[2];
  EXPECT(Key::decode_batch(encoded, keys) && !keys[0] && keys[1]);

  const typename Key::Signing signings[]{{&*keys[1], {}, {}}, {&*keys[1], released.message(), kSeed}};
  Signature<G> signatures[2];
  EXPECT(Key::sign_batch(signings, signatures) && signatures[1].bytes == released.signature.bytes);

  const typename PublicKey<G>::Claim claims[]{{released.peer, released.message(), released.signature},
                                              {released.public_key, released.message(), released.signature}};
  bool verdicts[2];
  EXPECT(PublicKey<G>::verify_batch_vartime(claims, verdicts) && !verdicts[0] && verdicts[1]);

  const typename Key::Pairing pairings[]{{&*keys[1], {}}, {&*keys[1], released.peer}};
  Exchange exchanges[2];
  EXPECT(Key::exchange_batch(pairings, exchanges) && exchanges[0].secret() == nullptr);
  EXPECT(exchanges[0].secret_or_fallback() == released.fallback && *exchanges[1].secret() == released.shared);
}

template <class... Types>
void print_layout() {
  (std::printf("%zu %zu\n", sizeof(Types), alignof(Types)), ...);
}

/// The parameter is there to name the group through its namespace.
template <Group G>
void run(const Element<G>& /*neutral*/, char** words) {
  const Released<G> released(words);
  arithmetic<G>(released.secret_key, released.public_key);
  hashes(released);
  protocols(released);
  batches(released);
  print_layout<Scalar<G>, Message<G>, Element<G>, Signature<G>, PublicKey<G>, PrivateKey<G>, Exchange,
               PreparedElement<G>, PreparedKey<G>, typename PublicKey<G>::Claim,
               typename PrivateKey<G>::Signing, typename PrivateKey<G>::Pairing>();
}

}  // namespace

int main(int count, char** arguments) {
  EXPECT(count > 1 && *backend_name() != 0);
  Bytes32 secret{1};
  wipe(secret.data(), secret.size());
  EXPECT(secret == Bytes32{});
  const std::string_view group = arguments[1];
  EXPECT(count == (group == "ecgfp5" ? 4 : 10));
  if (group == "ecgfp5") {
    constexpr std::size_t kSize = kEncodedSize<Group::kEcgfp5>;
    arithmetic<Group::kEcgfp5>(from_hex<kSize>(arguments[2]), from_hex<kSize>(arguments[3]));
    print_layout<ecgfp5::Scalar, ecgfp5::Element, ecgfp5::PreparedElement>();
  } else if (group == "do255e") {
    run(do255e::Element(), arguments + 2);
  } else if (group == "do255s") {
    run(do255s::Element(), arguments + 2);
  } else if (group == "jq255e") {
    run(jq255e::Element(), arguments + 2);
  } else {
    run(jq255s::Element(), arguments + 2);
  }
}
