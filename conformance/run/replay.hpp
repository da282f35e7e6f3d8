#pragma once

#include "conformance/run/campaign.hpp"

namespace oddcheck {

/// Stored cases may be on thousands of curves, which are counted together.
std::string replay_scope(const Group& group);

/// Runs case files and fuzz inputs. With `only`, cases on other groups are left out. A file that cannot be
/// read is a problem of the results, and the others still run.
void replay(Campaign& campaign, const std::vector<fs::path>& files, const std::vector<GroupPtr>& only);

}  // namespace oddcheck
