// Suites. Each plans cases for one group and one offer; a case is written, and the reference run, only when
// its turn comes.
#pragma once

#include <functional>

#include "conformance/core/base/format.hpp"
#include "conformance/core/protocol/script.hpp"

namespace oddcheck {

struct Recipe {
  std::string_view suite;
  std::string name;
  std::string_view reason;
  std::function<void(Script&)> write;
  /// For the script.
  Random random{0};
};

/// Round 0 is the default check. Most of it is the *core*, which is the same at every seed: what it finds
/// once, it always finds. The seed adds further cases. Under --time more rounds follow, in which the seed
/// decides everything, and which take the next share of each list that is too long for one round.
class Plan {
 public:
  Plan(std::string_view suite, const Group& group, const Offer& offer, std::uint64_t round,
       std::uint64_t seed);

  /// The run's other groups that the backend takes.
  std::vector<GroupPtr> other_groups;

  [[nodiscard]] const Group& group() const { return group_; }
  [[nodiscard]] const Offer& offer() const { return offer_; }
  [[nodiscard]] bool offers(Op op) const { return offer_.has(op); }
  [[nodiscard]] bool is_first_round() const { return round_ == 0; }
  /// In round 0, the same at every seed.
  Random& random() { return random_; }
  /// Whether the backend offers no other request that computes on points. It then gets the whole budget on
  /// this one.
  [[nodiscard]] bool offers_only(Op op) const;

  /// A case of the core. `reason` is a literal. `write` outlives the plan, so it captures by value.
  void add(std::string name, std::string_view reason, std::function<void(Script&)> write);
  /// `count` cases that differ in their randomness alone, which the seed decides.
  void draw(std::size_t count, std::string_view name, std::string_view reason,
            const std::function<void(Script&)>& write);
  /// `count` such cases, of which most are in the core.
  void repeat(std::size_t count, std::string_view name, std::string_view reason,
              const std::function<void(Script&)>& write);

  /// This round's `count` of the items. Successive rounds go through all of them, in an order that `label`
  /// decides, and from round 1 on also the seed.
  template <class T>
  [[nodiscard]] std::vector<T> share(std::vector<T> items, std::size_t count, std::string_view label) const {
    if (items.size() <= count) {
      return items;
    }
    order_.fork(label).shuffle(items);
    std::vector<T> chosen;
    for (std::size_t i = 0; i < count; ++i) {
      chosen.push_back(items[(round_ * count + i) % items.size()]);
    }
    return chosen;
  }

  std::vector<Recipe> take_recipes() { return std::move(recipes_); }

 private:
  std::string_view suite_;
  const Group& group_;
  const Offer& offer_;
  std::uint64_t round_;
  Random order_, of_core_, of_seed_, random_;
  std::vector<Recipe> recipes_;
};

struct Suite {
  std::string_view name;
  std::string_view summary;
  void (*plan)(Plan&);
  /// The requests without which it has no case.
  std::string_view needs;
  /// About how long one of its cases takes beside those of the other suites, for the progress bar.
  std::size_t effort;
  bool is_exported = true;
  bool is_default = true;
};

std::span<const Suite> suites();

/// Empty if the case needs a request that is not offered.
std::optional<Case> write_case(const Recipe& recipe, const GroupPtr& group, const Offer& offer,
                               Random random);

void plan_aliasing(Plan& plan);
void plan_boundaries(Plan& plan);
void plan_contents(Plan& plan);
void plan_encodings(Plan& plan);
void plan_exceptional_points(Plan& plan);
void plan_field_edges(Plan& plan);
void plan_first_calls(Plan& plan);
void plan_forgeries(Plan& plan);
void plan_maps(Plan& plan);
void plan_partial_sums(Plan& plan);
void plan_protocol_edges(Plan& plan);
void plan_random_programs(Plan& plan);
void plan_rare_hashes(Plan& plan);
void plan_scalar_arithmetic(Plan& plan);
void plan_scalar_edges(Plan& plan);
void plan_sequences(Plan& plan);
void plan_slow_gcd(Plan& plan);
void plan_steered(Plan& plan);
void plan_sums(Plan& plan);
void plan_uniform(Plan& plan);

// Parts of a suite that stand in another file.
void plan_counted_uses(Plan& plan);
void plan_drawn_gcd_inputs(Plan& plan);
void plan_extremes(Plan& plan);
void plan_inner_multipliers(Plan& plan, Op op);
void plan_inner_points(Plan& plan);
void plan_pipelines(Plan& plan);

}  // namespace oddcheck
