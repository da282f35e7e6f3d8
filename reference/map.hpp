#pragma once

#include "reference/group.hpp"

namespace oddcheck::reference {

/// The map of a named group from a field element to an element.
Point map_to_group(const Group& group, const Residue& f);

}  // namespace oddcheck::reference
