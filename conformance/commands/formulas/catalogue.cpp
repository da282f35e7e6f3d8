#include "conformance/commands/formulas/catalogue.hpp"

#include <algorithm>
#include <functional>
#include <memory>
#include <stdexcept>

#include "conformance/backends/formulas/shipped_formulas.hpp"
#include "conformance/core/base/format.hpp"
#include "oddcurve/formula/affine.hpp"
#include "oddcurve/formula/doubling_chains.hpp"
#include "oddcurve/formula/ladder.hpp"
#include "oddcurve/formula/runtime_curve.hpp"

namespace oddcheck {
namespace {

namespace core = oddcurve::internal;
using core::Case4M2S;
using core::Schedule;
using CountedCurve = core::RuntimeCurve<Counted>;
using Jacobian = core::Jacobian<Counted>;
using Chudnovsky = core::Chudnovsky<Counted>;
using Fractional = core::Fractional<Counted>;
using Extended = core::Extended<Counted>;
using XOnly = core::XOnly<Counted>;

struct Condition {
  std::string text;
  std::function<bool(const CountedCurve&)> holds;
};

/// Gives a formula its curve and operands. Their values do not matter: no formula branches on them.
struct Bench {
  const CountedCurve& curve;
  Counted x;
  unsigned n;

  template <core::Point P>
  [[nodiscard]] P point() const {
    return core::make_point<P>([this](auto /*index*/) { return x; });
  }
};

Condition any_curve() {
  return {"any curve", [](const CountedCurve& /*curve*/) { return true; }};
}

Condition where(Schedule schedule, std::string text) {
  return {std::move(text),
          [schedule](const CountedCurve& curve) { return core::applies(schedule, curve.shape); }};
}

Condition chain_case(Case4M2S which, std::string_view text, bool on_dual) {
  return {fmt::format("q = 3 or 5 mod 8, {}", text), [=](const CountedCurve& curve) {
            return core::applies(Schedule::k4M2S, curve.shape) &&
                   (on_dual ? curve.dual().chain_4m2s : curve.chain_4m2s).which_case() == which;
          }};
}

class Catalogue {
 public:
  /// All the double-odd curves over one prime of each class modulo 8.
  explicit Catalogue(bool prefers_products) {
    for (const std::uint8_t q : std::array<std::uint8_t, 4>{17, 19, 13, 7}) {
      const core::RuntimeField& field =
          *fields_.emplace_back(std::make_unique<core::RuntimeField>(std::array{q}, prefers_products));
      const auto constant = [&](unsigned value) {
        return Counted::constant(multiply_small(field.one(), value));
      };
      for (unsigned i = 0; i < unsigned{q} * q; ++i) {
        const core::Curve<Counted> curve(constant(1), constant(i / q), constant(i % q));
        if (!(is_square(curve.b) | is_square(curve.dual_b)).declassify()) {
          curves_.emplace_back(&field, CountedCurve(curve.a, curve.b, q % 8U));
        }
      }
    }
  }

  template <class Formula>
  void fixed(std::string name, const Condition& condition, int m, int s, const Formula& formula) {
    const Cost published{m, s};
    list_.push_back({std::move(name),
                     condition.text,
                     published.text(),
                     {{0, worst_cost(condition, 0, formula), published}}});
  }

  /// The published cost is n `each` + `once`.
  template <class Formula>
  void chain(std::string name, const Condition& condition, Cost each, Cost once, const Formula& formula) {
    FormulaCost& entry = list_.emplace_back(
        FormulaCost{std::move(name), condition.text, fmt::format("n({})", each.text()), {}});
    for (const auto& [count, letter] : {std::pair{once.multiplications, 'M'}, {once.squarings, 'S'}}) {
      entry.published += count == 0 ? "" : fmt::format("{:+}{}", count, letter);
    }
    for (int n = 1; n <= kLongestCountedChain; ++n) {
      entry.rows.push_back(
          {n,
           worst_cost(condition, static_cast<unsigned>(n), formula),
           {n * each.multiplications + once.multiplications, n * each.squarings + once.squarings}});
    }
  }

  template <core::Point P>
  void doublings(std::string_view system, Schedule schedule, const Condition& condition, Cost each,
                 Cost once) {
    chain(fmt::format("{} n doublings", system), condition, each, once,
          [schedule](const Bench& b) { return core::double_n_by(schedule, b.curve, b.point<P>(), b.n); });
  }

  std::vector<FormulaCost> take() { return std::move(list_); }

 private:
  /// Over all the curves that meet the condition, since a formula may branch on its curve.
  template <class Formula>
  Cost worst_cost(const Condition& condition, unsigned n, const Formula& formula) const {
    std::vector<Cost> costs;
    for (const auto& [field, curve] : curves_) {
      if (condition.holds(curve)) {
        formula(Bench{curve, Counted::variable(field->one(), costs.emplace_back()), n});
      }
    }
    if (costs.empty()) {
      throw std::logic_error("no sample curve has " + condition.text);
    }
    const auto most = [&](const auto& measure) {
      return std::invoke(measure,
                         *std::max_element(costs.begin(), costs.end(), [&](const Cost& a, const Cost& b) {
                           return std::invoke(measure, a) < std::invoke(measure, b);
                         }));
    };
    const int multiplications = most(&Cost::multiplications);
    return {multiplications,
            most([](const Cost& c) { return c.multiplications + c.squarings; }) - multiplications,
            most(&Cost::by_constants), most(&Cost::others)};
  }

  std::vector<std::unique_ptr<core::RuntimeField>> fields_;
  std::vector<std::pair<const core::RuntimeField*, CountedCurve>> curves_;
  std::vector<FormulaCost> list_;
};

template <core::Point Left, core::Point Right>
Left complete_sum(const Bench& b) {
  return core::add(b.curve, b.point<Left>(), b.point<Right>());
}

void add_additions(Catalogue& list) {
  using XW = core::AffineXW<Counted>;
  using XU = core::AffineXU<Counted>;
  const Condition twice_b{"a = 2b, on E(4a, 16b)",
                          [](const CountedCurve& curve) { return curve.a_is_twice_b; }};
  const Condition not_twice_b{"a != 2b", [](const CountedCurve& curve) { return !curve.a_is_twice_b; }};
  list.fixed("jacobian addition", any_curve(), 8, 6, complete_sum<Jacobian, Jacobian>);
  list.fixed("jacobian mixed addition", any_curve(), 8, 3, complete_sum<Jacobian, XW>);
  list.fixed("chudnovsky addition", any_curve(), 8, 5, complete_sum<Chudnovsky, Chudnovsky>);
  list.fixed("chudnovsky mixed addition", any_curve(), 8, 3, complete_sum<Chudnovsky, XW>);
  list.fixed("fractional addition", not_twice_b, 10, 0, complete_sum<Fractional, Fractional>);
  list.fixed("fractional addition", twice_b, 10, 0, complete_sum<Fractional, Fractional>);
  list.fixed("fractional mixed addition", any_curve(), 8, 0, complete_sum<Fractional, XU>);
  list.fixed("fractional plain addition", any_curve(), 11, 0, [](const Bench& b) {
    return core::add_plain(b.curve, b.point<Fractional>(), b.point<Fractional>());
  });
  list.fixed("fractional doubling", any_curve(), 3, 6,
             [](const Bench& b) { return core::twice(b.curve, b.point<Fractional>()); });
  list.fixed("extended addition", any_curve(), 8, 3, complete_sum<Extended, Extended>);
  list.fixed("extended mixed addition", any_curve(), 7, 3, complete_sum<Extended, core::AffineEUT<Counted>>);
}

void add_steps(Catalogue& list) {
  const Condition minus_a_square{"-a a square, not 0", [](const CountedCurve& curve) {
                                   return (is_square(-curve.a) & ~is_zero(curve.a)).declassify();
                                 }};
  list.fixed("theta_1, jacobian", any_curve(), 3, 0, [](const Bench& b) {
    return core::short_theta(b.curve.dual_b * invert(b.curve.b),
                             core::short_theta_terms(b.curve, b.point<Jacobian>()), b.x);
  });
  list.fixed("theta_1, jacobian", minus_a_square, 1, 2, [](const Bench& b) {
    const Counted c = core::square_root(-b.curve.a).value;
    return core::short_theta(b.curve.dual_b * invert(b.curve.b),
                             core::short_theta_terms(c, invert(core::num<4> * c), b.point<Jacobian>()), b.x);
  });
  list.fixed("theta_1/2, jacobian", any_curve(), 0, 4,
             [](const Bench& b) { return core::theta(b.curve, core::num<1, 2>, b.point<Jacobian>()); });
  list.fixed("psi_1, fractional to jacobian", any_curve(), 4, 2,
             [](const Bench& b) { return core::psi_into_dual(b.curve, b.point<Fractional>()); });
  list.fixed("theta_1/2, jacobian to fractional", any_curve(), 0, 3,
             [](const Bench& b) { return core::theta_from_dual(b.curve, b.point<Jacobian>()); });
  list.fixed("doubling, extended to jacobian", where(Schedule::k1M5S, "a = 0"), 1, 3, [](const Bench& b) {
    return core::double_into_jacobian<Schedule::k1M5S>(b.curve, b.point<Extended>());
  });
  list.fixed("jacobian to extended", any_curve(), 0, 3,
             [](const Bench& b) { return core::convert<Extended>(b.curve, b.point<Jacobian>()); });
  list.fixed("ladder sum", any_curve(), 4, 2, [](const Bench& b) {
    return core::add_with_difference(b.curve, b.point<XOnly>(), b.point<XOnly>(), b.x);
  });
  list.fixed("ladder doubling", any_curve(), 4, 0,
             [](const Bench& b) { return core::twice(b.curve, b.point<XOnly>()); });
  list.chain("ladder, n steps", any_curve(), {8, 2}, {}, [](const Bench& b) {
    std::array<XOnly, 2> pair{b.point<XOnly>(), b.point<XOnly>()};
    for (unsigned i = 0; i < b.n; ++i) {
      pair = core::ladder_step(b.curve, pair, b.x, core::Mask::from_low_bit(i));
    }
    return pair;
  });
}

void add_schedules(Catalogue& list) {
  const Condition three_mod_4 = where(Schedule::k1M6S, "q = 3 mod 4");
  const Condition special = where(Schedule::k2M4S, "a = -1, b = 1/2");
  const Condition zero_a = where(Schedule::k1M5S, "a = 0");
  const std::array<std::pair<Case4M2S, std::string_view>, 4> cases{
      {{Case4M2S::kTwoThetas, "case 1"},
       {Case4M2S::kDifferenceOfSquares, "case 2"},
       {Case4M2S::kShiftedX, "case 3"},
       {Case4M2S::kZeroA, "a = 0"}}};

  list.doublings<Jacobian>("jacobian", Schedule::k2M5S, any_curve(), {2, 5}, {});
  list.doublings<Jacobian>("jacobian", Schedule::k1M6S, three_mod_4, {1, 6}, {});
  list.doublings<Jacobian>("jacobian", Schedule::k2M4S, special, {2, 4}, {});
  list.doublings<Jacobian>("jacobian", Schedule::k1M5S, zero_a, {1, 5}, {0, 1});
  for (const auto& [which, text] : cases) {
    list.doublings<Jacobian>("jacobian", Schedule::k4M2S, chain_case(which, text, false), {4, 2}, {1, 0});
  }
  list.doublings<Fractional>("fractional", Schedule::k2M5S, any_curve(), {2, 5}, {2, 1});
  list.doublings<Fractional>("fractional", Schedule::k1M6S, three_mod_4, {1, 6}, {4, -1});
  list.doublings<Fractional>("fractional", Schedule::k2M4S, special, {2, 4}, {2, 2});
  list.doublings<Fractional>("fractional", Schedule::k1M5S, zero_a, {1, 5}, {3, 0});
  for (const auto& [which, text] : cases) {
    list.doublings<Fractional>("fractional", Schedule::k4M2S, chain_case(which, text, true), {4, 2}, {2, 2});
  }
  list.doublings<Extended>("extended", Schedule::k2M5S, any_curve(), {2, 5}, {});
  list.doublings<Extended>("extended", Schedule::k1M6S, three_mod_4, {1, 6}, {});
  list.doublings<Extended>("extended", Schedule::k2M4S, special, {2, 4}, {-1, 2});
  list.doublings<Extended>("extended", Schedule::k1M5S, zero_a, {1, 5}, {0, 1});
}

/// What oddcurve's backends run. Their fields take a multiplication where a published formula has a squaring
/// and three additions, so each is held to the same number of products, with those squarings as
/// multiplications.
void add_shipped(Catalogue& list) {
  const Condition special = where(Schedule::k2M4S, "a = -1, b = 1/2");
  const Condition zero_a = where(Schedule::k1M5S, "a = 0");
  const Condition general{"only 2M+5S", [](const CountedCurve& curve) {
                            return core::cheapest_schedule(curve.shape, false) == Schedule::k2M5S;
                          }};
  const auto double_extended = [](const Bench& b) {
    return builtin::double_n_as_shipped(b.curve, b.point<Extended>(), b.n);
  };
  const auto double_fractional = [](const Bench& b) {
    return builtin::double_n_as_shipped(b.curve, b.point<Fractional>(), b.n);
  };
  list.fixed("shipped extended addition", any_curve(), 9, 2, [](const Bench& b) {
    return builtin::add_as_shipped(b.curve, b.point<Extended>(), b.point<Extended>());
  });
  // Eight products and then five, each round at once. Saving two of them would put a sum before the first.
  list.fixed("shipped addition across lanes", any_curve(), 13, 0, [](const Bench& b) {
    return builtin::add_as_lanes_do(b.curve, b.point<Extended>(), b.point<Extended>());
  });
  for (const Condition& condition : {zero_a, special, general}) {
    list.fixed("shipped fractional mixed addition", condition, 8, 0, [](const Bench& b) {
      return builtin::add_as_shipped(b.curve, b.point<Fractional>(), b.point<core::AffineXU<Counted>>());
    });
  }
  list.chain("shipped extended doublings", zero_a, {2, 4}, {0, 1}, double_extended);
  list.chain("shipped extended doublings", special, {2, 4}, {0, 1}, double_extended);
  list.chain("shipped extended doublings", general, {3, 4}, {0, 0}, double_extended);
  list.chain("shipped fractional doublings", zero_a, {2, 4}, {3, 0}, double_fractional);
  list.chain("shipped fractional doublings", special, {2, 4}, {3, 1}, double_fractional);
  list.chain("shipped fractional doublings", general, {3, 4}, {2, 0}, double_fractional);
}

}  // namespace

std::vector<FormulaCost> count_formulas() {
  Catalogue published(/*prefers_products=*/false);
  add_additions(published);
  add_steps(published);
  add_schedules(published);
  Catalogue shipped(/*prefers_products=*/true);
  add_shipped(shipped);

  std::vector<FormulaCost> formulas = published.take();
  for (FormulaCost& formula : shipped.take()) {
    formulas.push_back(std::move(formula));
  }
  return formulas;
}

}  // namespace oddcheck
