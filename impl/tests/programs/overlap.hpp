// A call of oddcurve, described so that overlap.cpp can put its operands anywhere.
#pragma once

#include <array>
#include <cstring>
#include <random>
#include <span>
#include <vector>

#include "oddcurve/base/options.hpp"
#include "oddcurve/oddcurve.h"

namespace overlap {

using Random = std::mt19937_64;
using oddcurve::internal::kRunLength;
inline constexpr std::size_t kLongestBatch = 2 * kRunLength + 5;

/// An address, which converts to any pointer.
struct At {
  void* address;

  template <class T>
  operator T*() const {  // NOLINT(google-explicit-constructor)
    return static_cast<T*>(address);
  }
  template <class T>
  void put(const T& value) const {
    std::memcpy(address, &value, sizeof value);
  }
};

/// An array, which converts to any span.
struct SpanAt {
  At start;
  std::size_t count;

  template <class T>
  operator std::span<T>() const {  // NOLINT(google-explicit-constructor)
    return {static_cast<T*>(start.address), count};
  }
};

/// Where each operand is. While an item is made, where each has the entry of that item.
struct Args {
  std::array<At, 7> at;
  std::size_t count, item;

  At operator[](std::size_t operand) const { return at[operand]; }
  [[nodiscard]] SpanAt span(std::size_t operand) const { return {at[operand], count}; }
};

enum class Role {
  kResults,
  kSecrets,  ///< the results of exchanges
  kStatuses,
  kScratch,
  kInput,
  kPointees,  ///< inputs that items point to, and that may so lie in any order
  kItems,     ///< inputs that hold pointers
};

/// An array with one entry for each item.
struct Operand {
  const char* name;
  Role role;
  std::size_t entry_size, alignment;
  const void* values = nullptr;  ///< of an input
  std::size_t stride_of_values = 0;
  void (*make_item)(Args) = nullptr;

  [[nodiscard]] bool is_output() const { return role < Role::kInput; }
};

template <class T>
Operand output(const char* name = "out", Role role = Role::kResults) {
  return {name, role, sizeof(T), alignof(T)};
}
template <class T>
Operand input(const char* name, const T* values) {
  return {name, Role::kInput, sizeof(T), alignof(T), values, sizeof(T)};
}
template <class T>
Operand pointee(const char* name, const T* values, std::size_t size = sizeof(T)) {
  return {name, Role::kPointees, size, alignof(T), values, sizeof(T)};
}
template <class T>
Operand items(void (*make_item)(Args)) {
  return {"items", Role::kItems, sizeof(T), alignof(T), nullptr, 0, make_item};
}

/// Which overlaps the headers say that a function refuses.
enum class Kind {
  kSingle,            ///< none, and it is no batch
  kLongSum,           ///< the same, and it is slow
  kAlwaysRight,       ///< none
  kProducts,          ///< that with both inputs
  kProductsThatTrap,  ///< the same, by a trap, which test_install.py sees
  kInRuns,            ///< that with an earlier and a later run, and that of two outputs
};

struct Call {
  const char* name;
  Kind kind;
  std::vector<Operand> operands;  ///< the outputs first
  int (*run)(Args);               ///< returns the status
};

/// Of a batch in C++.
inline int status_of(bool is_done) { return is_done ? ODDCURVE_OK : ODDCURVE_BAD_OVERLAP; }

}  // namespace overlap
