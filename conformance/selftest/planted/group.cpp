#include "conformance/selftest/planted/group.hpp"

#include <utility>

#include "conformance/selftest/planted/lifting.hpp"
#include "conformance/selftest/planted/packing.hpp"
#include "conformance/selftest/planted/recoding.hpp"
#include "conformance/selftest/planted/sum.hpp"

namespace oddcheck::planted {
namespace {

std::unique_ptr<Arithmetic> make_arithmetic(FieldCode code, Word c) {
  switch (code) {
    case FieldCode::kSaturated64: return make_saturated(64, c);
    case FieldCode::kSaturated32: return make_saturated(32, c);
    case FieldCode::kUnsaturated51: return make_unsaturated(5, c);
    case FieldCode::kUnsaturated26: return make_unsaturated(10, c);
    case FieldCode::kMontgomery64: break;
  }
  return make_montgomery(c);
}

std::unique_ptr<Law> make_law(PointCode code, const NamedGroup& named) {
  switch (code) {
    case PointCode::kJacobian: return make_jacobian(named.curve);
    case PointCode::kFractional: return make_fractional(named.curve, named.family);
    default: return make_extended(named.curve, code);
  }
}

/// Rescaled by two arbitrary values, as the entries of a library's tables look. Its own coordinates are so
/// small that any use of it would run into rare carries, and make them look easy to find.
Point fractional_generator(const Curve& curve) {
  const Fe u = Fe::small(curve.generator_u);
  const auto [X, Z, U, T] = fractional_from_eu(curve, e_from_uu(curve, square(u)).value_or(Fe{}), u);
  const Fe x_scale =
      Fe::of({{0x243F6A8885A308D3, 0x13198A2E03707344, 0xA4093822299F31D0, 0x082EFA98EC4E6C89}});
  const Fe u_scale = square(x_scale);
  // U may be -u, which gives the opposite point, with the same x.
  return {X * x_scale, Z * x_scale, u * u_scale, T * u_scale};
}

}  // namespace

Group::Group(const NamedGroup& named, const Setting& setting)
    : named_(named),
      code_(setting.multiplication),
      scalars_(named.curve.order),
      arithmetic_(make_arithmetic(setting.field, named.curve.c)),
      law_(make_law(setting.points, named)) {
  select();
  // A library's tables are made and checked beforehand, so no fault of its arithmetic gets into them.
  const Fault fault = std::exchange(planted_fault, Fault::none);
  compute_constants();
  planted_fault = fault;
}

void Group::compute_constants() {
  constants_->root_of_minus_one = square_root(-Fe::small(1)).value_or(Fe{});
  constants_->generator = law_->from_fractional(fractional_generator(named_.curve));
  const std::vector<Point> odd = odd_multiples(*law_, constants_->generator, 1U << (kGeneratorBits - 1));
  std::copy(odd.begin(), odd.end(), constants_->odd_multiples.begin());

  Point base = constants_->generator;
  Point* next = constants_->comb.data();
  for (unsigned row = 0; row < window_count(code_.width) / code_.comb_columns; ++row) {
    const std::vector<Point> table = multiples(*law_, base, 1U << (code_.width - 1));
    next = std::copy(table.begin(), table.end(), next);
    base = law_->double_n(base, code_.width * code_.comb_columns);
  }
}

const Constants& Group::constants() {
  static Constants blank;
  return loaded_ != nullptr ? *loaded_ : blank;
}

std::optional<Point> Group::decode(ByteView bytes) const {
  const std::optional<Fe> value = Fe::decode(bytes);
  return value ? law_->decode(*value) : std::nullopt;
}

Bytes32 Group::encode(const Point& P) const { return pack(law_->encode(P).encode()); }

Point Group::map(ByteView bytes) const {
  return law_->from_fractional(
      map_to_fractional(named_.curve, Fe::from_bytes(bytes), constants().root_of_minus_one));
}

}  // namespace oddcheck::planted
