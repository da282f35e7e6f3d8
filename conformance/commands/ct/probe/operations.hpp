// Each operation of oddcurve that takes a secret.
#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "oddcurve/backend/backend.hpp"

namespace oddcheck::probe {

using Memory = std::span<std::byte>;

template <class T>
Memory memory_of(T& object) {
  return std::as_writable_bytes(std::span(&object, 1));
}

/// Two runs of eight lanes would show nothing more. One run and a single item take both paths.
inline constexpr std::size_t kItems = 9;
/// Each is a valid private key.
using Secrets = std::array<oddcurve::internal::Bytes32, kItems>;

/// Scalars of `Size` bytes, which are unequal, other than 0 and below the order. Each is one of the secrets,
/// followed by the end of the next.
template <std::size_t Size>
std::array<std::array<std::uint8_t, Size>, kItems> scalars_from(const Secrets& secrets) {
  std::array<std::array<std::uint8_t, Size>, kItems> scalars{};
  for (std::size_t n = 0; n < kItems; ++n) {
    const auto& next = secrets[(n + 1) % kItems];
    const auto rest = std::copy(secrets[n].begin(), secrets[n].end(), scalars[n].begin());
    std::copy(next.end() - (Size - next.size()), next.end(), rest);
  }
  return scalars;
}

struct Operation {
  std::string_view name;
  void (*run)();
};

/// Operands and results are in static memory, so that their addresses are the same for any secrets.
struct GroupProbe {
  std::string_view name;
  void (*prepare)(const Secrets& secrets);
  /// All that `prepare` writes.
  std::vector<Memory> operands;
  /// After `prepare`: what is secret, and what has been derived from it and is public.
  std::vector<Memory> secret_memory, public_memory;
  /// Those whose names start with "control-" leak on purpose.
  std::vector<Operation> operations;
};

/// Through the C interface.
std::vector<GroupProbe> group_probes();
/// Through the C++ interface. These have no controls.
std::vector<GroupProbe> cpp_group_probes();

/// What the library sees as the system's random source, and as its backend.
extern oddcurve::internal::Bytes32 random_bytes;
extern const oddcurve::internal::Backend* backend_in_use;

}  // namespace oddcheck::probe
