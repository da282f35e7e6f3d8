// Changes a fuzz input as a list of requests, so that the result is still a program, its points valid and its
// signatures fitting.
#pragma once

#include "conformance/generators/values/random_request.hpp"
#include "fuzz/mutator/aimer.hpp"
#include "fuzz/mutator/leads.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {

class Mutator {
 public:
  /// With no arenas, the target is on any curve. `mutate_bytes` is the engine's own mutation of a value.
  Mutator(const FuzzTarget& target, std::vector<Arena> arenas, std::function<void(Bytes&)> mutate_bytes);

  /// `input` may be any bytes.
  Bytes mutate(ByteView input, std::uint64_t seed);
  /// Requests of the first, then requests of the second. Mostly it is just a mutation of the first.
  Bytes cross_over(ByteView first, ByteView second, std::uint64_t seed);

  /// For an input that has just run. Later mutations go on from it towards the carries that it came nearer
  /// to.
  void learn(ByteView input, const NearMisses& news);

 private:
  struct Ground {
    Arena arena;
    RequestDealer dealer;
    std::vector<Op> ops;
    /// Null on a curve that is left too soon for its equations to be worth listing.
    std::unique_ptr<Aimer> aimer;
  };

  [[nodiscard]] Ground make_ground(Arena arena) const;
  Ground& ground_for(FuzzInput& input, Random& random);
  [[nodiscard]] FuzzInput decoded(ByteView input) const;
  void insert_request(FuzzInput& input, const Ground& ground, Random& random) const;
  bool append_aimed_requests(FuzzInput& input, Ground& ground, Random& random);
  static void repeat_request(FuzzInput& input, Random& random);
  void change_argument(Request& request, Random& random) const;
  FuzzInput follow(const Leads::Lead& lead, Random& random);
  FuzzInput changed(FuzzInput input, Random& random);

  const FuzzTarget& target_;
  std::function<void(Bytes&)> mutate_bytes_;
  std::vector<Ground> grounds_;
  bool on_any_curve_;
  Leads leads_;
  /// The latest mutation.
  Attempt latest_;
};

}  // namespace oddcheck
