// The part of the suite `boundaries` that aims at the fold of a sum.
#pragma once

#include "conformance/generators/steering/routes.hpp"
#include "conformance/generators/suites/suite.hpp"

namespace oddcheck {

/// `count` cases for each sum among the levers, in each sign, at each boundary of a fold.
void plan_folds(Plan& plan, const std::vector<Lever>& levers, const Route& route, std::size_t count);

/// The same for `levers_of_table`, where `op` multiplies the point. It is added as it was decoded, and as
/// what a negation or the endomorphism makes of another point.
void plan_folds_in_tables(Plan& plan, const std::vector<Lever>& levers, Op op);

}  // namespace oddcheck
