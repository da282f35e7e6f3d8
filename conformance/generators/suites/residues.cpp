// Field and scalar requests. The two have the same kinds of fault, so they get the same cases.
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/boundaries.hpp"
#include "conformance/generators/values/inner_forms.hpp"
#include "conformance/generators/values/random_request.hpp"
#include "conformance/generators/values/residue_routes.hpp"

namespace oddcheck {
namespace {

// A case here takes some 10 microseconds, so the budgets are large. Products have the most carries, and get
// the most.
constexpr int kPatternedOperands = 600;
constexpr int kPatternedPairs = 4000;
constexpr std::size_t kResultsOfProduct = 1500;
constexpr std::size_t kResultsOfSum = 600;
constexpr std::size_t kResultsOfUnary = 150;
constexpr std::size_t kResultsPerBoundary = 10;
constexpr std::size_t kProductsPerBoundary = 20;
constexpr std::size_t kCasesPerSmallFactor = 40;
constexpr int kMostTargets = 64;
/// Code for wide values works in blocks of 16 bytes or more, and has its rare carries when the last block is
/// full.
constexpr std::size_t kWideValuesOfWholeBlocks = 100;
constexpr std::size_t kWideValuesOfOtherLengths = 4;

std::size_t results_for(const OpInfo& op) {
  if (op.op == Op::kFmul || op.op == Op::kSmul || op.op == Op::kFsqr) {
    return kResultsOfProduct;
  }
  return op.source_count() == 2 ? kResultsOfSum : kResultsOfUnary;
}

class ResiduePlanner {
 public:
  ResiduePlanner(Plan& plan, Family bank)
      : plan_(plan), bank_(bank), range_(std::make_shared<Range>(field_of(plan.group(), bank))) {
    for (const OpInfo& op : operations()) {
      if (op.family == bank && op.source_count() > 0 && plan.offers(op.op) && op.op != Op::kFmulsmall) {
        (op.source_count() == 1 ? unary_ : binary_).push_back(op.op);
      }
    }
  }

  void plan_all() {
    if (unary_.empty() && binary_.empty()) {
      return;
    }
    plan_unary();
    plan_binary();
    plan_results();
    plan_chains();
    plan_inner_bounds();
    if (words::fits(range_->field())) {
      plan_word_edges(plan_);
    } else {
      plan_boundary_results();
      plan_unreduced_products();
    }
    if (plan_.offers(Op::kFmulsmall) && bank_ == Family::kField) {
      plan_small_factors();
    }
  }

 private:
  void add_unary(const std::string& name, std::string_view reason,
                 const std::function<Integer(Random&)>& value) {
    plan_.add("all on " + name, reason, [bank = bank_, ops = unary_, value](Script& s) {
      s.put(bank, 0, value(s.random()));
      apply_each(s, ops);
    });
  }

  void plan_unary() {
    for (const NamedValue& edge : range_->edges()) {
      add_unary(edge.name, "an operand at a bound or a limb boundary",
                [value = edge.value](Random&) { return value; });
    }
    for (std::size_t k = 0; k < range_->bits(); ++k) {
      add_unary(fmt::format("2^{}", k), "an operand with one bit set",
                [k](Random&) { return power_of_two(k); });
    }
    for (int i = 0; i < kPatternedOperands; ++i) {
      add_unary(fmt::format("pattern {}", i), "an operand with long runs of equal bits",
                [range = range_](Random& random) { return range->any(random); });
    }
  }

  void add_binary(const std::string& name, std::string_view reason,
                  const std::function<std::array<Integer, 2>(Random&)>& values) {
    plan_.add("all on " + name, reason, [bank = bank_, ops = binary_, values](Script& s) {
      const std::array<Integer, 2> operands = values(s.random());
      s.put(bank, 0, operands[0]);
      s.put(bank, 1, operands[1]);
      apply_each(s, ops);
    });
  }

  void plan_binary() {
    if (binary_.empty()) {
      return;
    }
    const NamedValues bounds = plan_.is_first_round() ? range_->bounds() : NamedValues{};
    for (const NamedValue& a : bounds) {
      for (const NamedValue& b : bounds) {
        add_binary(fmt::format("{} and {}", a.name, b.name), "both operands are at a bound",
                   [pair = std::array{a.value, b.value}](Random&) { return pair; });
      }
    }
    for (std::size_t k = 0; k < range_->bits(); ++k) {
      add_binary(fmt::format("x and x^2^{}", k), "the operands differ in one bit",
                 [k, range = range_](Random& random) {
                   const Integer x = random_below(random, range->modulus());
                   return std::array<Integer, 2>{x, x ^ power_of_two(k)};
                 });
    }
    for (int i = 0; i < kPatternedPairs; ++i) {
      add_binary(
          fmt::format("patterns {}", i), "both operands have long runs of equal bits",
          [range = range_](Random& random) {
            if (random.one_in(4)) {  // in one and the same Montgomery form
              Random same = random.fork(0);
              Random again = same;
              return std::array{range->from_montgomery(range->limb_pattern(random), same),
                                range->from_montgomery(range->limb_pattern(random), again)};
            }
            const Integer first = random.one_in(8) ? random_below(random, range->end()) : range->any(random);
            return std::array{first, random.one_in(4) ? range->cofactor(first, random) : range->any(random)};
          });
    }
  }

  /// Each value as the operand of each request, on either side and on both, and as the result of each.
  static void write_inner_bound(Script& s, Family bank, const std::vector<Op>& ops, const Residue& value) {
    const Residue other = random_unit(value.field(), s.random());
    if (const Op decode = bank == Family::kField ? Op::kFdecode : Op::kSdecode; s.offers(decode)) {
      s.send(decode, {0}, {s.bytes(value.value())});
      s.observe(bank, 0);
    }
    s.put(bank, 1, other.value());
    for (const Op op : ops) {
      s.put(bank, 0, value.value());
      apply_each(s, {op});
      if (info(op).source_count() == 2) {
        apply_each(s, {op}, 1, 0);
        apply_each(s, {op}, 0, 0);
      }
      if (const std::optional<Residue> operand =
              info(op).writes() ? solve_operand(op, value, other) : std::nullopt) {
        s.put(bank, 0, operand->value());
        apply_each(s, {op});
      }
    }
    if (bank == Family::kField && s.offers(Op::kFmulsmall)) {
      multiply_small(s, value.value(), 3);
    }
  }

  void plan_inner_bounds() {
    std::vector<Op> ops = unary_;
    ops.insert(ops.end(), binary_.begin(), binary_.end());
    for (const NamedValue& inner : plan_.is_first_round() ? inner_bounds(*range_) : NamedValues{}) {
      plan_.add("all on and to " + inner.name, "Montgomery code holds an operand or a result as a bound",
                [bank = bank_, ops, value = inner.value](Script& s) {
                  write_inner_bound(s, bank, ops, Residue(value, field_of(s.group(), bank)));
                });
    }
  }

  void plan_results() {
    for (const OpInfo& about : operations()) {
      const Op op = about.op;
      if (about.family != bank_ || !about.writes() || about.source_count() == 0 || op == Op::kFmulsmall ||
          !plan_.offers(op)) {
        continue;
      }
      plan_.repeat(results_for(about), fmt::format("{} to a target", about.name),
                   "the operands are solved from a result that takes a long carry",
                   [op, range = range_](Script& s) {
                     write_solved(s, op, *range, [&] { return range->rare_residue(s.random()); });
                   });
    }
  }

  /// Each operation to each boundary, from operands that are held in each way.
  void plan_boundary_results() {
    std::vector<Boundary> boundaries = boundaries_at_zero(*range_);
    const std::vector<Boundary> at_limbs = boundaries_at_limbs(*range_);
    boundaries.insert(boundaries.end(), at_limbs.begin(), at_limbs.end());
    for (const OpInfo& about : operations()) {
      if (about.family != bank_ || !about.writes() || about.source_count() == 0 ||
          about.op == Op::kFmulsmall || !plan_.offers(about.op)) {
        continue;
      }
      for (const Boundary& boundary : boundaries) {
        plan_.repeat(kResultsPerBoundary, fmt::format("{} to {}, case", about.name, boundary.name),
                     "the operands are solved from a result that takes a long carry",
                     [op = about.op, range = range_, boundary](Script& s) {
                       write_solved(s, op, *range, [&] { return boundary.draw(*range, s.random()); });
                     });
      }
    }
  }

  void plan_unreduced_products() {
    for (const Op op : {Op::kFmul, Op::kFsqr, Op::kSmul}) {
      if (info(op).family != bank_ || !plan_.offers(op)) {
        continue;
      }
      for (std::size_t bit = 32; bit < 2 * range_->bits(); bit += 32) {
        plan_.repeat(
            kProductsPerBoundary, fmt::format("{} to j*2^{} before reduction, case", info(op).name, bit),
            "the unreduced product ends in a long run of equal bits", [=, range = range_](Script& s) {
              const Integer other = 1 + random_below(s.random(), range->modulus() - 1);
              const std::optional<Integer> known = op == Op::kFsqr ? std::nullopt : std::optional(other);
              const bool is_over = !s.random().one_in(3);
              if (const std::optional<Integer> factor =
                      factor_to_boundary(*range, known, bit, is_over, s.random())) {
                const Reg first = op == Op::kFsqr || s.random().one_in(2) ? 0 : 1;
                s.put(info(op).family, first, *factor);
                s.put(info(op).family, 1 - first, other);
                apply_each(s, {op});
              }
            });
      }
    }
  }

  static void write_solved(Script& s, Op op, const Range& range,
                           const std::function<Integer()>& draw_result) {
    Random& random = s.random();
    const Residue other(random.one_in(4) ? range.any(random) : random_below(random, range.end()),
                        range.field());
    std::optional<Residue> operand;
    for (int tries = 0; !operand; ++tries) {  // in a tiny field, a boundary may have no square
      operand = solve_operand(op, Residue(tries < kMostTargets ? draw_result() : 1, range.field()), other);
    }
    s.put(info(op).family, 0, unreduced(range, operand->value(), random));
    s.put(info(op).family, 1, unreduced(range, other.value(), random));
    apply_each(s, {op});
  }

  static Integer unreduced(const Range& range, const Integer& value, Random& random) {
    const Integer alias = range.alias(value);
    return alias != value && random.one_in(2) ? alias : value;
  }

  /// Near the top of what the bytes hold, or of what each word does.
  static Integer start_of_chain(const Range& range, Random& random) {
    if (words::fits(range.field())) {
      return random.one_in(2) ? range.end() - 1 : range.limb_pattern(random);
    }
    return range.end() / random.pick({1, 2, 2}) - 1 - random.pick({Integer(0), 2 * range.offset()});
  }

  /// Code with spare bits in its limbs puts off carries, and overflows only after many steps.
  void plan_chains() {
    std::vector<Request> steps;
    for (const Op op : {Op::kFadd, Op::kFsub, Op::kFneg, Op::kFhalf, Op::kFsqr, Op::kFmul, Op::kSadd,
                        Op::kSsub, Op::kSneg, Op::kShalf, Op::kSmul}) {
      if (info(op).family == bank_ && plan_.offers(op)) {
        steps.push_back({op, {0, 0, 0}});
        if (info(op).source_count() == 2) {
          steps.insert(steps.end(), {{op, {0, 0, 1}}, {op, {0, 1, 0}}});
        }
      }
    }
    for (const Request& step : steps) {
      for (const int length : {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 13, 14, 16, 33, 70}) {
        plan_.add(fmt::format("{} times {}", length, to_text(step)), "a chain with no encoding in between",
                  [=, bank = bank_, range = range_, unary = unary_, binary = binary_](Script& s) {
                    s.put(bank, 0, start_of_chain(*range, s.random()));
                    s.put(bank, 1, s.random().one_in(2) ? range->modulus() - 1 : range->any(s.random()));
                    for (int i = 0; i < length; ++i) {
                      s.send(step);
                    }
                    apply_each(s, unary);
                    apply_each(s, binary);
                  });
      }
    }
  }

  [[nodiscard]] std::vector<std::size_t> ends_of_words() const {
    std::vector<std::size_t> bits{range_->bits() - 1};
    for (std::size_t bit = 32; bit <= range_->bits(); bit += 32) {
      bits.push_back(bit);
    }
    return bits;
  }

  static void multiply_small(Script& s, const Integer& value, std::uint32_t factor) {
    s.put(Family::kField, 0, value);
    s.send({.op = Op::kFmulsmall, .regs = {1, 0}, .number = factor});
    s.observe(Family::kField, 1);
  }

  void plan_small_factors() {
    for (const std::uint32_t factor :
         {0U,       1U,      2U,         3U,          4U,          5U,         7U,
          8U,       16U,     19U,        32U,         3957U,       18651U,     0xFFFFU,
          0x10000U, 121666U, 0x3FFFFFFU, 0x7FFFFFFFU, 0x80000000U, 0xFFFFFFFFU}) {
      for (const NamedValue& bound : plan_.is_first_round() ? range_->bounds() : NamedValues{}) {
        plan_.add(fmt::format("fmulsmall of {} by {}", bound.name, factor),
                  "a small factor, with the operand at a bound",
                  [factor, value = bound.value](Script& s) { multiply_small(s, value, factor); });
      }
      // The product is just over a multiple of 2^bit as an integer: at the end of a limb, or where it is
      // folded.
      for (const std::size_t bit :
           factor > 1 && range_->field().is_prime() ? ends_of_words() : std::vector<std::size_t>{}) {
        plan_.repeat(
            kProductsPerBoundary / 4, fmt::format("fmulsmall by {} to j*2^{}, case", factor, bit),
            "the unreduced product ends in a long run of equal bits", [=, range = range_](Script& s) {
              const Integer multiple = (1 + random_below(s.random(), (factor * range->end()) >> bit)) << bit;
              multiply_small(s, (multiple - 1) / factor + s.random().pick({0, 1}), factor);
            });
      }
      plan_.repeat(
          kCasesPerSmallFactor, fmt::format("fmulsmall by {}, case", factor),
          "a small factor, with the operand or the result at an edge", [factor, range = range_](Script& s) {
            const Integer solved =
                (s.group().residue(range->carry_target(s.random())) / s.group().lift(factor)).value();
            multiply_small(
                s, s.random().one_in(2) ? range->any(s.random()) : unreduced(*range, solved, s.random()),
                factor);
          });
    }
  }

  Plan& plan_;
  Family bank_;
  std::shared_ptr<const Range> range_;
  std::vector<Op> unary_, binary_;
};

void plan_wide_reduction(Plan& plan) {
  const auto range = std::make_shared<const Range>(plan.group().scalars());
  const auto reduce = [](Script& s, const Integer& value, std::size_t length) {
    s.send(Op::kSload, {0}, {reference::to_bytes(value, length)});
    s.observe(Family::kScalar, 0);
  };
  for (std::size_t length = 0; length <= kMaxWideScalarLength; ++length) {
    plan.add(fmt::format("sload {} full bytes", length), "the largest value of a length",
             [=](Script& s) { reduce(s, -1, length); });
    plan.repeat(length % 16 == 0 ? kWideValuesOfWholeBlocks : kWideValuesOfOtherLengths,
                fmt::format("sload {} bytes, case", length),
                "a wide value with runs, or with a residue at an edge", [=](Script& s) {
                  Random& random = s.random();
                  Integer value;
                  for (std::size_t filled = 0; filled < length; filled += s.group().length()) {
                    value = value * range->end() +
                            (random.one_in(2) ? range->any(random) : random_below(random, range->end()));
                  }
                  value %= power_of_two(8 * length);
                  if (random.one_in(2)) {
                    value += range->carry_target(random) - value % range->modulus();
                  }
                  reduce(s, value, length);
                });
  }
}

}  // namespace

void plan_field_edges(Plan& plan) { ResiduePlanner(plan, Family::kField).plan_all(); }

void plan_scalar_arithmetic(Plan& plan) {
  if (plan.offers(Op::kSencode)) {
    ResiduePlanner(plan, Family::kScalar).plan_all();
    if (plan.offers(Op::kSload)) {
      plan_wide_reduction(plan);
    }
    if (words::fits(plan.group().field())) {
      plan_montgomery_scalars(plan);
    }
  }
}

}  // namespace oddcheck
