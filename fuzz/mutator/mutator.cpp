#include "fuzz/mutator/mutator.hpp"

#include <algorithm>

#include "conformance/core/base/error.hpp"
#include "conformance/generators/values/curves.hpp"

namespace oddcheck {
namespace {

GroupPtr any_curve(Random& random) {
  // Mostly small, where exceptional pairs come by themselves and everything is fast.
  const std::array bits{random.one_in(3) ? random.pick(default_curve_sizes())
                                         : static_cast<unsigned>(3 + random.below(14))};
  const GroupPtr curve = random_curve(random.below(1000), bits, random);
  return curve_if_double_odd(curve->q(), curve->curve().a().value(), curve->curve().b().value(),
                             random.pick({reference::Encoding::kW, reference::Encoding::kU}));
}

std::vector<Request>::iterator place(std::vector<Request>& requests, std::size_t index) {
  return requests.begin() + static_cast<std::ptrdiff_t>(index);
}

}  // namespace

Mutator::Mutator(const FuzzTarget& target, std::vector<Arena> arenas,
                 std::function<void(Bytes&)> mutate_bytes)
    : target_(target), mutate_bytes_(std::move(mutate_bytes)), on_any_curve_(arenas.empty()) {
  for (Arena& arena : arenas) {
    grounds_.push_back(make_ground(std::move(arena)));
  }
}

Mutator::Ground Mutator::make_ground(Arena arena) const {
  std::vector<Op> ops = target_.ops;
  std::erase_if(ops, [&](Op op) { return !arena.offer.has(op); });
  const RequestDealer dealer(*arena.group);
  std::unique_ptr<Aimer> aimer = on_any_curve_ ? nullptr : std::make_unique<Aimer>(arena.group, arena.offer);
  return {std::move(arena), dealer, std::move(ops), std::move(aimer)};
}

FuzzInput Mutator::decoded(ByteView input) const {
  FuzzInput result = is_fuzz_input(input) ? decode_fuzz_input(input) : FuzzInput{};
  result.target = target_.number;
  return result;
}

/// Moves the input to another group now and then, and always if its own is not being fuzzed.
Mutator::Ground& Mutator::ground_for(FuzzInput& input, Random& random) {
  const bool moves = !input.group || random.one_in(on_any_curve_ ? 16 : 64);
  if (on_any_curve_) {
    if (moves || input.group->is_named()) {
      input = {target_.number, any_curve(random), {}};
    }
    grounds_.clear();
    return grounds_.emplace_back(make_ground({input.group, target_.offer_on(*input.group)}));
  }
  const auto own = std::find_if(grounds_.begin(), grounds_.end(), [&](const Ground& ground) {
    return input.group && opening_request(*ground.arena.group) == opening_request(*input.group);
  });
  Ground& ground = moves || own == grounds_.end() ? grounds_[random.below(grounds_.size())] : *own;
  if (input.group && input.group->length() != ground.arena.group->length()) {
    input.requests.clear();
  }
  input.group = ground.arena.group;
  return ground;
}

void Mutator::insert_request(FuzzInput& input, const Ground& ground, Random& random) const {
  const std::size_t at = random.one_in(2) ? input.requests.size() : random.below(input.requests.size() + 1);
  Script script(input.group, ground.arena.offer, random.fork(at));
  // The dealer draws on what the requests before this place have left in the registers.
  for (std::size_t i = 0; i < at; ++i) {
    const Request& request = input.requests[i];
    const bool leaves_something = info(request.op).writes() || info(request.op).family == Family::kSetting;
    if (leaves_something && ground.arena.offer.has(request) &&
        script.oracle().session().objection(request).empty()) {
      try {
        script.send(request);
      } catch (const InputError&) {
        continue;  // coordinates of no element
      }
    }
  }
  for (int tries = 0; tries < 8; ++tries) {
    if (std::optional<Request> request = ground.dealer.deal(script, random.pick(ground.ops))) {
      std::vector<Request> added = ground.dealer.steer(script, *request);
      input.requests.insert(place(input.requests, at), added.begin(), added.end());
      return;
    }
  }
}

/// Returns false if no goal had a solution.
bool Mutator::append_aimed_requests(FuzzInput& input, Ground& ground, Random& random) {
  std::optional<Aim> aim;
  for (int tries = 0; ground.aimer && !aim && tries < 4; ++tries) {
    aim = ground.aimer->draw(random.pick(ground.ops), random);
  }
  for (int left = aim ? aim->tries : 0; left > 0; --left) {
    Goal goal = aim->draw_goal(random);
    if (const std::vector<Request> added = aim->requests_for(goal, random); !added.empty()) {
      std::vector<Request>& requests = input.requests;
      const std::size_t room = target_.most_requests - std::min(added.size(), target_.most_requests);
      requests.resize(std::min(requests.size(), room));
      requests.insert(requests.end(), added.begin(), added.end());
      latest_.aim = std::move(aim);
      latest_.goal = std::move(goal);
      return true;
    }
  }
  return false;
}

/// Feeds a result back into its own request, many times. Code that puts off its carries overflows in the end.
void Mutator::repeat_request(FuzzInput& input, Random& random) {
  std::vector<Request>& requests = input.requests;
  const std::size_t at = random.below(requests.size());
  Request again = requests[at];
  if (info(again.op).writes() && info(again.op).source_count() > 0 &&
      !info(again.op).has(OpInfo::kMultiplies)) {
    again.regs[1] = again.regs[0];
    again.regs[2] = random.one_in(2) ? again.regs[0] : again.regs[2];
    // What came just before has most likely written the operands.
    constexpr std::size_t kKeptBefore = 2;
    constexpr std::size_t kLongestChain = 24;
    requests.resize(at + 1);
    requests.erase(requests.begin(), place(requests, at - std::min(at, kKeptBefore)));
    requests.insert(requests.end(), 1 + random.below(kLongestChain), again);
  }
}

void Mutator::change_argument(Request& request, Random& random) const {
  if (!request.bytes.empty() && !random.one_in(4)) {
    Bytes& value = request.bytes[random.below(request.bytes.size())];
    const std::size_t length = value.size();
    if (length >= 8 && random.one_in(2)) {
      std::fill_n(value.begin() + static_cast<std::ptrdiff_t>(random.below(length / 4 - 1) * 4),
                  random.pick({4, 8}), random.pick<std::uint8_t>({0x00, 0xFF}));
    } else if (length > 0) {
      mutate_bytes_(value);
      value.resize(length);
    }
  } else if (info(request.op).takes(Arg::kDoublings) || info(request.op).takes(Arg::kFactor)) {
    request.number ^= 1U << random.below(request.op == Op::kXdouble ? 3 : 32);
  } else {
    request.regs.at(random.below(request.regs.size())) = static_cast<Reg>(random.below(4));
  }
}

/// Solves again for a goal near the lead's, or else changes one of its values a little.
FuzzInput Mutator::follow(const Leads::Lead& lead, Random& random) {
  const Attempt& attempt = *lead.attempt;
  FuzzInput input = decoded(attempt.input);
  const std::size_t length = input.group->length();
  const bool keeps_spot = attempt.spot && !random.one_in(3);
  Spot spot = keeps_spot ? *attempt.spot : Spot{any_limb_start(8 * length, random), random.next()};
  const auto nudge = [&](const Integer& number) {
    return nudged(number, 8 * length, spot.start, lead.gap, random);
  };

  for (int left = attempt.aim && (keeps_spot || random.one_in(2)) ? attempt.aim->tries : 0; left > 0;
       --left) {
    Goal goal{nudge(attempt.goal.held), attempt.goal.scale};
    if (Requests requests = attempt.aim->requests_for(goal, random); !requests.empty()) {
      input.requests = std::move(requests);
      latest_ = {{}, attempt.aim, std::move(goal), spot};
      return input;
    }
  }
  std::vector<Bytes*> values;
  for (Request& request : input.requests) {
    for (Bytes& value : request.bytes) {
      if (value.size() == length) {
        values.push_back(&value);
      }
    }
  }
  if (values.empty()) {
    return changed(std::move(input), random);
  }
  Bytes& value = *values[spot.value % values.size()];
  value = reference::to_bytes(nudge(reference::from_bytes(value)), length);
  latest_.spot = spot;
  return input;
}

FuzzInput Mutator::changed(FuzzInput input, Random& random) {
  Ground& ground = ground_for(input, random);
  std::vector<Request>& requests = input.requests;
  if (ground.ops.empty()) {
    requests.clear();
    return input;
  }
  if (random.one_in(2) && append_aimed_requests(input, ground, random)) {
    return input;
  }
  const std::size_t choice = requests.empty() ? 0 : random.below(16);
  if (choice < 7) {
    insert_request(input, ground, random);
  } else if (choice < 8) {
    repeat_request(input, random);
    return input;  // which alone may be longer than the target's inputs are
  } else if (choice < 10) {
    requests.erase(place(requests, random.below(requests.size())));
  } else {
    change_argument(requests[random.below(requests.size())], random);
  }
  while (requests.size() > target_.most_requests) {
    requests.erase(place(requests, random.below(requests.size())));
  }
  return input;
}

Bytes Mutator::mutate(ByteView input, std::uint64_t seed) {
  Random random(seed);
  latest_ = {};
  const Leads::Lead* lead = leads_.next(random);
  latest_.input =
      encode_fuzz_input(lead != nullptr ? follow(*lead, random) : changed(decoded(input), random));
  return latest_.input;
}

void Mutator::learn(ByteView input, const NearMisses& news) {
  if (!news.nearer.empty() || !news.gone_both_ways.empty()) {
    const bool is_latest = std::equal(input.begin(), input.end(), latest_.input.begin(), latest_.input.end());
    leads_.note(news,
                std::make_shared<const Attempt>(is_latest ? latest_ : Attempt{{input.begin(), input.end()}}));
  }
}

Bytes Mutator::cross_over(ByteView first, ByteView second, std::uint64_t seed) {
  Random random(seed);
  // The engine asks for this as often as for a mutation, but it brings no new value.
  if (!random.one_in(8)) {
    return mutate(first, random.next());
  }
  FuzzInput input = decoded(first);
  FuzzInput other = decoded(second);
  if (!input.group || !other.group || input.group->q() != other.group->q()) {
    return mutate(first, seed);
  }
  input.requests.resize(random.below(input.requests.size() + 1));
  input.requests.insert(input.requests.end(), place(other.requests, random.below(other.requests.size() + 1)),
                        other.requests.end());
  input.requests.resize(std::min(input.requests.size(), target_.most_requests));
  return encode_fuzz_input(input);
}

}  // namespace oddcheck
