#include "conformance/runner/schedule/worker.hpp"

#include "conformance/runner/play/probe.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kRememberedCases = 32;

Offer requests_in(const Case& c, std::size_t count) {
  Offer used;
  for (std::size_t i = 0; i < count; ++i) {
    used.add(c.requests[i]);
  }
  return used;
}

}  // namespace

Backend& Worker::backend(std::size_t subject) {
  Instance& instance = instances_[subject];
  if (!instance.backend) {
    instance.backend = subjects_[subject].make();
  }
  instance.is_used = true;
  return *instance.backend;
}

std::string Worker::start(std::size_t subject) {
  std::string name = backend(subject).start();
  instances_[subject].is_used = false;
  return name;
}

void Worker::renew(std::size_t subject) {
  Instance& instance = instances_[subject];
  if (instance.is_used) {
    // After one bad ending the others are not waited for, since each might take a timeout.
    marks(subject);
    std::optional<Outcome> ending = instance.bad_ending ? instance.bad_ending : stop(subject);
    instance = {nullptr, false, {}, std::move(ending)};
  }
}

void Worker::remember(std::size_t subject, const Case& c) {
  // A built-in backend keeps nothing from one case to the next, and copying would slow it down.
  if (!subjects_[subject].is_builtin) {
    std::deque<std::shared_ptr<const Case>>& history = instances_[subject].history;
    history.insert(history.end(), c.earlier.begin(), c.earlier.end());
    history.push_back(std::make_shared<const Case>(c));
    while (history.size() > kRememberedCases) {
      history.pop_front();
    }
  }
}

bool Worker::has_just_hung(const Record& next) const {
  return next.suite != kProbeSuite && std::any_of(hangs_.begin(), hangs_.end(), [&](std::size_t index) {
           const Record& hang = records_[index];
           return hang.subject == next.subject && hang.scope == next.scope && next.used.has(hang.last->op);
         });
}

std::vector<Record> Worker::take_records() {
  hangs_.clear();
  return std::exchange(records_, {});
}

Outcome Worker::run_with(const Venue& venue, const Case& c,
                         const std::function<Offer(const Outcome&)>& offer_for) {
  using enum Record::End;
  Record record{.subject = venue.subject,
                .scope = venue.scope,
                .suite = venue.suite,
                .group = c.group,
                .used = requests_in(c, c.requests.size())};
  Outcome outcome;
  if (quarantine_.holds(venue.subject, venue.scope, record.used) || has_just_hung(record)) {
    record.end = kSetAside;
    outcome = {0, {Status::kSkip}};
  } else {
    if (c.starts_anew) {
      renew(venue.subject);
    }
    outcome = play(backend(venue.subject), c);
    record.tested = requests_tested(c, outcome.position.value_or(c.requests.size()));
  }
  if (record.end != kSetAside && !outcome.passed()) {
    const Request& last = c.requests[*outcome.position];
    record.last = Request{.op = last.op, .word = last.word};
    if (outcome.ended_with(Status::kSkip)) {
      record.end = kSkipped;
    } else if (const Offer offer = offer_for(outcome);
               outcome.ended_with(Status::kUnsupported) && !offer.has(last)) {
      record.end = kNotOffered;
    } else {
      record.end = kFailed;
      record.tested = requests_tested(c, *outcome.position + 1);
      const auto& history = instances_[venue.subject].history;
      record.failure =
          std::make_unique<Failure>(Failure{c, outcome, offer, {history.begin(), history.end()}});
      record.failure->offer.add(requests_in(c, *outcome.position + 1));
    }
  }
  if (outcome.got.is_breakdown()) {
    instances_[venue.subject].history.clear();  // the instance is gone
  } else if (record.end != kSetAside) {
    remember(venue.subject, c);
  }
  if (outcome.ended_with(Status::kHang)) {
    hangs_.push_back(records_.size());
  }
  records_.push_back(std::move(record));
  return outcome;
}

Outcome Worker::run(const Venue& venue, const Case& c, const Offer& offer) {
  return run_with(venue, c, [&](const Outcome& /*outcome*/) { return offer; });
}

Outcome Worker::run_stored(const Venue& venue, const Case& c) {
  Outcome result = run_with(venue, c, [&](const Outcome& outcome) {
    Offer offer = requests_in(c, *outcome.position);
    // Probing a backend that breaks down could take a timeout for each request.
    if (*outcome.position > 0 && !outcome.got.is_breakdown()) {
      offer.add(ask_offer(venue.subject, c.group).value_or(Offer{}));
    }
    return offer;
  });
  // A case that was saved for a crash needs no more than a reply to pass.
  if (result.passed()) {
    records_.back().tested = records_.back().used;
  }
  return result;
}

std::optional<Offer> Worker::run_probes(std::size_t subject, const std::string& scope,
                                        const GroupPtr& group) {
  // The ledger sees none of these records until all are made, so its quarantine cannot step in.
  unsigned hangs = 0;
  return probe(group, Offer::everything_on(*group), [&](const Case& c, const Offer& so_far) {
    if (hangs >= Quarantine::kHangsOfBackend) {
      return Outcome{0, {Status::kSkip}};
    }
    Outcome outcome = run({subject, scope, kProbeSuite}, c, so_far);
    hangs += outcome.ended_with(Status::kHang) ? 1U : 0U;
    return outcome;
  });
}

std::optional<Offer> Worker::ask_offer(std::size_t subject, const GroupPtr& group) {
  auto& [opening, offer] = asked_[{subject, group->name()}];
  if (opening != opening_request(*group)) {
    bool hung = false;
    offer = probe(group, Offer::everything_on(*group), [&](const Case& c, const Offer& /*so_far*/) {
      Outcome outcome = hung ? Outcome{0, {Status::kSkip}} : play(backend(subject), c);
      hung = hung || outcome.ended_with(Status::kHang);
      return outcome;
    });
    opening = opening_request(*group);
  }
  return offer;
}

void Worker::count_not_offered(const Venue& venue) {
  records_.push_back({venue.subject, venue.scope, venue.suite, Record::End::kNotOffered});
}

void Worker::count_failure(const Venue& venue, Failure failure) {
  records_.push_back({.subject = venue.subject,
                      .scope = venue.scope,
                      .suite = venue.suite,
                      .end = Record::End::kFailed,
                      .failure = std::make_unique<Failure>(std::move(failure))});
}

const Marks& Worker::marks(std::size_t subject) {
  if (const std::unique_ptr<Backend>& running = instances_[subject].backend) {
    add_marks(marks_[subject], running->take_marks());
  }
  return marks_[subject];
}

std::optional<Outcome> Worker::stop(std::size_t subject) {
  marks(subject);
  const Instance instance = std::exchange(instances_[subject], {});
  std::optional<Reply> fault = instance.backend ? instance.backend->stop() : std::nullopt;
  return fault ? Outcome{0, std::move(*fault), instance.backend->diagnostics()} : instance.bad_ending;
}

}  // namespace oddcheck
