// Writes the suites as JSON test vectors.
#pragma once

#include "conformance/core/protocol/leniency.hpp"
#include "conformance/generators/vectors/exported.hpp"

namespace oddcheck {

struct ExportSettings {
  std::vector<GroupPtr> groups;
  std::vector<std::string> suites;
  std::uint64_t seed;
  unsigned jobs;
  Leniency leniency{};
};

/// The suites that are exported: all but the random ones, and those that are about the order of calls.
std::vector<std::string_view> exported_suites();

/// Calls `take` with the name, the text and the number of tests of each file. Throws Interrupted.
void export_vectors(const ExportSettings& settings,
                    const std::function<void(const std::string&, const std::string&, std::size_t)>& take);

}  // namespace oddcheck
