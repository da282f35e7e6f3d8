// The table of each backend on each curve, and the choice among them.
#pragma once

#include "oddcurve/backend/backend.hpp"

namespace oddcurve::internal {

// Each is defined in a source file of its own, if this kind of processor has the backend.
extern const CurveOps<4> kPortable32On255e, kPortableOn255e, kAdxOn255e, kIfmaOn255e;
extern const CurveOps<4> kPortable32On255s, kPortableOn255s, kAdxOn255s, kIfmaOn255s;
extern const CurveOps<5> kPortable32OnGfp5, kPortableOnGfp5, kAdxOnGfp5, kIfmaOnGfp5;

// Two backends share these, so that a program has one copy. They too have source files of their own.
extern const BasicOps<4> kAdxBasicsOn255e, kAdxBasicsOn255s;
extern const BasicOps<5> kAdxBasicsOnGfp5;

template <std::size_t N>
using Tables = std::array<const CurveOps<N>*, kBackends.size()>;

/// Those of the backends that have their bit in `among`. The linker never hears of the others.
template <std::size_t N>
consteval Tables<N> only(unsigned among, Tables<N> tables) {
  for (std::size_t position = 0; position < tables.size(); ++position) {
    tables[position] = (among >> position) % 2 == 1 ? tables[position] : nullptr;
  }
  return tables;
}

consteval Tables<4> tables_on_255e(unsigned among) {
  return only<4>(among, {&kPortable32On255e, &kPortableOn255e, &kAdxOn255e, &kIfmaOn255e});
}
consteval Tables<4> tables_on_255s(unsigned among) {
  return only<4>(among, {&kPortable32On255s, &kPortableOn255s, &kAdxOn255s, &kIfmaOn255s});
}
consteval Tables<5> tables_on_gfp5(unsigned among) {
  return only<5>(among, {&kPortable32OnGfp5, &kPortableOnGfp5, &kAdxOnGfp5, &kIfmaOnGfp5});
}

}  // namespace oddcurve::internal
