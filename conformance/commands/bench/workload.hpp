// Valid requests of one kind, for timing a machine in this process.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "conformance/backends/interface/backend.hpp"
#include "conformance/core/base/random.hpp"
#include "conformance/core/protocol/case.hpp"
#include "conformance/runner/results/results.hpp"

namespace oddcheck {

/// A backend that is timed. It runs in this process, since a pipe takes longer than most operations.
struct TimedBackend {
  std::string label;
  std::unique_ptr<Machine> machine;
  bool is_builtin;
};

/// The first results of a run on these backends.
Results results_for(std::string command, std::uint64_t seed, std::span<const TimedBackend> backends);

/// A scalar other than 0.
Bytes random_key(const Group& group, Random& random);

struct Workload {
  /// Operands differ from one request to the next, so that no branch predictor learns them. One private key
  /// signs and exchanges, as in a program that keeps its key.
  Workload(const GroupPtr& group, Op op, std::size_t count, Random random);

  /// Independent of one another, and in any order, once `rehearse` has passed. There are none if the group
  /// does not have the request.
  std::vector<Request> requests;

  /// Opens the group, fills the registers and runs each request. Returns why the machine cannot be timed, or
  /// nothing if it answered as the reference does. A wrong answer is also a failure of the results.
  std::optional<std::string> rehearse(std::size_t subject, Machine& machine, Results& results) const;
  /// Opens the group and fills the registers again, for a machine that has run other workloads since.
  void set_up(Machine& machine) const;

 private:
  Op op_;
  Case rehearsal_;
  std::size_t set_up_length_ = 0;  ///< in requests of the rehearsal
};

}  // namespace oddcheck
