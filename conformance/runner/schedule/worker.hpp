// One thread's instances of the backends.
#pragma once

#include <deque>

#include "conformance/runner/schedule/ledger.hpp"

namespace oddcheck {

/// Where the outcome of a case is counted.
struct Venue {
  std::size_t subject;
  std::string scope;
  std::string suite;
};

class Worker {
 public:
  Worker(const std::vector<Subject>& subjects, const Quarantine& quarantine)
      : subjects_(subjects), quarantine_(quarantine), instances_(subjects.size()), marks_(subjects.size()) {}

  /// The running instance, for the caller to use.
  Backend& backend(std::size_t subject);
  /// Returns the name that the backend gives itself. Throws InputError.
  std::string start(std::size_t subject);

  /// Plays a case that was written for `offer`, so that `unsupported` is a finding.
  Outcome run(const Venue& venue, const Case& c, const Offer& offer);

  /// Plays a case that was written for no backend in particular. Only if it meets `unsupported` or fails is
  /// the backend asked what it offers.
  Outcome run_stored(const Venue& venue, const Case& c);

  /// Probes the group, and counts the probes as cases.
  std::optional<Offer> run_probes(std::size_t subject, const std::string& scope, const GroupPtr& group);
  /// Probes the group, and keeps no record.
  std::optional<Offer> ask_offer(std::size_t subject, const GroupPtr& group);

  void count_not_offered(const Venue& venue);
  /// For a failure that was not found by playing a case.
  void count_failure(const Venue& venue, Failure failure);

  /// Ends the instance of a backend, if there is one. Returns how it failed to end well.
  std::optional<Outcome> stop(std::size_t subject);

  std::vector<Record> take_records();

  /// All that its instances of a backend have set so far. Empty unless the backend is instrumented.
  const Marks& marks(std::size_t subject);

 private:
  struct Instance {
    std::unique_ptr<Backend> backend;
    bool is_used = false;
    /// Its last cases, the oldest first.
    std::deque<std::shared_ptr<const Case>> history;
    /// Of an instance that was ended to make way for a new one.
    std::optional<Outcome> bad_ending;
  };

  /// So that the next case is the first that the backend gets.
  void renew(std::size_t subject);
  void remember(std::size_t subject, const Case& c);
  /// Whether a request of the next case has hung in this task, which the quarantine hears of only when the
  /// task ends.
  [[nodiscard]] bool has_just_hung(const Record& next) const;
  Outcome run_with(const Venue& venue, const Case& c, const std::function<Offer(const Outcome&)>& offer_for);

  const std::vector<Subject>& subjects_;
  const Quarantine& quarantine_;
  std::vector<Instance> instances_;
  std::vector<Marks> marks_;
  std::vector<Record> records_;
  /// The places among those of the cases that hung.
  std::vector<std::size_t> hangs_;
  /// What `ask_offer` found, by backend and group's name. Of the curves, which have none, only the last is
  /// kept.
  std::map<std::pair<std::size_t, std::string>, std::pair<Request, std::optional<Offer>>> asked_;
};

}  // namespace oddcheck
