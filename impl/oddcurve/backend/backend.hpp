// What a backend computes, as tables of functions on the plain words of base/values.hpp.
//
// A function that takes a span takes from 1 to kLanes items, and as many behind each pointer. Only those
// whose names end in `vartime` take a time that depends on the values.
#pragma once

#include "oddcurve/base/cpu.hpp"
#include "oddcurve/base/values.hpp"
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

/// The group law, which is complete.
template <std::size_t N>
struct LawOps {
  PointWords<N> (*generator)();
  PointWords<N> (*add)(const PointWords<N>& P, const PointWords<N>& Q);
  PointWords<N> (*negate)(const PointWords<N>& P);
  PointWords<N> (*double_n)(const PointWords<N>& P, unsigned n);
  Flag (*equal)(const PointWords<N>& P, const PointWords<N>& Q);
  Flag (*is_neutral)(const PointWords<N>& P);
};

/// Products of elements by scalars, item by item. The output may be the input.
template <std::size_t N>
struct ProductOps {
  void (*multiply)(std::span<const PointWords<N>> P, const Limbs<N>* k, PointWords<N>* out);
  void (*multiply_generator)(std::span<const Limbs<N>> k, PointWords<N>* out);
  /// k P + g G
  void (*multiply_add_vartime)(std::span<const PointWords<N>> P, const Limbs<N>* k, const Limbs<N>* g,
                               PointWords<N>* out);
  /// The sum of k P over all the items.
  PointWords<N> (*sum_of_products_vartime)(std::span<const PointWords<N>> P, const Limbs<N>* k);
};

template <std::size_t N>
struct CodecOps {
  /// A refused encoding gives the neutral.
  void (*decode)(std::span<const WordBytes<N>> bytes, PointWords<N>* out, Flag* valid);
  void (*encode)(std::span<const PointWords<N>> P, WordBytes<N>* out);
};

/// What every group has. Its scalars and field elements take N words.
template <std::size_t N>
struct ArithmeticOps : LawOps<N>, ProductOps<N>, CodecOps<N> {
  ScalarOps<N> scalars;
};

/// A group of 32 bytes, with what its protocols need.
struct GroupOps : ArithmeticOps<4> {
  /// Maps a field element to the group. The bytes are taken mod q.
  ElementWords (*map)(const Bytes32& f);
  /// Squares an encoded field element, and encodes the result.
  Bytes32 (*square)(const Bytes32& f);
};

/// More bytes than an operation on a secret uses of the stack, under the flags of cmake/Flags.cmake. That
/// many are wiped after each operation, and `oddcheck ct --method residue` checks that they suffice.
struct StackUse {
  std::size_t with_generator;  ///< if it multiplies no other point
  std::size_t with_any_point;
};

struct Backend {
  const char* name;
  CpuLevel needs;
  StackUse stack;
  /// In the order of kNamedGroups.
  std::array<GroupOps, kGroupsInBackend> groups;
};

// Each is defined only where it can be compiled: see all_backends().
extern const Backend kPortable32Backend;
extern const Backend kPortableBackend;
extern const Backend kAdxBackend;
extern const Backend kIfmaBackend;

/// From the slowest to the fastest.
std::span<const Backend* const> all_backends();
/// The last of those that needs no more than `level`.
const Backend& fastest_backend(CpuLevel level);

/// The ecGFp5 of one backend. No Backend points to it, so a program that does not use the group does not link
/// it.
struct Gfp5Backend {
  const Backend* backend;
  StackUse stack;
  ArithmeticOps<5> ops;
};

extern const Gfp5Backend kPortable32Gfp5;
extern const Gfp5Backend kPortableGfp5;
extern const Gfp5Backend kAdxGfp5;
extern const Gfp5Backend kIfmaGfp5;

/// For one of all_backends().
const Gfp5Backend& gfp5_of(const Backend& backend);

}  // namespace oddcurve::internal
