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

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the comparison with 0
  auto operator<=>(const CodeAddress&) const = default;
};

/// The innermost first, and only the frames of the plugin and its libraries.
using CodeStack = std::vector<CodeAddress>;

struct Sighting {
  std::string kind;  ///< what a leak is
  CodeStack stack;
  /// How many frames of the C library or the watcher came before those of `stack`.
  std::size_t hidden_frames = 0;

  [[nodiscard]] bool is_at_own_jump() const {
    return kind == watcher::kBranch && !stack.empty() && hidden_frames == 0;
  }
};

struct SubjectSightings {
  std::vector<Sighting> leaks;
  std::vector<CodeStack> unsteady_places, marks;
  /// For each conditional jump, the instructions that may have made the bit that it follows.
  std::map<CodeAddress, std::set<CodeAddress>> bits_before;
  std::set<CodeAddress> proved_decisions;  ///< which show nothing but the outcome
  std::set<CodeStack> callers;
  std::set<std::string> troubles;
  bool was_cut = false;
  /// How many samples were watched. Empty if the watcher did not come to the subject's end.
  std::optional<std::uint64_t> sample_count;
};

struct Sightings {
  std::map<std::string, SubjectSightings> subjects;
  std::set<CodeAddress> divisions;
  std::set<CodeAddress> lost_carries;  ///< see watcher/lost_carries.hpp
  std::set<std::string> files;         ///< the plugin and the libraries that were loaded with it
  std::string last_subject;
  bool is_complete = false;
  bool plugin_broke_down = false;
  bool lacked_room_for_threads = false;  ///< in Valgrind
  /// The first subject that has an instruction which Valgrind cannot run. Its name is empty during the
  /// loading.
  std::optional<std::string> with_unknown_instruction;

  /// Empty for a subject that the watcher did not come to.
  [[nodiscard]] const SubjectSightings& of(const std::string& subject) const;
};

/// `originals` gives the path of each file that was loaded from a copy.
Sightings read_sightings(std::string_view output, const std::map<std::string, std::string>& originals = {});

}  // namespace oddcheck
