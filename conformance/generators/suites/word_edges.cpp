// The field requests of ecGFp5, on each entry of the lists of rare operands and results.
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/random_request.hpp"
#include "conformance/generators/values/residue_routes.hpp"

namespace oddcheck {
namespace {

using words::Words;

void put_words(Script& s, Reg reg, const Words& x) { s.put(Family::kField, reg, words::number_of(x)); }

/// Writes the result of `op`, from ordinary operands that are solved for it, so that the backend holds it in
/// its own way. Returns false if there are none.
bool put_as_result(Script& s, Reg reg, Op op, const Residue& result) {
  constexpr Reg kOther = 3;
  const Residue other = random_unit(s.group().field(), s.random());
  const std::optional<Residue> operand = solve_operand(op, result, other);
  if (operand) {
    s.put(Family::kField, reg, operand->value());
    if (info(op).source_count() == 2) {
      s.put(Family::kField, kOther, other.value());
    }
    s.send(op, {reg, reg, info(op).source_count() == 2 ? kOther : Reg{0}});
  }
  return operand.has_value();
}

void apply_in_both_orders(Script& s, const std::vector<Op>& ops) {
  apply_each(s, ops, 0, 1);
  apply_each(s, ops, 1, 0);
}

/// A word of register 0 may be p or more. Every request must cope with that, also beside the reduced word.
void use_result(Script& s) {
  s.observe(Family::kField, 0);
  s.put(Family::kField, 1, s.oracle().field(0).value());
  apply_in_both_orders(s, {Op::kFsub, Op::kFequal});
  apply_each(s, {Op::kFadd, Op::kFmul}, 0, 0);
  apply_each(s, {Op::kFneg, Op::kFhalf, Op::kFiszero, Op::kFsqr});
  if (s.random().one_in(4)) {
    apply_each(s, {Op::kFinv, Op::kFlegendre, Op::kFsqrt});
  }
}

void plan_results(Plan& plan, Op op) {
  constexpr int kMostTargetsOfWord = 32;
  // The costly requests end in a product like any other.
  const std::size_t turns = op == Op::kFinv || op == Op::kFsqrt ? 2 : words::kPlaces;
  for (std::size_t turn = 0; turn < turns; ++turn) {
    for (const words::Entry<Words>& result : words::rare_results(turn)) {
      plan.add(fmt::format("{} to {}", info(op).name, result.name), kRareWordReason,
               [op, &result](Script& s) {
                 for (int left = kMostTargetsOfWord; left > 0; --left) {
                   if (put_as_result(s, 0, op, residue_of(s.group(), result.draw(s.random())))) {
                     return use_result(s);
                   }
                 }
               });
    }
  }
}

void plan_small_factor(Plan& plan, std::uint32_t factor) {
  const auto multiply = [factor](Script& s, const Words& x) {
    put_words(s, 0, x);
    s.send({.op = Op::kFmulsmall, .regs = {0, 0}, .number = factor});
    use_result(s);
  };
  for (const std::size_t turn : {0U, 1U}) {
    for (const words::Entry<Words>& entry : words::rare_results(turn)) {
      plan.add(fmt::format("fmulsmall by {} to {}", factor, entry.name), kRareWordReason,
               [=, &entry](Script& s) {
                 multiply(s, words::scaled(entry.draw(s.random()), words::inverse(factor)));
               });
    }
  }
  for (const words::Form form : words::kForms) {
    for (const words::SumShape& shape : words::shapes_of_terms()) {
      if (shape.middle != nullptr) {
        continue;  // the factor is too small to choose that word
      }
      plan.add(fmt::format("fmulsmall by {} with {}{}", factor, shape.name, suffix_of(form)),
               kRareColumnReason, [=, &shape](Script& s) {
                 Words x = words::any(s.random());
                 for (words::Word& word : x) {
                   const words::ColumnSum product{{}, false, words::Weighing::kLater, {{0, 0, 1}}};
                   word = factors_for(product, shape, s.random(), Words{factor})
                              .value_or(words::Factors{{}, {word}})
                              .right[0];
                 }
                 multiply(s, value_of(x, form));
               });
    }
  }
}

void plan_products(Plan& plan) {
  for (const words::Entry<words::Factors>& entry : words::operands_of_products()) {
    if (plan.offers(Op::kFmul)) {
      plan.add("fmul where " + entry.name, kRareColumnReason, [&entry](Script& s) {
        const words::Factors factors = entry.draw(s.random());
        put_words(s, 0, factors.left);
        put_words(s, 1, factors.right);
        apply_in_both_orders(s, {Op::kFmul});
      });
    }
  }
  for (const words::Entry<Words>& entry : words::operands_of_squares()) {
    if (plan.offers(Op::kFsqr) || plan.offers(Op::kFmul)) {
      plan.add("a square where " + entry.name, kRareColumnReason, [&entry](Script& s) {
        put_words(s, 0, entry.draw(s.random()));
        apply_each(s, {Op::kFsqr, Op::kFmul}, 0, 0);
      });
    }
  }
}

/// An adapter may reduce what it loads, so each word that is p or more is also made as a result.
void plan_sums_of_words(Plan& plan) {
  for (const words::Entry<words::Factors>& entry : words::operands_of_sums()) {
    for (const Op maker : {Op::kFload, Op::kFmul, Op::kFadd}) {
      if (maker != Op::kFload && !plan.offers(maker)) {
        continue;
      }
      plan.add(fmt::format("all on {}, from {}", entry.name, info(maker).name), kRareSumReason,
               [maker, &entry](Script& s) {
                 const words::Factors pair = entry.draw(s.random());
                 Reg reg = 0;
                 for (const Words& x : {pair.left, pair.right}) {
                   if (maker == Op::kFload || s.group().field().is_canonical(words::number_of(x))) {
                     put_words(s, reg++, x);
                   } else {
                     put_as_result(s, reg++, maker, residue_of(s.group(), x));
                   }
                 }
                 apply_in_both_orders(s, {Op::kFadd, Op::kFsub, Op::kFequal, Op::kFmul});
               });
    }
  }
}

void plan_comparisons(Plan& plan) {
  constexpr std::string_view kReason = "a comparison must read each word whole, in either of its forms";
  for (const words::Entry<Words>& entry : words::near_zeros()) {
    plan.add("all on " + entry.name, kReason, [&entry](Script& s) {
      const Words gap = entry.draw(s.random());
      for (const Words& x : {gap, words::unreduced(gap)}) {
        put_words(s, 0, x);
        apply_each(s, {Op::kFiszero, Op::kFlegendre, Op::kFinv, Op::kFsqrt});
      }
      for (const Words& x : {words::any(s.random()), Words{}}) {
        put_words(s, 0, x);
        put_words(s, 1, words::plus(x, gap));
        apply_in_both_orders(s, {Op::kFequal});
      }
    });
  }
  for (unsigned places = 0; places < 1U << words::kPlaces; ++places) {
    for (const words::Word word : {0U, 1U}) {
      plan.add(fmt::format("all on words {} with p added to words {:05b}", word, places), kReason,
               [=](Script& s) {
                 Words x{};
                 for (std::size_t i = 0; i < words::kPlaces; ++i) {
                   x[i] = word + (places >> i) % 2 * words::kP;
                 }
                 put_words(s, 0, x);
                 use_result(s);
                 apply_each(s, {Op::kFinv, Op::kFlegendre, Op::kFsqrt});
               });
    }
  }
}

}  // namespace

void plan_word_edges(Plan& plan) {
  plan_products(plan);
  plan_sums_of_words(plan);
  plan_comparisons(plan);
  for (const Op op :
       {Op::kFadd, Op::kFsub, Op::kFmul, Op::kFneg, Op::kFsqr, Op::kFhalf, Op::kFinv, Op::kFsqrt}) {
    if (plan.offers(op)) {
      plan_results(plan, op);
    }
  }
  // The constants of the field and the curve, and the largest factors.
  for (const std::uint32_t factor : {2U, 3U, 4U, 263U, 789U, 1052U, 3156U, 0x7FFFFFFFU, 0xFFFFFFFFU}) {
    if (plan.offers(Op::kFmulsmall)) {
      plan_small_factor(plan, factor);
    }
  }
}

}  // namespace oddcheck
