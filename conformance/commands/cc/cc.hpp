#pragma once

#include <optional>
#include <string>
#include <vector>

namespace oddcheck {

/// If a compiler has called this program in the place of one of its tools, does that tool's work and returns
/// the exit status.
std::optional<int> run_as_stand_in(const std::string& program, const std::vector<std::string>& arguments);

}  // namespace oddcheck
