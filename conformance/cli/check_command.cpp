#include <algorithm>

#include "conformance/cli/common.hpp"
#include "conformance/run/check.hpp"

namespace oddcheck {
namespace {

/// A broken file is a problem of the run, and the other files still run.
void read_vectors(const fs::path& path, CheckSettings& settings, Results& results) {
  const std::size_t before = settings.vectors.size() + results.problems.size();
  for (const fs::path& file : files_under(path)) {
    if (interrupted()) {
      return;
    }
    try {
      settings.vectors.push_back(read_vector_file(file));
    } catch (const NotVectors& error) {
      if (file == path) {
        results.problems.emplace_back(error.what());
      } else {
        results.notes.push_back(fmt::format("skipped {}: it is not a file of test vectors", file.string()));
      }
    } catch (const InputError& error) {
      results.problems.emplace_back(error.what());
    }
  }
  if (settings.vectors.size() + results.problems.size() == before) {
    results.problems.push_back(fmt::format("{}: the folder holds no test vectors", path.string()));
  }
}

}  // namespace

int run_check(const Options& options) {
  CheckSettings settings{.groups = chosen_or_named_groups(options),
                         .groups_are_required = !options.groups.empty() || !options.curves.empty(),
                         .suites = options.suites};
  for (const std::string& name : options.suites) {
    if (name != "vectors" && std::none_of(suites().begin(), suites().end(),
                                          [&](const Suite& suite) { return suite.name == name; })) {
      throw InputError("--suite: there is no suite '{}'; 'oddcheck list' shows them", name);
    }
  }
  if (options.suites == std::vector<std::string>{"vectors"} && options.vectors.empty()) {
    throw InputError("--suite vectors: there are none without --vectors");
  }
  if (options.time) {
    settings.time = Seconds(*options.time);
  }
  CampaignSettings campaign_wanted = campaign_settings(options);
  campaign_wanted.out = options.out.value_or(kDefaultOut);
  Campaign campaign(std::move(campaign_wanted));
  print(fmt::format("check, seed {}\n", campaign.settings().seed));
  for (const std::string& path : options.vectors) {
    read_vectors(path, settings, campaign.results());
  }
  std::uint64_t digest = 0;
  for (const VectorFile& file : settings.vectors) {
    digest = Random(digest).fork(file.digest).next();
  }
  check(campaign, settings);
  return conclude(campaign, options, digest);
}

}  // namespace oddcheck
