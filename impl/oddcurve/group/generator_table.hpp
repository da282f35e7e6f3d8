// Multiples of the generator. The build computes them with tools/make_tables.cpp.
#pragma once

#include "oddcurve/formula/encoding.hpp"
#include "oddcurve/group/parameters.hpp"
#include "oddcurve/group/window.hpp"

namespace oddcurve::internal {

/// Row i serves kDigitsPerRow digits of a scalar: its entry j is (j + 1) 32^(kDigitsPerRow i) G.
inline constexpr unsigned kGeneratorRows = 13;
inline constexpr unsigned kDigitsPerRow = 4;

/// Entries hold the reduced coordinates of a NamedLaw::Affine.
template <Encoding E>
using GeneratorTable =
    std::array<std::array<std::array<Limbs<4>, E == Encoding::kW ? 2 : 3>, kWindowEntries>, kGeneratorRows>;

struct GeneratorTables {
  GeneratorTable<Encoding::kW> w;
  GeneratorTable<Encoding::kU> u;
};

extern const GeneratorTables kGeneratorTables255e;
extern const GeneratorTables kGeneratorTables255s;

template <class Parameters, Encoding E>
const GeneratorTable<E>& generator_table() {
  const GeneratorTables& tables =
      std::is_same_v<Parameters, Curve255e> ? kGeneratorTables255e : kGeneratorTables255s;
  if constexpr (E == Encoding::kW) {
    return tables.w;
  } else {
    return tables.u;
  }
}

}  // namespace oddcurve::internal
