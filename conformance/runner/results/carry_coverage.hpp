// Which outcomes the carries of an instrumented backend have had, by source line.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace oddcheck {

struct CarryLine {
  /// The bits of an entry of `carries`.
  static constexpr std::uint8_t kSeenAbsent = 1;
  static constexpr std::uint8_t kSeenPresent = 2;
  static constexpr std::uint8_t kSeenBothWays = kSeenAbsent | kSeenPresent;

  enum class State : std::uint8_t { kBothWays, kOneWay, kNeverRun };
  static constexpr std::array<std::string_view, 3> kStateNames{"both ways", "one way", "never run"};

  std::string function;
  /// One for each carry on the line. The copies that inlining has made of a carry count as one.
  std::vector<std::uint8_t> carries;

  [[nodiscard]] std::size_t count(std::uint8_t seen) const {
    return static_cast<std::size_t>(std::count(carries.begin(), carries.end(), seen));
  }
  /// A line is seen both ways only if each of its carries is.
  [[nodiscard]] State state() const {
    if (count(0) == carries.size()) {
      return State::kNeverRun;
    }
    return count(kSeenBothWays) == carries.size() ? State::kBothWays : State::kOneWay;
  }
  [[nodiscard]] std::string_view state_name() const {
    return kStateNames.at(static_cast<std::size_t>(state()));
  }
};

/// By file, and then by line. Empty for a backend that is not instrumented.
using CarryCoverage = std::map<std::string, std::map<unsigned, CarryLine>>;

/// Joins two runs of one build.
inline void add_carries(CarryCoverage& sum, const CarryCoverage& part) {
  for (const auto& [file, lines] : part) {
    for (const auto& [number, line] : lines) {
      std::vector<std::uint8_t>& known = sum[file].try_emplace(number, line).first->second.carries;
      known.resize(std::max(known.size(), line.carries.size()));
      std::transform(line.carries.begin(), line.carries.end(), known.begin(), known.begin(), std::bit_or<>());
    }
  }
}

}  // namespace oddcheck
