// Changes a fuzz input as a list of requests, so that the result is still a program, its points valid and its
// signatures fitting.
#pragma once

#include <map>
#include <set>

#include "conformance/generators/suites/suite.hpp"
#include "conformance/generators/values/random_request.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {

/// A group that is being fuzzed, and what the backends offer there between them.
struct Arena {
  GroupPtr group;
  Offer offer;
};

/// The target's requests among those that the group has.
Offer offer_of_target(const FuzzTarget& target, const Group& group);

class Mutator {
 public:
  /// With no arenas, the target is on any curve. `mutate_bytes` is the engine's own mutation of a value.
  Mutator(const FuzzTarget& target, std::vector<Arena> arenas, std::function<void(Bytes&)> mutate_bytes);

  /// `input` may be any bytes.
  Bytes mutate(ByteView input, std::uint64_t seed);
  /// Requests of the first, then requests of the second.
  Bytes cross_over(ByteView first, ByteView second, std::uint64_t seed);

 private:
  struct Ground {
    Arena arena;
    RequestDealer dealer;
    std::vector<Op> ops;
    /// By suite: the cases of one round that have not been borrowed yet.
    std::map<std::string_view, std::vector<Recipe>> recipes{};
    std::set<std::string_view> suites_without_cases{};
  };

  [[nodiscard]] Ground make_ground(Arena arena) const;
  Ground& ground_for(FuzzInput& input, Random& random);
  [[nodiscard]] FuzzInput decoded(ByteView input) const;
  void insert_request(FuzzInput& input, const Ground& ground, Random& random) const;
  std::optional<Recipe> next_recipe(Ground& ground, Random& random) const;
  void borrow_case(FuzzInput& input, Ground& ground, Random& random) const;
  void change_argument(Request& request, Random& random) const;

  const FuzzTarget& target_;
  std::function<void(Bytes&)> mutate_bytes_;
  std::vector<Ground> grounds_;
  bool on_any_curve_;
};

}  // namespace oddcheck
