// The GroupProbe for the elements and scalars of the group whose names api(name) spells, with the controls.
// operations.cpp includes this once for each group.

namespace arithmetic {

/// That of an encoding.
constexpr std::size_t kSize = sizeof(api(scalar));

struct Secret {
  std::array<std::array<std::uint8_t, kSize>, kItems> bytes;
  api(scalar) scalars[kItems];
  api(element) elements[kItems];
  std::uint8_t encoded_elements[kItems * kSize];
  api(prepared_element) prepared;
} secret;

struct Results {
  api(scalar) scalar;
  api(element) elements[kItems];
  api(prepared_element) prepared;
  std::uint8_t bytes[kItems * kSize];
  oddcurve_status statuses[kItems];
  bool answer;
} out;

void prepare(const Secrets& secrets) {
  secret.bytes = scalars_from<kSize>(secrets);
  for (std::size_t n = 0; n < kItems; ++n) {
    api(scalar_reduce)(&secret.scalars[n], secret.bytes[n].data(), kSize);
    api(multiply_generator)(&secret.elements[n], &secret.scalars[n]);
  }
  api(encode_batch)(secret.encoded_elements, secret.elements, kItems);
  api(prepare)(&secret.prepared, &secret.elements[1]);
}

GroupProbe probe(std::string_view name) {
  static const api(scalar)* const k = secret.scalars;
  static const api(element)* const p = secret.elements;
  GroupProbe group{.name = name,
                   .prepare = prepare,
                   .operands = {memory_of(secret)},
                   .secret_memory = {memory_of(secret)},
                   .public_memory = {},
                   .operations = {}};
  group.operations = {
      {"scalar-reduce",
       [] { api(scalar_reduce)(&out.scalar, reinterpret_cast<std::uint8_t*>(&secret.bytes), 77); }},
      {"scalar-decode", [] { expect(api(scalar_decode)(&out.scalar, secret.bytes[0].data(), kSize)); }},
      {"scalar-encode", [] { api(scalar_encode)(out.bytes, k); }},
      {"scalar-add", [] { api(scalar_add)(&out.scalar, k, k + 1); }},
      {"scalar-subtract", [] { api(scalar_subtract)(&out.scalar, k, k + 1); }},
      {"scalar-multiply", [] { api(scalar_multiply)(&out.scalar, k, k + 1); }},
      {"scalar-negate", [] { api(scalar_negate)(&out.scalar, k); }},
      {"scalar-invert", [] { api(scalar_invert)(&out.scalar, k); }},
      {"scalar-equal", [] { out.answer = api(scalar_equal)(k, k + 1); }},
      {"decode", [] { expect(api(decode)(out.elements, secret.encoded_elements, kSize)); }},
      {"encode", [] { api(encode)(out.bytes, p); }},
      {"add", [] { api(add)(out.elements, p, p + 1); }},
      {"subtract", [] { api(subtract)(out.elements, p, p + 1); }},
      {"negate", [] { api(negate)(out.elements, p); }},
      {"double", [] { api(double)(out.elements, p, 3); }},
      {"equal", [] { out.answer = api(equal)(p, p + 1); }},
      {"is-neutral", [] { out.answer = api(is_neutral)(p); }},
      {"multiply", [] { api(multiply)(out.elements, p + 1, k); }},
      {"multiply-generator", [] { api(multiply_generator)(out.elements, k); }},
      {"multiply-batch", [] { api(multiply_batch)(out.elements, p, k, kItems); }},
      {"multiply-generator-batch", [] { api(multiply_generator_batch)(out.elements, k, kItems); }},
      {"decode-batch",
       [] { expect(api(decode_batch)(out.elements, out.statuses, secret.encoded_elements, kItems)); }},
      {"encode-batch", [] { api(encode_batch)(out.bytes, p, kItems); }},
      {"prepare", [] { api(prepare)(&out.prepared, p); }},
      {"multiply-prepared", [] { api(multiply_prepared)(out.elements, &secret.prepared, k); }},
      {"control-vartime", [] { api(sum_of_products_vartime)(out.elements, p, k, 1); }},
      {"control-index", [] { index_by(secret.bytes[0][0]); }},
      {"control-rare-branch", [] { branch_rarely_on(secret.scalars[0].opaque[0]); }},
      {"control-division", [] { divide_by(secret.bytes[0][0]); }},
      {"control-masked-load", [] { load_under_mask(secret.bytes[0][0]); }},
      {"control-first-call", [] { pass_to_unbound_function(k->opaque[0]); }},
      {"control-register", [] { leave_in_register(k->opaque[0]); }},
      {"control-avx512-register", [] { leave_in_last_vector(k->opaque[0]); }},
  };
  return group;
}

}  // namespace arithmetic
