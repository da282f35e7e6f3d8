#include "conformance/runner/results/finding.hpp"

#include <algorithm>

#include "conformance/core/base/format.hpp"

namespace oddcheck {

FaultKind kind_of(const Reply& bad_reply) {
  switch (bad_reply.status) {
    case Status::kUnsupported: return FaultKind::kWithdrawn;
    case Status::kError: return FaultKind::kError;
    case Status::kMalformed: return FaultKind::kMalformed;
    case Status::kCrash: return FaultKind::kCrash;
    case Status::kHang: return FaultKind::kHang;
    default: return FaultKind::kWrongAnswer;
  }
}

std::vector<Request> with_registers_in_order(std::vector<Request> requests) {
  std::array<std::vector<Reg>, kBankCount> seen;
  for (Request& request : requests) {
    const OpInfo& op = info(request.op);
    for (Reg& reg : std::span(request.regs).first(op.source_count() + (op.writes() ? 1 : 0))) {
      std::vector<Reg>& bank = seen.at(static_cast<std::size_t>(op.family));
      if (std::find(bank.begin(), bank.end(), reg) == bank.end()) {
        bank.push_back(reg);
      }
      reg = static_cast<Reg>(std::find(bank.begin(), bank.end(), reg) - bank.begin());
    }
  }
  return requests;
}

std::string_view Failure::request_name() const {
  return is_at_exit() ? kExit : info(failed.requests[*outcome.position].op).name;
}

std::string Failure::symptom() const {
  std::string_view producer;
  if (kind() == FaultKind::kWrongAnswer) {
    const std::vector<std::size_t> chain = dependencies(failed, *outcome.position);
    producer = chain.size() > 1 ? info(failed.requests[chain[chain.size() - 2]].op).name : "";
  }
  return fmt::format("{} at {}{}{}", name_of(kind()), request_name(), producer.empty() ? "" : " after ",
                     producer);
}

bool Suspicion::agrees_with(const Suspicion& other) const {
  const auto has_best_of = [](const Suspicion& one, const Suspicion& two) {
    return !two.signs.empty() &&
           std::find(one.signs.begin(), one.signs.end(), two.signs[0]) != one.signs.end();
  };
  return has_best_of(*this, other) || has_best_of(other, *this);
}

std::vector<Finding> group_by_cause(std::vector<Finding> findings) {
  std::sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) {
    return std::tie(a.subject, a.order) < std::tie(b.subject, b.order);
  });
  std::vector<Finding> causes;
  std::vector<std::size_t> cause_of;  // of each finding so far
  for (const Finding& finding : findings) {
    const auto end = findings.begin() + std::ssize(cause_of);
    const auto earlier =
        std::find_if(findings.begin(), end, [&](const Finding& f) { return f.has_cause_of(finding); });
    if (earlier == end) {
      cause_of.push_back(causes.size());
      causes.push_back(finding);
      continue;
    }
    cause_of.push_back(cause_of[static_cast<std::size_t>(earlier - findings.begin())]);
    Finding& cause = causes[cause_of.back()];
    cause.cases += finding.cases;
    const std::string where = fmt::format("{} on {}", finding.op, finding.scope);
    if (!cause.has_request_of(finding) &&
        std::find(cause.also.begin(), cause.also.end(), where) == cause.also.end()) {
      cause.also.push_back(where);
    }
  }
  return causes;
}

}  // namespace oddcheck
