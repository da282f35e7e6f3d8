#pragma once

#include "conformance/runner/results/finding.hpp"

namespace oddcheck {

/// Gives a finding the one or two lines that matter, and a reason that is true of the shrunk case. The reason
/// of the original case stays only if the shrunk one still computes the same.
void explain_in(Finding& finding, const Failure& shrunk, const Failure& original);

}  // namespace oddcheck
