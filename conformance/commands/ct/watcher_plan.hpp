// Writes the plan that oddcheck-watcher reads. watcher/wire.hpp gives its form.
#pragma once

#include "conformance/commands/ct/secret_requests.hpp"
#include "conformance/commands/ct/sightings.hpp"
#include "conformance/core/base/files.hpp"

namespace oddcheck {

struct WatchedSubject {
  std::string name;  ///< of a request or a control
  std::string plan;
};

/// Throws NotOffered as `secret_samples` does.
WatchedSubject request_subject(const GroupPtr& group, const Offer& offer, Op op, Random random);
WatchedSubject control_subject(const GroupPtr& group, std::string_view name, Random random);

/// The lines that make Valgrind stop at instructions. `word` is "division", "carry" or "decision".
std::string instruction_lines(std::string_view word, const std::set<CodeAddress>& instructions);

}  // namespace oddcheck
