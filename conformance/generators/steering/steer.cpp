#include "conformance/generators/steering/steer.hpp"

#include "conformance/generators/values/slow_gcd.hpp"
#include "conformance/generators/values/word_operands.hpp"

namespace oddcheck {
namespace {

/// An equation has a root that decodes about one time in three.
constexpr int kDrawsPerTrace = 24;
constexpr int kTracesPerInput = 4;
constexpr int kHighestSolvedDegree = 8;

Doubling any_doubling(Random& random) {
  return {.is_one_by_one = random.one_in(2), .is_general = random.one_in(5)};
}

}  // namespace

Residue Steerer::carry_target(Random& random) const { return group_.residue(range_.rare_residue(random)); }

Residue Steerer::slow_target(Random& random) const {
  if (words::fits(group_.field())) {
    return group_.residue(words::number_of(random.pick(words::operands_of_inversions()).draw(random)));
  }
  const NamedValues& slow = slow_gcd_inputs(group_.q());
  if (random.one_in(4)) {
    return group_.residue(range_.from_montgomery(random.pick(slow).value, random));
  }
  return group_.residue(random.pick(slow).value);
}

System Steerer::any_system(Random& random) const {
  if (random.one_in(4)) {
    return static_cast<System>(random.below(reference::kCommonSystemCount));
  }
  // Mostly the systems that each encoding was designed with.
  if (group_.encoding() == reference::Encoding::kW) {
    return random.pick({System::kJacobian, System::kFractional});
  }
  return System::kExtended;
}

template <class Accept>
bool Steerer::solve(const Trace& trace, Random& random, const Accept& accept) const {
  using enum Intermediate::Use;
  // A formula has more sums than products, and products have more carries. So the kind is drawn first.
  const Intermediate::Use use =
      aim_ == Aim::kGcd ? kGcdInput : random.pick({kProduct, kProduct, kSquare, kSum});
  std::vector<const Expression*> candidates;
  for (const Intermediate& intermediate : trace.intermediates()) {
    if (intermediate.use == use) {
      candidates.push_back(&intermediate.value);
    }
  }
  for (int draw = 0; draw < kDrawsPerTrace && !candidates.empty(); ++draw) {
    const Expression& value = *random.pick(candidates);
    if (aim_ == Aim::kGcd && slow_gcd_inputs(group_.field().characteristic()).empty()) {
      return false;
    }
    const Residue target = aim_ == Aim::kGcd ? slow_target(random) : carry_target(random);
    const Polynomial equation = equation_of(value, trace.radicand(), target);
    // A high degree is not ruled out, but drawn less often, as it costs more.
    const int degree = equation.essential_degree();
    if (degree > kHighestSolvedDegree || (degree > 4 && !random.one_in(3))) {
      continue;
    }
    for (const Residue& root : equation.roots(random)) {
      if (accept(root, value, target)) {
        return true;
      }
    }
  }
  return false;
}

std::optional<Point> Steerer::solve_for_encoding(const Trace& trace, Random& random) const {
  std::optional<Point> found;
  const bool solved =
      solve(trace, random, [&](const Residue& v, const Expression& value, const Residue& target) {
        found = element_with(group_, v, value, target);
        return found.has_value();
      });
  return solved ? found : std::nullopt;
}

Point Steerer::element(Random& random) const {
  const Trace trace(group_.field());
  trace_decoding(group_);
  for (int i = 0; i < kTracesPerInput; ++i) {
    if (std::optional<Point> P = solve_for_encoding(trace, random)) {
      return std::move(*P);
    }
  }
  return random_point(group_, random);
}

Point Steerer::element_for(Step step, const Point& Q, Random& random) const {
  for (int i = 0; i < kTracesPerInput; ++i) {
    const System system = any_system(random);
    Trace trace(group_.field());
    trace_after_decoding(trace, group_, system, step, Q, any_doubling(random));
    if (std::optional<Point> P = solve_for_encoding(trace, random)) {
      return std::move(*P);
    }
  }
  return element(random);
}

reference::Form Steerer::form_for(Step step, System system, const Point& P, const reference::Form& other,
                                  Random& random) const {
  const Residue one = group_.residue(1);
  const std::size_t unknown = system == System::kFractional ? random.below(2) : 0;
  std::array factors{carry_target(random), carry_target(random)};
  for (std::size_t i = 0; i < factors.size(); ++i) {
    factors.at(i) = i == unknown || factors.at(i).is_zero() ? one : factors.at(i);
  }
  const reference::Form normal = reference::normal_form(group_.curve(), system, P);
  const bool flipped = random.one_in(2);
  const Trace trace(group_.field());
  trace_rescaled(group_, system, reference::rescale(system, normal, factors[0], factors[1], flipped), unknown,
                 step, other, any_doubling(random));
  const auto take = [&](const Residue& root, const Expression& /*value*/, const Residue& /*target*/) {
    factors.at(unknown) = root;
    return true;
  };
  for (int i = 0; i < kTracesPerInput && !solve(trace, random, take); ++i) {
  }
  return reference::rescale(system, normal, factors[0], factors[1], flipped);
}

Integer Steerer::map_input(Random& random) const {
  const Trace trace(group_.field());
  trace_map(group_);
  Integer input = range_.any(random);
  solve(trace, random, [&](const Residue& root, const Expression& /*value*/, const Residue& /*target*/) {
    input = root.value();
    return true;
  });
  return input;
}

}  // namespace oddcheck
