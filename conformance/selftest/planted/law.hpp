// The group law, in one system of coordinates.
#pragma once

#include "conformance/selftest/planted/curves.hpp"
#include "conformance/selftest/planted/element.hpp"
#include "conformance/selftest/planted/settings.hpp"

namespace oddcheck::planted {

/// The coordinates, in the order of `load`. A system of three leaves the last at 0.
using Point = std::array<Fe, 4>;

struct System {
  std::string_view name;  ///< in `load` and `store`
  unsigned coordinate_count;
  bool reject_gives_neutral;  ///< a rejected `decode` writes the neutral; otherwise it writes nothing
};

class Law {
 public:
  explicit Law(const Curve& curve) : curve_(curve) {}
  virtual ~Law() = default;

  [[nodiscard]] virtual System system() const = 0;
  [[nodiscard]] virtual Point neutral() const = 0;
  /// From (X:Z:U:T), where x = X/Z and u = U/T.
  [[nodiscard]] virtual Point from_fractional(const Point& P) const = 0;
  [[nodiscard]] virtual std::optional<Point> decode(const Fe& value) const = 0;
  [[nodiscard]] virtual Fe encode(const Point& P) const = 0;

  [[nodiscard]] virtual bool is_neutral(const Point& P) const = 0;
  [[nodiscard]] virtual bool equal(const Point& P, const Point& Q) const = 0;
  [[nodiscard]] virtual Point negate(const Point& P) const = 0;
  [[nodiscard]] virtual Point twice(const Point& P) const = 0;
  /// Complete.
  [[nodiscard]] virtual Point add(const Point& P, const Point& Q) const = 0;
  /// May be wrong if an operand is the neutral, or if the two are equal.
  [[nodiscard]] virtual Point add_incomplete(const Point& P, const Point& Q) const { return add(P, Q); }
  /// On 255e only: (x, u) -> (-x, i u), where i is the root of -1.
  [[nodiscard]] virtual Point times_mu(const Point& P, const Fe& i) const = 0;

  [[nodiscard]] Point double_n(Point P, unsigned n) const {
    for (unsigned i = 0; i < n; ++i) {
      P = twice(P);
    }
    return P;
  }

 protected:
  Curve curve_;
};

/// With the encoding w.
std::unique_ptr<Law> make_jacobian(const Curve& curve);
/// With the encoding u.
std::unique_ptr<Law> make_extended(const Curve& curve, PointCode code);
/// With the encoding of the family.
std::unique_ptr<Law> make_fractional(const Curve& curve, Family family);

}  // namespace oddcheck::planted
