#pragma once

#include "conformance/run/results.hpp"

namespace oddcheck {

/// A backend does not pass if nothing of it was tested, or one of the required requests was not.
void add_coverage_problems(Results& results, const std::vector<std::size_t>& subjects,
                           std::span<const Op> required);

}  // namespace oddcheck
