// The scalars of ecGFp5. r is far from a power of 2 and fills its 40 bytes but for a bit, so libraries
// multiply by Montgomery's method, and a value of 40 bytes may need two subtractions of r.
#include "conformance/generators/suites/word_suites.hpp"
#include "conformance/generators/values/residue_routes.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kCasesPerRow = 120;
constexpr std::size_t kCasesPerQuotient = 400;
constexpr std::size_t kCasesPerChunking = 150;

/// Montgomery's product of a and b is ab/R. Code that keeps its scalars plain first multiplies one of them by
/// R, and other code holds both so.
void multiply_as_held(Script& s, const Range& range, const Integer& a, const Integer& b) {
  const Integer over_radix = reference::inverse_mod(range.end(), range.modulus());
  const Integer plain_a = mod(a * over_radix, range.modulus());
  for (const Integer& other : {b, mod(b * over_radix, range.modulus())}) {
    s.put(Family::kScalar, 0, plain_a);
    s.put(Family::kScalar, 1, other);
    apply_each(s, {Op::kSmul}, 0, 1);
    apply_each(s, {Op::kSmul}, 1, 0);
  }
}

/// After the rows for the low `bits` of b, the accumulator is a b_low / 2^bits, or that plus r.
void write_row(Script& s, const Range& range, std::size_t bits) {
  Random& random = s.random();
  const Integer& r = range.modulus();
  const Integer b = random.one_in(3) ? range.limb_pattern(random) % r : random_below(random, r);
  const Integer accumulator = random.one_in(2) ? range.limb_pattern(random) : range.carry_target(random);
  const Integer a = mod((accumulator << bits) * reference::inverse_mod(b % power_of_two(bits), r), r);
  random.one_in(2) ? multiply_as_held(s, range, a, b) : multiply_as_held(s, range, b, a);
}

/// The multiple of r that clears the low half of ab has limbs that are empty or full.
void write_quotient(Script& s, const Range& range) {
  const Integer& r = range.modulus();
  Integer a;
  Integer b = r;
  while (b >= r) {
    a = random_below(s.random(), r - 1) | 1;
    b = mod(-range.limb_pattern(s.random()) * r * reference::inverse_mod(a, range.end()), range.end());
  }
  multiply_as_held(s, range, a, b);
}

/// Code takes a wide value in chunks from the top, and each step gives the value so far modulo r.
void write_chunks(Script& s, const Range& range, std::size_t chunk) {
  Random& random = s.random();
  const Integer& r = range.modulus();
  const Integer size = power_of_two(8 * chunk);
  Integer value;
  const std::size_t chunks = 1 + random.below(kMaxWideScalarLength / chunk);
  for (std::size_t n = 0; n < chunks; ++n) {
    const Integer rare = random.one_in(2) ? range.limb_pattern(random) : range.carry_target(random);
    const Integer over_twice = 2 * r + random_below(random, range.end() - 2 * r);
    const Integer solved = mod(rare - value * size, r) + random.below(2) * r;
    value = value * size + random.pick({rare, over_twice, solved, solved}) % size;
  }
  s.send(Op::kSload, {0}, {reference::to_bytes(value, chunks * chunk)});
  s.observe(Family::kScalar, 0);
}

}  // namespace

void plan_montgomery_scalars(Plan& plan) {
  const auto range = std::make_shared<const Range>(plan.group().scalars());
  if (plan.offers(Op::kSmul)) {
    for (std::size_t bits = 32; bits <= range->bits(); bits += 32) {
      plan.repeat(kCasesPerRow, fmt::format("smul to a rare accumulator after {} bits, case", bits),
                  "a row of Montgomery's product ends on limbs that are empty or full",
                  [=](Script& s) { write_row(s, *range, bits); });
    }
    plan.repeat(kCasesPerQuotient, "smul with a rare quotient, case",
                "Montgomery's quotient has limbs that are empty or full",
                [=](Script& s) { write_quotient(s, *range); });
  }
  const std::size_t length = plan.group().length();
  for (const std::size_t chunk : {std::size_t{8}, std::size_t{32}, length - 1, length}) {
    if (plan.offers(Op::kSload)) {
      plan.repeat(kCasesPerChunking, fmt::format("sload in chunks of {} bytes, case", chunk),
                  "a chunk is 2r or more, or takes the value so far to an edge",
                  [=](Script& s) { write_chunks(s, *range, chunk); });
    }
  }
}

}  // namespace oddcheck
