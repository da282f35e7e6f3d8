// Cases that are run to learn why another one fails.
#pragma once

#include "conformance/core/base/random.hpp"
#include "conformance/core/protocol/offer.hpp"

namespace oddcheck {

/// Cases of each suite, the same at every seed. They show which outcomes are harmless, also among the rare
/// ones.
std::vector<Case> sample_of_suites(const GroupPtr& group, const Offer& offer);

/// The case with a part of one value changed. Empty if that is not allowed, or changes which requests are
/// rejected.
std::optional<Case> variant_of(const Case& c, Random& random);

}  // namespace oddcheck
