#include "conformance/generators/values/multipliers.hpp"

#include <set>

#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/endomorphism.hpp"

namespace oddcheck {
namespace {

constexpr int kPatterns = 400;
constexpr int kTellingPatterns = 40;
/// 48 go through each side of the lattice, length of run, place in the cell and offset once.
constexpr int kTellingQuotients = 48;
constexpr int kQuotients = 4 * kTellingQuotients;

class MultiplierList {
 public:
  MultiplierList(const Group& group, Random& random)
      : group_(group), range_(group.field().is_prime() ? group.field() : group.scalars()), random_(random) {}

  Multipliers make() {
    add_band("0", 0, 66, 300, "a small multiplier");
    add_band(fmt::format("2^{}", range_.bits()), range_.end(), 8, 64, "a multiplier at the top of its bytes");
    if (group_.is_named()) {
      add_bands_of_order();
    }
    if (!group_.field().is_prime()) {
      add_subtractions_of_order();
    }
    add_repeated_digits();
    add_powers_and_runs();
    add_gaps();
    if (group_.is_named()) {
      add_skewed_lattices();
    }
    if (const std::optional<ScalarLattice> lattice = scalar_lattice(group_)) {
      add_halves(*lattice);
      add_rounding_boundaries(*lattice);
      add_quotients_at_limbs(*lattice);
    }
    return std::move(lists_);
  }

 private:
  void add(bool telling, std::string name, std::string_view reason, const Integer& value) {
    if (range_.holds(value) && seen_.insert(value).second) {
      (telling ? lists_.telling : lists_.others).push_back({std::move(name), reason, value});
    }
  }

  void add_band(const std::string& name, const Integer& centre, int telling, int width,
                std::string_view reason) {
    for (int offset = -width; offset <= width; ++offset) {
      add(std::abs(offset) <= telling, with_offset(name, offset), reason, centre + offset);
    }
  }

  /// The last addition of a window method meets its own operand, or that operand's opposite, at r plus or
  /// minus twice a digit. Windows have up to 6 bits in constant-time code and 8 elsewhere.
  void add_bands_of_order() {
    const Integer& r = group_.order();
    add_band("r", r, 66, 300, "a multiplier near the order");
    for (int multiple = 2; multiple <= 4; ++multiple) {
      add_band(fmt::format("{}r", multiple), multiple * r, multiple == 4 ? 4 : 33, 130,
               "a multiplier near a multiple of the order");
    }
    for (const int divisor : {2, 3, 4, 8, 16, 32}) {
      add_band(fmt::format("r/{}", divisor), r / divisor, divisor == 2 ? 3 : 0, 33,
               "a multiplier near a fraction of the order");
    }
  }

  /// Where r is far from a power of 2, each limb of it matters to the comparisons and subtractions that
  /// reduce a multiplier. These agree with r or 2r above a limb's end, or leave a difference whose borrow
  /// runs that far.
  void add_subtractions_of_order() {
    constexpr std::string_view kReason = "a multiplier that shares its upper limbs with r or 2r";
    for (const int multiple : {1, 2}) {
      const Integer bound = multiple * group_.order();
      for (std::size_t k = 32; k < range_.bits(); k += 32) {
        const Integer unit = power_of_two(k);
        const Integer high = bound >> k << k;
        for (const NamedValue& near : NamedValues{{"zeros", high},
                                                  {"ones", high + unit - 1},
                                                  {"any", high + random_below(random_, unit)},
                                                  {"a carry", high + unit},
                                                  {"a borrow", high - 1},
                                                  {"the same, plus 2^k", bound + unit},
                                                  {"the same, plus 2^k-1", bound + unit - 1},
                                                  {"the same, less 2^k", bound - unit}}) {
          add(true, fmt::format("{}r above bit {}, then {}", multiple, k, near.name), kReason, near.value);
        }
      }
    }
  }

  void add_repeated_digits() {
    const std::size_t full = range_.bits();
    for (unsigned width = 2; width <= 8; ++width) {
      const unsigned half = 1U << (width - 1);
      for (unsigned digit = 1; digit < 2 * half; ++digit) {
        const bool at_turn = digit == 1 || (digit + 1 >= half && digit <= half + 1);
        const Integer repeated = digit * ((power_of_two((full / width + 1) * width) - 1) / (2 * half - 1));
        for (const std::size_t bits : {full - 2, full, full / 2}) {
          if (at_turn || (width <= 6 && bits == full - 2)) {
            constexpr std::string_view kReason = "one digit, repeated through every window";
            const std::string name = fmt::format("digit {} of width {} over {} bits", digit, width, bits);
            add(at_turn && bits != full, name, kReason, repeated % power_of_two(bits));
            // A carry that comes in at the bottom runs through all the windows that are just full.
            add((digit == half || digit + 1 == half) && bits != full, name + ", plus 1", kReason,
                repeated % power_of_two(bits) + 1);
          }
        }
      }
    }
  }

  void add_powers_and_runs() {
    for (std::size_t k = 0; k < range_.bits(); ++k) {
      const bool telling = k % 32 == 0 || k + 7 > range_.bits() || (k >= 125 && k <= 130);
      add_band(fmt::format("2^{}", k), power_of_two(k), telling ? 1 : -1, telling ? 33 : 1,
               "a multiplier near a power of 2");
      if (group_.is_named()) {
        add(k % 64 == 0, fmt::format("r-2^{}", k), "a multiplier that shares most limbs with the order",
            group_.order() - power_of_two(k));
      }
    }
    for (int i = 0; i < kPatterns; ++i) {
      add(i < kTellingPatterns, fmt::format("pattern {}", i), "a multiplier with long runs of equal bits",
          range_.limb_pattern(random_));
    }
  }

  /// Random bits above and below a run whose length is at or just past that of a word.
  void add_gaps() {
    constexpr std::string_view kReason = "a long run of equal bits between two digits";
    const std::size_t bits = range_.bits() - 3;
    for (const std::size_t length :
         {31U, 32U, 33U, 34U, 37U, 40U, 63U, 64U, 65U, 66U, 70U, 127U, 128U, 129U, 200U}) {
      for (const std::size_t start : {0U, 1U, 5U, 32U, 45U, 64U, 97U, 128U, 161U}) {
        for (const bool of_ones : {false, true}) {
          if (start + length >= bits) {
            continue;
          }
          // The bit at each end of the run is the other one, so that it is exactly this long.
          const Integer frame = ((power_of_two(length + 2) - 1) << start) >> 1;
          const Integer run = (power_of_two(length) - 1) << start;
          const Integer value =
              (random_below(random_, power_of_two(bits)) | frame) ^ (of_ones ? frame ^ run : run);
          lists_.with_gaps.push_back(
              {fmt::format("{} {} from bit {}", length, of_ones ? "ones" : "zeros", start), kReason, value});
        }
      }
    }
  }

  /// Of exactly this many bits.
  Integer of_size(std::size_t bits) {
    return power_of_two(bits - 1) + random_below(random_, power_of_two(bits - 1));
  }

  /// If k = a/b mod r, the reduction comes to the vector (a, b) after about as many steps as b has bits. Its
  /// next quotient is then about r/(ab).
  void add_skewed_lattices() {
    constexpr std::string_view kReason = "a lattice reduction meets a large quotient";
    const Integer& r = group_.order();
    const std::size_t bits = bit_length(r - (r >> 8));
    const auto add_fraction = [&](std::size_t depth, std::size_t quotient) {
      if (depth >= 1 && depth + quotient < bits) {
        const Integer top = random_.pick({1, -1}) * of_size(bits - depth - quotient);
        lists_.skewed.push_back(
            {fmt::format("a quotient of 2^{} at depth {}, number {}", quotient, depth, lists_.skewed.size()),
             kReason, mod(top * reference::inverse_mod(of_size(depth), r), r)});
      }
    };
    // A quotient is a shift by its size, which code takes apart into words and bits.
    for (const std::size_t quotient :
         {31U, 32U, 33U, 34U, 48U, 63U, 64U, 65U, 66U, 80U, 96U, 127U, 128U, 129U, 160U, 192U}) {
      for (std::size_t depth = 1 + quotient % 3; depth <= bits / 2; depth += 3) {
        add_fraction(depth, quotient);
      }
    }
    // Code changes to shorter numbers as the vectors pass the end of a word, and a quotient may come just
    // then. The norms are shifted by twice its size. Where both of those are just over 64 bits, a lost carry
    // shows once in some hundreds of cases.
    constexpr int kCasesAtAWord = 6;
    constexpr int kCasesAtTwoWords = 80;
    for (std::size_t edge = 32; edge + 8 < bits / 2; edge += 32) {
      for (std::size_t depth = edge - 2; depth <= edge + 1; ++depth) {
        for (const std::size_t quotient : {30U, 31U, 32U, 33U, 34U, 62U, 63U, 64U, 65U, 66U}) {
          const bool is_at_two_words = edge == 64 && quotient >= 32 && quotient <= 34;
          for (int i = 0; i < (is_at_two_words ? kCasesAtTwoWords : kCasesAtAWord); ++i) {
            add_fraction(depth, quotient);
          }
        }
      }
    }
    // The other extreme: every quotient is 1, and the reduction takes the most steps.
    const Integer golden = (sqrt(5 * r * r) - r) / 2;
    lists_.skewed.push_back({"r over the golden ratio", "a lattice reduction takes the most steps", golden});
  }

  /// A split may round by adding 1 to a quotient that it has estimated from below, and the carry then runs
  /// through the limbs that are all ones.
  void add_quotients_at_limbs(const ScalarLattice& lattice) {
    for (const NamedValue& side : NamedValues{{"u", lattice.u}, {"v", lattice.v}}) {
      for (const std::size_t zeros : {32U, 64U, 96U}) {
        for (int eighths = -7; eighths <= 3; ++eighths) {
          const Integer quotient = (1 + random_below(random_, (side.value >> zeros) - 1)) << zeros;
          add(true, fmt::format("k{}/r = j*2^{} {:+}/8", side.name, zeros, eighths),
              "the split of the multiplier rounds at a boundary",
              (8 * quotient + eighths) * group_.order() / (8 * side.value) + 1);
        }
      }
    }
  }

  void add_halves(const ScalarLattice& lattice) {
    // Rounding to the nearest lattice point leaves halves of up to (u + v)/2.
    const Integer extreme = (lattice.u + lattice.v) / 2;
    const NamedValues halves{{"0", 0},
                             {"1", 1},
                             {"2^64", power_of_two(64)},
                             {"any", random_below(random_, lattice.v)},
                             {"2", 2},
                             {"16", 16},
                             {"17", 17},
                             {"2^32", power_of_two(32)},
                             {"2^64-1", power_of_two(64) - 1},
                             {"2^96", power_of_two(96)},
                             {"2^125", power_of_two(125)},
                             {"2^126-1", power_of_two(126) - 1},
                             {"max", extreme}};
    for (std::size_t i = 0; i < halves.size(); ++i) {
      for (std::size_t j = 0; j < halves.size(); ++j) {
        for (const auto& [sign0, sign1] : {std::pair{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
          const bool telling =
              std::max(i, j) < 4 || (std::min(i, j) == 0 && sign0 == sign1) || (i == j && sign0 != sign1);
          add(telling,
              fmt::format("{}{} {} {} mu", sign0 < 0 ? "-" : "", halves[i].name, sign1 < 0 ? '-' : '+',
                          halves[j].name),
              "the halves of a split multiplier are zero, tiny or extreme",
              mod(sign0 * halves[i].value + sign1 * halves[j].value * lattice.mu, group_.order()));
        }
      }
    }
  }

  /// A split rounds k u/r and k v/r. The halves are largest where both are all but half-way, and a correction
  /// of the rounding carries far where the quotient ends in a run of equal bits.
  void add_rounding_boundaries(const ScalarLattice& lattice) {
    const Integer& r = group_.order();
    constexpr std::string_view kReason = "the split of the multiplier rounds at a boundary";
    for (const auto& [a, b] :
         {std::pair{1, 1}, {1, -1}, {-1, 1}, {-1, -1}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
      for (const auto& [d0, d1] : {std::pair{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
        const Integer k0 = (a * lattice.u + b * lattice.v) / 2 + d0;
        const Integer k1 = (a * lattice.v - b * lattice.u) / 2 + d1;
        add(a * b != 0 || d0 + d1 == 0, fmt::format("cell corner {},{} by {},{}", a, b, d0, d1), kReason,
            mod(k0 + k1 * lattice.mu, r));
      }
    }
    for (int i = 0; i < kQuotients; ++i) {
      const Integer& side = i % 2 == 0 ? lattice.u : lattice.v;
      const std::size_t zeros =
          std::array<std::size_t, 4>{64, 96, 32, 0}.at(static_cast<std::size_t>(i / 2 % 4));
      const Integer quotient = random_below(random_, side >> zeros) << zeros;
      // k side/r is just off the quotient, or just off half-way to it from either side.
      const Integer k =
          (2 * quotient + std::array{-1, 0, 1}.at(static_cast<std::size_t>(i / 8 % 3))) * r / (2 * side);
      add(i < kTellingQuotients, fmt::format("quotient {}", i), kReason, k + i / 24 % 2);
    }
  }

  const Group& group_;
  Range range_;
  Random& random_;
  std::set<Integer> seen_;
  Multipliers lists_;
};

}  // namespace

Multipliers edge_multipliers(const Group& group, Random& random) {
  return MultiplierList(group, random).make();
}

}  // namespace oddcheck
