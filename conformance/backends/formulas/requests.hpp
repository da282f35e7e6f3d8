// The field and point requests that every machine over oddcurve's formulas answers in the same way.
//
// `Codec` turns bytes into field elements and back, with `length`, `from_bytes`, `decode` and `encode`.
#pragma once

#include "conformance/backends/formulas/weierstrass.hpp"
#include "conformance/core/protocol/reply.hpp"
#include "oddcurve/formula/ladder.hpp"

namespace oddcheck::builtin {

namespace core = oddcurve::internal;

template <class T>
using Registers = std::array<T, kRegisterCount>;

inline Reply flag(core::Mask mask) { return Reply::ok_number(mask.declassify() ? 1 : 0); }

template <class T>
Reply write(T& destination, const T& value) {
  destination = value;
  return Reply::ok();
}

template <class T>
Reply write(T& destination, const core::Checked<T>& checked) {
  destination = checked.value;
  return Reply::ok_if(checked.valid.declassify());
}

template <class Codec, core::Field F>
Reply answer_field(const Codec& codec, Registers<F>& f, const Request& request) {
  F& first = f[request.regs[0]];
  const F& second = f[request.regs[1]];
  const F& third = f[request.regs[2]];
  switch (request.op) {
    case Op::kFload: return write(first, codec.from_bytes(request.bytes[0]));
    case Op::kFdecode:
      return request.bytes[0].size() == codec.length() ? write(first, codec.decode(request.bytes[0]))
                                                       : Reply::reject();
    case Op::kFencode: return Reply::ok(codec.encode(first));
    case Op::kFadd: return write(first, second + third);
    case Op::kFsub: return write(first, second - third);
    case Op::kFmul: return write(first, second * third);
    case Op::kFneg: return write(first, -second);
    case Op::kFsqr: return write(first, square(second));
    case Op::kFhalf: return write(first, half(second));
    case Op::kFinv: return write(first, invert(second));
    case Op::kFmulsmall: return write(first, multiply_small(second, request.number));
    case Op::kFsqrt: return write(first, core::square_root(second));
    case Op::kFlegendre: return Reply::ok_number(core::legendre(first));
    case Op::kFequal: return flag(core::equal(first, second));
    case Op::kFiszero: return flag(is_zero(first));
    default: return Reply::unsupported();
  }
}

/// Calls `visit` with a std::type_identity of the system's point.
template <core::Field F, class Visitor>
auto with_point_type(System system, const Visitor& visit) {
  switch (system) {
    case System::kXY: return visit(std::type_identity<core::AffineXY<F>>{});
    case System::kXW: return visit(std::type_identity<core::AffineXW<F>>{});
    case System::kXU: return visit(std::type_identity<core::AffineXU<F>>{});
    case System::kEU: return visit(std::type_identity<core::AffineEU<F>>{});
    case System::kJacobian: return visit(std::type_identity<core::Jacobian<F>>{});
    case System::kChudnovsky: return visit(std::type_identity<core::Chudnovsky<F>>{});
    case System::kFractional: return visit(std::type_identity<core::Fractional<F>>{});
    case System::kWeierstrass: throw std::logic_error("oddcurve has no points in Weierstrass coordinates");
    case System::kExtended: break;
  }
  return visit(std::type_identity<core::Extended<F>>{});
}

template <core::Point P, class Codec, class C>
P load_point(const Codec& codec, const C& curve, const Request& request) {
  if (request.system() == System::kWeierstrass) {
    return core::convert<P>(curve, from_weierstrass(curve, codec.from_bytes(request.bytes[0]),
                                                    codec.from_bytes(request.bytes[1])));
  }
  return with_point_type<decltype(curve.one)>(request.system(), [&]<class Given>(std::type_identity<Given>) {
    return core::convert<P>(
        curve, core::make_point<Given>([&](auto i) { return codec.from_bytes(request.bytes[i]); }));
  });
}

template <class Codec, core::Point P>
Reply coordinates_of(const Codec& codec, const P& point) {
  Reply reply;
  reply.values.reserve(core::kCoordinateCount<P>);
  std::apply([&](const auto&... coordinates) { (reply.values.push_back(codec.encode(coordinates)), ...); },
             point.coordinates());
  return reply;
}

template <class Codec, class C, core::Point P>
Reply store_point(const Codec& codec, const C& curve, const P& point, System system) {
  using F = decltype(curve.one);
  if (system == System::kWeierstrass) {
    return coordinates_of(codec, to_weierstrass(curve, core::convert<core::Fractional<F>>(curve, point)));
  }
  return with_point_type<F>(system, [&]<class Wanted>(std::type_identity<Wanted>) {
    return coordinates_of(codec, core::convert<Wanted>(curve, point));
  });
}

template <class Codec, class C>
Reply answer_ladder(const Codec& codec, const C& curve, const Request& request) {
  const auto w = codec.decode(request.bytes[0]);
  const auto result = core::ladder_w_squared(curve, w.value, request.bytes[1]);
  return (w.valid & result.valid).declassify() ? Reply::ok(codec.encode(result.value)) : Reply::reject();
}

/// The point requests that need nothing but a law and its curve.
template <class Codec, class C, class Law>
Reply answer_by_law(const Codec& codec, const C& curve, const Law& law, Registers<typename Law::Element>& p,
                    const Request& request) {
  auto& first = p[request.regs[0]];
  const auto& second = p[request.regs[1]];
  const auto& third = p[request.regs[2]];
  switch (request.op) {
    case Op::kNeutral: return write(first, law.neutral());
    case Op::kAdd: return write(first, law.add(second, third));
    case Op::kSub: return write(first, law.add(second, -third));
    case Op::kNeg: return write(first, -second);
    case Op::kDouble: return write(first, law.double_n(second, 1));
    case Op::kXdouble: return write(first, law.double_n(second, request.number));
    case Op::kEqual: return flag(equal(first, second));
    case Op::kIsneutral: return flag(is_neutral(first));
    case Op::kLoad: return write(first, load_point<typename Law::Element>(codec, curve, request));
    case Op::kStore: return store_point(codec, curve, first, request.system());
    case Op::kLadder: return answer_ladder(codec, curve, request);
    default: return Reply::unsupported();
  }
}

}  // namespace oddcheck::builtin
