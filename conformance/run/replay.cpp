#include "conformance/run/replay.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/case/stored.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {
namespace {

/// An input for the parsers is run at once.
std::vector<Case> read_cases(Campaign& campaign, std::span<const fs::path> files,
                             const std::vector<GroupPtr>& only) {
  Results& results = campaign.results();
  std::vector<Case> cases;
  campaign.run("reading", files.size(), [&](std::size_t i, Worker& /*worker*/) -> Campaign::InOrder {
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
    return [&, stored = parse_stored_cases(content, files[i])]() mutable {
      ++results.figures["files"];
      for (Case& c : stored) {
        if (only.empty() || std::any_of(only.begin(), only.end(), [&](const GroupPtr& group) {
              return opening_request(*group) == c.requests[0];
            })) {
          cases.push_back(std::move(c));
        } else {
          ++results.figures["cases_of_other_groups"];
        }
      }
    };
  });
  return cases;
}

}  // namespace

std::string replay_scope(const Group& group) { return group.is_named() ? group.name() : "curves"; }

void replay(Campaign& campaign, const std::vector<fs::path>& files, const std::vector<GroupPtr>& only) {
  // Small files are read many at a time, and a large one alone, which bounds the memory.
  constexpr std::uintmax_t kBytesAtOnce = 1 << 20;
  for (std::size_t first = 0, end = 0; first < files.size() && !campaign.is_over(); first = end) {
    for (std::uintmax_t bytes = 0; end < files.size() && bytes < kBytesAtOnce; ++end) {
      std::error_code ignored;
      bytes += std::min(fs::file_size(files[end], ignored), kBytesAtOnce);
    }
    const std::vector<Case> cases = read_cases(campaign, std::span(files).subspan(first, end - first), only);
    campaign.run("replay", cases.size(), [&](std::size_t i, Worker& worker) -> Campaign::InOrder {
      for (const std::size_t subject : campaign.started()) {
        worker.run_stored({subject, replay_scope(*cases[i].group), "replay"}, cases[i]);
      }
      return {};
    });
  }
}

}  // namespace oddcheck
