// The inputs at which incomplete formulas, and shortcuts round complete ones, go wrong.
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/endomorphism.hpp"
#include "conformance/generators/values/near_bound.hpp"
#include "conformance/generators/values/point_routes.hpp"

namespace oddcheck {
namespace {

/// Writes a register with some form of an element.
struct Source {
  std::string name;
  std::function<void(Script&, Reg, const Element&)> write;
};

/// Uses register 0, and register 1 if it is binary.
struct PointUse {
  std::string name;
  std::function<void(Script&)> write;
};

Element neutral_of(const Script& s) { return {s.curve().neutral(), 0}; }

/// `op` is add or sub.
void put_as_result_of(Op op, Script& s, Reg reg, const Element& P) {
  constexpr Reg kPart = 9;
  const Element part = s.any_element();
  s.put(reg, s.sum(P, s.times(part, op == Op::kAdd ? -1 : 1)));
  s.put(kPart, part);
  s.send(op, {reg, reg, kPart});
}

/// A backend keeps a decoded point, a loaded one and a computed one in different forms.
std::vector<Source> forms_of_any_element(const Plan& plan) {
  std::vector<Source> sources{{"plain", [](Script& s, Reg reg, const Element& P) { s.put_plainly(reg, P); }}};
  for (const std::uint8_t word : plan.offer().words(Op::kLoad)) {
    sources.push_back({std::string(kSystemNames.at(word)), [word](Script& s, Reg reg, const Element& P) {
                         s.load_rescaled(reg, static_cast<System>(word), P.point);
                       }});
  }
  for (const Op op : {Op::kAdd, Op::kSub}) {
    sources.push_back({fmt::format("from {}", info(op).name), std::bind_front(put_as_result_of, op)});
  }
  sources.push_back({"from neg", [](Script& s, Reg reg, const Element& P) {
                       s.put(reg, s.times(P, -1));
                       s.send(Op::kNeg, {reg, reg});
                     }});
  return sources;
}

std::vector<Source> forms_of_neutral(const Plan& plan) {
  std::vector<Source> sources = forms_of_any_element(plan);
  const auto add = [&](std::string name, const std::function<void(Script&, Reg)>& write) {
    sources.push_back(
        {std::move(name), [write](Script& s, Reg reg, const Element& /*neutral*/) { write(s, reg); }});
  };
  add("neutral", [](Script& s, Reg reg) { s.send(Op::kNeutral, {reg}); });
  add("0G", [](Script& s, Reg reg) { s.send(Op::kMulgen, {reg}, {s.bytes(0)}); });
  add("map 0", [](Script& s, Reg reg) { s.send(Op::kMap, {reg}, {s.bytes(0)}); });
  add("0P", [](Script& s, Reg reg) {
    s.put(reg, s.any_element());
    s.send(Op::kMul, {reg, reg}, {s.bytes(0)});
  });
  add("2N", [](Script& s, Reg reg) {
    s.put(reg, neutral_of(s));
    s.send(Op::kDouble, {reg, reg});
  });
  for (const std::uint8_t word : plan.offer().words(Op::kLoad)) {
    for (const bool other : {false, true}) {
      // Zero may be held as q or 2q.
      add(fmt::format("{} unreduced{}", kSystemNames.at(word), other ? ", other sign" : ""),
          [word, other, range = Range(plan.group().field())](Script& s, Reg reg) {
            const auto system = static_cast<System>(word);
            const Residue one = s.group().lift(1);
            Request request{.op = Op::kLoad, .regs = {reg}, .word = word};
            for (const Residue& c :
                 rescale(system, normal_form(s.curve(), system, s.curve().neutral()), one, one, other)) {
              request.bytes.push_back(s.bytes(range.alias(c.value(), s.random().pick({1U, 2U}))));
            }
            s.send(request);
          });
    }
  }
  return sources;
}

PointUse computing(std::string name, const Request& request) {
  return {std::move(name), [request](Script& s) {
            Request sized = request;
            for (Bytes& value : sized.bytes) {
              value.resize(s.group().length());
            }
            s.send(sized);
            if (info(request.op).writes()) {
              s.observe_in_use(2);
            }
          }};
}

std::vector<PointUse> binary_uses() {
  return {computing("add", {Op::kAdd, {2, 0, 1}}),  computing("add, swapped", {Op::kAdd, {2, 1, 0}}),
          computing("sub", {Op::kSub, {2, 0, 1}}),  computing("sub, swapped", {Op::kSub, {2, 1, 0}}),
          computing("equal", {Op::kEqual, {0, 1}}), computing("equal, swapped", {Op::kEqual, {1, 0}})};
}

std::vector<PointUse> unary_uses(const Plan& plan) {
  std::vector<PointUse> uses{{"observe", [](Script& s) { s.observe_in_use(0); }},
                             computing("isneutral", {Op::kIsneutral, {0}}),
                             computing("neg", {Op::kNeg, {2, 0}}),
                             computing("double", {Op::kDouble, {2, 0}})};
  for (const std::uint32_t n : {0U, 1U, 2U, 5U}) {
    uses.push_back(
        computing(fmt::format("xdouble {}", n), {.op = Op::kXdouble, .regs = {2, 0}, .number = n}));
  }
  for (const std::uint8_t word : plan.offer().words(Op::kStore)) {
    uses.push_back(
        computing(fmt::format("store {}", kSystemNames.at(word)), {.op = Op::kStore, .word = word}));
  }
  return uses;
}

std::vector<PointUse> multiplying_uses() {
  return {computing("mul", {Op::kMul, {2, 0}, {{0xB7}}}),
          computing("muladd", {Op::kMuladd, {2, 0}, {{0x35}, {0x07}}})};
}

void plan_unary(Plan& plan, const std::vector<Source>& sources, bool of_neutral) {
  std::vector<PointUse> uses = unary_uses(plan);
  for (PointUse& use : multiplying_uses()) {
    uses.push_back(std::move(use));
  }
  for (const Source& source : sources) {
    for (const PointUse& use : uses) {
      plan.add(fmt::format("{} of {} ({})", use.name, of_neutral ? "N" : "P", source.name),
               of_neutral ? "the operand is the neutral" : "the operand comes in another form",
               [=](Script& s) {
                 source.write(s, 0, of_neutral ? neutral_of(s) : s.any_element());
                 use.write(s);
               });
    }
  }
}

void plan_neutral_pairs(Plan& plan, const std::vector<Source>& neutrals) {
  for (const Source& source : neutrals) {
    for (const PointUse& use : binary_uses()) {
      plan.add(fmt::format("{} of N ({}) and P", use.name, source.name), "one operand is the neutral",
               [=](Script& s) {
                 source.write(s, 0, neutral_of(s));
                 s.put(1, s.any_element());
                 use.write(s);
               });
      plan.add(fmt::format("{} of N ({}) and N", use.name, source.name), "both operands are the neutral",
               [=, other = plan.random().pick(neutrals)](Script& s) {
                 source.write(s, 0, neutral_of(s));
                 (s.random().one_in(2) ? source : other).write(s, 1, neutral_of(s));
                 use.write(s);
               });
    }
  }
}

void plan_related_pairs(Plan& plan, const std::vector<Source>& forms) {
  NamedValues factors{{"P", 1}, {"-P", -1}, {"2P", 2}, {"-2P", -2}, {"3P", 3}};
  if (const std::optional<ScalarLattice> lattice = scalar_lattice(plan.group())) {
    factors.insert(factors.end(), {{"mu P", lattice->mu}, {"-mu P", -lattice->mu}});
  }
  for (const NamedValue& factor : factors) {
    for (const Source& source : forms) {
      for (const PointUse& use : binary_uses()) {
        plan.add(fmt::format("{} of P and {} ({})", use.name, factor.name, source.name),
                 "the operands are related", [=, k = factor.value](Script& s) {
                   const bool small = s.group().is_named() && s.random().one_in(4);
                   const Element P = small ? s.generator_times(s.random().pick({1, -1, 2})) : s.any_element();
                   if (s.random().one_in(2)) {
                     s.put_plainly(0, P);
                   } else {
                     source.write(s, 0, P);
                   }
                   source.write(s, 1, s.times(P, k));
                   use.write(s);
                 });
      }
    }
  }
}

void plan_doubling_counts(Plan& plan) {
  std::vector<std::uint32_t> counts{31,  32,  33,  63,  64,  65,  127,  128,
                                    129, 254, 255, 256, 257, 512, 1023, 1024};
  for (std::uint32_t n = 0; n <= 20; ++n) {
    counts.push_back(n);
  }
  for (const std::uint32_t n : counts) {
    for (const bool of_neutral : {false, true}) {
      plan.add(fmt::format("xdouble {} of {}", n, of_neutral ? "N" : "P"),
               "a chain has its own first and last steps", [=](Script& s) {
                 s.put(0, of_neutral ? neutral_of(s) : s.any_element());
                 s.send({.op = Op::kXdouble, .regs = {1, 0}, .number = n});
                 s.observe_in_use(1);
               });
    }
  }
}

/// A test for zero that skips a limb takes these for equal.
void plan_near_misses(Plan& plan) {
  const Range range(plan.group().field());
  for (std::size_t k = 0; k + 6 < range.bits(); k += 4) {
    plan.add(fmt::format("nearly N at bit {}", k), "an encoding that is 0 in all but one limb",
             [k](Script& s) {
               if (const std::optional<Integer> value =
                       first_valid_encoding(s.group(), power_of_two(k), power_of_two(k))) {
                 s.put_plainly(0, {s.group().decode(s.bytes(*value)).value()});
                 s.send(Op::kIsneutral, {0});
               }
             });
    plan.add(
        fmt::format("nearly equal at bit {}", k), "two encodings that differ in one limb", [k](Script& s) {
          const Element P = s.any_element();
          const Integer start = reference::from_bytes(s.group().encode(P.point)) + power_of_two(k);
          if (const std::optional<Integer> value = first_valid_encoding(s.group(), start, power_of_two(k))) {
            s.put_plainly(0, P);
            s.put_plainly(1, {s.group().decode(s.bytes(*value)).value()});
            s.send(Op::kEqual, {0, 1});
          }
        });
  }
}

}  // namespace

void plan_exceptional_points(Plan& plan) {
  const std::vector<Source> forms = forms_of_any_element(plan);
  const std::vector<Source> neutrals = forms_of_neutral(plan);
  plan_neutral_pairs(plan, neutrals);
  plan_unary(plan, neutrals, true);
  plan_unary(plan, forms, false);
  plan_related_pairs(plan, forms);
  plan_doubling_counts(plan);
  plan_near_misses(plan);
  if (words::fits(plan.group().field()) && takes_points(plan.offer())) {
    plan_near_exceptions(plan);
  }
}

}  // namespace oddcheck
