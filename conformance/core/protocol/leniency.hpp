// Some libraries reduce a non-canonical word or scalar on purpose, where the protocol has them refuse it. A
// run may leave out the cases that would show that, on a group whose row allows it.
#pragma once

#include "conformance/core/protocol/case.hpp"

namespace oddcheck {

struct Leniency {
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

  [[nodiscard]] bool leaves_out(const Group& group, const Request& request) const;
  /// Whether it leaves out any of the case's own requests.
  [[nodiscard]] bool leaves_out(const Case& c) const;
};

}  // namespace oddcheck
