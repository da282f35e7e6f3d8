// Each operation of the C++ interface that takes a secret. It shares its arithmetic with the C interface, but
// has objects of its own to make and to copy.
//
// A result is a local object, as in a program. It wipes itself when it ends.
#include "conformance/commands/ct/probe/operations.hpp"
#include "oddcurve/oddcurve.hpp"

namespace oddcheck::probe {
namespace {

template <class T>
using Each = std::array<T, kItems>;

template <class T>
void encode_and_wipe(const T& value) {
  auto bytes = value.encode();
  oddcurve::wipe(bytes.data(), bytes.size());
}

template <oddcurve::Group G>
struct CppArithmetic {
  using Scalar = oddcurve::Scalar<G>;
  using Element = oddcurve::Element<G>;

  struct Secret {
    Each<oddcurve::Encoded<G>> bytes;
    Each<Scalar> k;
    Each<Element> p;
    Each<oddcurve::Encoded<G>> encoded_elements;
    oddcurve::PreparedElement<G> prepared;
  };
  static inline Secret secret;
  static inline Each<Element> products;
  static inline Each<std::optional<Element>> decoded;
  static inline Each<oddcurve::Encoded<G>> encoded;

  static void prepare(const Secrets& secrets) {
    secret.bytes = scalars_from<oddcurve::kEncodedSize<G>>(secrets);
    for (std::size_t n = 0; n < kItems; ++n) {
      secret.k[n] = Scalar::decode(secret.bytes[n]).value();
      secret.p[n] = Element::generator_times(secret.k[n]);
      secret.encoded_elements[n] = secret.p[n].encode();
    }
    secret.prepared = oddcurve::PreparedElement<G>(secret.p[1]);
  }

  static GroupProbe probe(std::string_view name) {
    static constexpr auto& k = secret.k;
    static constexpr auto& p = secret.p;
    static constexpr auto& bytes = secret.bytes[0];
    return {.name = name,
            .prepare = prepare,
            .operands = {memory_of(secret)},
            .secret_memory = {memory_of(secret)},
            .public_memory = {},
            .operations = {
                {"cpp-scalar-reduce", [] { (void)Scalar::reduce(bytes); }},
                {"cpp-scalar-decode", [] { (void)Scalar::decode(bytes); }},
                {"cpp-scalar-encode", [] { encode_and_wipe(k[0]); }},
                {"cpp-scalar-add", [] { (void)(k[0] + k[1]); }},
                {"cpp-scalar-subtract", [] { (void)(k[0] - k[1]); }},
                {"cpp-scalar-multiply", [] { (void)(k[0] * k[1]); }},
                {"cpp-scalar-negate", [] { (void)-k[0]; }},
                {"cpp-scalar-invert", [] { (void)k[0].inverse(); }},
                {"cpp-scalar-equal", [] { (void)(k[0] == k[1]); }},
                {"cpp-decode", [] { (void)Element::decode(secret.encoded_elements[0]); }},
                {"cpp-encode", [] { encode_and_wipe(p[0]); }},
                {"cpp-add", [] { (void)(p[0] + p[1]); }},
                {"cpp-subtract", [] { (void)(p[0] - p[1]); }},
                {"cpp-negate", [] { (void)-p[0]; }},
                {"cpp-double", [] { (void)p[0].doubled(3); }},
                {"cpp-equal", [] { (void)(p[0] == p[1]); }},
                {"cpp-is-neutral", [] { (void)p[0].is_neutral(); }},
                {"cpp-multiply", [] { (void)(p[1] * k[0]); }},
                {"cpp-multiply-generator", [] { (void)Element::generator_times(k[0]); }},
                {"cpp-multiply-batch", [] { (void)Element::multiply_batch(p, k, products); }},
                {"cpp-multiply-generator-batch", [] { (void)Element::generator_times_batch(k, products); }},
                {"cpp-decode-batch", [] { (void)Element::decode_batch(secret.encoded_elements, decoded); }},
                {"cpp-encode-batch", [] { (void)Element::encode_batch(p, encoded); }},
                {"cpp-prepare", [] { (void)oddcurve::PreparedElement<G>(p[0]); }},
                {"cpp-multiply-prepared", [] { (void)(secret.prepared * k[0]); }},
            }};
  }
};

template <oddcurve::Group G>
struct CppProtocols {
  using Bytes32 = oddcurve::Bytes32;
  using Element = oddcurve::Element<G>;
  using Message = oddcurve::Message<G>;
  using PrivateKey = oddcurve::PrivateKey<G>;

  struct Secret {
    Secrets bytes;
    Each<std::optional<PrivateKey>> keys;
  };
  struct Public {
    Each<Bytes32> own;
    std::optional<oddcurve::PublicKey<G>> peer;
    std::optional<oddcurve::PreparedKey<G>> prepared_peer;
    Each<Message> messages;
    Each<oddcurve::Signature<G>> signatures;
    Each<typename PrivateKey::Signing> signings;
    Each<typename PrivateKey::Pairing> pairings;
  };
  struct Results {
    Each<std::optional<PrivateKey>> keys;
    Each<oddcurve::Exchange> exchanges;
    Each<Element> elements;
  };
  static inline Secret secret;
  static inline Public known;
  static inline Results out;

  static void prepare(const Secrets& secrets) {
    secret.bytes = secrets;
    random_bytes = secrets[0];
    known.peer = oddcurve::PublicKey<G>::decode(Element::generator().doubled(100).encode());
    known.prepared_peer.emplace(known.peer.value());
    for (std::size_t n = 0; n < kItems; ++n) {
      const PrivateKey& key = secret.keys[n].emplace(PrivateKey::decode(secrets[n]).value());
      known.own[n] = key.public_bytes();
      known.messages[n] = Message::raw(secret.bytes[n]);
      known.signings[n] = {&key, Message::raw(secret.bytes[n]), secret.bytes[kItems - 1 - n]};
      known.pairings[n] = {&key, known.peer.value().encode()};
    }
  }

  static GroupProbe probe(std::string_view name) {
    static constexpr auto& key = secret.keys[0];
    static constexpr auto& bytes = secret.bytes[0];
    return {
        .name = name,
        .prepare = prepare,
        .operands = {memory_of(secret), memory_of(known), memory_of(random_bytes)},
        .secret_memory = {memory_of(secret), memory_of(random_bytes)},
        .public_memory = {memory_of(known)},
        .operations = {
            {"cpp-hash", [] { (void)Element::hash(Message::raw(bytes)); }},
            {"cpp-key-generate", [] { (void)PrivateKey::generate(); }},
            {"cpp-key-from-seed", [] { (void)PrivateKey::from_seed(bytes); }},
            {"cpp-key-decode", [] { (void)PrivateKey::decode(bytes); }},
            {"cpp-key-encode", [] { encode_and_wipe(*key); }},
            {"cpp-sign", [] { known.signatures[0] = key->sign(Message::raw(bytes), secret.bytes[1]); }},
            {"cpp-exchange", [] { (void)key->exchange(known.pairings[0].peer); }},
            {"cpp-exchange-decoded", [] { (void)key->exchange(*known.peer); }},
            {"cpp-exchange-prepared", [] { (void)key->exchange(*known.prepared_peer); }},
            {"cpp-hash-batch", [] { (void)Element::hash_batch(known.messages, out.elements); }},
            {"cpp-key-decode-batch", [] { (void)PrivateKey::decode_batch(secret.bytes, out.keys); }},
            {"cpp-sign-batch", [] { (void)PrivateKey::sign_batch(known.signings, known.signatures); }},
            {"cpp-exchange-batch", [] { (void)PrivateKey::exchange_batch(known.pairings, out.exchanges); }},
        }};
  }
};

}  // namespace

std::vector<GroupProbe> cpp_group_probes() {
  using enum oddcurve::Group;
  return {CppArithmetic<kDo255e>::probe("do255e"), CppProtocols<kDo255e>::probe("do255e"),
          CppArithmetic<kDo255s>::probe("do255s"), CppProtocols<kDo255s>::probe("do255s"),
          CppArithmetic<kJq255e>::probe("jq255e"), CppProtocols<kJq255e>::probe("jq255e"),
          CppArithmetic<kJq255s>::probe("jq255s"), CppProtocols<kJq255s>::probe("jq255s"),
          CppArithmetic<kEcgfp5>::probe("ecgfp5")};
}

}  // namespace oddcheck::probe
