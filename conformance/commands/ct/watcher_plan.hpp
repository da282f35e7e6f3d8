// Writes the plan that oddcheck-watcher reads. watcher/wire.hpp gives its form.
#pragma once

#include "conformance/commands/ct/secret_requests.hpp"
#include "conformance/core/base/files.hpp"

namespace oddcheck {

struct WatchedSubject {
  std::string name;  ///< of a request or a control
  std::string plan;
};

/// Throws NotOffered as `secret_samples` does.
WatchedSubject request_subject(const GroupPtr& group, const Offer& offer, Op op, Random random);
WatchedSubject control_subject(const GroupPtr& group, std::string_view name, Random random);

/// The line that makes Valgrind stop at a division.
std::string division_line(const fs::path& file, std::uint64_t offset);

}  // namespace oddcheck
