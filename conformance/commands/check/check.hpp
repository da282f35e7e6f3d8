// The conformance check: probes, published vectors, then rounds of the suites.
#pragma once

#include "conformance/generators/vectors/published.hpp"
#include "conformance/runner/schedule/campaign.hpp"

namespace oddcheck {

struct CheckSettings {
  std::vector<GroupPtr> groups;
  /// Whether the user named them, so that a backend without one of them cannot pass.
  bool groups_are_required = false;
  std::vector<VectorFile> vectors{};
  /// Empty for all of them.
  std::vector<std::string> suites{};
  std::vector<std::string> skipped_suites{};
  /// Further rounds follow the first until the campaign is this old.
  std::optional<Seconds> time{};

  // For `fuzz`, which shares its time with the suites.

  /// Whether the first round also ends at `time`.
  bool keeps_to_time = false;
  /// If there are any, the cases use only these requests.
  std::vector<Op> only_requests{};
  std::function<void()> after_first_round = [] {};
};

void check(Campaign& campaign, const CheckSettings& settings);

}  // namespace oddcheck
