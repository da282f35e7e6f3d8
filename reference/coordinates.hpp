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
Form rescale(System system, const Form& normal, const Residue& first, const Residue& second,
             bool other_representant);

/// Whether `form` is a valid form of the element that has the given normal form.
bool is_form_of(System system, const Form& normal, const Form& form);

/// Empty unless `form` is a valid form of an element.
std::optional<Point> from_form(const Curve<Residue>& curve, System system, const Form& form);

}  // namespace oddcheck::reference
