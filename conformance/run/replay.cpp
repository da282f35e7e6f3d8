#include "conformance/run/replay.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/case/stored.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {

std::string replay_scope(const Group& group) { return group.is_named() ? group.name() : "curves"; }

void replay(Campaign& campaign, const std::vector<fs::path>& files, const std::vector<GroupPtr>& only) {
  Results& results = campaign.results();
  campaign.run("replay", files.size(), [&](std::size_t i, Worker& worker) -> Campaign::InOrder {
    const std::string content = read_file(files[i]);
    if (const Bytes bytes(content.begin(), content.end()); is_parser_input(bytes)) {
      return [&results, file = files[i].string(), fault = exercise_parsers(bytes)] {
        ++results.figures["files"];
        ++results.figures[Results::kParserInputs];
        if (!fault.empty()) {
          results.failures.push_back(fmt::format("{}: {}", file, fault));
        }
      };
    }
    std::uint64_t left_out = 0;
    for (const Case& c : parse_stored_cases(content, files[i])) {
      if (!only.empty() && std::none_of(only.begin(), only.end(), [&](const GroupPtr& group) {
            return opening_request(*group) == c.requests[0];
          })) {
        ++left_out;
        continue;
      }
      for (const std::size_t subject : campaign.started()) {
        worker.run_stored({subject, replay_scope(*c.group), "replay"}, c);
      }
    }
    return [&results, left_out] {
      ++results.figures["files"];
      if (left_out > 0) {
        results.figures["cases_of_other_groups"] += left_out;
      }
    };
  });
}

}  // namespace oddcheck
