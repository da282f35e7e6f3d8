// The forms that an element has in each coordinate system, from their definitions.
#pragma once

#include "reference/group.hpp"
#include "reference/system.hpp"

namespace oddcheck::reference {

using Form = std::vector<Residue>;

/// The form whose scale factors are 1.
Form normal_form(const Curve<Residue>& curve, System system, const Point& P);

/// Another form of the same element. Neither factor is 0; only fractional coordinates use the second.
/// `other_representant` counts in eu and extended coordinates.
template <class F>
std::vector<F> rescale(System system, const std::vector<F>& normal, const F& first, const F& second,
                       bool other_representant) {
  const std::vector<F>& c = normal;
  switch (system) {
    case System::kXY:
    case System::kXW:
    case System::kXU:
    case System::kWeierstrass: return c;
    case System::kEU: return other_representant ? std::vector{-c[0], -c[1]} : c;
    case System::kJacobian: return {c[0] * first * first, c[1] * first, c[2] * first};
    case System::kChudnovsky: return {c[0] * first * first, c[1] * first, c[2] * first, c[3] * first * first};
    case System::kFractional: return {c[0] * first, first, c[2] * second, second};
    case System::kExtended: break;
  }
  const F signed_first = other_representant ? -first : first;
  return {c[0] * signed_first, first, c[2] * signed_first, c[3] * first};
}

/// Whether `form` is a valid form of the element that has the given normal form.
template <class F>
bool is_form_of(System system, const std::vector<F>& normal, const std::vector<F>& form) {
  if (form.size() != normal.size()) {
    return false;
  }
  // A scale factor can be read off wherever the normal form has a 1.
  const F one = normal[0].lift(1);
  const F* first = &one;
  const F* second = &one;
  if (system == System::kJacobian || system == System::kChudnovsky) {
    first = normal[2].is_zero() ? &form[1] : &form[2];
  } else if (system == System::kFractional || system == System::kExtended) {
    first = &form[1];
    second = system == System::kFractional ? &form[3] : &one;
  }
  return !first->is_zero() && !second->is_zero() &&
         (form == rescale(system, normal, *first, *second, false) ||
          form == rescale(system, normal, *first, *second, true));
}

/// Empty unless `form` is a valid form of an element.
std::optional<Point> from_form(const Curve<Residue>& curve, System system, const Form& form);

}  // namespace oddcheck::reference
