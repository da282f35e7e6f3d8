#include <algorithm>

#include "conformance/base/error.hpp"
#include "conformance/case/stored.hpp"
#include "conformance/cli/common.hpp"

namespace oddcheck {

int run_replay(const Options& options) {
  std::vector<std::string> wanted;
  for (const GroupPtr& group : chosen_groups(options)) {
    wanted.push_back(label_of(*group));
  }
  Campaign campaign(campaign_settings(options));
  std::vector<fs::path> files;
  for (const std::string& path : options.arguments) {
    const std::vector<fs::path> found = files_under(path);
    for (const fs::path& file : found) {
      if (file != path && file.extension() == ".md") {
        campaign.results().notes.push_back(fmt::format("skipped {}: it is a document", file.string()));
      } else {
        files.push_back(file);
      }
    }
    if (found.empty()) {
      campaign.results().problems.push_back(fmt::format("{}: the folder holds no file", path));
    }
  }
  campaign.run("replay", files.size(), [&](std::size_t i, Worker& worker) -> Campaign::InOrder {
    std::uint64_t left_out = 0;
    for (const Case& c : parse_stored_cases(read_file(files[i]), files[i])) {
      if (!wanted.empty() && std::find(wanted.begin(), wanted.end(), label_of(*c.group)) == wanted.end()) {
        ++left_out;
        continue;
      }
      for (const std::size_t subject : campaign.started()) {
        worker.run_unplanned({subject, c.group->is_named() ? c.group->name() : "curves", "replay"}, c);
      }
    }
    return [&campaign, left_out] {
      ++campaign.results().figures["files"];
      if (left_out > 0) {
        campaign.results().figures["cases of other groups"] += left_out;
      }
    };
  });
  return conclude(campaign.finish(), options);
}

}  // namespace oddcheck
