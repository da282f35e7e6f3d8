// Says in words what is rare about an element of the field of ecGFp5. These stand behind `Shapes` there.
#pragma once

#include "conformance/generators/values/words.hpp"
#include "conformance/runner/explain/shapes.hpp"

namespace oddcheck::words {

/// By its rarest word, as it stands or in Montgomery form. The words may be p or more.
std::optional<Shape> shape_of_element(const Words& x);
/// By the rarest sum of terms of a column, before any reduction.
std::optional<Shape> shape_of_product(const Words& left, const Words& right);
/// By its norm, on which an inversion, a Legendre symbol and a square root work.
std::optional<Shape> shape_of_norm(const Words& x);

/// How the words of a wrong reply stand to the right ones. Empty if no relation shows.
std::string relation_of_words(const Words& expected, const Words& got);

}  // namespace oddcheck::words
