// Reads what oddcheck-watcher, and Valgrind around it, write.
#pragma once

#include <compare>
#include <map>
#include <optional>
#include <set>

#include "conformance/commands/ct/watcher/wire.hpp"

namespace oddcheck {

/// An address that means the same in every process.
struct CodeAddress {
  std::string file;  ///< empty for the watcher itself
  std::uint64_t offset;

  auto operator<=>(const CodeAddress&) const = default;
};

/// The innermost first, and only the frames of the plugin and its libraries.
using CodeStack = std::vector<CodeAddress>;

struct Sighting {
  std::string kind;  ///< what a leak is, or why a place is public
  CodeStack stack;
};

struct SubjectSightings {
  std::vector<Sighting> leaks, public_places;
  std::set<CodeStack> callers;
  std::set<std::string> troubles;
  bool was_cut = false;
  /// How many samples were watched. Empty if the watcher did not come to the subject's end.
  std::optional<std::uint64_t> sample_count;
};

struct Sightings {
  std::map<std::string, SubjectSightings> subjects;
  std::set<CodeAddress> divisions;
  std::set<std::string> files;  ///< the plugin and the libraries that were loaded with it
  std::string last_subject;
  bool is_complete = false;
  bool plugin_broke_down = false;
  bool has_unknown_instruction = false;  ///< one that Valgrind cannot run
};

/// `originals` gives the path of each file that was loaded from a copy.
Sightings read_sightings(std::string_view output, const std::map<std::string, std::string>& originals = {});

}  // namespace oddcheck
