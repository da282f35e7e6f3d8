// A difference between a backend and the reference.
#pragma once

#include "conformance/core/protocol/offer.hpp"
#include "conformance/core/symbols/debug_info.hpp"
#include "conformance/runner/play/play.hpp"

namespace oddcheck {

enum class FaultKind : std::uint8_t { kWrongAnswer, kWithdrawn, kError, kMalformed, kCrash, kHang, kLeak };

/// As reports write them.
inline constexpr std::array<std::string_view, 7> kFaultKindNames{
    "wrong-answer", "unsupported", "error", "malformed", "crash", "hang", "leak"};

inline std::string_view name_of(FaultKind kind) { return kFaultKindNames.at(static_cast<std::size_t>(kind)); }

/// The request, the case and the suite of a failure at the end of a backend's input.
inline constexpr const char* kExit = "exit";

FaultKind kind_of(const Reply& bad_reply);

/// With the registers of each bank numbered in the order in which they first come.
std::vector<Request> with_registers_in_order(std::vector<Request> requests);

/// A case that failed, as it is worked on.
struct Failure {
  Case failed;
  Outcome outcome;
  Offer offer;  ///< what a smaller case may use
  /// The last cases that the instance had before this one. One of them may have left the state that made it
  /// fail.
  std::vector<std::shared_ptr<const Case>> history{};

  [[nodiscard]] FaultKind kind() const { return kind_of(outcome.got); }
  /// Whether all requests went well, and the backend failed at the end of its input.
  [[nodiscard]] bool is_at_exit() const { return *outcome.position == failed.requests.size(); }
  /// The name of the request that got the bad reply, or "exit".
  [[nodiscard]] std::string_view request_name() const;
  /// What can be told without running anything more. Failures that are alike in it are shrunk once.
  [[nodiscard]] std::string symptom() const;
};

/// Where a failure comes in the run. It depends on the seed alone.
using RunOrder = std::array<std::uint64_t, 3>;

/// Where in an instrumented backend a fault is likely to lie.
struct Suspicion {
  /// The best first, and one for each function.
  std::vector<SourcePlace> suspects{};
  /// Names of the outcomes that go with the failure and hardly ever with a pass, the best first. Empty if the
  /// evidence is weak.
  std::vector<std::string> signs{};

  /// Whether the best sign of either is also a sign of the other.
  [[nodiscard]] bool agrees_with(const Suspicion& other) const;
};

/// A place in a plugin where `ct` saw a secret decide something.
struct Leak {
  std::string what;  ///< "branch", "address", "division" or "system-call"
  std::vector<std::string> methods;
  SourcePlace place;                ///< the innermost frame that is the user's own code
  std::vector<SourcePlace> frames;  ///< the innermost first, through inlined calls and real ones
};

/// A failure after shrinking, as text, and the others that had its symptom.
struct Finding {
  std::size_t subject = 0;
  std::string scope;  ///< the group, or the family of curves
  std::string symptom;
  RunOrder order{};
  std::uint64_t cases = 1;

  FaultKind kind = FaultKind::kWrongAnswer;
  std::string op{};  ///< the first request that went wrong, as far as it can be told
  std::string case_name{};
  std::string reason{};
  std::vector<std::string> requests{};  ///< from a `group` or `curve` line on
  std::size_t position = 0;             ///< of the bad reply; past the end for a failure at exit
  std::string expected{};
  std::string got{};
  std::string diagnostics{};
  std::string hint{};                      ///< on a likely slip of the adapter
  bool reproduces = true;                  ///< on a new instance of the backend
  std::string file{};                      ///< empty if it has not been saved
  std::string replay{};                    ///< the command
  std::vector<std::string> explanation{};  ///< at most two lines
  Suspicion suspicion{};
  /// The other requests and groups that fail for this cause, such as "add on jq255s". `group_by_cause` adds
  /// them.
  std::vector<std::string> also{};
  std::vector<Leak> leaks{};

  [[nodiscard]] bool has_request_of(const Finding& other) const {
    return scope == other.scope && op == other.op;
  }
  [[nodiscard]] bool has_cause_of(const Finding& other) const {
    return subject == other.subject && kind == other.kind &&
           (has_request_of(other) || suspicion.agrees_with(other.suspicion));
  }
};

/// One finding for each cause: the earliest, with the cases of all. In the order of backends, then of the
/// run.
std::vector<Finding> group_by_cause(std::vector<Finding> findings);

}  // namespace oddcheck
