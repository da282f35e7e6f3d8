// vector_bounds INPUTS
//
// With "extreme" it multiplies in ecGFp5's field, in vectors whose limbs are as large as quintic_kernel.hpp
// allows, and the status is 1 if general registers give another product. With "beyond" the limbs are four
// times that large. "allowed" adds up to the bound and "excess" past it, and "column" reduces a sum of too
// many products. test_invariants.py builds it as a checked build. It needs AVX-512 IFMA.
#include <random>

#define ODDCURVE_FOR_IFMA
#include "oddcurve/base/target.hpp"

#if ODDCURVE_X86_64
ODDCURVE_BEGIN_TARGET
#include "oddcurve/lanes/quintic_field.hpp"

namespace oddcurve::internal {
namespace {

using SideBySideLimbs = quintic::VectorLimbs<quintic::kSideBySide>;

Quintic element_in(const SideBySideLimbs& x, std::size_t lane) {
  const auto residue = [](Word limb) { return limb >> 63 == 0 ? limb : goldilocks::subtract(0, 0 - limb); };
  return Quintic::from_each([&](std::size_t k) {
    return goldilocks::add(residue(x.low[k][lane]),
                           goldilocks::multiply(residue(x.high[k][lane]), quintic::kPhi));
  });
}

/// Each limb is `size` or its negative. Lane 0 has no negative limb, and lane 1 only such.
SideBySideLimbs extreme_limbs(Word size, std::mt19937_64& random) {
  SideBySideLimbs x{};
  for (Vectors<quintic::kSideBySide>* limbs : {&x.low, &x.high}) {
    for (std::size_t k = 0; k < Quintic::kDegree; ++k) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        const bool is_negative = lane < 2 ? lane == 1 : random() % 2 == 1;
        (*limbs)[k][lane] = is_negative ? 0 - size : size;
      }
    }
  }
  return x;
}

bool products_agree(Word size, std::mt19937_64& random) {
  bool all_agree = true;
  for (int round = 0; round < 1000; ++round) {
    const SideBySideLimbs x = extreme_limbs(size, random);
    const SideBySideLimbs y = extreme_limbs(size, random);
    const SideBySideLimbs product = quintic::multiply(x, y);
    const SideBySideLimbs squared = quintic::square(x);
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const Mask agree = is_zero(element_in(product, lane) - element_in(x, lane) * element_in(y, lane)) &
                         is_zero(element_in(squared, lane) - square(element_in(x, lane)));
      all_agree = all_agree && agree.declassify();
    }
    for (const SideBySideLimbs* result : {&product, &squared}) {
      require_sizes(result->low, quintic::kCarriedUnits * quintic::kPhi);
      require_sizes(result->high, quintic::kCarriedUnits * quintic::kPhi);
    }
  }
  return all_agree;
}

bool sums_up(unsigned terms) {
  const SpreadQuintic one(Limbs<5>{1});
  SpreadQuintic sum = one;
  for (unsigned n = 1; n < terms; ++n) {
    sum = sum + one;
  }
  return is_zero(sum.scatter()[0] - Quintic({terms})).declassify();
}

bool run(std::string_view inputs, std::mt19937_64& random) {
  constexpr unsigned kMostTerms = quintic::kMostUnits / quintic::kCarriedUnits;
  if (inputs == "extreme" || inputs == "beyond") {
    return products_agree((inputs == "beyond" ? 4 : 1) * quintic::kPhi * quintic::kMostUnits, random);
  }
  if (inputs == "column") {
    return goldilocks::reduce({0, 0, 5}) != 0;
  }
  return sums_up(inputs == "excess" ? kMostTerms + 1 : kMostTerms);
}

}  // namespace
}  // namespace oddcurve::internal
ODDCURVE_END_TARGET

int main(int argc, char** argv) {
  std::mt19937_64 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same inputs in each run
  return argc == 2 && oddcurve::internal::run(argv[1], random) ? 0 : 1;
}
#endif
