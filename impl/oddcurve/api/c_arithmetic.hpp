// The C interface of the elements and scalars of one group, over the C++ one. A C structure holds the bytes
// of the C++ object; that of a key has one more word, which says that it is one.
#pragma once

#include "oddcurve/api/access.hpp"
#include "oddcurve/base/invariant.hpp"
#include "oddcurve/oddcurve.h"

namespace oddcurve::detail {

inline constexpr std::uint64_t kKeyMark = 0x79656B2064646F21;

template <class T, class C>
inline constexpr bool kIsMarked = sizeof(C) == sizeof(T) + sizeof(kKeyMark);

/// Runs the body of a C function, and returns its result. The body copies secrets to and from C++ objects, so
/// its frame and the registers are wiped afterwards. The C++ functions that it calls wipe what lies deeper.
template <std::size_t Bytes = internal::kCopyStackBytes, class Body>
auto wiping_copies(const Body& body) {
  if constexpr (std::is_void_v<decltype(body())>) {
    internal::wiping_stack(Bytes, body);
  } else {
    decltype(body()) result{};
    internal::wiping_stack(Bytes, [&] { result = body(); });
    return result;
  }
}

/// The same for a body that copies up to kLanes items.
template <class Body>
auto wiping_batch_copies(const Body& body) {
  return wiping_copies<internal::kShallowStackBytes>(body);
}

template <class T, class C>
void load_into(T& value, const C* from) {
  static_assert(std::is_standard_layout_v<T> && (sizeof(C) == sizeof(T) || kIsMarked<T, C>));
  std::memcpy(static_cast<void*>(&value), from, sizeof value);
}

template <class T, class C>
T load(const C* from) {
  T value = Access::blank<T>();
  load_into(value, from);
  return value;
}

template <class C, class T>
void store(C* to, const T& value) {
  std::memcpy(to, static_cast<const void*>(&value), sizeof value);
  if constexpr (kIsMarked<T, C>) {
    std::end(to->opaque)[-1] = kKeyMark;
  }
}

template <class C, class T>
oddcurve_status store(C* to, const std::optional<T>& value, oddcurve_status failure) {
  if (value) {
    store(to, *value);
  } else if constexpr (kIsMarked<T, C>) {
    wipe(to, sizeof *to);
  } else {
    store(to, T());
  }
  return value ? ODDCURVE_OK : failure;
}

/// Takes the result of a C++ batch function, which refuses only spans of unequal lengths.
inline void lengths_agree(bool agree) { internal::require(agree); }

template <Group G>
struct CArithmetic {
  using S = Scalar<G>;
  using E = Element<G>;

  template <class T, class C>
  static void encode(std::uint8_t* out, const C* value) {
    const Encoded<G> bytes = load<T>(value).encode();
    std::copy(bytes.begin(), bytes.end(), out);
  }

  template <class CElement, class CScalar>
  static void sum_of_products(CElement* out, const CElement* p, const CScalar* k, std::size_t count) {
    E sum;
    in_runs(count, [&](std::size_t first, std::size_t size) {
      sum = sum + *E::sum_of_products_vartime({load_each<E>(p + first, size).data(), size},
                                              {load_each<S>(k + first, size).data(), size});
    });
    store(out, sum);
  }

  /// Of the generator if `p` is null.
  template <class CElement, class CScalar>
  static void multiply_batch(CElement* out, const CElement* p, const CScalar* k, std::size_t count) {
    in_runs(count, [&](std::size_t first, std::size_t size) {
      const PerLane<S> scalars = load_each<S>(k + first, size);
      PerLane<E> all = p == nullptr ? PerLane<E>() : load_each<E>(p + first, size);
      const std::span<E> points(all.data(), size);
      lengths_agree(p == nullptr ? E::generator_times_batch({scalars.data(), size}, points)
                                 : E::multiply_batch(points, {scalars.data(), size}, points));
      for (std::size_t n = 0; n < size; ++n) {
        store(out + first + n, points[n]);
      }
    });
  }

 private:
  template <class T, class C>
  static PerLane<T> load_each(const C* from, std::size_t size) {
    PerLane<T> values;
    for (std::size_t n = 0; n < size; ++n) {
      load_into(values[n], from + n);
    }
    return values;
  }
};

}  // namespace oddcurve::detail

// Defines the functions of ODDCURVE_DECLARE_ARITHMETIC. B is the group's CArithmetic.
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses): B is a type
#define ODDCURVE_DEFINE_ARITHMETIC(G, B, SIZE)                                                                   \
  void G##_scalar_reduce(G##_scalar* out, const uint8_t* bytes, size_t size) {                                   \
    wiping_copies([&] { store(out, B::S::reduce({bytes, size})); });                                             \
  }                                                                                                              \
  oddcurve_status G##_scalar_decode(G##_scalar* out, const uint8_t* bytes, size_t size) {                        \
    return wiping_copies([&] { return store(out, B::S::decode({bytes, size}), ODDCURVE_BAD_ENCODING); });        \
  }                                                                                                              \
  void G##_scalar_encode(uint8_t out[SIZE], const G##_scalar* a) {                                               \
    wiping_copies([&] { B::encode<B::S>(out, a); });                                                             \
  }                                                                                                              \
  void G##_scalar_add(G##_scalar* out, const G##_scalar* a, const G##_scalar* b) {                               \
    wiping_copies([&] { store(out, load<B::S>(a) + load<B::S>(b)); });                                           \
  }                                                                                                              \
  void G##_scalar_subtract(G##_scalar* out, const G##_scalar* a, const G##_scalar* b) {                          \
    wiping_copies([&] { store(out, load<B::S>(a) - load<B::S>(b)); });                                           \
  }                                                                                                              \
  void G##_scalar_multiply(G##_scalar* out, const G##_scalar* a, const G##_scalar* b) {                          \
    wiping_copies([&] { store(out, load<B::S>(a) * load<B::S>(b)); });                                           \
  }                                                                                                              \
  void G##_scalar_negate(G##_scalar* out, const G##_scalar* a) {                                                 \
    wiping_copies([&] { store(out, -load<B::S>(a)); });                                                          \
  }                                                                                                              \
  void G##_scalar_invert(G##_scalar* out, const G##_scalar* a) {                                                 \
    wiping_copies([&] { store(out, load<B::S>(a).inverse()); });                                                 \
  }                                                                                                              \
  bool G##_scalar_equal(const G##_scalar* a, const G##_scalar* b) {                                              \
    return wiping_copies([&] { return load<B::S>(a) == load<B::S>(b); });                                        \
  }                                                                                                              \
                                                                                                                 \
  void G##_neutral(G##_element* out) {                                                                           \
    store(out, B::E());                                                                                          \
  }                                                                                                              \
  void G##_generator(G##_element* out) {                                                                         \
    store(out, B::E::generator());                                                                               \
  }                                                                                                              \
  oddcurve_status G##_decode(G##_element* out, const uint8_t* bytes, size_t size) {                              \
    return wiping_copies([&] { return store(out, B::E::decode({bytes, size}), ODDCURVE_BAD_ENCODING); });        \
  }                                                                                                              \
  void G##_encode(uint8_t out[SIZE], const G##_element* p) {                                                     \
    wiping_copies([&] { B::encode<B::E>(out, p); });                                                             \
  }                                                                                                              \
  void G##_add(G##_element* out, const G##_element* p, const G##_element* q) {                                   \
    wiping_copies([&] { store(out, load<B::E>(p) + load<B::E>(q)); });                                           \
  }                                                                                                              \
  void G##_subtract(G##_element* out, const G##_element* p, const G##_element* q) {                              \
    wiping_copies([&] { store(out, load<B::E>(p) - load<B::E>(q)); });                                           \
  }                                                                                                              \
  void G##_negate(G##_element* out, const G##_element* p) {                                                      \
    wiping_copies([&] { store(out, -load<B::E>(p)); });                                                          \
  }                                                                                                              \
  void G##_double(G##_element* out, const G##_element* p, unsigned count) {                                      \
    wiping_copies([&] { store(out, load<B::E>(p).doubled(count)); });                                            \
  }                                                                                                              \
  bool G##_equal(const G##_element* p, const G##_element* q) {                                                   \
    return wiping_copies([&] { return load<B::E>(p) == load<B::E>(q); });                                        \
  }                                                                                                              \
  bool G##_is_neutral(const G##_element* p) {                                                                    \
    return wiping_copies([&] { return load<B::E>(p).is_neutral(); });                                            \
  }                                                                                                              \
  void G##_multiply(G##_element* out, const G##_element* p, const G##_scalar* k) {                               \
    wiping_copies([&] { store(out, load<B::E>(p) * load<B::S>(k)); });                                           \
  }                                                                                                              \
  void G##_multiply_generator(G##_element* out, const G##_scalar* k) {                                           \
    wiping_copies([&] { store(out, B::E::generator_times(load<B::S>(k))); });                                    \
  }                                                                                                              \
  void G##_sum_of_products_vartime(G##_element* out, const G##_element* p, const G##_scalar* k, size_t count) {  \
    B::sum_of_products(out, p, k, count);                                                                        \
  }                                                                                                              \
                                                                                                                 \
  void G##_multiply_batch(G##_element* out, const G##_element* p, const G##_scalar* k, size_t count) {           \
    wiping_batch_copies([&] { B::multiply_batch(out, p, k, count); });                                           \
  }                                                                                                              \
  void G##_multiply_generator_batch(G##_element* out, const G##_scalar* k, size_t count) {                       \
    wiping_batch_copies([&] { B::multiply_batch<G##_element>(out, nullptr, k, count); });                        \
  }
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on
