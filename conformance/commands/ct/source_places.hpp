// From a plugin's addresses to its source, and the places there that the user calls public.
#pragma once

#include "conformance/commands/ct/sightings.hpp"
#include "conformance/core/symbols/debug_info.hpp"

namespace oddcheck {

/// The value of --public: a function, or FILE:LINE. It covers what the function or the line calls, too.
class PublicMark {
 public:
  explicit PublicMark(std::string text);

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] bool matches(const SourcePlace& place) const;

 private:
  std::string text_;
  std::string name_;   ///< the function, or the end of the file's path
  unsigned line_ = 0;  ///< 0 for a function
};

/// Reads each file once.
class SourceFinder {
 public:
  /// The innermost first, with those that were inlined. Never empty.
  std::vector<SourcePlace> frames(std::span<const CodeAddress> stack);
  /// What the user should know about the places that have been given so far.
  [[nodiscard]] std::set<std::string> complaints() const;

 private:
  std::vector<SourcePlace> frames_at(const CodeAddress& address);

  std::map<std::string, std::unique_ptr<DebugInfo>> files_;
};

/// The innermost frame that is not the compiler's own code, such as std::array or a long division.
const SourcePlace& own_place(const std::vector<SourcePlace>& frames);

}  // namespace oddcheck
