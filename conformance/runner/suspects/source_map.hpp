// From the marks of instrumented code to its source.
#pragma once

#include "conformance/backends/marks/layout.hpp"
#include "conformance/backends/marks/marks.hpp"
#include "conformance/core/symbols/debug_info.hpp"
#include "conformance/runner/results/carry_coverage.hpp"

namespace oddcheck {

/// A carry as the source has it: all the copies that inlining has made of one site.
///
/// A carry inside a helper is one spot, and it is also a spot at each line that calls the helper, and at each
/// line that calls those. A fault may lie in any of them, and the runs tell which.
struct Spot {
  SourcePlace place;
  SiteKind kind;
  /// Whether `place` is in a helper such as `add_carry`, which stands for a single instruction.
  bool is_in_helper;
  /// The line that the carry belongs to: `place`, or the first line on the way to it that is in no helper.
  SourcePlace home;

  [[nodiscard]] bool is_own() const { return place == home; }
};

/// Twice the number of a spot, and 1 more if it has carried.
using SpotOutcome = std::uint32_t;

class SourceMap {
 public:
  /// Each once. Reads the files of any objects that are new.
  std::vector<SpotOutcome> outcomes_in(const Marks& marks);

  [[nodiscard]] const Spot& spot_of(SpotOutcome outcome) const { return spots_[outcome / 2]; }

  /// Of every object that has been read.
  CarryCoverage coverage(const Marks& marks);

  /// Why a file gives no source lines.
  [[nodiscard]] const std::vector<std::string>& complaints() const { return complaints_; }

 private:
  void read_file_of(const std::string& file, const Marks& marks);

  std::vector<Spot> spots_;
  /// For each site of each object, the numbers of its spots.
  std::map<MarkedObject, std::vector<std::vector<std::uint32_t>>> sites_;
  std::vector<std::string> complaints_;
};

}  // namespace oddcheck
