// Whether two pieces of the caller's memory share a byte. Addresses and sizes are public.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace oddcurve::internal {

/// The addresses from `begin` up to `end`. As integers, those of different objects can be compared.
struct Addresses {
  std::uintptr_t begin, end;

  [[nodiscard]] bool is_empty() const { return begin >= end; }
};

inline Addresses addresses_of(const void* data, std::size_t size) {
  const auto begin = reinterpret_cast<std::uintptr_t>(data);
  return {begin, begin + size};
}

inline Addresses common_part(Addresses a, Addresses b) {
  return {std::max(a.begin, b.begin), std::min(a.end, b.end)};
}

/// Whether two arrays overlap.
template <class A, class B>
bool overlap(const A* a, std::size_t a_count, const B* b, std::size_t b_count) {
  return !common_part(addresses_of(a, a_count * sizeof(A)), addresses_of(b, b_count * sizeof(B))).is_empty();
}

}  // namespace oddcurve::internal
