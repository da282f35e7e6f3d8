// What the commands that give a verdict share.
#pragma once

#include "conformance/backends/builtin/registry.hpp"
#include "conformance/commands/common/conclusion.hpp"
#include "conformance/commands/common/console.hpp"
#include "conformance/commands/common/options.hpp"
#include "conformance/runner/schedule/campaign.hpp"

namespace oddcheck {

inline constexpr const char* kDefaultOut = "findings";
inline constexpr double kDefaultTimeout = 10;

/// What --backend means by this word: null for a plugin. Throws InputError if it is neither.
const Builtin* builtin_unless_plugin(const std::string& word);

Subject subject_of(const Builtin& builtin);

std::uint64_t fresh_seed();
unsigned chosen_jobs(const Options& options);

/// It need not have been built.
fs::path fuzzer_path(bool with_sanitizers);

using DefaultBackends = std::function<bool(const Builtin&)>;

/// Also requires that the reports and reproducers can be written.
CampaignSettings campaign_settings(const Options& options,
                                   const DefaultBackends& is_default = &Builtin::is_default);

/// Those of --group and --curve, each once. Empty if there are none.
std::vector<GroupPtr> chosen_groups(const Options& options);
/// The same, but all the named groups if there are none.
std::vector<GroupPtr> chosen_or_named_groups(const Options& options);
/// Throws InputError.
Leniency chosen_leniency(const Options& options);

/// "--group jq255e" or "--curve q=5,a=0,b=2"
std::string flag_naming(const Group& group);

/// Takes the pass from a run that tested no backend on one of these groups.
void note_idle_groups(Campaign& campaign, const std::vector<GroupPtr>& named);

/// The values of a flag, each once, or all the choices if there are none. Throws InputError for any other.
std::vector<std::string> chosen_among(std::string_view flag, const std::vector<std::string>& values,
                                      std::span<const std::string_view> choices);

}  // namespace oddcheck
