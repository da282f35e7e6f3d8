#include "fuzz/mutator.hpp"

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

Offer offer_of_target(const FuzzTarget& target, const Group& group) {
  Offer offer = Offer::everything_on(group);
  for (const OpInfo& op : operations()) {
    if (std::find(target.ops.begin(), target.ops.end(), op.op) == target.ops.end()) {
      offer.remove(op.op);
    }
  }
  return offer;
}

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
  if (target_.prefers_load && arena.offer.has(Op::kLoad)) {
    std::erase(ops, Op::kDecode);
    arena.offer.remove(Op::kDecode);
  }
  const RequestDealer dealer(*arena.group);
  return {std::move(arena), dealer, std::move(ops)};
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
    return grounds_.emplace_back(make_ground({input.group, offer_of_target(target_, *input.group)}));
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

std::optional<Recipe> Mutator::next_recipe(Ground& ground, Random& random) const {
  constexpr std::size_t kRounds = 64;
  const std::string_view name = random.pick(target_.suites);
  const auto [entry, is_first] = ground.recipes.try_emplace(name);
  std::vector<Recipe>& left = entry->second;
  if (left.empty() && !ground.suites_without_cases.contains(name)) {
    const Suite& suite =
        *std::find_if(suites().begin(), suites().end(), [&](const Suite& s) { return s.name == name; });
    // Some cases are only in round 0, and the later rounds go through the lists that are too long for it.
    Plan plan(name, *ground.arena.group, ground.arena.offer, is_first ? 0 : random.below(kRounds),
              random.next());
    suite.plan(plan);
    left = plan.take_recipes();
    random.shuffle(left);
  }
  if (left.empty()) {
    ground.suites_without_cases.insert(name);
    return std::nullopt;
  }
  Recipe recipe = std::move(left.back());
  left.pop_back();
  return recipe;
}

void Mutator::borrow_case(FuzzInput& input, Ground& ground, Random& random) const {
  const std::optional<Recipe> recipe = next_recipe(ground, random);
  const std::optional<Case> c =
      recipe ? write_case(*recipe, input.group, ground.arena.offer, random.fork("case")) : std::nullopt;
  if (!c) {
    return;
  }
  std::vector<Request>& requests = input.requests;
  requests.assign(c->requests.begin() + 1, c->requests.end());
  // Each result is encoded at the end in any case, and the room is better spent on computing.
  std::erase_if(requests, [&](const Request& r) {
    return info(r.op).source_count() == 1 && info(r.op).result == Result::kBytes;
  });
  const std::size_t kept = target_.most_requests / 2;
  while (requests.size() > target_.most_requests) {
    requests.erase(place(requests, kept + random.below(requests.size() - kept)));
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

Bytes Mutator::mutate(ByteView input_bytes, std::uint64_t seed) {
  Random random(seed);
  FuzzInput input = decoded(input_bytes);
  Ground& ground = ground_for(input, random);
  std::vector<Request>& requests = input.requests;
  const std::size_t choice = requests.empty() ? 0 : random.below(16);
  if (ground.ops.empty()) {
    requests.clear();
  } else if (choice < 5) {
    insert_request(input, ground, random);
  } else if (choice < 8 && !target_.suites.empty()) {
    borrow_case(input, ground, random);
  } else if (choice < 11) {
    requests.erase(place(requests, random.below(requests.size())));
  } else {
    change_argument(requests[random.below(requests.size())], random);
  }
  while (requests.size() > target_.most_requests) {
    requests.erase(place(requests, random.below(requests.size())));
  }
  return encode_fuzz_input(input);
}

Bytes Mutator::cross_over(ByteView first, ByteView second, std::uint64_t seed) {
  Random random(seed);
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
