// The core of steering on ecGFp5, through `load`. A scale factor can make a coordinate anything, and its
// words arrive as they are, even those that are p or more.
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/point_routes.hpp"

namespace oddcheck {
namespace {

using words::Words;

constexpr int kTriesPerLoad = 48;

/// Some of the coordinates, at random, have each short word in its second form.
void load_unreduced(Script& s, Reg reg, System system, const reference::Form& form) {
  Request request{Op::kLoad, {reg}, encode_form(s.group(), form), static_cast<std::uint8_t>(system)};
  for (std::size_t i = 0; i < form.size(); ++i) {
    if (!s.random().one_in(3)) {
      request.bytes[i] = s.bytes(words::number_of(words::unreduced(words::of(form[i].value()))));
    }
  }
  s.send(request);
}

class LoadPlanner {
 public:
  LoadPlanner(Plan& plan, System system)
      : plan_(plan),
        system_(system),
        route_(fmt::format("by load {}", kSystemNames.at(static_cast<std::size_t>(system)))),
        is_usual_(system == plan.group().row().usual_system),
        // The other ways to the field code, which are encodings and field requests, get the whole lists.
        portion_{is_usual_ && !plan.offers(Op::kFmul), is_usual_ ? 300U : 60U} {}

  /// An addition multiplies each coordinate by the other point's, and a doubling squares some.
  void add_products() {
    std::size_t turn = 0;
    for (const words::Entry<words::Factors>* entry :
         portion_of(plan_, words::operands_of_products(), portion_, route_)) {
      const std::size_t index = ++turn % coordinate_count(system_);
      plan_.add(fmt::format("{}: coordinates {}: {}", route_, index, entry->name), kRareColumnReason,
                [=, system = system_](Script& s) {
                  const words::Factors factors = entry->draw(s.random());
                  load_with_coordinate(s, 0, system, index, words::number_of(factors.left));
                  load_with_coordinate(s, 1, system, index, words::number_of(factors.right));
                  compute_on_pair(s);
                });
    }
    for (const words::Entry<Words>* entry :
         portion_of(plan_, words::operands_of_squares(), portion_, route_)) {
      plan_.add(fmt::format("{}: the square of a coordinate: {}", route_, entry->name), kRareColumnReason,
                [=, system = system_](Script& s) {
                  constexpr std::size_t kSquaredByDoublings = 2;  // U, or the Jacobian Z
                  load_with_coordinate(s, 0, system, kSquaredByDoublings,
                                       words::number_of(entry->draw(s.random())));
                  compute_on_point(s);
                });
    }
  }

  /// A fractional addition starts with X + Z and U + T, and a negation is 0 - U.
  void add_sums() {
    for (const words::Entry<words::Factors>& entry : words::operands_of_sums()) {
      for (const std::size_t first : {0U, 2U}) {
        plan_.add(fmt::format("{}: coordinates {} and {}: {}", route_, first, first + 1, entry.name),
                  kRareSumReason, [first, &entry](Script& s) { write_fraction(s, first, entry); });
      }
    }
  }

  void add_results() {
    const Group& group = plan_.group();
    const reference::Form form = normal_form(group.curve(), system_, random_point(group, plan_.random()));
    const reference::Form other =
        random_form(group, system_, normal_form(group.curve(), system_, random_point(group, plan_.random())),
                    plan_.random());
    std::size_t turn = 0;
    for (std::size_t factor = 0; factor < (system_ == System::kFractional ? 2U : 1U); ++factor) {
      for (const Lever& lever : levers_of_scale(group, system_, form, other, factor)) {
        if (lever.intermediate.use > Intermediate::Use::kSquare || lever.degree > 2) {
          continue;
        }
        const std::string name = fmt::format("{}, factor {}: {}", route_, factor, lever.name);
        const Portion portion{portion_.has_essential, is_usual_ ? 6U : 2U};
        const auto shared = std::make_shared<const Lever>(lever);
        for (const words::Entry<Words>* entry :
             portion_of(plan_, words::rare_results(++turn), portion, name)) {
          plan_.add(fmt::format("{}: {}", name, entry->name), kRareWordReason,
                    [=, system = system_](Script& s) {
                      std::vector<Residue> roots;
                      for (int left = kTriesPerLoad; left > 0 && roots.empty(); --left) {
                        roots = shared->roots(residue_of(s.group(), entry->draw(s.random())), s.random());
                      }
                      std::array factors{s.group().lift(1), s.group().lift(1)};
                      factors.at(factor) = roots.empty() ? factors[0] : roots[0];
                      s.load(0, system, reference::rescale(system, form, factors[0], factors[1], false));
                      s.load(1, system, other);
                      compute_on_pair(s);
                    });
        }
      }
    }
  }

  /// An affine system has no factor, so the point itself is solved for a coordinate with short words. The
  /// same point in two forms must compare equal, and its sum with itself must be seen to be a doubling.
  void add_affine_forms() {
    constexpr std::size_t kCasesPerPlacement = 12;
    const std::vector<WordPlacement> all =
        system_ == System::kWeierstrass ? weierstrass_placements() : std::vector<WordPlacement>{};
    for (const WordPlacement& placement : all) {
      if (placement.name != "Weierstrass X" && placement.name != "Weierstrass Y") {
        continue;
      }
      for (std::size_t turn = 0; turn < 2; ++turn) {
        plan_placed(plan_, route_, placement,
                    portion_of(plan_, words::rare_results(turn), {true, kCasesPerPlacement}, route_),
                    kRareSumReason, [system = system_](Script& s, const PointPair& pair) {
                      for (const Point& other : {pair.P, s.curve().negate(pair.P), pair.Q}) {
                        load_unreduced(s, 0, system, normal_form(s.curve(), system, pair.P));
                        load_unreduced(s, 1, system, normal_form(s.curve(), system, other));
                        if (s.offers(Op::kEqual)) {
                          s.send(Op::kEqual, {0, 1});
                        }
                        compute_on_pair(s);
                      }
                    });
      }
    }
  }

 private:
  /// Coordinates `first` and the next are the entry's two elements, whose ratio is then x or u.
  static void write_fraction(Script& s, std::size_t first, const words::Entry<words::Factors>& entry) {
    const Group& group = s.group();
    for (int left = kTriesPerLoad; left > 0; --left) {
      const words::Factors pair = entry.draw(s.random());
      const Residue bottom = residue_of(group, pair.right);
      const Residue ratio = residue_of(group, pair.left) / bottom;
      const std::optional<Point> P =
          first == 0 ? element_with_x(group, ratio, s.random()) : group.curve().from_w(ratio.inverse());
      if (P && !ratio.is_zero()) {
        const reference::Form normal = normal_form(s.curve(), System::kFractional, *P);
        Request request{
            Op::kLoad,
            {0},
            encode_form(group, reference::rescale(System::kFractional, normal, bottom, bottom, false)),
            static_cast<std::uint8_t>(System::kFractional)};
        request.bytes[first] = s.bytes(words::number_of(pair.left));
        request.bytes[first + 1] = s.bytes(words::number_of(pair.right));
        s.send(request);
        s.put(1, s.any_element());
        compute_on_pair(s);
        if (s.offers(Op::kNeg)) {
          s.send(Op::kNeg, {0, 0});
        }
        return s.observe(0);
      }
    }
  }

  Plan& plan_;
  System system_;
  std::string route_;
  bool is_usual_;
  Portion portion_;
};

}  // namespace

void plan_word_loads(Plan& plan) {
  for (const std::uint8_t word : plan.offer().words(Op::kLoad)) {
    const auto system = static_cast<System>(word);
    LoadPlanner planner(plan, system);
    if (has_scale_factor(system)) {
      planner.add_products();
      planner.add_results();
    }
    if (system == System::kFractional) {
      planner.add_sums();
    }
    planner.add_affine_forms();
  }
}

}  // namespace oddcheck
