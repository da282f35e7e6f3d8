// Runs the published formulas on the values of a case, as a library in each usual coordinate system would.
#pragma once

#include "conformance/core/protocol/case.hpp"
#include "conformance/runner/explain/noted.hpp"

namespace oddcheck {

struct FormulaRun {
  std::size_t position;  ///< of the request
  std::string formula;   ///< such as "the addition in extended coordinates"
  std::vector<Operation> operations;
};

/// The system that the case loads, or else the group's usual one, comes first. Of a multiplication, only the
/// first steps are run, which do not depend on the multiplier.
std::vector<FormulaRun> run_formulas_on(const Case& c);

/// Its part for a group that has a Weierstrass form.
void run_chords_on(const Case& c, std::vector<FormulaRun>& runs);

}  // namespace oddcheck
