// An addition in the middle of a multiplication is exceptional when the sum so far is N, or is plus or minus
// the table entry that comes next. Code that assumes otherwise is right on all other inputs.
#include <set>

#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/endomorphism.hpp"
#include "conformance/generators/values/multiplying.hpp"
#include "conformance/generators/values/signing.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kWidestWindow = 8;
/// Of the multipliers for a table with a row for each digit, for a request whose code another has had them
/// all for.
constexpr std::size_t kShareOfMeetings = 60;
/// Messages for each pair of a key and a nonce. The challenge is different each time, and so is where the
/// sums meet.
constexpr std::size_t kMessagesPerPair = 2;
constexpr std::size_t kMessagesWhenOnlyVerifying = 8;

/// Multipliers k whose last addition, that of the digit d at bit e, is a doubling: k - d 2^e = d 2^e + m r.
/// The digits may be added in any order, and the code may have made k odd or small by using r - k or k + r.
class MeetingMultipliers {
 public:
  explicit MeetingMultipliers(const Group& group) : r_(group.order()), bits_(8 * group.length()) {
    for (std::size_t width = 2; width <= kWidestWindow; ++width) {
      add_top_digits(width);
    }
    for (std::size_t width = 4; width <= kWidestWindow; ++width) {
      add_inner_digits(width);
    }
  }

  /// The digit is the top one, as when the digits are taken from the bottom.
  std::vector<Multiplier> at_top;
  /// It is any other, as in a comb.
  std::vector<Multiplier> inside;

 private:
  void add(std::vector<Multiplier>& list, const Integer& digit, std::size_t bit) {
    for (const int sign : {1, -1}) {
      const Integer k = mod(sign * 2 * digit * power_of_two(bit), r_);
      for (Integer value = k; bit_length(value) <= bits_ && (value == k || &list == &at_top); value += r_) {
        if (seen_.insert(value).second) {
          list.push_back({fmt::format("{}*2^{} + {}r", Integer(sign * 2 * digit).str(), bit,
                                      Integer((value - sign * 2 * digit * power_of_two(bit)) / r_).str()),
                          "the sum so far equals the next table entry", value});
        }
      }
      if (&list == &inside) {
        return;
      }
    }
  }

  /// The rest is then smaller than 2^e, so d 2^e is within that of a multiple of r.
  void add_top_digits(std::size_t width) {
    for (std::size_t bit = (bits_ - 2 * width) / width * width; bit < bits_; bit += width) {
      for (int multiple = 1; multiple <= 3; ++multiple) {
        for (const int rounding : {0, 1}) {
          if (const Integer digit = ((multiple * r_) >> bit) + rounding;
              digit > 0 && digit <= power_of_two(width)) {
            add(at_top, digit, bit);
          }
        }
      }
    }
  }

  /// The rest has no digit at e, so d takes the digit of r there away. A digit of r may be signed or not, and
  /// may have had a carry.
  void add_inner_digits(std::size_t width) {
    const Integer base = power_of_two(width);
    for (std::size_t bit = width; bit + width < bits_; bit += width) {
      const Integer rounded = ((r_ >> (bit - 1)) + 1) / 2 % base;
      const Integer plain = (r_ >> bit) % base;
      for (const Integer& digit : {Integer(rounded > base / 2 ? rounded - base : rounded), plain}) {
        if (digit != 0) {
          add(inside, -digit, bit);
        }
      }
    }
  }

  Integer r_;
  std::size_t bits_;
  std::set<Integer> seen_;
};

void plan_single_products(Plan& plan) {
  const MeetingMultipliers meetings(plan.group());
  bool has_had_all = false;
  for (const Op op :
       {Op::kMulgen, Op::kPubkey, Op::kSign, Op::kMul, Op::kEcdh, Op::kMuladd, Op::kIsmuladd, Op::kMsm}) {
    if (!plan.offers(op)) {
      continue;
    }
    std::vector<Multiplier> chosen = usable_by(op, plan.group(), meetings.at_top);
    const std::size_t count = std::exchange(has_had_all, true) ? kShareOfMeetings : meetings.inside.size();
    for (Multiplier& k : plan.share(meetings.inside, count, info(op).name)) {
      chosen.push_back(std::move(k));
    }
    for (const Multiplier& k : chosen) {
      plan.add(fmt::format("{} by {}", info(op).name, k.name), k.reason,
               [op, value = k.value](Script& s) { multiply_by(s, op, usual_base(s), value); });
    }
  }
}

/// The points whose multiples a table of the generator's also holds.
NamedValues related_logarithms(const Group& group) {
  NamedValues logs;
  for (const int small : {1, -1, 2, -2, 3, -3, 5, -7}) {
    logs.push_back({std::to_string(small), small});
  }
  // A table for the upper half or the upper quarters of a multiplier starts at a whole number of windows.
  const std::size_t quarter = 2 * group.length();
  for (const std::size_t bit : {quarter, quarter + 1, 2 * quarter, 2 * quarter + 2}) {
    logs.push_back({fmt::format("2^{}", bit), power_of_two(bit)});
    logs.push_back({fmt::format("-2^{}", bit), -power_of_two(bit)});
  }
  if (const std::optional<ScalarLattice> lattice = scalar_lattice(group)) {
    logs.insert(logs.end(), {{"mu", lattice->mu}, {"-mu", -lattice->mu}});
  }
  return logs;
}

Integer sparse_number(Random& random, std::size_t bits) {
  Integer value;
  for (std::size_t left = 2 + random.below(4); left > 0; --left) {
    value += random.pick({1, -1, 3}) * power_of_two(random.below(bits));
  }
  return value;
}

/// Totals of a double product. Where the total is short or sparse, the two terms all but cancel from the top
/// down, and the sum so far is a small multiple of G at every step.
using Total = std::pair<std::string, std::function<Integer(Random&)>>;

std::vector<Total> short_totals(std::size_t bits) {
  std::vector<Total> totals;
  for (const int small : {0, 1, -1, 2, -2, 6, 16, -30}) {
    totals.emplace_back(std::to_string(small), [small](Random& /*random*/) { return Integer(small); });
  }
  totals.emplace_back(
      "short", [](Random& random) { return random_below(random, power_of_two(8 + random.below(24))); });
  totals.emplace_back("sparse", [=](Random& random) { return sparse_number(random, bits - 4); });
  totals.emplace_back("sparse and low", [=](Random& random) { return sparse_number(random, bits / 2); });
  totals.emplace_back("a power of 2", [=](Random& random) { return power_of_two(random.below(bits / 2)); });
  return totals;
}

void plan_double_products(Plan& plan, Op op) {
  const std::size_t bits = 8 * plan.group().length();
  const auto add = [&](const NamedValue& log, std::string_view name,
                       const std::function<Integer(Random&, const Integer&)>& second) {
    plan.add(fmt::format("{} on {}G, {}", info(op).name, log.name, name),
             "the two terms of the sum are related", [=](Script& s) {
               const Integer& r = s.group().order();
               const Integer k1 = random_below(
                   s.random(), power_of_two(s.random().pick({bits / 32, bits / 2, bits / 2, bits - 3})));
               send_double_product(s, op, s.generator_times(log.value), k1,
                                   mod(second(s.random(), k1 * log.value), r));
             });
  };
  for (const NamedValue& log : related_logarithms(plan.group())) {
    for (const auto& [name, total] : short_totals(bits)) {
      add(log, "total " + name,
          [draw = total](Random& random, const Integer& first) { return draw(random) - first; });
    }
    add(log, "equal terms", [](Random& /*random*/, const Integer& first) { return first; });
    add(log, "all but equal terms", [](Random& random, const Integer& first) {
      return first + random.pick({1, -1, 2, -4});
    });
    add(log, "no second term", [](Random& /*random*/, const Integer& /*first*/) { return Integer(0); });
    for (const int k2 : {0, 5}) {
      plan.add(fmt::format("{} on {}G, no first term and {}G", info(op).name, log.name, k2),
               "the two terms of the sum are related",
               [=](Script& s) { send_double_product(s, op, s.generator_times(log.value), 0, k2); });
    }
  }
}

void send_valid_signature(Script& s, const Integer& key, const Integer& nonce) {
  const SignatureDraft draft(s, key, nonce);
  draft.signed_data.send_verify(s, draft.public_bytes, draft.signature());
}

/// A verifier computes s G - c pk, whose total is the nonce. Under a small key the response is also the nonce
/// plus a small multiple of c, so with a short challenge it has whatever gap the nonce leaves above that.
void plan_related_signatures(Plan& plan) {
  constexpr std::string_view kReason = "the key is a small multiple of G, and the nonce is short or sparse";
  const std::size_t bits = 8 * plan.group().length();
  const std::size_t messages = plan.offers_only(Op::kVerify) ? kMessagesWhenOnlyVerifying : kMessagesPerPair;
  for (const NamedValue& key : related_logarithms(plan.group())) {
    for (const auto& [name, total] : short_totals(bits)) {
      plan.repeat(messages, fmt::format("verify under {}G, nonce {}", key.name, name), kReason,
                  [key, draw = total](Script& s) { send_valid_signature(s, key.value, draw(s.random())); });
    }
  }
  for (std::size_t bit = 0; bit + 2 < bits; ++bit) {
    // Under 1 the gap is of zeros, and under -1 of ones. A backend with many other cases gets them by turns.
    for (const int key : plan.offers(Op::kMul) ? std::vector{bit % 2 == 0 ? 1 : -1} : std::vector{1, -1}) {
      plan.repeat(messages / kMessagesPerPair, fmt::format("verify under {}G, nonce 2^{}", key, bit), kReason,
                  [=](Script& s) { send_valid_signature(s, key, power_of_two(bit)); });
    }
  }
  // The last addition then gives N, in any of its forms.
  plan.repeat(20 * messages, "verify with the nonce 0", "the commitment is the neutral",
              [](Script& s) { send_valid_signature(s, any_private_key(s), 0); });
}

}  // namespace

void plan_partial_sums(Plan& plan) {
  if (!plan.group().is_named()) {
    return;
  }
  plan_single_products(plan);
  for (const Op op : {Op::kMuladd, Op::kIsmuladd, Op::kMsm}) {
    if (plan.offers(op)) {
      plan_double_products(plan, op);
    }
  }
  if (plan.group().has_weierstrass_form()) {
    plan_crossing_sums(plan);
  }
  if (plan.offers(Op::kVerify)) {
    plan_related_signatures(plan);
  }
}

}  // namespace oddcheck
