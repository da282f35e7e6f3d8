// What a backend computes. Values have one form in all backends: words, with no constructor or method, so
// that no code is shared between targets.
#pragma once

#include "oddcurve/base/bytes.hpp"
#include "oddcurve/base/cpu.hpp"

namespace oddcurve::internal {

/// Below r.
using ScalarWords = Limbs<4>;
/// E, Z, U and T, each any value below 2^256.
using ElementWords = std::array<Limbs<4>, 4>;
/// 1 or 0, and possibly secret.
using Flag = Word;

/// The operations that take a span take from 1 to this many items, and as many behind each pointer.
inline constexpr std::size_t kLanes = 8;

struct ScalarOps {
  ScalarWords (*reduce)(ByteView bytes);
  /// A refused value gives 0.
  Flag (*decode)(const Bytes32& bytes, ScalarWords& out);
  ScalarWords (*add)(const ScalarWords& a, const ScalarWords& b);
  ScalarWords (*subtract)(const ScalarWords& a, const ScalarWords& b);
  ScalarWords (*multiply)(const ScalarWords& a, const ScalarWords& b);
  ScalarWords (*half)(const ScalarWords& a);
  ScalarWords (*invert)(const ScalarWords& a);
};

struct LawOps {
  ElementWords (*generator)();
  ElementWords (*add)(const ElementWords& P, const ElementWords& Q);
  ElementWords (*negate)(const ElementWords& P);
  ElementWords (*double_n)(const ElementWords& P, unsigned n);
  Flag (*equal)(const ElementWords& P, const ElementWords& Q);
  Flag (*is_neutral)(const ElementWords& P);
  /// The bytes are taken mod q.
  ElementWords (*map)(const Bytes32& f);
  /// On the encoding of a field element.
  Bytes32 (*square)(const Bytes32& f);
};

/// The output may be the input.
struct ProductOps {
  void (*multiply)(std::span<const ElementWords> P, const ScalarWords* k, ElementWords* out);
  void (*multiply_generator)(std::span<const ScalarWords> k, ElementWords* out);
  /// k P + g G
  void (*multiply_add_vartime)(std::span<const ElementWords> P, const ScalarWords* k, const ScalarWords* g,
                               ElementWords* out);
  ElementWords (*sum_of_products_vartime)(std::span<const ElementWords> P, const ScalarWords* k);
};

struct CodecOps {
  /// A refused encoding gives the neutral.
  void (*decode)(std::span<const Bytes32> bytes, ElementWords* out, Flag* valid);
  void (*encode)(std::span<const ElementWords> P, Bytes32* out);
};

struct GroupOps : LawOps, ProductOps, CodecOps {
  ScalarOps scalars;
};

inline constexpr ElementWords kNeutralWords{{{1}, {1}, {}, {}}};

/// More bytes than an operation on a secret uses of the stack, in an optimised build. So many are wiped after
/// one. `oddcheck ct` sees what is left.
struct StackUse {
  std::size_t with_generator;  ///< if it multiplies no other point
  std::size_t with_any_point;
};

struct Backend {
  const char* name;
  CpuLevel needs;
  StackUse stack;
  /// do255e, do255s, jq255e, jq255s
  std::array<GroupOps, 4> groups;
};

// Each is defined only where it can be compiled: see all_backends().
extern const Backend kPortable32Backend;
extern const Backend kPortableBackend;
extern const Backend kAdxBackend;
extern const Backend kIfmaBackend;

/// From the slowest to the fastest.
std::span<const Backend* const> all_backends();
const Backend& fastest_backend(CpuLevel level);

}  // namespace oddcurve::internal
