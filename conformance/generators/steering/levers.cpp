#include "conformance/generators/steering/levers.hpp"

#include <set>

#include "conformance/core/base/format.hpp"

namespace oddcheck {
namespace {

constexpr int kHighestLeverDegree = 8;

using Use = Intermediate::Use;

/// A sum and a product with the same value need the same input. Opposite values count as the same too: the
/// targets round 0 have both signs, and a suite that needs both elsewhere negates its targets.
bool is_same_lever(const Intermediate& a, const Intermediate& b) {
  const auto is_result = [](Use use) { return use <= Use::kSquare; };
  if (!is_result(a.use) || !is_result(b.use)) {
    return a.use == b.use && a.value == b.value && a.other_factor == b.other_factor;
  }
  return a.value == b.value ||
         a.value == Expression{b.value.plain * Integer(-1), b.value.with_root * Integer(-1)};
}

void add_lever(std::vector<Lever>& levers, const std::string& name, const Intermediate& intermediate,
               const Polynomial& radicand) {
  const Residue any_target = intermediate.value.plain.coefficient(0).lift(12345);
  const int degree = equation_of(intermediate.value, radicand, any_target).essential_degree();
  const bool is_sum = intermediate.use == Use::kSum;
  const auto known = std::find_if(levers.begin(), levers.end(), [&](const Lever& lever) {
    return is_same_lever(lever.intermediate, intermediate);
  });
  if (known != levers.end()) {
    known->is_sum = known->is_sum || is_sum;
  } else if (degree >= 1 && degree <= kHighestLeverDegree) {
    levers.push_back({name, intermediate, radicand, degree, is_sum});
  }
}

void add_levers(std::vector<Lever>& levers, std::string_view formula, const Trace& trace) {
  std::size_t number = 0;
  for (const Intermediate& intermediate : trace.intermediates()) {
    add_lever(levers, fmt::format("value {} of {}", ++number, formula), intermediate, trace.radicand());
  }
}

/// The Z of the sum so far at the last window, if all the digits before were 0. On the neutral, adding the
/// neutral squares Z. A chain of doublings starts with W = Z^2, takes W to factor W^4 for each further
/// doubling, and ends with Z = W^2.
Residue scale_of_neutral(const Residue& factor, std::size_t width, std::size_t windows,
                         std::size_t additions) {
  Residue scale = factor.lift(1);
  for (std::size_t window = 1; window < windows; ++window) {
    Residue W = scale.power(reference::power_of_two(additions + 1));
    for (std::size_t doubling = 1; doubling < width; ++doubling) {
      W = factor * W.power(4);
    }
    scale = W * W;
  }
  return scale;
}

using Steps = std::array<std::pair<Step, std::string_view>, 4>;

constexpr Steps kFirstSteps{
    {{Step::kDouble, "2P"}, {Step::kDoubleTwice, "4P"}, {Step::kAddItself, "P + P"}, {Step::kAdd, "P + Q"}}};
constexpr Steps kStepsOfTable{{{Step::kDouble, "2P"},
                               {Step::kDoubleTwice, "4P"},
                               {Step::kAddItself, "P + P"},
                               {Step::kAddToDouble, "2P + P"}}};

std::vector<Lever> levers_of_steps(const Group& group, const Steps& steps, const Point& Q) {
  std::vector<Lever> levers;
  {
    const Trace trace(group.field());
    trace_decoding(group);
    add_levers(levers, "decoding", trace);
  }
  for (Lever& lever : levers) {
    lever.is_of_decoding = true;
  }
  for (const System system : likely_systems(group)) {
    for (const auto& [step, name] : steps) {
      Trace trace(group.field());
      trace_after_decoding(trace, group, system, step, Q, Doubling{});
      add_levers(levers, fmt::format("{} {}", kSystemNames.at(static_cast<std::size_t>(system)), name),
                 trace);
    }
  }
  return levers;
}

}  // namespace

std::vector<System> likely_systems(const Group& group) {
  if (group.encoding() != reference::Encoding::kW) {
    return {System::kExtended};
  }
  const bool is_fractional = group.is_named() && group.row().usual_system == System::kFractional;
  return is_fractional ? std::vector{System::kFractional}
                       : std::vector{System::kJacobian, System::kFractional};
}

std::vector<Residue> Lever::roots(const Residue& target, Random& random) const {
  return equation_of(intermediate.value, radicand, target).roots(random);
}

std::optional<Point> element_for(const Group& group, const Lever& lever, const Residue& target,
                                 Random& random) {
  // A decoder asks for the Legendre symbol of one root before it knows which root it needs.
  const bool takes_either_root = lever.is_of_decoding && lever.intermediate.use == Use::kGcdInput;
  for (const Residue& v : lever.roots(target, random)) {
    if (std::optional<Point> P = takes_either_root
                                     ? group.decode(group.encode(v))
                                     : element_with(group, v, lever.intermediate.value, target)) {
      return P;
    }
  }
  return std::nullopt;
}

std::vector<Lever> levers_of_encoding(const Group& group, const Point& Q) {
  return levers_of_steps(group, kFirstSteps, Q);
}

std::vector<Lever> levers_of_table(const Group& group) {
  return levers_of_steps(group, kStepsOfTable, group.curve().neutral());
}

std::vector<Lever> levers_of_divisor(const Group& group, System system, Step step, const Point& Q) {
  Trace trace(group.field());
  trace_after_decoding(trace, group, system, step, Q, Doubling{});
  std::vector<Lever> levers;
  for (const Intermediate& intermediate : trace.intermediates()) {
    if (intermediate.use == Use::kGcdInput) {
      add_lever(levers, "the divisor", intermediate, trace.radicand());
    }
  }
  return levers;
}

std::vector<Lever> levers_of_last_window(const Group& group) {
  const std::size_t parts = group.has_endomorphism() ? 2 : 1;
  const std::size_t bits = 8 * group.length() / parts;
  std::vector<Lever> levers;
  // A doubling formula may leave a factor of 2 in W or take one out. Without either, the scale stays 1.
  for (const Residue& factor : {group.lift(2), group.lift(2).inverse()}) {
    for (const std::size_t width : {4U, 5U}) {
      const std::size_t windows = bits / width;
      Trace trace(group.field());
      trace_sum_with_neutral(trace, group, scale_of_neutral(factor, width, windows, parts));
      add_levers(levers,
                 fmt::format("the last of {} windows of {} bits, with {}", windows, width,
                             factor == group.lift(2) ? "2" : "1/2"),
                 trace);
    }
  }
  return levers;
}

std::vector<Lever> levers_of_scale(const Group& group, System system, const reference::Form& form,
                                   const reference::Form& other, std::size_t factor) {
  std::vector<Lever> levers;
  for (const auto& [step, name] : kFirstSteps) {
    if (step == Step::kDouble || step == Step::kAdd) {
      const Trace trace(group.field());
      trace_rescaled(group, system, form, factor, step, other, Doubling{});
      add_levers(levers, fmt::format("loaded {} {}", kSystemNames.at(static_cast<std::size_t>(system)), name),
                 trace);
    }
  }
  return levers;
}

std::vector<Lever> levers_of_map(const Group& group) {
  std::vector<Lever> levers;
  const Trace trace(group.field());
  trace_map(group);
  add_levers(levers, "the map", trace);
  return levers;
}

std::vector<Lever> multiples_of(const std::vector<Lever>& levers) {
  std::vector<Lever> all = levers;
  for (const Lever& lever : levers) {
    const Expression& value = lever.intermediate.value;
    const Residue half = value.plain.coefficient(0).lift(2).inverse();
    for (const NamedValue& factor :
         NamedValues{{"2", 2}, {"4", 4}, {"8", 8}, {"16", 16}, {"32", 32}, {"1/2", half.value()}}) {
      const Expression multiple{value.plain * factor.value, value.with_root * factor.value};
      add_lever(all, fmt::format("{} times {}", factor.name, lever.name), {Use::kSum, multiple},
                lever.radicand);
    }
  }
  return {all.begin() + std::ssize(levers), all.end()};
}

std::vector<Integer> small_coefficients(const std::vector<Lever>& levers) {
  constexpr std::size_t kSmallBits = 20;
  std::set<Integer> found;
  for (const Lever& lever : levers) {
    const Polynomial& polynomial = lever.intermediate.value.plain;
    for (int power = 1; power <= polynomial.degree(); ++power) {
      const Residue coefficient = polynomial.coefficient(static_cast<std::size_t>(power));
      const Integer size = std::min(coefficient.value(), (-coefficient).value());
      if (size != 0 && bit_length(size) <= kSmallBits) {
        found.insert(size >> lsb(size));
      }
    }
  }
  found.erase(1);
  return {found.begin(), found.end()};
}

}  // namespace oddcheck
