#include "conformance/cli/common.hpp"
#include "conformance/formulas/catalogue.hpp"

namespace oddcheck {

int run_formulas(const Options& options) {
  const std::vector<FormulaCost> formulas = count_formulas();
  print(formulas_table(formulas));
  if (options.json) {
    write_file(*options.json, formulas_json(formulas));
  }
  return all_are_met(formulas) ? 0 : 1;
}

}  // namespace oddcheck
