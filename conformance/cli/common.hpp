// What the commands that give a verdict share.
#pragma once

#include "conformance/builtin/registry.hpp"
#include "conformance/cli/options.hpp"
#include "conformance/run/campaign.hpp"

namespace oddcheck {

inline constexpr const char* kDefaultOut = "findings";

/// Whether --backend means a plugin by this word.
bool is_plugin_path(std::string_view word);

Subject subject_of(const Builtin& builtin);

std::uint64_t fresh_seed();

/// Beside this program, if it has been built.
fs::path fuzzer_path(bool with_sanitizers);

using DefaultBackends = std::function<bool(const Builtin&)>;

/// Also checks that the reports can be written, so that a long run does not end in finding out that they
/// cannot.
CampaignSettings campaign_settings(const Options& options,
                                   const DefaultBackends& is_default = &Builtin::is_default);

/// Those of --group and --curve, each once. Empty if there are none.
std::vector<GroupPtr> chosen_groups(const Options& options);

/// Writes the reports, and returns the exit status.
int conclude(Results results, const Options& options);

/// For standard output. A reader that has gone away is no reason to lose the reports.
void print(std::string_view text);
/// "oddcheck: message" on standard error.
void complain(std::string_view message);

}  // namespace oddcheck
