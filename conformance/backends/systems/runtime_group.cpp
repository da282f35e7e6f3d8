#include "conformance/backends/systems/runtime_group.hpp"

#include <bit>

#include "conformance/backends/formulas/fixed_bytes.hpp"
#include "oddcurve/group/group.hpp"

namespace oddcheck::builtin {
namespace {

// A `curve` request numbers the encodings as oddcurve does.
static_assert(kEncodingNames[static_cast<std::size_t>(core::Encoding::kW)] == "w" &&
              kEncodingNames[static_cast<std::size_t>(core::Encoding::kU)] == "u");

template <std::size_t N>
Bytes bytes_of(const core::Limbs<N>& limbs) {
  return as_vector(core::limbs_to_bytes(limbs));
}

template <class Parameters>
core::RuntimeField field_of(Parameters /*curve*/, bool prefers_products) {
  return core::RuntimeField(bytes_of(core::Field255<Parameters::kFieldOffset>::kModulus.value),
                            prefers_products);
}

core::RuntimeField field_of(core::CurveGfp5 /*curve*/, bool prefers_products) {
  return core::RuntimeField(core::RuntimeField::OfGfp5{}, prefers_products);
}

/// The bytes of a constant of a named curve.
template <class Row, class Constant>
Bytes constant_of(Constant constant) {
  const typename core::FieldOf<typename Row::Parameters>::type zero;
  return as_vector((zero + constant * one_like(zero)).encode());
}

}  // namespace

RuntimeGroup::RuntimeGroup(const Request& opening, bool prefers_products)
    : field_(opening.bytes[0], prefers_products),
      curve_(from_bytes(opening.bytes[1]), from_bytes(opening.bytes[2]), field_.modulus_mod_8()),
      encoding_(static_cast<core::Encoding>(opening.word)) {}

template <class Row>
RuntimeGroup::RuntimeGroup(Row /*row*/, bool prefers_products)
    : field_(field_of(typename Row::Parameters{}, prefers_products)),
      curve_(from_bytes(constant_of<Row>(typename Row::Parameters::A{})),
             from_bytes(constant_of<Row>(typename Row::Parameters::B{})), field_.modulus_mod_8()),
      encoding_(Row::kGroup.encoding),
      generator_({from_bytes(bytes_of(Row::Parameters::kGeneratorX)),
                  from_bytes(bytes_of(Row::Parameters::kGeneratorU))}) {}

std::shared_ptr<const RuntimeGroup> RuntimeGroup::open(const Request& opening, bool prefers_products) {
  if (opening.op == Op::kGroup) {
    const auto make_all = [](bool preference) {
      return core::map_named_groups(
          [preference](auto row) { return std::make_shared<const RuntimeGroup>(row, preference); });
    };
    static const auto with_squarings = make_all(false);
    static const auto with_products = make_all(true);
    return (prefers_products ? with_products : with_squarings).at(opening.word);
  }
  const Bytes& modulus = opening.bytes[0];
  if (8 * (modulus.size() - 1) + static_cast<std::size_t>(std::bit_width(modulus.back())) >
      core::RuntimeField::kMaxBits) {
    return nullptr;
  }
  using Recent = std::array<std::pair<Request, std::shared_ptr<const RuntimeGroup>>, kEncodingNames.size()>;
  thread_local Recent recent_with_squarings;
  thread_local Recent recent_with_products;
  auto& [request, group] = (prefers_products ? recent_with_products : recent_with_squarings).at(opening.word);
  if (request != opening) {
    group = std::make_shared<const RuntimeGroup>(opening, prefers_products);
    request = opening;
  }
  return group;
}

Bytes RuntimeGroup::encode(const F& x) const {
  const core::RuntimeField::Words words = x.reduced();
  Bytes bytes(length());
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    bytes[i] = static_cast<std::uint8_t>(words[i / 8] >> (8 * (i % 8)));
  }
  return bytes;
}

}  // namespace oddcheck::builtin
