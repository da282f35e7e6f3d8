// lane_bounds INPUTS
//
// With "extreme" it runs lanes/kernel.hpp on loose limbs at the edges of what that allows, and the status is
// 1 if general registers give another result. With "beyond" the largest limbs are a few units too large. It
// needs AVX-512 IFMA.
#include <random>

#define ODDCURVE_FOR_IFMA
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "oddcurve/lanes/lanes.hpp"

namespace oddcurve::internal {
namespace {

/// That of 255e, which is the larger.
constexpr Word kOffset = 18651;
using K = LaneKernel<kOffset>;
using F = Field255<kOffset>;

F value_in(const LaneLimbs& x, std::size_t lane) {
  F sum;
  for (std::size_t i = 5; i > 0; --i) {
    const Word limb = x[i - 1][lane];
    sum = sum * F({kLimbMask + 1}) + (limb >> 63 == 0 ? F({limb}) : -F({0 - limb}));
  }
  return sum;
}

/// Each limb is next to a value at which a carry, a borrow or a fold changes.
LaneLimbs edge_limbs(Word largest, std::mt19937_64& random) {
  const std::array<Word, 6> edges{0, Word{1} << 46, Word{1} << 47, Word{1} << 48, Word{1} << 52, largest - 1};
  LaneLimbs x{};
  for (std::size_t i = 0; i < 5; ++i) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const Word size = edges.at(random() % edges.size()) + random() % 3 - 1;
      x[i][lane] = random() % 2 == 0 ? size : 0 - size;
    }
  }
  return x;
}

bool results_agree(Word largest) {
  std::mt19937_64 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same inputs in each run
  Mask agree = Mask::from_low_bit(1);
  for (int round = 0; round < 20000; ++round) {
    const LaneLimbs x = edge_limbs(largest, random);
    const LaneLimbs y = edge_limbs(largest, random);
    const LaneLimbs product = K::multiply(K::factor(x), K::factor(y));
    const LaneLimbs one_half = K::triangle(K::factor(x), K::factor(y));
    const LaneLimbs other_half = K::triangle(K::factor(y), K::factor(x));
    const LaneLimbs halved = K::half(x);
    const Vectors<4> words = K::to_words(K::carry(x));
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const F a = value_in(x, lane);
      const F ab = a * value_in(y, lane);
      agree = agree & equal(value_in(product, lane), ab) & equal(value_in(halved, lane), half(a)) &
              equal(value_in(one_half, lane) + value_in(other_half, lane), ab + ab) &
              equal(F({words[0][lane], words[1][lane], words[2][lane], words[3][lane]}), a);
    }
    for (const LaneLimbs* result : {&product, &one_half}) {
      require_sizes(*result, Word{K::kProductUnits} << 52);
    }
  }
  return agree.declassify();
}

bool run(std::string_view inputs) {
  return results_agree(Word{inputs == "beyond" ? K::kMostUnits + 2 : K::kMostUnits} << 52);
}

}  // namespace
}  // namespace oddcurve::internal
ODDCURVE_END_TARGET

int main(int argc, char** argv) { return argc == 2 && oddcurve::internal::run(argv[1]) ? 0 : 1; }
#endif
