// What a backend computes, as a table of functions for each curve, on the plain words of base/values.hpp.
//
// A function that takes a span takes any number of items, and as many behind each pointer. An output may be
// the input of the same type. Only those functions whose names end in `vartime` take a time that depends on
// the values.
#pragma once

#include <bit>

#include "oddcurve/base/options.hpp"
#include "oddcurve/base/values.hpp"
#include "oddcurve/group/generator_table.hpp"
#include "oddcurve/group/named_groups.hpp"

namespace oddcurve::internal {

/// Arithmetic modulo the group's order r.
template <std::size_t N>
struct ScalarOps {
  /// Takes a little-endian integer of any length.
  Limbs<N> (*reduce)(ByteView bytes);
  /// Returns whether the value is below r. A refused value gives 0.
  Flag (*decode)(const WordBytes<N>& bytes, Limbs<N>& out);
  Limbs<N> (*add)(const Limbs<N>& a, const Limbs<N>& b);
  Limbs<N> (*subtract)(const Limbs<N>& a, const Limbs<N>& b);
  Limbs<N> (*multiply)(const Limbs<N>& a, const Limbs<N>& b);
  Limbs<N> (*half)(const Limbs<N>& a);
  /// The inverse of 0 is 0.
  Limbs<N> (*invert)(const Limbs<N>& a);
};

/// What runs in general registers on every backend. `ifma` has that of `adx`.
template <std::size_t N>
struct BasicOps {
  ScalarOps<N> scalars;
  PointWords<N> (*generator)();
  void (*negate)(const PointWords<N>& P, PointWords<N>& out);
  Flag (*equal)(const PointWords<N>& P, const PointWords<N>& Q);

  /// The encoding is one that a group on the curve has. Refused bytes give the neutral.
  Flag (*decode)(Encoding encoding, const WordBytes<N>& bytes, PointWords<N>& out);
  /// The last step of decoding: leaves the element if the bytes are reduced and `on_curve`.
  Flag (*accept)(const WordBytes<N>& bytes, Flag on_curve, PointWords<N>& decoded);
  void (*encode)(Encoding encoding, std::span<const PointWords<N>> P, WordBytes<N>* out);

  /// That representant of the element. Sums and doublings keep it.
  PointWords<N> (*of_odd_order)(const PointWords<N>& P);
  /// Makes a row of a table from as many such representants as it has entries.
  void (*write_row)(const PointWords<N>* multiples, TableRow<N>& row);

  // These two are null on a curve that has no protocols.
  /// Maps one or two field elements to the group. The bytes are taken mod q. `four_roots` may be null.
  void (*map)(std::span<const WordBytes<N>> f, PointWords<N>* out, FourRoots four_roots);
  /// Squares an encoded field element, and encodes the result.
  WordBytes<N> (*square)(const WordBytes<N>& f);
};

/// More bytes than an operation uses of the stack, under the flags of cmake/Flags.cmake. That many are
/// touched before each operation, and wiped after one on a secret. tests/programs/stack_guard.c checks that
/// they suffice for the first, and `oddcheck ct --method residue` for the second.
struct StackUse {
  std::size_t by_law;          ///< by one addition, one negation or one chain of doublings
  std::size_t with_generator;  ///< for one item, if it multiplies no other point
  std::size_t with_any_point;  ///< for one item
  std::size_t in_batch;        ///< for any number of items
  std::size_t in_sum;          ///< for a sum of products, with its tables or its buckets
};

/// One backend on one curve, whose scalars and field elements take N words.
template <std::size_t N>
struct CurveOps {
  const BasicOps<N>& basics;
  StackUse stack;

  // The group law, which is complete.
  void (*add)(const PointWords<N>& P, const PointWords<N>& Q, PointWords<N>& out);
  void (*double_n)(const PointWords<N>& P, unsigned n, PointWords<N>& out);

  void (*multiply)(std::span<const PointWords<N>> P, const Limbs<N>* k, PointWords<N>* out);
  void (*multiply_generator)(std::span<const Limbs<N>> k, PointWords<N>* out);
  /// k P + g G
  void (*multiply_add_vartime)(std::span<const PointWords<N>> P, const Limbs<N>* k, const Limbs<N>* g,
                               PointWords<N>* out);
  /// The sum of k P over all the items. It overwrites `scratch`, which may have any length.
  PointWords<N> (*sum_of_products_vartime)(std::span<const PointWords<N>> P, const Limbs<N>* k,
                                           std::span<PointWords<N>> scratch);

  void (*prepare)(const PointWords<N>& P, PreparedTable<N>& out);
  void (*multiply_prepared)(const PreparedTable<N>& P, const Limbs<N>& k, PointWords<N>& out);

  /// As in BasicOps, for any number.
  void (*decode)(Encoding encoding, std::span<const WordBytes<N>> bytes, PointWords<N>* out, Flag* valid);
  /// As in BasicOps.
  void (*encode)(Encoding encoding, std::span<const PointWords<N>> P, WordBytes<N>* out);

  // These two are null on a curve that has no protocols.
  /// As in BasicOps, for any number.
  void (*map)(std::span<const WordBytes<N>> f, PointWords<N>* out);
  /// k P + g G
  void (*multiply_prepared_add_vartime)(const PreparedTable<N>& P, const Limbs<N>& k, const Limbs<N>& g,
                                        PointWords<N>& out);
};

struct Backend {
  const char* name;
  CpuLevel needs;
  std::size_t position;  ///< in kBackends, and so that of its bit in ODDCURVE_BACKENDS
};

/// From the slowest to the fastest.
inline constexpr std::array<Backend, 4> kBackends{{
    {"portable32", CpuLevel::kBaseline, 0},
    {"portable", CpuLevel::kBaseline, 1},
    {"adx", CpuLevel::kAdx, 2},
    {"ifma", CpuLevel::kIfma, 3},
}};

/// Those that this kind of processor has.
inline std::span<const Backend> all_backends() {
  return std::span(kBackends).first(std::bit_width(unsigned{ODDCURVE_POSSIBLE_BACKENDS}));
}

/// The last of the build's backends that needs no more than `level`, or null if there is none.
constexpr const Backend* fastest_backend(CpuLevel level, unsigned among = ODDCURVE_BACKENDS) {
  const Backend* fastest = nullptr;
  for (const Backend& candidate : kBackends) {
    if ((among >> candidate.position) % 2 == 1 && candidate.needs <= level) {
      fastest = &candidate;
    }
  }
  return fastest;
}

// A curve's functions on one of the build's backends. Each has a source file of its own, so that a program
// links only the curves that it uses. Checkers link every_backend.cpp in their place.
const CurveOps<4>& ops_on_255e(const Backend& backend) noexcept;
const CurveOps<4>& ops_on_255s(const Backend& backend) noexcept;
const CurveOps<5>& ops_on_gfp5(const Backend& backend) noexcept;

template <NamedCurve Curve>
constexpr auto ops_finder() {
  if constexpr (Curve == NamedCurve::k255e) {
    return ops_on_255e;
  } else if constexpr (Curve == NamedCurve::k255s) {
    return ops_on_255s;
  } else {
    return ops_on_gfp5;
  }
}

}  // namespace oddcurve::internal
