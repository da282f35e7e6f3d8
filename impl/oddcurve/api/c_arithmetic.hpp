// The C interface of the scalars and elements of a group, for the source files that define it. A C structure
// holds the same words as the C++ object.
#pragma once

#include "oddcurve/api/access.hpp"
#include "oddcurve/base/invariant.hpp"
#include "oddcurve/oddcurve.h"

namespace oddcurve::detail {

inline oddcurve_status status_of(bool has_succeeded, oddcurve_status failure) {
  return has_succeeded ? ODDCURVE_OK : failure;
}

/// The bytes at a pointer, as arrays of `Size`.
template <std::size_t Size, class Byte>
auto* as_arrays(Byte* bytes) {
  using Array = std::array<std::uint8_t, Size>;
  return reinterpret_cast<std::conditional_t<std::is_const_v<Byte>, const Array, Array>*>(bytes);
}

/// Short names for the macro below.
template <Group G>
struct CArithmetic {
  static constexpr std::size_t N = kWordsOf<G>;
  static constexpr const internal::Arithmetic<N>& group = kArithmetic<G>;
  static constexpr const internal::PointWords<N>& neutral = internal::kNeutralWords<N>;

  // clang-format off
  template <class C> static auto* numbers(C* scalars) { return as<internal::Limbs<N>>(scalars); }
  template <class C> static auto* points(C* elements) { return as<internal::PointWords<N>>(elements); }
  template <class C> static auto* table(C* prepared) { return as<internal::PreparedTable<N>>(prepared); }
  template <class Byte> static auto* encodings(Byte* bytes) { return as_arrays<8 * N>(bytes); }
  // clang-format on

  static oddcurve_status decode_each(internal::PointWords<N>* out, oddcurve_status* statuses,
                                     const std::uint8_t* encoded, std::size_t count) {
    return internal::run_batch<decode_run>(encodings(encoded), count, out, statuses,
                                           group.ops().stack.in_batch);
  }

 private:
  static void decode_run(const internal::WordBytes<N>* encoded, std::size_t count,
                         internal::PointWords<N>* out, oddcurve_status* statuses) {
    group.decode_run({encoded, count},
                     [&](std::size_t n, const internal::PointWords<N>& words, bool is_valid) {
                       out[n] = words;
                       statuses[n] = status_of(is_valid, ODDCURVE_BAD_ENCODING);
                     });
  }
};

}  // namespace oddcurve::detail

// Defines the functions of ODDCURVE_DECLARE_ARITHMETIC. B is the group's CArithmetic.
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): B is a type
#define ODDCURVE_DEFINE_ARITHMETIC(G, B, SIZE)                                                                   \
  void G##_scalar_reduce(G##_scalar* out, const uint8_t* bytes, size_t size) {                                   \
    B::group.reduce_scalar(*B::numbers(out), {bytes, size});                                                     \
  }                                                                                                              \
  oddcurve_status G##_scalar_decode(G##_scalar* out, const uint8_t* bytes, size_t size) {                        \
    return B::group.decode_scalar(*B::numbers(out), {bytes, size}) ? ODDCURVE_OK : ODDCURVE_BAD_ENCODING;        \
  }                                                                                                              \
  void G##_scalar_encode(uint8_t out[SIZE], const G##_scalar* a) {                                               \
    B::group.encode_scalar(*B::encodings(out), *B::numbers(a));                                                  \
  }                                                                                                              \
  void G##_scalar_add(G##_scalar* out, const G##_scalar* a, const G##_scalar* b) {                               \
    B::group.add_scalars(*B::numbers(out), *B::numbers(a), *B::numbers(b));                                      \
  }                                                                                                              \
  void G##_scalar_subtract(G##_scalar* out, const G##_scalar* a, const G##_scalar* b) {                          \
    B::group.subtract_scalars(*B::numbers(out), *B::numbers(a), *B::numbers(b));                                 \
  }                                                                                                              \
  void G##_scalar_multiply(G##_scalar* out, const G##_scalar* a, const G##_scalar* b) {                          \
    B::group.multiply_scalars(*B::numbers(out), *B::numbers(a), *B::numbers(b));                                 \
  }                                                                                                              \
  void G##_scalar_negate(G##_scalar* out, const G##_scalar* a) {                                                 \
    B::group.subtract_scalars(*B::numbers(out), {}, *B::numbers(a));                                             \
  }                                                                                                              \
  void G##_scalar_invert(G##_scalar* out, const G##_scalar* a) {                                                 \
    B::group.invert_scalar(*B::numbers(out), *B::numbers(a));                                                    \
  }                                                                                                              \
  bool G##_scalar_equal(const G##_scalar* a, const G##_scalar* b) {                                              \
    return B::group.are_equal_scalars(*B::numbers(a), *B::numbers(b));                                           \
  }                                                                                                              \
                                                                                                                 \
  void G##_neutral(G##_element* out) {                                                                           \
    *B::points(out) = B::neutral;                                                                                \
  }                                                                                                              \
  void G##_generator(G##_element* out) {                                                                         \
    *B::points(out) = B::group.ops().basics.generator();                                                         \
  }                                                                                                              \
  oddcurve_status G##_decode(G##_element* out, const uint8_t* bytes, size_t size) {                              \
    return B::group.decode(*B::points(out), {bytes, size}) ? ODDCURVE_OK : ODDCURVE_BAD_ENCODING;                \
  }                                                                                                              \
  void G##_encode(uint8_t out[SIZE], const G##_element* p) {                                                     \
    B::group.encode(B::encodings(out), {B::points(p), 1});                                                       \
  }                                                                                                              \
  void G##_add(G##_element* out, const G##_element* p, const G##_element* q) {                                   \
    B::group.add(*B::points(out), *B::points(p), *B::points(q));                                                 \
  }                                                                                                              \
  void G##_subtract(G##_element* out, const G##_element* p, const G##_element* q) {                              \
    B::group.subtract(*B::points(out), *B::points(p), *B::points(q));                                            \
  }                                                                                                              \
  void G##_negate(G##_element* out, const G##_element* p) {                                                      \
    B::group.negate(*B::points(out), *B::points(p));                                                             \
  }                                                                                                              \
  void G##_double(G##_element* out, const G##_element* p, unsigned count) {                                      \
    B::group.double_n(*B::points(out), *B::points(p), count);                                                    \
  }                                                                                                              \
  bool G##_equal(const G##_element* p, const G##_element* q) {                                                   \
    return B::group.are_equal(*B::points(p), *B::points(q));                                                     \
  }                                                                                                              \
  bool G##_is_neutral(const G##_element* p) {                                                                    \
    return B::group.are_equal(*B::points(p), B::neutral);                                                        \
  }                                                                                                              \
  void G##_multiply(G##_element* out, const G##_element* p, const G##_scalar* k) {                               \
    B::group.multiply(B::points(out), {B::points(p), 1}, B::numbers(k));                                         \
  }                                                                                                              \
  void G##_multiply_generator(G##_element* out, const G##_scalar* k) {                                           \
    B::group.multiply_generator(B::points(out), {B::numbers(k), 1});                                             \
  }                                                                                                              \
  void G##_sum_of_products_vartime(G##_element* out, const G##_element* p, const G##_scalar* k, size_t count) {  \
    B::group.sum_of_products_vartime(*B::points(out), {B::points(p), count}, B::numbers(k), {});                 \
  }                                                                                                              \
  void G##_sum_with_scratch_vartime(G##_element* out, const G##_element* p, const G##_scalar* k, size_t count,   \
                                    G##_element* scratch, size_t scratch_count) {                                \
    B::group.sum_of_products_vartime(*B::points(out), {B::points(p), count}, B::numbers(k),                      \
                                     {B::points(scratch), scratch_count});                                       \
  }                                                                                                              \
  size_t G##_scratch_for_sum(size_t count) {                                                                     \
    return B::group.scratch_for_sum(count);                                                                      \
  }                                                                                                              \
  void G##_prepare(G##_prepared_element* out, const G##_element* p) {                                            \
    B::group.prepare(*B::table(out), *B::points(p));                                                             \
  }                                                                                                              \
  void G##_multiply_prepared(G##_element* out, const G##_prepared_element* p, const G##_scalar* k) {             \
    B::group.multiply_prepared(*B::points(out), *B::table(p), *B::numbers(k));                                   \
  }                                                                                                              \
                                                                                                                 \
  void G##_multiply_batch(G##_element* out, const G##_element* p, const G##_scalar* k, size_t count) {           \
    oddcurve::internal::require(B::group.can_multiply(B::points(out), {B::points(p), count}, B::numbers(k)));    \
    B::group.multiply(B::points(out), {B::points(p), count}, B::numbers(k));                                     \
  }                                                                                                              \
  void G##_multiply_generator_batch(G##_element* out, const G##_scalar* k, size_t count) {                       \
    B::group.multiply_generator(B::points(out), {B::numbers(k), count});                                         \
  }                                                                                                              \
  oddcurve_status G##_decode_batch(G##_element* out, oddcurve_status* statuses, const uint8_t* encoded,          \
                                   size_t count) {                                                               \
    return B::decode_each(B::points(out), statuses, encoded, count);                                             \
  }                                                                                                              \
  void G##_encode_batch(uint8_t* out, const G##_element* p, size_t count) {                                      \
    B::group.encode(B::encodings(out), {B::points(p), count});                                                   \
  }
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on
