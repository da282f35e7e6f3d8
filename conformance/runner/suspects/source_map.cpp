#include "conformance/runner/suspects/source_map.hpp"

#include <algorithm>
#include <cstring>
#include <set>

#include "conformance/core/base/error.hpp"

namespace oddcheck {
namespace {

/// Calls further out than this are not told apart.
constexpr std::size_t kMostContext = 5;

using Frames = std::vector<SourcePlace>;

struct FoundSite {
  const MarkedObject* object;
  std::size_t number;  ///< within the object
  SiteKind kind;
  std::uint64_t function;  ///< the address of the compiled one
  Frames frames;           ///< of the user's code, the innermost first
};

/// The sites that come from one line, in one inlined copy of its function.
using Copy = std::tuple<std::uint64_t, Frames, bool>;

Copy copy_of(const FoundSite& site) { return {site.function, site.frames, is_of_limbs(site.kind)}; }

Frames users_frames(const DebugInfo& debug_info, std::uint64_t address) {
  Frames frames = debug_info.frames(address);
  std::erase_if(frames, [](const SourcePlace& frame) { return is_system_source(frame.file); });
  return frames;
}

/// Searches the code for the instructions that set a mark of one of the objects. By rising address.
std::vector<FoundSite> sites_in(const DebugInfo& debug_info,
                                const std::vector<const Marks::value_type*>& objects) {
  constexpr std::size_t kEndOfLoad = kLoadOfMarkAddress.size() + sizeof(std::int32_t);
  constexpr std::size_t kLength = kEndOfLoad + kStoreOfMark.size() + sizeof(SiteKind);
  const std::vector<DebugInfo::Segment> segments = debug_info.segments();
  std::vector<FoundSite> sites;
  for (const DebugInfo::Segment& segment : segments) {
    for (std::size_t at = 0; segment.is_code && at + kLength <= segment.bytes.size(); ++at) {
      const std::uint8_t* code = &segment.bytes[at];
      if (!std::equal(kLoadOfMarkAddress.begin(), kLoadOfMarkAddress.end(), code) ||
          !std::equal(kStoreOfMark.begin(), kStoreOfMark.end(), code + kEndOfLoad)) {
        continue;
      }
      std::int32_t displacement = 0;
      std::memcpy(&displacement, code + kLoadOfMarkAddress.size(), sizeof displacement);
      const std::uint64_t address = segment.address + at;
      const std::uint64_t distance =
          address + kEndOfLoad + static_cast<std::uint64_t>(displacement) - segments[0].address;
      for (const Marks::value_type* object : objects) {
        if (const std::uint64_t mark = distance - object->first.distance; mark < object->second.size()) {
          sites.push_back({&object->first, mark / 2, static_cast<SiteKind>(code[kLength - 1]),
                           debug_info.function_start(address), users_frames(debug_info, address)});
        }
      }
    }
  }
  return sites;
}

/// Whether all the sites of some object file lack a line. Single sites may, as a compiler merges
/// instructions.
bool has_object_without_lines(const std::vector<FoundSite>& sites) {
  std::map<const MarkedObject*, bool> has_lines;
  for (const FoundSite& site : sites) {
    has_lines[site.object] |= site.frames.empty() || !site.frames[0].file.empty();
  }
  return std::any_of(has_lines.begin(), has_lines.end(), [](const auto& object) { return !object.second; });
}

/// The functions, by name and file, that wrap one addition or product of words, and are called from many
/// lines.
std::set<std::pair<std::string, std::string>> word_helpers(const std::vector<FoundSite>& sites) {
  constexpr std::size_t kMostCarries = 2;
  constexpr std::size_t kFewestCallingLines = 3;
  struct Use {
    std::map<std::pair<std::uint64_t, Frames>, std::size_t> carries_by_call;
    std::set<SourcePlace> calling_lines;
  };
  std::map<std::pair<std::string, std::string>, Use> uses;
  for (const FoundSite& site : sites) {
    for (auto frame = site.frames.begin(); site.kind == SiteKind::kUsed && site.frames.end() - frame > 1;
         ++frame) {
      Use& use = uses[{frame->function, frame->file}];
      ++use.carries_by_call[{site.function, {frame + 1, site.frames.end()}}];
      use.calling_lines.insert(frame[1]);
    }
  }
  std::set<std::pair<std::string, std::string>> helpers;
  for (const auto& [function, use] : uses) {
    // A call in an unrolled loop has the carries of several, so half of the calls decide.
    const auto is_small = [](const decltype(Use::carries_by_call)::value_type& call) {
      return call.second <= kMostCarries;
    };
    if (use.calling_lines.size() >= kFewestCallingLines &&
        2 * std::count_if(use.carries_by_call.begin(), use.carries_by_call.end(), is_small) >=
            std::ssize(use.carries_by_call)) {
      helpers.insert(function);
    }
  }
  return helpers;
}

/// Copies of one carry may differ in whether the carry is read. The kinds are in the order of their
/// certainty.
SiteKind joined(SiteKind one, SiteKind other) { return std::min(one, other); }

}  // namespace

void SourceMap::read_file_of(const std::string& file, const Marks& marks) {
  std::vector<const Marks::value_type*> objects;
  for (const Marks::value_type& object : marks) {
    if (object.first.file == file && sites_.try_emplace(object.first, object.second.size() / 2).second) {
      objects.push_back(&object);
    }
  }
  std::vector<FoundSite> found;
  try {
    const DebugInfo debug_info(file);
    found = sites_in(debug_info, objects);
    if (const std::optional<std::string>& complaint = debug_info.complaint()) {
      complaints_.push_back(*complaint);
    }
  } catch (const InputError& error) {
    complaints_.push_back(fmt::format("cannot read an instrumented file: {}", error.what()));
  }
  if (has_object_without_lines(found)) {
    complaints_.push_back(fmt::format(
        "{} is instrumented, but has no source lines for some or all of its code, "
        "which the carry coverage leaves out: do not strip it, or move or compress its debugging information",
        file));
  }

  std::map<Copy, std::size_t> sizes;
  for (const FoundSite& site : found) {
    ++sizes[copy_of(site)];
  }
  const auto helpers = word_helpers(found);
  // Sites are the same carry if their copies have equally many, and they have the same position there.
  std::map<Copy, std::size_t> positions;
  std::map<std::tuple<Frames, bool, std::size_t, std::size_t>, std::size_t> numbers;
  for (const FoundSite& site : found) {
    const std::size_t size = sizes.at(copy_of(site));
    const std::size_t position = positions[copy_of(site)]++;
    std::optional<SourcePlace> home;
    Frames context;
    for (const SourcePlace& frame :
         std::span(site.frames).first(std::min(site.frames.size(), kMostContext))) {
      context.push_back(frame);
      const bool is_in_helper = helpers.contains({frame.function, frame.file});
      const auto [entry, is_new] =
          numbers.try_emplace({context, is_of_limbs(site.kind), size, position}, spots_.size());
      if (is_new) {
        spots_.push_back({frame, site.kind, is_in_helper, home.value_or(frame)});
      }
      spots_[entry->second].kind = joined(spots_[entry->second].kind, site.kind);
      sites_.at(*site.object)[site.number].push_back(static_cast<std::uint32_t>(entry->second));
      home = home || is_in_helper ? home : frame;
    }
  }
}

std::vector<SpotOutcome> SourceMap::outcomes_in(const Marks& marks) {
  for (const auto& [object, bytes] : marks) {
    if (!sites_.contains(object)) {
      read_file_of(object.file, marks);
    }
  }
  std::vector<bool> is_listed(2 * spots_.size());
  std::vector<SpotOutcome> outcomes;
  for (const auto& [object, bytes] : marks) {
    const std::vector<std::vector<std::uint32_t>>& sites = sites_.at(object);
    for (std::size_t mark = 0; mark < std::min(bytes.size(), 2 * sites.size()); ++mark) {
      if (bytes[mark] == 0) {
        continue;
      }
      for (const std::uint32_t spot : sites[mark / 2]) {
        if (const SpotOutcome outcome = 2 * spot + static_cast<std::uint32_t>(mark % 2);
            !is_listed[outcome]) {
          is_listed[outcome] = true;
          outcomes.push_back(outcome);
        }
      }
    }
  }
  return outcomes;
}

CarryCoverage SourceMap::coverage(const Marks& marks) {
  const std::vector<SpotOutcome> outcomes = outcomes_in(marks);
  std::vector<std::uint8_t> seen(spots_.size());
  for (const SpotOutcome outcome : outcomes) {
    seen[outcome / 2] |= outcome % 2 == 0 ? CarryLine::kSeenAbsent : CarryLine::kSeenPresent;
  }
  CarryCoverage lines;
  for (std::size_t number = 0; number < spots_.size(); ++number) {
    if (const Spot& spot = spots_[number]; is_of_limbs(spot.kind) && spot.is_own() && spot.place.line != 0) {
      CarryLine& line = lines[spot.place.file][spot.place.line];
      line.function = spot.place.function;
      line.carries.push_back(seen[number]);
    }
  }
  return lines;
}

}  // namespace oddcheck
