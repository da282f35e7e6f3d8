// A part of the suite `first-calls`. A cache may count the uses of a point, and build a table at the second
// or a later one. What goes wrong then depends on which request builds the table, which one reads it, and
// whether one request counts the point twice. The generator has its first uses only once in a process, and a
// full cache may take no new point, so each ordered pair of requests has a process of its own.
#include "conformance/generators/suites/suite.hpp"
#include "conformance/generators/values/ordinary_use.hpp"

namespace oddcheck {
namespace {

constexpr std::string_view kCountReason = "a cache may count the uses of a point";
/// With the pair in both orders, either request is the one that brings a count to each value up to this.
constexpr std::size_t kCountedUses = 8;
/// At two counts each, these go past 32.
constexpr std::size_t kDoubleUses = 17;

struct Turn {
  Op op;
  /// Verification subtracts a multiple of the key. Code that negates the key for this counts a use of the
  /// point when the key is its opposite.
  bool has_opposite_key = false;

  [[nodiscard]] std::string name() const {
    return fmt::format("{}{}", info(op).name, has_opposite_key ? " of the opposite" : "");
  }
};

bool multiplies_given_point(Op op) {
  return op == Op::kVerify || op == Op::kEcdh || (info(op).has(OpInfo::kMultiplies) && op != Op::kMulgen);
}

bool multiplies_any_point(Op op) {
  return multiplies_given_point(op) || op == Op::kMulgen || op == Op::kPubkey || op == Op::kSign;
}

/// A cache may know a point by its coordinates, so the generator is the backend's own where it can be.
void put_counted_point(Script& s, Reg reg, const Element& point) {
  if (point.log == 1 && s.offers(Op::kGenerator)) {
    s.send(Op::kGenerator, {reg});
  } else {
    s.put_plainly(reg, point);
  }
}

/// The two requests take turns. The second term of `msm` is the generator, as in a double product.
void write_turns(Script& s, const std::array<Turn, 2>& turns, bool on_generator,
                 std::size_t uses = kCountedUses) {
  constexpr std::size_t kShortBits = 24;
  Operands operands(s);
  if (on_generator) {
    operands.set_key(s, 1);
  }
  if (s.group().is_named()) {
    operands.other_point = s.generator_times(1);
  }
  const Integer logarithm = operands.key;
  const Element point = operands.point;
  const std::size_t full_bits = 8 * s.group().length() - 3;
  for (std::size_t use = 0; use < uses; ++use) {
    const auto [op, has_opposite_key] = turns.at(use % 2);
    // A table may be wrong in any entry, so each request ends with a multiplier of full size.
    const std::size_t bits = use + 2 < uses ? std::min(kShortBits, full_bits) : full_bits;
    operands.multiplier = any_private_key(s, bits);
    operands.key = op == Op::kVerify ? logarithm : operands.multiplier;
    operands.point = point;
    if (has_opposite_key) {
      operands.set_key(s, -logarithm);
    }
    const Request request = ordinary_request(s, op, operands);
    if (op == Op::kIsmuladd) {
      put_sources(s, request, operands);
    }
    if (!request.sources().empty()) {
      put_counted_point(s, request.sources().back(), operands.point);
    }
    send_and_observe(s, request);
  }
}

/// With G in both roles the count goes up by two, and skips each odd value or, after one other use, each even
/// one.
void plan_skipped_counts(Plan& plan, const Turn& turn) {
  if (!plan.group().is_named() || !multiplies_given_point(turn.op) || turn.op == Op::kMul ||
      turn.op == Op::kLadder) {
    return;
  }
  for (const std::size_t single_uses : {0U, 1U}) {
    plan.add(fmt::format("{} with G in both roles, from a count of {}", turn.name(), single_uses),
             kCountReason, [=](Script& s) {
               s.start_anew();
               write_turns(s, {turn, turn}, false, single_uses);
               write_turns(s, {turn, turn}, true, kDoubleUses);
             });
  }
}

}  // namespace

void plan_counted_uses(Plan& plan) {
  std::vector<Turn> turns;
  for (const OpInfo& op : operations()) {
    if (plan.offers(op.op) && multiplies_any_point(op.op)) {
      turns.push_back({op.op});
    }
  }
  if (plan.offers(Op::kVerify)) {
    turns.push_back({Op::kVerify, true});
  }
  for (const Turn& first : turns) {
    plan_skipped_counts(plan, first);
    for (const Turn& second : turns) {
      plan.add(fmt::format("{} and {} by turns", first.name(), second.name()), kCountReason, [=](Script& s) {
        s.start_anew();
        if (s.group().is_named()) {
          write_turns(s, {first, second}, true);
        }
        if (multiplies_given_point(first.op) && multiplies_given_point(second.op)) {
          write_turns(s, {first, second}, false);
        }
      });
    }
  }
}

}  // namespace oddcheck
