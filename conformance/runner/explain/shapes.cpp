#include "conformance/runner/explain/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/slow_gcd.hpp"
#include "conformance/runner/explain/word_shapes.hpp"

namespace oddcheck {
namespace {

/// The luck that it takes to find a shape just because it is looked for in a few hundred places.
constexpr double kBitsOfSearch = 8;
/// A longer offset is no longer worth spelling out.
constexpr std::size_t kLongestOffset = 64;

constexpr std::size_t kUsualRadixes = 6;

double bits_in(const Integer& n) { return static_cast<double>(bit_length(abs(n))); }

std::string spelled(const Integer& n) {
  constexpr std::size_t kLongestDecimal = 24;
  return bit_length(n) <= kLongestDecimal ? n.str() : "0x" + n.str(0, std::ios::hex);
}

void keep_rarer(std::optional<Shape>& best, std::optional<Shape> other) {
  if (other && other->rarity >= kLeastRarity && (!best || other->rarity > best->rarity)) {
    best = std::move(other);
  }
}

struct Run {
  std::size_t start, end;
  bool of_ones;

  [[nodiscard]] std::size_t length() const { return end - start; }
};

/// The runs of equal bits that are too long for chance, the longest first.
std::vector<Run> long_runs(const Integer& n, std::size_t bits) {
  constexpr std::size_t kShortestRun = 20;
  std::vector<Run> runs;
  for (std::size_t start = 0; start < bits;) {
    const bool of_ones = bit_test(n, static_cast<unsigned>(start));
    const mp_bitcnt_t change =
        of_ones ? mpz_scan0(n.backend().data(), start) : mpz_scan1(n.backend().data(), start);
    const Run run{start, std::min<std::size_t>(change, bits), of_ones};
    if (run.length() >= kShortestRun) {
      runs.push_back(run);
    }
    start = run.end;
  }
  std::stable_sort(runs.begin(), runs.end(),
                   [](const Run& a, const Run& b) { return a.length() > b.length(); });
  return runs;
}

/// The end of a limb at which the run was aimed to stop. Chance may have taken it a few bits further.
std::optional<std::size_t> limb_end_of(const Run& run, std::size_t radix) {
  constexpr std::size_t kMostBitsOfChance = 7;
  for (std::size_t limb = 1; limb_start(radix, limb) <= run.end; ++limb) {
    if (run.end - limb_start(radix, limb) <= kMostBitsOfChance) {
      return limb_start(radix, limb);
    }
  }
  return std::nullopt;
}

std::string in_limbs(const Integer& n, std::size_t bits, std::size_t radix) {
  std::vector<std::string> limbs;
  for (std::size_t limb = 0; limb_start(radix, limb) < std::max(bits, bit_length(n)); ++limb) {
    const std::size_t width = limb_start(radix, limb + 1) - limb_start(radix, limb);
    const Integer value = (n >> limb_start(radix, limb)) % power_of_two(width);
    limbs.push_back(fmt::format("{:0{}x}", value.convert_to<std::uint64_t>(), (width + 3) / 4));
  }
  return fmt::format("in limbs of {:g} bits, the lowest first: {}", static_cast<double>(radix) / 2,
                     fmt::join(limbs, " "));
}

std::optional<Shape> with_runs(const Integer& n, std::size_t bits, bool is_of_words = false) {
  const std::vector<Run> runs = long_runs(n, bits);
  if (runs.empty()) {
    return std::nullopt;
  }
  const Run& run = runs[0];
  // Among many radixes one would fit by chance, so only the usual ones are tried.
  const std::span<const std::size_t> radixes =
      std::span(kRadixes).first(is_of_words || run.end == bits ? 1 : kUsualRadixes);
  const auto fitting = std::find_if(radixes.begin(), radixes.end(),
                                    [&](std::size_t radix) { return limb_end_of(run, radix).has_value(); });
  const std::size_t radix = fitting == radixes.end() ? kRadixes[0] : *fitting;
  Shape shape{
      fmt::format("has {} from bit {} to bit {}", run.of_ones ? "ones" : "zeros", run.start, run.end - 1), 0,
      in_limbs(n, bits, radix)};
  if (run.start <= kLongestOffset / 2 && run.end < bits) {
    const std::size_t end = limb_end_of(run, radix).value_or(run.end);
    const Integer low = n % power_of_two(end);
    const std::string gap = fmt::format("{} {} ", spelled(run.of_ones ? power_of_two(end) - low : low),
                                        run.of_ones ? "under" : "over");
    shape.text = fmt::format("is {}a multiple of 2^{}", low == 0 ? "" : gap, end);
  }
  for (const Run& each : runs) {
    shape.rarity += static_cast<double>(each.length()) - kBitsOfSearch;
  }
  return shape;
}

/// As a multiplier does whose windows are all the same.
std::optional<Shape> with_repeated_digit(const Integer& n, std::size_t bits) {
  constexpr std::size_t kWidestDigit = 8;
  std::optional<Shape> best;
  for (std::size_t width = 2; width <= std::min(kWidestDigit, bits); ++width) {
    for (const Run& run : long_runs(n ^ (n >> width), bits - width)) {
      if (!run.of_ones) {
        keep_rarer(best, Shape{fmt::format("repeats one digit of {} bits, from bit {} to bit {}", width,
                                           run.start, run.end + width - 1),
                               static_cast<double>(run.length()) - 2 * kBitsOfSearch});
      }
    }
  }
  return best;
}

int count_binary_gcd_steps(Integer odd, Integer other) {
  int steps = 0;
  for (; other != 0; ++steps, other >>= 1) {
    if (bit_test(other, 0)) {
      if (other < odd) {
        other.swap(odd);
      }
      other -= odd;
    }
  }
  return steps;
}

}  // namespace

std::string plus_offset(std::string_view base, const Integer& offset) {
  return offset == 0 ? std::string(base)
                     : fmt::format("{} {} {}", base, offset > 0 ? '+' : '-', spelled(abs(offset)));
}

std::optional<Shape> Shapes::near_a_bound(const Integer& number) const {
  const Integer multiple = (number + modulus() / 2) / modulus();
  const std::size_t top = bit_length(number);
  NamedValues bounds{{"", 0}};
  if (bits_in(multiple) <= kBitsOfSearch) {
    bounds.push_back({fmt::format("{}{}", multiple == 1 ? "" : multiple.str(), name_), multiple * modulus()});
  }
  bounds.push_back({fmt::format("({} + 1)/2", name_), (modulus() + 1) / 2});
  for (const std::size_t exponent : {top, std::max<std::size_t>(top, 1) - 1}) {
    bounds.push_back({fmt::format("2^{}", exponent), power_of_two(exponent)});
  }
  // A number that is small itself needs no power of 2 to tell it by.
  const auto nearest =
      top <= kLongestOffset / 2
          ? bounds.begin()
          : std::min_element(bounds.begin(), bounds.end(), [&](const NamedValue& a, const NamedValue& b) {
              return abs(number - a.value) < abs(number - b.value);
            });
  const Integer offset = number - nearest->value;
  const double rarity = bits_in(modulus()) - bits_in(offset);
  const std::string limbs = top <= kLongestOffset / 2 ? "" : in_limbs(number, range_.bits(), kRadixes[0]);
  if (bits_in(offset) <= kLongestOffset) {
    return Shape{"is " + (nearest->value == 0 ? spelled(number) : plus_offset(nearest->name, offset)), rarity,
                 limbs};
  }
  // The long runs of such a number are only those of the modulus.
  if (nearest->name.ends_with(name_) && nearest->value != 0 &&
      range_.offset() > power_of_two(kLongestOffset)) {
    return Shape{fmt::format("is less than 2^{} {} {}", bit_length(abs(offset)),
                             offset > 0 ? "over" : "under", nearest->name),
                 rarity, limbs};
  }
  return std::nullopt;
}

std::optional<Shape> Shapes::as_it_stands(const Integer& number) const {
  std::optional<Shape> best;
  keep_rarer(best, near_a_bound(number));
  if (!best) {
    // The top bit of a reduced number may be 0 more often than not.
    keep_rarer(best, with_runs(number, std::max(bit_length(modulus()), bit_length(number))));
  }
  return best;
}

std::optional<std::string> Shapes::as_fraction(const Integer& value, std::size_t most_bits) const {
  if (words::fits(range_.field())) {
    return bit_length(value) <= most_bits / 2 ? std::optional(value.str()) : std::nullopt;
  }
  // Euclid's algorithm keeps top = bottom * value, and makes the top smaller.
  const Integer bound = power_of_two(std::min(most_bits, bit_length(modulus()) * 2 / 5));
  std::array<Integer, 2> top{modulus(), mod(value, modulus())};
  std::array<Integer, 2> bottom{0, 1};
  while (top[1] >= bound) {
    const Integer quotient = top[0] / top[1];
    top = {top[1], top[0] - quotient * top[1]};
    bottom = {bottom[1], bottom[0] - quotient * bottom[1]};
  }
  if (abs(bottom[1]) >= bound) {
    return std::nullopt;
  }
  return fmt::format("{}{}{}", bottom[1] < 0 ? "-" : "", top[1].str(),
                     abs(bottom[1]) == 1 ? "" : "/" + abs(bottom[1]).str());
}

std::optional<Shape> Shapes::of_value(const Integer& number) const {
  if (words::fits(range_.field())) {
    return words::shape_of_element(words::of(number));
  }
  std::optional<Shape> best = as_it_stands(number);
  // Another view of the number must be clearly the rarer, since it is the harder to read.
  const auto consider = [&](std::string_view view, std::optional<Shape> shape) {
    if (shape && (!best || shape->rarity > best->rarity + 2 * kBitsOfSearch)) {
      keep_rarer(best, Shape{fmt::format("{}{}", shape->text, view), shape->rarity, shape->limbs});
    }
  };
  consider(" once it is reduced", number < modulus() ? std::nullopt : as_it_stands(number % modulus()));
  if (const std::optional<std::string> fraction = as_fraction(number)) {
    consider(
        fmt::format(" mod {}", name_),
        Shape{"is " + *fraction, bits_in(modulus()) - std::log2(10) * static_cast<double>(fraction->size())});
  }
  consider("", with_repeated_digit(number, bit_length(modulus())));
  const std::vector<Integer>& radixes = range_.montgomery_radixes();
  for (const Integer& radix : std::span(radixes).first(std::min(kUsualRadixes, radixes.size()))) {
    consider(fmt::format(" in Montgomery form, with R = 2^{}", bit_length(radix) - 1),
             as_it_stands(number * radix % modulus()));
  }
  return best;
}

std::optional<Shape> Shapes::of_product(const Integer& left, const Integer& right) const {
  if (words::fits(range_.field())) {
    return words::shape_of_product(words::of(left), words::of(right));
  }
  std::optional<Shape> best;
  keep_rarer(best, with_runs(left * right, bit_length(left * right)));
  if (best) {
    best->text += " before it is reduced";
    return best;
  }
  constexpr std::size_t kWord = 64;
  for (std::size_t i = 0; i * kWord < bit_length(left); ++i) {
    for (std::size_t j = 0; j * kWord < bit_length(right); ++j) {
      const Integer product =
          ((left >> (i * kWord)) % power_of_two(kWord)) * ((right >> (j * kWord)) % power_of_two(kWord));
      if (std::optional<Shape> shape = with_runs(product, bit_length(product), true)) {
        shape->text = fmt::format("takes limb {} times limb {}, which {}", i, j, shape->text);
        shape->rarity -= kBitsOfSearch / 2;
        keep_rarer(best, shape);
      }
    }
  }
  return best;
}

std::optional<Shape> Shapes::of_gcd_input(const Integer& value) const {
  if (words::fits(range_.field())) {
    return words::shape_of_norm(words::of(value));
  }
  // On uniform inputs the steps are about normal, with these means for each bit of the modulus.
  const double bits = bits_in(modulus());
  const double deviation = 0.7 * std::sqrt(bits);
  std::optional<Shape> best;
  for (const auto& [method, steps, steps_per_bit] :
       {std::tuple{"the binary GCD", count_binary_gcd_steps(modulus(), value), 1.41},
        {"safegcd from delta = 1", count_divsteps(modulus(), value, 2), 2.08},
        {"safegcd from delta = 1/2", count_divsteps(modulus(), value, 1), 2.02}}) {
    const double excess = std::max(0.0, (steps - steps_per_bit * bits) / deviation);
    keep_rarer(best, Shape{fmt::format("takes {} steps in {}, where about {:.0f} are usual", steps, method,
                                       steps_per_bit * bits),
                           excess * excess / (2 * std::log(2))});
  }
  return best;
}

}  // namespace oddcheck
