#include "conformance/runner/shrink/shrink.hpp"

#include <algorithm>

#include "conformance/core/base/error.hpp"
#include "conformance/runner/shrink/hints.hpp"
#include "conformance/runner/shrink/simpler.hpp"

namespace oddcheck {
namespace {

/// How many smaller cases are tried. One that fails costs a restart after a breakdown, and a whole timeout
/// after a hang.
int tries_for(FaultKind kind) {
  constexpr int kAfterWrongAnswer = 400;
  constexpr int kAfterBreakdown = 40;
  if (kind == FaultKind::kHang) {
    return 1;
  }
  return kind >= FaultKind::kMalformed ? kAfterBreakdown : kAfterWrongAnswer;
}

/// In tries on a running instance.
constexpr int kCostOfStart = 5;

/// In tries of an ordinary case. A long sum, a long buffer or a long chain of multiplications counts for
/// more.
int cost_of(const Case& c) {
  constexpr std::size_t kBytesOfOneTry = 2048;
  constexpr std::size_t kBufferOfOneTry = 1 << 20;
  std::size_t bytes = 0;
  std::size_t buffers = 0;
  for (const Request& request : c.requests) {
    for (const Bytes& value : request.bytes) {
      bytes += info(request.op).family == Family::kField ? 0 : value.size();
    }
    buffers += request.op == Op::kFill ? request.number : 0;
  }
  return static_cast<int>(1 + bytes / kBytesOfOneTry + buffers / kBufferOfOneTry);
}

bool is_observer(Op op) { return info(op).has(OpInfo::kShowsValue); }
bool is_plain_source(Op op) { return info(op).has(OpInfo::kSpellsValue); }

std::vector<Request> spliced(std::vector<Request> requests, std::size_t index,
                             const std::vector<Request>& replacement) {
  const auto place = requests.erase(requests.begin() + static_cast<std::ptrdiff_t>(index));
  requests.insert(place, replacement.begin(), replacement.end());
  return requests;
}

/// Without the request at `index`. What read its result reads `stand_in`.
std::vector<Request> bypassed(std::vector<Request> requests, std::size_t index, Reg stand_in) {
  const Request gone = requests[index];
  for (std::size_t i = index + 1; i < requests.size(); ++i) {
    const OpInfo& op = info(requests[i].op);
    if (op.family == info(gone.op).family) {
      auto* first = requests[i].regs.data() + (op.writes() ? 1 : 0);
      std::replace(first, first + op.source_count(), gone.regs[0], stand_in);
      if (op.writes() && requests[i].regs[0] == gone.regs[0]) {
        break;
      }
    }
  }
  return spliced(std::move(requests), index, {});
}

std::vector<Request> only_dependencies(const Case& c, std::size_t last) {
  std::vector<Request> kept;
  for (const std::size_t position : dependencies(c, last)) {
    kept.push_back(c.requests[position]);
  }
  return kept;
}

}  // namespace

Shrinker::Shrinker(const Subject& subject, Backend& backend, Failure failure)
    : subject_(subject), backend_(backend), best_(std::move(failure)), culprit_(best_.request_name()) {}

bool Shrinker::is_same_fault(const Outcome& outcome) const {
  return !outcome.passed() && !outcome.ended_with(Status::kSkip) && kind_of(outcome.got) == best_.kind();
}

std::optional<Failure> Shrinker::failure_of(const std::optional<Requests>& candidate) {
  if (!candidate || tries_left_ <= 0 ||
      !std::all_of(candidate->begin(), candidate->end(),
                   [&](const Request& r) { return best_.offer.has(r); })) {
    return std::nullopt;
  }
  const std::optional<Case> c = with_requests(best_.failed, *candidate);
  if (!c) {
    return std::nullopt;
  }
  tries_left_ -= cost_of(*c) * (on_new_instances_ ? kCostOfStart : 1);
  Outcome outcome = on_new_instances_ ? play_alone(subject_, *c) : play_on_running_instance(*c);
  if (outcome.ended_with(Status::kHang)) {
    tries_left_ = 0;
  }
  if (!is_same_fault(outcome) || *outcome.position == c->requests.size()) {
    return std::nullopt;
  }
  Failure failure{c->prefix(*outcome.position + 1), std::move(outcome), best_.offer};
  // A decoder that reduces on purpose is another matter than any other fault of the same request.
  return leniency_shown_by(failure) == leniency_shown_by(best_) ? std::optional(std::move(failure))
                                                                : std::nullopt;
}

bool Shrinker::adopt(const std::optional<Requests>& candidate) {
  std::optional<Failure> failure = candidate == requests() ? std::nullopt : failure_of(candidate);
  if (failure) {
    best_ = std::move(*failure);
  }
  return failure.has_value();
}

Outcome Shrinker::play_on_running_instance(const Case& c) {
  return play(backend_, c, best_.outcome.got.is_breakdown() ? Pace::kLockStep : Pace::kAhead);
}

void Shrinker::confirmed(const std::function<void()>& pass) {
  if (!reproduces_ || best_.is_at_exit()) {
    return;
  }
  const Failure before = best_;
  const auto holds_after_pass = [&] {
    tries_left_ = tries_for(best_.kind());
    pass();
    // A hang restarts the backend anyway, and one more would cost another timeout.
    return best_.kind() == FaultKind::kHang || on_new_instances_ ||
           best_.failed.requests == before.failed.requests ||
           is_same_fault(play_alone(subject_, best_.failed));
  };
  // Only a new instance shows a fault of a first call.
  on_new_instances_ = on_new_instances_ || (!best_.outcome.got.is_breakdown() &&
                                            !is_same_fault(play_on_running_instance(best_.failed)));
  if (!holds_after_pass()) {
    // The running instance is in a state that fails cases which are not at fault.
    best_ = before;
    on_new_instances_ = true;
    holds_after_pass();
  }
}

bool Shrinker::adopt_if_it_fails_alone(const Case& c) {
  Outcome outcome = play_alone(subject_, c);
  const bool fails = is_same_fault(outcome);
  if (fails) {
    best_.failed = c;
    best_.outcome = std::move(outcome);
  }
  return fails;
}

void Shrinker::drop_earlier_cases() {
  // In halves, quarters and so on, the oldest first.
  for (std::size_t width = best_.failed.earlier.size(); width > 0; width /= 2) {
    for (std::size_t first = 0; first < best_.failed.earlier.size();) {
      Case fewer = best_.failed;
      const auto from = fewer.earlier.begin() + static_cast<std::ptrdiff_t>(first);
      fewer.earlier.erase(from,
                          from + static_cast<std::ptrdiff_t>(std::min(width, fewer.earlier.size() - first)));
      first += adopt_if_it_fails_alone(fewer) ? 0 : width;
    }
  }
}

void Shrinker::shrink_requests() {
  // Requests that were sent ahead may be what a breakdown came from, and earlier cases what a wrong answer
  // came from. So the case is first seen to fail again on a new instance, one request at a time.
  reproduces_ = adopt_if_it_fails_alone(Case(best_.failed));
  if (!reproduces_ && !best_.history.empty() && best_.kind() != FaultKind::kHang) {
    Case with_history = best_.failed;
    with_history.earlier.insert(with_history.earlier.begin(), best_.history.begin(), best_.history.end());
    reproduces_ = adopt_if_it_fails_alone(with_history);
  }
  if (reproduces_ && best_.kind() != FaultKind::kHang) {
    drop_earlier_cases();
  }
  if (!reproduces_ && best_.outcome.got.is_breakdown()) {
    return;
  }
  best_.failed = best_.failed.prefix(std::min(*best_.outcome.position + 1, best_.failed.requests.size()));
  confirmed([this] {
    keep_dependencies();
    observe_earlier();
    replace_computed_values();
    drop_requests();
  });
  culprit_ = locate();
}

void Shrinker::shrink_values(const std::string& culprit) {
  if (best_.kind() == FaultKind::kHang) {
    return;
  }
  const Failure before = best_;
  confirmed([this] {
    for (std::size_t i = 0; i < requests().size(); ++i) {
      simplify_request(i);
    }
    drop_requests();
    renumber_registers();
  });
  // Simpler values can run into another fault, which has a finding of its own.
  if (best_.failed.requests != before.failed.requests && locate() != culprit) {
    best_ = before;
  }
}

std::optional<Shrinker::Requests> Shrinker::extended(const Requests& start,
                                                     const std::function<void(Script&)>& write) const {
  Script script(best_.failed.group, best_.offer, Random(0));
  try {
    for (const Request& request : start) {
      script.send(request);
    }
    write(script);
  } catch (const NotOffered&) {
    return std::nullopt;
  }
  return Requests(script.written().requests.begin() + 1, script.written().requests.end());
}

void Shrinker::keep_dependencies() { adopt(only_dependencies(best_.failed, *best_.outcome.position)); }

void Shrinker::observe_earlier() {
  const std::size_t count = requests().size();
  for (std::size_t position = 1; best_.kind() == FaultKind::kWrongAnswer && position < count; ++position) {
    const Request writer = best_.failed.requests[position];
    const OpInfo& op = info(writer.op);
    const bool already_observed = position + 1 == count && is_observer(best_.failed.requests.back().op);
    if (!op.writes() || best_.failed.expected[position].status != Status::kOk || already_observed) {
      continue;
    }
    const auto look = [&](Script& script) {
      script.observe(op.family, writer.regs[0]);
      for (const std::uint8_t system :
           op.family == Family::kPoint ? best_.offer.words(Op::kStore) : Bytes{}) {
        script.send({.op = Op::kStore, .regs = {writer.regs[0]}, .word = system});
      }
    };
    if (adopt(extended(only_dependencies(best_.failed, position), look))) {
      keep_dependencies();
      return;
    }
  }
}

/// Each way on offer to spell out the value that the request at `index` writes.
std::vector<Shrinker::Requests> Shrinker::plain_sources(std::size_t index) const {
  const Group& group = *best_.failed.group;
  Oracle oracle(best_.failed.group);
  for (const std::size_t position : dependencies(best_.failed, index + 1)) {
    oracle.answer(best_.failed.requests[position]);
  }
  const Request& writer = best_.failed.requests[index + 1];
  const Family bank = info(writer.op).family;
  const Reg reg = writer.regs[0];
  if (!info(writer.op).writes() || !oracle.session().is_written(bank, reg)) {
    return {};
  }
  Requests all;
  if (bank == Family::kPoint) {
    all.push_back({Op::kDecode, {reg}, {group.encode(oracle.point(reg))}});
    for (const std::uint8_t system : best_.offer.words(Op::kLoad)) {
      const reference::Form form =
          reference::normal_form(group.curve(), static_cast<System>(system), oracle.point(reg));
      all.push_back({Op::kLoad, {reg}, encode_form(group, form), system});
    }
  } else {
    const bool is_field = bank == Family::kField;
    const Bytes value = group.encode(is_field ? oracle.field(reg) : oracle.scalar(reg));
    all = {{is_field ? Op::kFload : Op::kSload, {reg}, {value}},
           {is_field ? Op::kFdecode : Op::kSdecode, {reg}, {value}}};
  }
  std::vector<Requests> offered;
  for (const Request& source : all) {
    if (best_.offer.has(source) && source.op != writer.op) {
      offered.push_back({source});
    }
  }
  return offered;
}

void Shrinker::replace_computed_values() {
  for (std::size_t from_end = 1; from_end < requests().size() && tries_left_ > 0; ++from_end) {
    const std::size_t index = requests().size() - 1 - from_end;
    if (requests()[index].op == Op::kLoad || !is_plain_source(requests()[index].op)) {
      const std::vector<Requests> sources = plain_sources(index);
      if (!sources.empty() && adopt(spliced(requests(), index, sources[0]))) {
        keep_dependencies();
      }
    }
  }
}

void Shrinker::drop_requests() {
  // A long sequence first loses blocks of requests, from its start.
  constexpr std::size_t kShortCase = 16;
  for (std::size_t width = requests().size() / 2; width >= kShortCase / 2 && tries_left_ > 0; width /= 2) {
    for (std::size_t first = 0; first + width < requests().size() && tries_left_ > 0;) {
      Requests fewer = requests();
      const auto from = fewer.begin() + static_cast<std::ptrdiff_t>(first);
      fewer.erase(from, from + static_cast<std::ptrdiff_t>(width));
      first += adopt(fewer) ? 0 : width;
    }
  }
  for (std::size_t from_end = 1; from_end < requests().size() && tries_left_ > 0;) {
    const std::size_t index = requests().size() - 1 - from_end;
    const Request request = requests()[index];
    bool dropped = adopt(spliced(requests(), index, {}));
    for (const Reg source : info(request.op).writes() ? request.sources() : std::span<const Reg>{}) {
      dropped = dropped || adopt(bypassed(requests(), index, source));
    }
    from_end += dropped ? 0 : 1;
  }
}

void Shrinker::renumber_registers() {
  tries_left_ = std::max(tries_left_, 1);
  adopt(with_registers_in_order(requests()));
}

void Shrinker::simplify_request(std::size_t index) {
  for (bool progress = true; progress && tries_left_ > 0 && index < requests().size();) {
    const std::vector<Request> candidates = simpler_requests(requests()[index], best_.failed.group->length());
    progress = std::any_of(candidates.begin(), candidates.end(), [&](const Request& simpler) {
      return adopt(spliced(requests(), index, {simpler}));
    });
  }
}

std::string Shrinker::locate() {
  std::string last(best_.request_name());
  if (best_.kind() != FaultKind::kWrongAnswer ||
      !is_observer(best_.failed.requests[*best_.outcome.position].op)) {
    return last;
  }
  const std::vector<std::size_t> chain = dependencies(best_.failed, *best_.outcome.position);
  const std::size_t index = chain[chain.size() - 2] - 1;
  if (best_.failed.expected[index + 1].status == Status::kReject) {
    return std::string(info(Op::kAfterreject).name);
  }
  const OpInfo& writer = info(requests()[index].op);
  // If the same value is also shown wrong when it comes another way, the fault is in the showing.
  const std::vector<Requests> sources = plain_sources(index);
  if (sources.empty()) {
    return is_plain_source(writer.op) ? fmt::format("{} or {}", writer.name, last) : std::string(writer.name);
  }
  tries_left_ = 1;
  return failure_of(spliced(requests(), index, sources.back())) ? last : std::string(writer.name);
}

}  // namespace oddcheck
