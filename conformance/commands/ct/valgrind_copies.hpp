// Copies of libraries in which Valgrind finds no debugging information. oddcheck finds the lines itself.
// Valgrind 3.19 gives up on the DWARF 5 that Clang writes, and the C library's slows each start.
#pragma once

#include <map>
#include <set>

#include "conformance/commands/common/scratch_folder.hpp"

namespace oddcheck {

class ValgrindCopies {
 public:
  /// Throws InputError.
  explicit ValgrindCopies(const std::set<std::string>& files);

  /// The setting of the environment that makes the dynamic linker find the copies first.
  [[nodiscard]] std::string search_path() const;
  /// The file itself, if it has no copy.
  [[nodiscard]] std::string copy_of(const std::string& file) const;
  /// The path of each original, by that of its copy.
  [[nodiscard]] const std::map<std::string, std::string>& originals() const { return originals_; }

 private:
  ScratchFolder folder_;
  std::map<std::string, std::string> originals_;
};

}  // namespace oddcheck
