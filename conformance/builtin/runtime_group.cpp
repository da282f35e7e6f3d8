#include "conformance/builtin/runtime_group.hpp"

#include <bit>

#include "oddcurve/field/field255.hpp"
#include "oddcurve/group/parameters.hpp"

namespace oddcheck::builtin {
namespace {

Bytes bytes_of(const core::Limbs<4>& limbs) {
  const core::Bytes32 bytes = core::limbs_to_bytes(limbs);
  return {bytes.begin(), bytes.end()};
}

}  // namespace

RuntimeGroup::RuntimeGroup(const Request& opening)
    : field_(opening.bytes[0]),
      curve_(from_bytes(opening.bytes[1]), from_bytes(opening.bytes[2]), field_.modulus_mod_8()),
      encoding_(opening.word == 0 ? core::Encoding::kW : core::Encoding::kU) {}

template <class Parameters>
std::shared_ptr<const RuntimeGroup> RuntimeGroup::make_named(std::uint8_t encoding) {
  using Fixed = core::Field255<Parameters::kFieldOffset>;
  const auto constant = [](auto ratio) { return bytes_of((Fixed() + ratio).reduced()); };
  auto group = std::make_shared<RuntimeGroup>(
      Request{.op = Op::kCurve,
              .bytes = {bytes_of(Fixed::kModulus.value), constant(typename Parameters::A{}),
                        constant(typename Parameters::B{})},
              .word = encoding});
  group->generator_ = {group->from_bytes(bytes_of(Parameters::kGeneratorX)),
                       group->from_bytes(bytes_of(Parameters::kGeneratorU))};
  return group;
}

std::shared_ptr<const RuntimeGroup> RuntimeGroup::open(const Request& opening) {
  if (opening.op == Op::kGroup) {
    static const std::array kNamed{make_named<core::Curve255e>(0), make_named<core::Curve255s>(0),
                                   make_named<core::Curve255e>(1), make_named<core::Curve255s>(1)};
    return kNamed.at(opening.word);
  }
  const Bytes& modulus = opening.bytes[0];
  if (8 * (modulus.size() - 1) + static_cast<std::size_t>(std::bit_width(modulus.back())) >
      core::RuntimeField::kMaxBits) {
    return nullptr;
  }
  thread_local std::array<std::pair<Request, std::shared_ptr<const RuntimeGroup>>, kEncodingNames.size()>
      recent;
  auto& [request, group] = recent.at(opening.word);
  if (request != opening) {
    group = std::make_shared<const RuntimeGroup>(opening);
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
