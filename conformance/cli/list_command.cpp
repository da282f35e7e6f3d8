#include <fmt/format.h>

#include "conformance/cli/common.hpp"
#include "conformance/suites/suite.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {

int run_list(const Options& /*options*/) {
  std::string text = "Backends (* marks those that run when none is named):\n";
  for (const Builtin& builtin : builtins()) {
    text += fmt::format("  {} {:<24}{}{}\n", builtin.is_default() ? '*' : ' ', builtin.name, builtin.summary,
                        builtin.runs_here ? "" : " (not on this processor)");
  }
  text += fmt::format("\nGroups:\n    {}\n\nSuites:\n", fmt::join(kGroupNames, "\n    "));
  for (const Suite& suite : suites()) {
    text += fmt::format("    {:<24}{}\n", suite.name, suite.summary);
  }
  text += "\nFuzz targets:\n";
  for (const FuzzTarget& target : fuzz_targets()) {
    text += fmt::format("    {:<24}{}\n", target.name, target.summary);
  }
  print(text);
  return 0;
}

}  // namespace oddcheck
