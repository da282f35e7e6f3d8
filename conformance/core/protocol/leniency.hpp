// Some libraries reduce a non-canonical word or scalar on purpose, where the protocol has them refuse it. A
// run may leave out the cases that would show that, on a group whose row allows it.
#pragma once

#include "conformance/core/protocol/case.hpp"

namespace oddcheck {

struct Leniency {
  static constexpr std::array<std::string_view, 2> kNames{"words", "scalars"};
  /// The figure of a report that counts the requests that were left out.
  static constexpr const char* kFigure = "requests_left_out_as_lenient";

  /// A word of a field element, or of an encoded element, may be p or more.
  bool words = false;
  /// A scalar may be r or more.
  bool scalars = false;

  bool operator==(const Leniency&) const = default;

  /// From "words", "scalars", both with a comma between, or nothing. Throws InputError.
  static Leniency parse(std::string_view list);
  /// What a decoder would have to reduce to accept the request. Nothing if the request is valid as it is, or
  /// if a lenient decoder must refuse it too.
  static Leniency needed_for(const Group& group, const Request& request);

  [[nodiscard]] bool any() const { return words || scalars; }
  /// As `parse` takes it.
  [[nodiscard]] std::string text() const;
  /// The sentence that each report has.
  [[nodiscard]] std::string note() const;

  /// Takes the requests out of the case that only a strict decoder answers rightly, and returns their number.
  /// The rest of a long case is still worth running. If that can show nothing, only the opening request
  /// stays.
  std::size_t apply_to(Case& c) const;
};

}  // namespace oddcheck
