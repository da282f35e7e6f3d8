// The GroupProbe for the keys, signatures and hashes of the group whose names api(name) spells.
// operations.cpp includes this once for each group that has them.

namespace protocols {

struct Secret {
  Secrets bytes;
} secret;
api(private_key) keys[kItems];

struct Public {
  std::uint8_t own[kItems][32];
  std::uint8_t peers[kItems][32];
  api(signature) signatures[kItems];
  api(signing) signings[kItems];
  api(pairing) pairings[kItems];
  oddcurve_message messages[kItems];
  api(prepared_key) prepared_peer;
} known;

struct Results {
  api(element) elements[kItems];
  api(private_key) keys[kItems];
  std::uint8_t bytes[kItems][32];
  oddcurve_status statuses[kItems];
} out;

oddcurve_message secret_message(std::size_t n) { return {nullptr, secret.bytes[n].data(), 32}; }

void prepare(const Secrets& secrets) {
  secret.bytes = secrets;
  random_bytes = secrets[0];
  for (std::size_t n = 0; n < kItems; ++n) {
    expect(api(private_key_decode)(&keys[n], secrets[n].data(), 32));
    expect(api(private_key_public_bytes)(known.own[n], &keys[n]));
    api(element) point;
    api(generator)(&point);
    api(double)(&point, &point, static_cast<unsigned>(100 + n));
    api(encode)(known.peers[n], &point);
    known.signings[n] = {&keys[n], secret_message(n), secret.bytes[kItems - 1 - n].data(), 32};
    known.messages[n] = secret_message(n);
    known.pairings[n] = {&keys[n], known.peers[n]};
  }
  api(public_key) peer;
  expect(api(public_key_decode)(&peer, known.peers[0], 32));
  expect(api(public_key_prepare)(&known.prepared_peer, &peer));
  known.peers[1][31] = 0xFF;  // invalid, for the fallback
}

GroupProbe probe(std::string_view name) {
  GroupProbe group{
      .name = name,
      .prepare = prepare,
      .operands = {memory_of(secret), memory_of(keys), memory_of(known), memory_of(random_bytes)},
      .secret_memory = {memory_of(secret), memory_of(random_bytes)},
      .public_memory = {memory_of(known)},
      .operations = {}};
  for (api(private_key) & key : keys) {
    group.secret_memory.push_back(memory_of(key).first(sizeof key - sizeof(std::uint64_t)));  // not its mark
  }
  group.operations = {
      {"hash", [] { expect(api(hash)(out.elements, secret_message(0))); }},
      {"key-generate", [] { expect(api(private_key_generate)(out.keys)); }},
      {"key-from-seed", [] { expect(api(private_key_from_seed)(out.keys, secret.bytes[0].data(), 32)); }},
      {"key-decode", [] { expect(api(private_key_decode)(out.keys, secret.bytes[0].data(), 32)); }},
      {"key-encode", [] { expect(api(private_key_encode)(out.bytes[0], keys)); }},
      {"key-public-bytes", [] { expect(api(private_key_public_bytes)(known.own[0], keys)); }},
      {"sign",
       [] { expect(api(sign)(known.signatures, keys, secret_message(1), secret.bytes[2].data(), 32)); }},
      {"exchange", [] { expect(api(exchange)(out.bytes[0], keys, known.peers[0])); }},
      {"exchange-fallback",
       [] { expect(api(exchange)(out.bytes[0], keys, known.peers[1]), ODDCURVE_BAD_PEER); }},
      {"exchange-prepared", [] { expect(api(exchange_prepared)(out.bytes[0], keys, &known.prepared_peer)); }},
      {"hash-batch", [] { expect(api(hash_batch)(out.elements, out.statuses, known.messages, kItems)); }},
      {"key-decode-batch",
       [] {
         expect(api(private_key_decode_batch)(out.keys, out.statuses,
                                              reinterpret_cast<std::uint8_t*>(&secret.bytes), kItems));
       }},
      {"sign-batch", [] { expect(api(sign_batch)(known.signatures, out.statuses, known.signings, kItems)); }},
      {"exchange-batch",
       [] {
         expect(api(exchange_batch)(reinterpret_cast<std::uint8_t*>(out.bytes), out.statuses, known.pairings,
                                    kItems),
                ODDCURVE_BAD_PEER);
       }},
  };
  return group;
}

}  // namespace protocols
