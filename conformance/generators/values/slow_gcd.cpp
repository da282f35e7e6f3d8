#include "conformance/generators/values/slow_gcd.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "conformance/core/base/format.hpp"

namespace oddcheck {
namespace {

/// Moves delta on by one divstep, and returns whether that step swaps f and g.
bool advance_delta(int& twice_delta, bool g_is_odd) {
  const bool swaps = g_is_odd && twice_delta > 0;
  twice_delta = 2 + (swaps ? -twice_delta : twice_delta);
  return swaps;
}

/// The first steps of a run, without its values. Step i is decided by bit i of the input, so any sequence of
/// parities has an input, and the sequences can be searched by themselves.
struct Path {
  int twice_delta;
  std::array<double, 2> f{1, 0}, g{0, 1};  ///< as multiples of the first f and g
  std::bitset<kMaxCurveBits> odd{};

  [[nodiscard]] Path next(std::size_t step, bool g_is_odd) const {
    Path path = *this;
    path.odd[step] = g_is_odd;
    const bool swaps = advance_delta(path.twice_delta, g_is_odd);
    for (std::size_t i = 0; i < 2; ++i) {
      path.f[i] = swaps ? g[i] : f[i];
      path.g[i] = (g[i] + (swaps ? -f[i] : g_is_odd ? f[i] : 0)) / 2;
    }
    return path;
  }

  /// What is left to do. The larger value shrinks only once the other has caught up with it, so their sizes
  /// count as they will be when delta is back at 0.
  [[nodiscard]] double work_left() const {
    const double lead = std::exp2((twice_delta - 1) / 4.0);
    return std::hypot(std::hypot(f[0], f[1]) / lead, std::hypot(g[0], g[1]) * lead);
  }
};

/// A beam search for the paths that shrink the values least.
std::vector<Path> slow_paths(std::size_t steps, int twice_delta) {
  constexpr std::size_t kWidth = 128;
  constexpr std::size_t kFreeSteps = 5;  // at the end, where every branch is kept
  std::vector<Path> beam{{twice_delta}};
  for (std::size_t step = 0; step < steps; ++step) {
    std::vector<Path> branches;
    std::vector<std::pair<double, std::size_t>> ranking;
    for (const Path& path : beam) {
      for (const bool odd : {false, true}) {
        ranking.emplace_back(-branches.emplace_back(path.next(step, odd)).work_left(), ranking.size());
      }
    }
    std::sort(ranking.begin(), ranking.end());
    ranking.resize(step + kFreeSteps < steps ? std::min(kWidth, ranking.size()) : ranking.size());
    beam.clear();
    for (const auto& [score, index] : ranking) {
      beam.push_back(branches[index]);
    }
  }
  return beam;
}

/// One divstep, in place, on any pair that moves as (f, g) does.
void divstep(Integer& f, Integer& g, bool odd, bool swaps) {
  if (swaps) {
    f.swap(g);
    mpz_sub(g.backend().data(), f.backend().data(), g.backend().data());
  } else if (odd) {
    g += f;
  }
}

/// Up to 62 divsteps as one matrix, so that only words are touched at each step.
class DivstepBatch {
 public:
  static constexpr std::size_t kMostSteps = 62;

  void step(bool odd, bool swaps) {
    for (std::size_t i = 0; i < 2; ++i) {
      const long old_f = f_[i];
      f_[i] = 2 * (swaps ? g_[i] : old_f);
      g_[i] += swaps ? -old_f : odd ? old_f : 0;
    }
  }

  /// The pair after the steps, times 2 for each of them.
  [[nodiscard]] std::pair<Integer, Integer> applied_to(const Integer& f, const Integer& g) const {
    return {f * f_[0] + g * f_[1], f * g_[0] + g * g_[1]};
  }

 private:
  std::array<long, 2> f_{1, 0}, g_{0, 1};  ///< as multiples of the first f and g
};

/// The path takes g to (a modulus + b input)/2^steps, where b is odd. Its input is the one that makes this an
/// integer.
Integer input_for(const Path& path, const Integer& modulus, std::size_t steps, int twice_delta) {
  std::pair<Integer, Integer> of_modulus{modulus, 0};
  std::pair<Integer, Integer> of_input{0, 1};
  for (std::size_t first = 0; first < steps; first += DivstepBatch::kMostSteps) {
    DivstepBatch batch;
    for (std::size_t step = first; step < std::min(steps, first + DivstepBatch::kMostSteps); ++step) {
      batch.step(path.odd[step], advance_delta(twice_delta, path.odd[step]));
    }
    of_modulus = batch.applied_to(of_modulus.first, of_modulus.second);
    of_input = batch.applied_to(of_input.first, of_input.second);
  }
  const Integer bound = power_of_two(steps);
  return mod(-of_modulus.second * reference::inverse_mod(of_input.second, bound), bound);
}

/// In two's complement.
std::uint64_t low_word_of(const Integer& n) {
  const std::uint64_t magnitude = mpz_getlimbn(n.backend().data(), 0);
  return n < 0 ? 0 - magnitude : magnitude;
}

/// Does a whole batch of divsteps, unless g would be 0 by its end. The low words decide all the steps.
bool advance_by_batch(Integer& f, Integer& g, int& twice_delta) {
  DivstepBatch batch;
  int later_delta = twice_delta;
  std::uint64_t low_f = low_word_of(f);
  std::uint64_t low_g = low_word_of(g);
  for (std::size_t step = 0; step < DivstepBatch::kMostSteps; ++step) {
    const bool odd = low_g % 2 != 0;
    const bool swaps = advance_delta(later_delta, odd);
    batch.step(odd, swaps);
    const std::uint64_t addend = swaps ? 0 - low_f : odd ? low_f : 0;
    low_f = swaps ? low_g : low_f;
    low_g = (low_g + addend) >> 1;
  }
  const auto [later_f, later_g] = batch.applied_to(f, g);
  if (later_g.is_zero()) {
    return false;
  }
  f = later_f >> DivstepBatch::kMostSteps;
  g = later_g >> DivstepBatch::kMostSteps;
  twice_delta = later_delta;
  return true;
}

/// The input's bits steer as many steps as it has. The rest is luck, so the best of many is taken.
void add_safegcd_inputs(NamedValues& inputs, const Integer& modulus, int twice_delta) {
  constexpr std::size_t kKept = 8;
  const std::size_t steps = bit_length(modulus - (modulus >> 8));
  std::vector<std::pair<int, Integer>> tried;
  for (const Path& path : slow_paths(steps, twice_delta)) {
    if (Integer input = input_for(path, modulus, steps, twice_delta); input < modulus) {
      tried.emplace_back(count_divsteps(modulus, input, twice_delta), std::move(input));
    }
  }
  std::sort(tried.begin(), tried.end(), std::greater<>());
  for (std::size_t i = 0; i < std::min(kKept, tried.size()); ++i) {
    inputs.push_back({fmt::format("{} divsteps from delta {}, number {}", tried[i].first,
                                  twice_delta == 1 ? "1/2" : "1", i),
                      tried[i].second});
  }
}

/// The binary GCD spends k steps on the zeros of c 2^k, and then still has the whole modulus to take apart.
void add_binary_gcd_inputs(NamedValues& inputs, const Integer& modulus) {
  for (const unsigned c : {1U, 3U, 5U, 7U, 9U, 11U, 13U, 15U, 31U, 33U, 255U}) {
    for (std::size_t below_top = 0; below_top < 2 && (c << (below_top + 1)) < modulus; ++below_top) {
      const std::size_t k = bit_length(modulus / c) - 1 - below_top;
      inputs.push_back({fmt::format("{}*2^{}", c, k), Integer(c) << k});
      inputs.push_back({fmt::format("m-{}*2^{}", c, k), modulus - (Integer(c) << k)});
    }
  }
  // Where it compares only the top word of each value, a word of ones costs it further steps.
  const std::size_t bits = bit_length(modulus);
  for (const std::size_t ones : {31U, 32U, 33U, 63U, 64U, 65U}) {
    for (std::size_t below_top = 0; below_top < 3 && ones + below_top < bits; ++below_top) {
      const std::size_t k = bits - ones - below_top;
      if (const Integer run = (power_of_two(ones) - 1) << k; run < modulus) {
        inputs.push_back({fmt::format("(2^{}-1)*2^{}", ones, k), run});
        inputs.push_back({fmt::format("m-(2^{}-1)*2^{}", ones, k), modulus - run});
      }
    }
  }
}

/// No run that ends sooner after a boundary has been seen to leave its result below -m.
constexpr int kLeastOverrun = 4;

/// Whether safegcd, from delta = 1/2, leaves its result below -m if its last batch starts at `boundary`.
///
/// A batch starts from coefficients u = f/input and v = g/input in [0, m). It applies its steps to them, and
/// then takes off less than m to make the result an integer.
bool ends_below_minus_modulus(const Integer& modulus, const Integer& input, int boundary) {
  const Integer inverse = reference::inverse_mod(input, modulus);
  Integer f = modulus;
  Integer g = input;
  Integer u;  // times 2 for each step of the batch, as is v
  Integer v;
  int twice_delta = 1;
  int step = 0;
  for (; !g.is_zero(); ++step) {
    if (step == boundary) {
      u = mod(f * inverse, modulus);
      v = mod(g * inverse, modulus);
    }
    const bool odd = bit_test(g, 0);
    const bool swaps = advance_delta(twice_delta, odd);
    divstep(f, g, odd, swaps);
    divstep(u, v, odd, swaps);
    g >>= 1;
    u <<= 1;
  }
  return step > boundary && u < (mod(f * inverse, modulus) - modulus) << (step - boundary);
}

/// About one run in a hundred ends so, among those that end 4 to 12 steps after the boundary. The more low
/// bits an input shares with a slow one, the later it ends, so their number is adjusted after each try.
std::optional<Integer> input_ending_below(const Integer& modulus, const Integer& slow, int boundary) {
  constexpr int kMostTries = 4000;
  constexpr int kBestOverrun = 6;
  constexpr std::size_t kFewestFreeBits = 16;
  const std::size_t bits = bit_length(modulus);
  Random random(0);
  std::size_t shared = bits / 2;
  for (int tries = 0; tries < kMostTries; ++tries) {
    const Integer top = 1 + random_below(random, (modulus >> shared) - 1);
    const Integer input = (top << shared) + slow % power_of_two(shared);
    const int overrun = count_divsteps(modulus, input, 1) - boundary;
    if (overrun >= kLeastOverrun && ends_below_minus_modulus(modulus, input, boundary)) {
      return input;
    }
    shared =
        std::clamp<std::size_t>(overrun < kBestOverrun ? shared + 1 : shared - 1, 1, bits - kFewestFreeBits);
  }
  return std::nullopt;
}

NamedValues find_late_gcd_inputs(const Integer& modulus) {
  // Earlier batches are followed by idle ones, each of which adds m to a negative result.
  constexpr int kStepsSearched = 32;
  NamedValues inputs;
  if (bit_length(modulus) < 128) {
    return inputs;
  }
  const Integer& slowest = slow_gcd_inputs(modulus).at(0).value;
  const int most = count_divsteps(modulus, slowest, 1);
  for (int boundary = most - kStepsSearched; boundary + kLeastOverrun < most; ++boundary) {
    // The usual batches have 30, 31, 59, 60 or 62 steps.
    if (boundary % 30 != 0 && boundary % 31 != 0 && boundary % 59 != 0) {
      continue;
    }
    if (const std::optional<Integer> input = input_ending_below(modulus, slowest, boundary)) {
      inputs.push_back({fmt::format("a result below -m in the batch from divstep {}", boundary), *input});
    }
  }
  return inputs;
}

NamedValues find_slow_gcd_inputs(const Integer& modulus) {
  NamedValues inputs;
  add_safegcd_inputs(inputs, modulus, 1);
  add_safegcd_inputs(inputs, modulus, 2);
  add_binary_gcd_inputs(inputs, modulus);
  return inputs;
}

/// Runs `Find` once for each modulus.
template <NamedValues (*Find)(const Integer&)>
const NamedValues& found_once(const Integer& modulus) {
  static std::mutex mutex;
  static std::map<Integer, NamedValues> known;
  const std::lock_guard lock(mutex);
  const auto [place, is_new] = known.try_emplace(modulus);
  if (is_new) {
    place->second = Find(modulus);
  }
  return place->second;
}

}  // namespace

int count_divsteps(const Integer& modulus, const Integer& value, int twice_delta) {
  Integer f = modulus;
  Integer g = value;
  int steps = 0;
  while (advance_by_batch(f, g, twice_delta)) {
    steps += static_cast<int>(DivstepBatch::kMostSteps);
  }
  for (; !g.is_zero(); ++steps) {
    const bool odd = bit_test(g, 0);
    const bool swaps = advance_delta(twice_delta, odd);
    divstep(f, g, odd, swaps);
    g >>= 1;
  }
  return steps;
}

// After a few steps the values are f y - g m and the like. For y = (g m + j 2^k)/f that is j 2^k, whose sign
// the top bits do not show.
NamedValues misleading_gcd_inputs(const Integer& modulus) {
  constexpr int kLargestDenominator = 17;
  NamedValues inputs;
  const std::size_t bits = bit_length(modulus);
  for (const std::size_t below_top : {32U, 96U}) {
    for (int f = 3; f <= kLargestDenominator && below_top < bits; f += 2) {
      for (int g = 1; g < f; g += 2) {
        const Integer unit = power_of_two(bits - below_top);
        const Integer least = mod(-g * modulus * reference::inverse_mod(unit, f), f);
        for (const Integer& j : {least, Integer(least - f)}) {
          inputs.push_back({fmt::format("({}m + {}*2^{})/{}", g, j.str(), bits - below_top, f),
                            mod((g * modulus + j * unit) / f, modulus)});
        }
      }
    }
  }
  return inputs;
}

const NamedValues& slow_gcd_inputs(const Integer& modulus) {
  return found_once<find_slow_gcd_inputs>(modulus);
}

const NamedValues& late_gcd_inputs(const Integer& modulus) {
  return found_once<find_late_gcd_inputs>(modulus);
}

}  // namespace oddcheck
