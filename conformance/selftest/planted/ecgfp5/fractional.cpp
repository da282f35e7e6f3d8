#include "conformance/selftest/planted/ecgfp5/points.hpp"

namespace oddcheck::planted::ecgfp5 {
namespace {

/// x = X/Z^2 and w = W/Z on the dual curve, whose constants are a' = -4 and b' = 4 - 4b.
struct DualJacobian {
  Fe X;
  Fe W;
  Fe Z;

  /// 2X + a'Z^2 - W^2.
  [[nodiscard]] Fe denominator(const Fe& ww, const Fe& zz) const { return X + X - zz.times(4) - ww; }

  [[nodiscard]] DualJacobian doubled() const {
    const Fe ww = W.squared();
    const Fe zz = Z.squared();
    const Fe twice_wz = (W + Z).squared() - ww - zz;
    const Fe fourth = twice_wz.squared().squared();
    return {(fourth - fourth.times_b()).times(4), zz.squared().times_b().times(16) - ww.squared(),
            twice_wz * denominator(ww, zz)};
  }
};

}  // namespace

std::optional<Fractional> Fractional::decode(const Fe& w) {
  if (w.is_zero()) {
    return Fractional{};
  }
  const std::optional<Fe> x = abscissa(w, -1);
  return x ? std::optional(Fractional{*x, Fe::of({1}), Fe::of({1}), w}) : std::nullopt;
}

Fractional Fractional::plus(const Fractional& Q) const {
  const Fe xx = X * Q.X;
  const Fe zz = Z * Q.Z;
  const Fe uu = U * Q.U;
  const Fe tt = T * Q.T;
  const Fe xz = (X + Z) * (Q.X + Q.Z) - xx - zz;
  const Fe ut = (U + T) * (Q.U + Q.T) - uu - tt;
  const Fe b_zz = zz.times_b();
  const Fe sum = xx + b_zz;
  const Fe even = tt * sum;
  const Fe odd = uu * (xz.times_b() + sum).times(2);
  return {((tt + uu + uu) * (xz + sum) - even).times_b(), even - odd, ut * (b_zz - xx), even + odd};
}

/// One isogeny goes to the dual curve and another comes back. Together they double.
Fractional Fractional::doubled(unsigned count) const {
  if (count == 0) {
    return *this;
  }
  const Fe zt = Z * T;
  const Fe ztt = zt * T;
  DualJacobian P{ztt.squared(), ztt - (X + Z).times(2) * U.squared(), zt * U};
  for (unsigned i = 1; i < count; ++i) {
    P = P.doubled();
  }
  const Fe ww = P.W.squared();
  const Fe zz = P.Z.squared();
  return {zz.times_b().times(4), ww, (P.W + P.Z).squared() - ww - zz, P.denominator(ww, zz)};
}

}  // namespace oddcheck::planted::ecgfp5
