// What a Range gives in the field of ecGFp5. Its numbers are five words side by side, which may be p or more.
#pragma once

#include <functional>

#include "conformance/generators/values/values.hpp"
#include "conformance/generators/values/word_operands.hpp"

namespace oddcheck::words {

/// A few dozen: each edge in all five places, and the most telling ones in the first or the last alone.
NamedValues bounds();
/// Those, and each edge in each place and form, among zeros and among words p - 1.
NamedValues edge_elements();

/// Each word is at an edge, or now and then uniform.
Words pattern(Random& random);
/// Most words are in a band, which is the same for all or not.
Words banded(Random& random);
/// One of the two, as it is held in either form.
Words rare(Random& random);
/// A mixture of all the kinds of operand, and of uniform ones.
Words mixture(Random& random);

/// For a decoder, which must compare each word with p: words on both sides of p in each place, and the second
/// forms of small ones. Only values that `usable` accepts are given, and the other words are chosen to that
/// end.
NamedValues near_bound(const std::function<bool(const Integer&)>& usable);

}  // namespace oddcheck::words
