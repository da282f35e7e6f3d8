// Tells the usual slips of a new adapter from faults of the library behind it.
#pragma once

#include "conformance/core/protocol/leniency.hpp"
#include "conformance/runner/results/finding.hpp"

namespace oddcheck {

/// Names a slip if the backend is wrong on ordinary uses of the `culprit` requests, and right on all of them
/// once that slip is allowed for. Else empty.
std::string hint_for(Backend& backend, const Failure& failure, std::string_view culprit);

/// What the backend has reduced and accepted, where it had to refuse. Nothing for any other failure.
Leniency leniency_shown_by(const Failure& failure);

}  // namespace oddcheck
