#include "conformance/generators/steering/traces.hpp"

#include "conformance/backends/formulas/requests.hpp"
#include "oddcurve/formula/affine.hpp"
#include "oddcurve/formula/curve.hpp"
#include "oddcurve/formula/doubling_chains.hpp"
#include "oddcurve/formula/fractional.hpp"
#include "oddcurve/group/map.hpp"

namespace oddcheck {
namespace {

namespace core = oddcurve::internal;
using SymbolCurve = core::Curve<Symbol>;

SymbolCurve symbol_curve(const Group& group) {
  return {Symbol(Integer(1)), Symbol(group.curve().a().value()), Symbol(group.curve().b().value())};
}

template <core::Point P>
P constant_point(const reference::Form& form) {
  return core::make_point<P>([&](auto i) { return Symbol(form[i].value()); });
}

template <core::Point P>
P traced_doubling(const SymbolCurve& curve, const P& point, unsigned n, Doubling doubling) {
  using core::Schedule;
  if constexpr (std::is_same_v<P, core::Fractional<Symbol>> || std::is_same_v<P, core::AffineXW<Symbol>>) {
    if (core::kCoordinateCount<P> == 2 || doubling.is_one_by_one) {
      return core::repeat(n, point, [&](const P& Q) { return core::twice(curve, Q); });
    }
  }
  if constexpr (core::kCoordinateCount<P> != 2) {
    const bool fast = !doubling.is_general;
    if (fast && is_zero(curve.a).declassify()) {
      return core::double_n<Schedule::k1M5S>(curve, point, n);
    }
    if (fast && (is_zero(curve.a + core::num<1>) & is_zero(curve.b - core::num<1, 2>)).declassify()) {
      return core::double_n<Schedule::k2M4S>(curve, point, n);
    }
    return core::double_n<Schedule::k2M5S>(curve, point, n);
  } else {
    return core::add(curve, point, point);
  }
}

template <core::Point P>
void trace_step(const Group& group, const SymbolCurve& curve, P point, Step step, const P& other,
                Doubling doubling) {
  if (step == Step::kAdd || step == Step::kSub) {
    point = core::add(curve, step == Step::kAdd ? point : -point, other);
  } else if (step == Step::kAddItself) {
    point = core::add(curve, point, point);
  } else if (step == Step::kAddToSum) {
    point = core::add(curve, point, core::add(curve, other, other));
  } else if (step == Step::kAddToDouble) {
    point = core::add(curve, traced_doubling(curve, point, 1, doubling), point);
  } else if (step != Step::kEncode) {
    point = traced_doubling(curve, point, step == Step::kDouble ? 1 : 2, doubling);
  }
  if (group.encoding() == reference::Encoding::kU) {
    core::encode_element<core::Encoding::kU>(curve, point);
  } else if constexpr (requires { point.W; }) {
    invert(point.Z);  // w = W/Z needs no detour
  } else {
    core::encode_element<core::Encoding::kW>(curve, point);
  }
}

template <core::Point P>
P traced_decoding(const Group& group, const SymbolCurve& curve, const Symbol& v) {
  return group.encoding() == reference::Encoding::kW
             ? core::decode_element<core::Encoding::kW, P>(curve, v).value
             : core::decode_element<core::Encoding::kU, P>(curve, v).value;
}

/// The power of scale factor number `factor` in each coordinate.
std::array<int, 4> powers_of_factor(System system, std::size_t factor) {
  switch (system) {
    case System::kExtended: return {1, 1, 1, 1};
    case System::kFractional: return factor == 0 ? std::array{1, 1, 0, 0} : std::array{0, 0, 1, 1};
    default: return {2, 1, 1, 2};
  }
}

}  // namespace

void trace_decoding(const Group& group) {
  const Symbol v = Symbol::unknown() * Symbol(Integer(1));  // which lists v itself
  if (group.encoding() == reference::Encoding::kW) {
    static_cast<void>(core::decode_w(symbol_curve(group), v));
  } else {
    static_cast<void>(core::decode_u(symbol_curve(group), v));
  }
  if (group.has_endomorphism()) {  // which multiplies u or w by a root of -1
    const Residue root = group.lift(-1).sqrt().value();
    static_cast<void>(v * Symbol(root.value()));
    static_cast<void>(v * Symbol((-root).value()));
  }
}

std::optional<Point> element_with(const Group& group, const Residue& v, const Expression& value,
                                  const Residue& target) {
  std::optional<Point> P = group.decode(group.encode(v));
  if (!P || value.with_root.degree() < 0) {
    return P;
  }
  Residue root = 2 * P->x + group.curve().a() - v * v;
  if (group.encoding() == reference::Encoding::kU) {
    const Residue e = group.curve().e(*P);
    root = e.is_negative() ? -e : e;
  }
  return value.plain.at(v) + value.with_root.at(v) * root == target ? P : std::nullopt;
}

void trace_after_decoding(Trace& trace, const Group& group, System system, Step step, const Point& Q,
                          Doubling doubling) {
  builtin::with_point_type<Symbol>(system, [&]<class P>(std::type_identity<P>) {
    const SymbolCurve curve = symbol_curve(group);
    const P point = traced_decoding<P>(group, curve, Symbol::unknown());
    trace.forget();
    // Q comes in by its encoding too, and so has the form that a decoder gives it.
    const P other = traced_decoding<P>(group, curve, Symbol(reference::from_bytes(group.encode(Q))));
    trace_step(group, curve, point, step, other, doubling);
  });
}

void trace_rescaled(const Group& group, System system, const reference::Form& form, std::size_t factor,
                    Step step, const reference::Form& other, Doubling doubling) {
  const std::array<int, 4> powers = powers_of_factor(system, factor);
  builtin::with_point_type<Symbol>(system, [&]<class P>(std::type_identity<P>) {
    const P point = core::make_point<P>([&](auto i) {
      const Symbol unknown = Symbol::unknown();
      const Symbol coordinate(form[i].value());
      return powers[i] == 0 ? coordinate : coordinate * (powers[i] == 1 ? unknown : square(unknown));
    });
    trace_step(group, symbol_curve(group), point, step, constant_point<P>(other), doubling);
  });
}

void trace_sum_with_neutral(Trace& trace, const Group& group, const Residue& scale) {
  using Extended = core::Extended<Symbol>;
  const SymbolCurve curve = symbol_curve(group);
  const auto point = traced_decoding<Extended>(group, curve, Symbol::unknown());
  trace.forget();
  for (const Residue& e : {scale, -scale}) {
    core::add(curve, constant_point<Extended>({e, scale, group.lift(0), group.lift(0)}), point);
  }
}

void trace_map(const Group& group) {
  if (group.map() == reference::MapKind::k255e) {
    core::map_to_group<core::Curve255e>(symbol_curve(group), Symbol::unknown());
  } else {
    core::map_to_group<core::Curve255s>(symbol_curve(group), Symbol::unknown());
  }
}

}  // namespace oddcheck
