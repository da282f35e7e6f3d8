#include "conformance/backends/systems/runtime_group.hpp"

#include <bit>

#include "oddcurve/field/field255.hpp"
#include "oddcurve/group/parameters.hpp"

namespace oddcheck::builtin {
namespace {

// A `curve` request numbers the encodings as oddcurve does.
static_assert(kEncodingNames[static_cast<std::size_t>(core::Encoding::kW)] == "w" &&
              kEncodingNames[static_cast<std::size_t>(core::Encoding::kU)] == "u");

Bytes bytes_of(const core::Limbs<4>& limbs) {
  const core::Bytes32 bytes = core::limbs_to_bytes(limbs);
  return {bytes.begin(), bytes.end()};
}

}  // namespace

RuntimeGroup::RuntimeGroup(const Request& opening, bool prefers_products)
    : field_(opening.bytes[0], prefers_products),
      curve_(from_bytes(opening.bytes[1]), from_bytes(opening.bytes[2]), field_.modulus_mod_8()),
      encoding_(static_cast<core::Encoding>(opening.word)) {}

template <class Parameters>
std::shared_ptr<const RuntimeGroup> RuntimeGroup::make_named(core::Encoding encoding, bool prefers_products) {
  using Fixed = core::Field255<Parameters::kFieldOffset>;
  const auto constant = [](auto ratio) { return bytes_of((Fixed() + ratio).reduced()); };
  auto group = std::make_shared<RuntimeGroup>(
      Request{.op = Op::kCurve,
              .bytes = {bytes_of(Fixed::kModulus.value), constant(typename Parameters::A{}),
                        constant(typename Parameters::B{})},
              .word = static_cast<std::uint8_t>(encoding)},
      prefers_products);
  group->generator_ = {group->from_bytes(bytes_of(Parameters::kGeneratorX)),
                       group->from_bytes(bytes_of(Parameters::kGeneratorU))};
  return group;
}

std::shared_ptr<const RuntimeGroup> RuntimeGroup::open(const Request& opening, bool prefers_products) {
  if (opening.op == Op::kGroup) {
    const auto make_all = [](bool preference) {
      return core::map_named_groups([preference]<class Row>(Row /*row*/) {
        return make_named<typename Row::Parameters>(Row::kGroup.encoding, preference);
      });
    };
    static const auto with_squarings = make_all(false);
    static const auto with_products = make_all(true);
    const auto& all = prefers_products ? with_products : with_squarings;
    return opening.word < all.size() ? all.at(opening.word) : nullptr;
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
