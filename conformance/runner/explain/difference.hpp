#pragma once

#include "conformance/core/protocol/case.hpp"

namespace oddcheck {

/// How a wrong reply to the request at `position` stands to the right one, such as "got = -expected". Empty
/// if no relation shows.
std::string relation_to_expected(const Case& c, std::size_t position, const Reply& got);

}  // namespace oddcheck
