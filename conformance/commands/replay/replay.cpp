#include "conformance/commands/replay/replay.hpp"

#include <algorithm>

#include "conformance/core/base/format.hpp"
#include "conformance/core/formats/stored.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {
namespace {

/// An input for the parsers is run at once.
std::vector<std::vector<Case>> read_cases(Campaign& campaign, std::span<const fs::path> files,
                                          const std::vector<GroupPtr>& only, Replayed& replayed) {
  Results& results = campaign.results();
  std::vector<std::vector<Case>> of_files;
  campaign.run({"reading", files.size()}, [&](std::size_t i, Worker& /*worker*/) -> Campaign::InOrder {
    const std::string content = read_file(files[i]);
    if (const Bytes bytes(content.begin(), content.end()); is_parser_input(bytes)) {
      return [&, file = files[i].string(), fault = exercise_parsers(bytes)] {
        replayed.why_idle[file] = "";
        ++results.figures["files"];
        ++results.figures[Results::kParserInputs];
        if (!fault.empty()) {
          results.failures.push_back(fmt::format("{}: {}", file, fault));
        }
      };
    }
    return [&, i, stored = parse_stored_cases(content, files[i])]() mutable {
      replayed.why_idle.try_emplace(files[i], "it has no case on the groups that were named");
      ++results.figures["files"];
      std::vector<Case>& cases = of_files.emplace_back();
      for (Case& c : stored) {
        if (only.empty() || std::any_of(only.begin(), only.end(), [&](const GroupPtr& group) {
              return opening_request(*group) == c.requests[0];
            })) {
          if (const std::size_t left_out = campaign.settings().leniency.apply_to(c); left_out > 0) {
            results.figures[Leniency::kFigure] += left_out;
            if (c.requests.size() == 1) {
              replayed.why_idle[files[i]] = "--lenient leaves out its requests";
              continue;
            }
          }
          cases.push_back(std::move(c));
        } else {
          ++results.figures["cases_of_other_groups"];
        }
      }
    };
  });
  return of_files;
}

/// The cases of a part go to one instance, in order, since a fault may depend on those before. A reproducer
/// is always one part, and a long file is many, which bounds the memory and keeps the threads busy.
std::vector<std::span<const Case>> parts_of(const std::vector<std::vector<Case>>& files) {
  constexpr std::size_t kCasesOfPart = 64;
  std::vector<std::span<const Case>> parts;
  for (const std::span<const Case> cases : files) {
    for (std::size_t first = 0; first < cases.size(); first += kCasesOfPart) {
      parts.push_back(cases.subspan(first, std::min(kCasesOfPart, cases.size() - first)));
    }
  }
  return parts;
}

/// Empty if the case ran.
std::string why_not_run(const Case& c, const Outcome& outcome) {
  if (outcome.ran()) {
    return {};
  }
  if (outcome.ended_with(Status::kSkip)) {
    return "its cases were skipped";
  }
  const std::size_t position = *outcome.position;
  return fmt::format("it needs {}, which is not offered",
                     position == 0 ? label_of(*c.group) : std::string(info(c.requests[position].op).name));
}

Campaign::InOrder run_on_all(const Campaign& campaign, Worker& worker, const Case& c, Replayed& replayed) {
  std::optional<std::string> why;
  for (const std::size_t subject : campaign.started()) {
    const Outcome outcome = worker.run_stored({subject, replay_scope(*c.group), "replay"}, c);
    if (!why || outcome.ran()) {
      why = why_not_run(c, outcome);
    }
  }
  return [&replayed, &c, why = why.value_or("no backend started")] {
    if (std::string& of_file = replayed.why_idle.at(c.file); !of_file.empty()) {
      of_file = why;
    }
    if (why.empty()) {
      replayed.groups.insert(label_of(*c.group));
    }
  };
}

}  // namespace

std::string replay_scope(const Group& group) { return group.is_named() ? group.name() : "curves"; }

Replayed replay(Campaign& campaign, const std::vector<fs::path>& files, const std::vector<GroupPtr>& only) {
  // Small files are read many at a time, and a large one alone, which bounds the memory.
  constexpr std::uintmax_t kBytesAtOnce = 1 << 20;
  Replayed replayed;
  campaign.expect(files.size());
  for (std::size_t first = 0, end = 0; first < files.size() && !campaign.is_over(); first = end) {
    for (std::uintmax_t bytes = 0; end < files.size() && bytes < kBytesAtOnce; ++end) {
      std::error_code ignored;
      bytes += std::min(fs::file_size(files[end], ignored), kBytesAtOnce);
    }
    const std::vector<std::vector<Case>> of_files =
        read_cases(campaign, std::span(files).subspan(first, end - first), only, replayed);
    const std::vector<std::span<const Case>> parts = parts_of(of_files);
    campaign.run(
        {"replay", parts.size(), end - first}, [&](std::size_t i, Worker& worker) -> Campaign::InOrder {
          std::vector<Campaign::InOrder> entries;
          entries.reserve(parts[i].size());
          for (const Case& c : parts[i]) {
            entries.push_back(run_on_all(campaign, worker, c, replayed));
          }
          return [entries] {
            std::for_each(entries.begin(), entries.end(), [](const Campaign::InOrder& enter) { enter(); });
          };
        });
  }
  return replayed;
}

}  // namespace oddcheck
