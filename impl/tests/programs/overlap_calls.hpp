// Each function of one group that writes through a pointer, in C and in C++, with its operands.
//
// GROUP is the start of the group's names in C, and NAMESPACE its namespace in C++. The protocols are left
// out unless HAS_PROTOCOLS is 1.
#pragma once

#include <cstring>
#include <new>

#include "oddcurve/oddcurve.h"
#include "oddcurve/oddcurve.hpp"
#include "overlap.hpp"

#define JOIN(group, name) group##_##name
#define NAME_IN(group, name) JOIN(group, name)
#define API(name) NAME_IN(GROUP, name)

namespace overlap {

namespace cpp = oddcurve::NAMESPACE;
using CScalar = API(scalar);
using CElement = API(element);
using Encoded = std::array<std::uint8_t, sizeof(CScalar)>;
using oddcurve::Bytes32;

/// Enough for a sum to take buckets, and so its scratch.
inline constexpr std::size_t kTerms = 260;

template <class T>
using Many = std::array<T, kTerms>;

/// Right values of each type. The second item of a batch fails, where an item can.
struct Values {
  Many<Encoded> bytes;  ///< each a scalar below the order
  Many<CScalar> k;
  Many<CElement> p;
  Many<Encoded> encoded;
  API(prepared_element) table;
#if HAS_PROTOCOLS
  Many<API(private_key)> keys;
  Many<std::optional<cpp::PrivateKey>> cpp_keys;  ///< each starts with its PrivateKey
  Many<std::array<char, 7>> names;
  Many<Bytes32> public_bytes;
  Many<API(signature)> signatures;
  API(public_key) peer;
  API(prepared_key) prepared_peer;
#endif
};
inline Values values;

inline void make_values(Random& random) {
  for (std::size_t n = 0; n < kTerms; ++n) {
    for (std::uint8_t& byte : values.bytes[n]) {
      byte = static_cast<std::uint8_t>(random());
    }
    values.bytes[n].back() %= 32;
    API(scalar_reduce)(&values.k[n], values.bytes[n].data(), sizeof(Encoded));
  }
  API(multiply_generator_batch)(values.p.data(), values.k.data(), kTerms);
  API(encode_batch)(values.encoded[0].data(), values.p.data(), kTerms);
  API(prepare)(&values.table, values.p.data());
#if HAS_PROTOCOLS
  values.public_bytes = values.encoded;
  bool has_failed = API(public_key_decode)(&values.peer, values.encoded[2].data(), 32) != ODDCURVE_OK ||
                    API(public_key_prepare)(&values.prepared_peer, &values.peer) != ODDCURVE_OK;
  for (std::size_t n = 0; n < kLongestBatch; ++n) {
    values.names[n] = {"sha256"};
    values.cpp_keys[n] = cpp::PrivateKey::decode(values.bytes[n]);
    const oddcurve_message message{"sha256", values.bytes[n].data(), 32};
    has_failed |= API(private_key_decode)(&values.keys[n], values.bytes[n].data(), 32) != ODDCURVE_OK ||
                  API(sign)(&values.signatures[n], &values.keys[n], message, nullptr, 0) != ODDCURVE_OK;
  }
  if (has_failed) {
    __builtin_trap();
  }
#endif
  values.encoded[1].fill(0xFF);
  values.bytes[1].fill(0xFF);
}

/// For a function that returns nothing.
#define DONE(...) ((__VA_ARGS__), 0)

inline std::vector<Call> arithmetic_calls() {
  static constexpr std::size_t kSize = sizeof(Encoded);
  const Operand scalar = output<CScalar>();
  const Operand element = output<CElement>();
  const Operand encoding = output<Encoded>();
  const Operand statuses = output<oddcurve_status>("statuses", Role::kStatuses);
  const Operand k = input("k", values.k.data());
  const Operand j = input("j", &values.k[2]);
  const Operand p = input("p", values.p.data());
  const Operand q = input("q", &values.p[2]);
  const Operand bytes = input("bytes", values.bytes.data());
  const Operand encoded = input("encoded", values.encoded.data());
  const Operand all_p = input("p", &values.p);
  const Operand all_k = input("k", &values.k);
  const Operand scratch = output<Many<CElement>>("scratch", Role::kScratch);
  // The coordinates of a sum depend on its scratch, and its encoding does not.
  static constexpr auto encode_in_place = [](At sum) {
    CElement copy;
    std::memcpy(&copy, sum, sizeof copy);
    std::memset(sum, 0, sizeof copy);
    API(encode)(sum, &copy);
  };
  // clang-format off
  return {
      {"scalar_reduce", Kind::kSingle, {scalar, input("bytes", &values.bytes)},
       [](Args a) { return DONE(API(scalar_reduce)(a[0], a[1], sizeof values.bytes)); }},
      {"scalar_decode", Kind::kSingle, {scalar, bytes},
       [](Args a) -> int { return API(scalar_decode)(a[0], a[1], kSize); }},
      {"scalar_encode", Kind::kSingle, {encoding, k},
       [](Args a) { return DONE(API(scalar_encode)(a[0], a[1])); }},
      {"scalar_add", Kind::kSingle, {scalar, k, j},
       [](Args a) { return DONE(API(scalar_add)(a[0], a[1], a[2])); }},
      {"scalar_subtract", Kind::kSingle, {scalar, k, j},
       [](Args a) { return DONE(API(scalar_subtract)(a[0], a[1], a[2])); }},
      {"scalar_multiply", Kind::kSingle, {scalar, k, j},
       [](Args a) { return DONE(API(scalar_multiply)(a[0], a[1], a[2])); }},
      {"scalar_negate", Kind::kSingle, {scalar, k},
       [](Args a) { return DONE(API(scalar_negate)(a[0], a[1])); }},
      {"scalar_invert", Kind::kSingle, {scalar, k},
       [](Args a) { return DONE(API(scalar_invert)(a[0], a[1])); }},
      {"decode", Kind::kSingle, {element, encoded},
       [](Args a) -> int { return API(decode)(a[0], a[1], kSize); }},
      {"encode", Kind::kSingle, {encoding, p}, [](Args a) { return DONE(API(encode)(a[0], a[1])); }},
      {"add", Kind::kSingle, {element, p, q}, [](Args a) { return DONE(API(add)(a[0], a[1], a[2])); }},
      {"subtract", Kind::kSingle, {element, p, q},
       [](Args a) { return DONE(API(subtract)(a[0], a[1], a[2])); }},
      {"negate", Kind::kSingle, {element, p}, [](Args a) { return DONE(API(negate)(a[0], a[1])); }},
      {"double", Kind::kSingle, {element, p}, [](Args a) { return DONE(API(double)(a[0], a[1], 3)); }},
      {"double 0 times", Kind::kSingle, {element, p}, [](Args a) { return DONE(API(double)(a[0], a[1], 0)); }},
      {"multiply", Kind::kSingle, {element, p, k},
       [](Args a) { return DONE(API(multiply)(a[0], a[1], a[2])); }},
      {"multiply_generator", Kind::kSingle, {element, k},
       [](Args a) { return DONE(API(multiply_generator)(a[0], a[1])); }},
      {"prepare", Kind::kSingle, {output<API(prepared_element)>(), p},
       [](Args a) { return DONE(API(prepare)(a[0], a[1])); }},
      {"multiply_prepared", Kind::kSingle, {element, input("table", &values.table), k},
       [](Args a) { return DONE(API(multiply_prepared)(a[0], a[1], a[2])); }},
      {"sum_of_products_vartime", Kind::kSingle, {element, all_p, all_k},
       [](Args a) { return DONE(API(sum_of_products_vartime)(a[0], a[1], a[2], 11)); }},
      {"sum_with_scratch_vartime", Kind::kLongSum, {element, scratch, all_p, all_k}, [](Args a) {
         API(sum_with_scratch_vartime)(a[0], a[2], a[3], kTerms, a[1], kTerms);
         return DONE(encode_in_place(a[0]));
       }},
      {"multiply_batch", Kind::kProductsThatTrap, {element, p, k},
       [](Args a) { return DONE(API(multiply_batch)(a[0], a[1], a[2], a.count)); }},
      {"multiply_generator_batch", Kind::kAlwaysRight, {element, k},
       [](Args a) { return DONE(API(multiply_generator_batch)(a[0], a[1], a.count)); }},
      {"encode_batch", Kind::kAlwaysRight, {encoding, p},
       [](Args a) { return DONE(API(encode_batch)(a[0], a[1], a.count)); }},
      {"decode_batch", Kind::kInRuns, {element, statuses, encoded},
       [](Args a) -> int { return API(decode_batch)(a[0], a[1], a[2], a.count); }},

      {"C++ sum_with_scratch_vartime", Kind::kLongSum, {element, scratch, all_p, all_k}, [](Args a) {
         a.count = kTerms;
         new (a[0].address) cpp::Element(*cpp::Element::sum_with_scratch_vartime(a.span(2), a.span(3), a.span(1)));
         return DONE(encode_in_place(a[0]));
       }},
      {"C++ multiply_batch", Kind::kProducts, {element, p, k},
       [](Args a) { return status_of(cpp::Element::multiply_batch(a.span(1), a.span(2), a.span(0))); }},
      {"C++ generator_times_batch", Kind::kAlwaysRight, {element, k},
       [](Args a) { return status_of(cpp::Element::generator_times_batch(a.span(1), a.span(0))); }},
      {"C++ encode_batch", Kind::kAlwaysRight, {encoding, p},
       [](Args a) { return status_of(cpp::Element::encode_batch(a.span(1), a.span(0))); }},
      {"C++ decode_batch", Kind::kInRuns, {output<std::optional<cpp::Element>>(), encoded},
       [](Args a) { return status_of(cpp::Element::decode_batch(a.span(1), a.span(0))); }},
  };
  // clang-format on
}

#if HAS_PROTOCOLS
inline oddcurve_message c_message(At name, At data) { return {name, data, 32}; }

inline cpp::Message cpp_message(At name, At data) {
  return *cpp::Message::digest({static_cast<const char*>(name), 6},
                               {static_cast<const std::uint8_t*>(data), 32});
}

inline std::vector<Call> protocol_calls() {
  using Signing = cpp::PrivateKey::Signing;
  using Pairing = cpp::PrivateKey::Pairing;
  using Claim = cpp::PublicKey::Claim;
  const Operand element = output<CElement>();
  const Operand encoding = output<Bytes32>();
  const Operand new_key = output<API(private_key)>();
  const Operand new_signature = output<API(signature)>();
  const Operand statuses = output<oddcurve_status>("statuses", Role::kStatuses);
  const Operand bytes = input("bytes", values.bytes.data());
  const Operand peer_key = input("peer", &values.peer);
  const Operand key = pointee("key", values.keys.data());
  const Operand name = pointee("hash name", values.names.data());
  const Operand data = pointee("data", values.bytes.data());
  const Operand seed = pointee("seed", &values.bytes[3]);
  const Operand peer = pointee("peer", values.encoded.data());
  // C++ reads neither the zero after a name, nor the flag of an optional.
  const Operand cpp_name = pointee("hash name", values.names.data(), 6);
  const Operand cpp_key = pointee("key", values.cpp_keys.data(), sizeof(cpp::PrivateKey));
  // clang-format off
  return {
      {"hash", Kind::kSingle, {element, name, data},
       [](Args a) -> int { return API(hash)(a[0], c_message(a[1], a[2])); }},
      {"private_key_from_seed", Kind::kSingle, {new_key, bytes},
       [](Args a) -> int { return API(private_key_from_seed)(a[0], a[1], 32); }},
      {"private_key_decode", Kind::kSingle, {new_key, bytes},
       [](Args a) -> int { return API(private_key_decode)(a[0], a[1], 32); }},
      {"private_key_encode", Kind::kSingle, {encoding, key},
       [](Args a) -> int { return API(private_key_encode)(a[0], a[1]); }},
      {"private_key_public_bytes", Kind::kSingle, {encoding, key},
       [](Args a) -> int { return API(private_key_public_bytes)(a[0], a[1]); }},
      {"public_key_decode", Kind::kSingle, {output<API(public_key)>(), peer},
       [](Args a) -> int { return API(public_key_decode)(a[0], a[1], 32); }},
      {"public_key_encode", Kind::kSingle, {encoding, peer_key},
       [](Args a) -> int { return API(public_key_encode)(a[0], a[1]); }},
      {"public_key_prepare", Kind::kSingle, {output<API(prepared_key)>(), peer_key},
       [](Args a) -> int { return API(public_key_prepare)(a[0], a[1]); }},
      {"sign", Kind::kSingle, {new_signature, key, name, data, seed},
       [](Args a) -> int { return API(sign)(a[0], a[1], c_message(a[2], a[3]), a[4], 32); }},
      {"exchange", Kind::kSingle, {encoding, key, peer},
       [](Args a) -> int { return API(exchange)(a[0], a[1], a[2]); }},
      {"exchange_prepared", Kind::kSingle, {encoding, key, input("peer", &values.prepared_peer)},
       [](Args a) -> int { return API(exchange_prepared)(a[0], a[1], a[2]); }},
      {"private_key_decode_batch", Kind::kInRuns, {new_key, statuses, bytes},
       [](Args a) -> int { return API(private_key_decode_batch)(a[0], a[1], a[2], a.count); }},
      {"hash_batch", Kind::kInRuns,
       {element, statuses,
        items<oddcurve_message>([](Args a) { a[2].put(c_message(a[3], a[4])); }),
        name, data},
       [](Args a) -> int { return API(hash_batch)(a[0], a[1], a[2], a.count); }},
      {"sign_batch", Kind::kInRuns,
       {new_signature, statuses,
        items<API(signing)>([](Args a) { a[2].put(API(signing){a[3], c_message(a[4], a[5]), a[6], 32}); }),
        key, name, data, seed},
       [](Args a) -> int { return API(sign_batch)(a[0], a[1], a[2], a.count); }},
      {"verify_batch_vartime", Kind::kInRuns,
       {statuses,
        items<API(claim)>([](Args a) { a[1].put(API(claim){a[2], c_message(a[3], a[4]), a[5]}); }),
        peer, name, data, pointee("signature", values.signatures.data())},
       [](Args a) -> int { return API(verify_batch_vartime)(a[0], a[1], a.count); }},
      {"exchange_batch", Kind::kInRuns,
       {output<Bytes32>("out", Role::kSecrets), statuses,
        items<API(pairing)>([](Args a) { a[2].put(API(pairing){a[3], a[4]}); }),
        key, peer},
       [](Args a) -> int { return API(exchange_batch)(a[0], a[1], a[2], a.count); }},

      {"C++ PrivateKey::decode_batch", Kind::kInRuns, {output<std::optional<cpp::PrivateKey>>(), bytes},
       [](Args a) { return status_of(cpp::PrivateKey::decode_batch(a.span(1), a.span(0))); }},
      {"C++ hash_batch", Kind::kInRuns,
       {element, items<cpp::Message>([](Args a) { a[1].put(cpp_message(a[2], a[3])); }), cpp_name, data},
       [](Args a) { return status_of(cpp::Element::hash_batch(a.span(1), a.span(0))); }},
      {"C++ sign_batch", Kind::kInRuns,
       {new_signature,
        items<Signing>([](Args a) { a[1].put(Signing{a[2], cpp_message(a[3], a[4]), *static_cast<const Bytes32*>(a[5])}); }),
        cpp_key, cpp_name, data, seed},
       [](Args a) { return status_of(cpp::PrivateKey::sign_batch(a.span(1), a.span(0))); }},
      {"C++ verify_batch_vartime", Kind::kInRuns,
       {output<bool>(), items<Claim>([](Args a) {
          a[1].put(Claim{values.public_bytes[a.item], cpp_message(a[2], a[3]), *cpp::Signature::decode(values.signatures[a.item].bytes)});
        }), cpp_name, data},
       [](Args a) { return status_of(cpp::PublicKey::verify_batch_vartime(a.span(1), a.span(0))); }},
      {"C++ exchange_batch", Kind::kInRuns,
       {output<oddcurve::Exchange>("out", Role::kSecrets),
        items<Pairing>([](Args a) { a[1].put(Pairing{a[2], values.encoded[a.item]}); }),
        cpp_key},
       [](Args a) { return status_of(cpp::PrivateKey::exchange_batch(a.span(1), a.span(0))); }},
  };
  // clang-format on
}
#else
inline std::vector<Call> protocol_calls() { return {}; }
#endif

}  // namespace overlap
