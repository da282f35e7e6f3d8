// The carry coverage and the suspects of instrumented backends, as text and as LCOV.
#include <numeric>

#include "conformance/core/base/format.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

std::string lcov_record(const std::string& file, const std::map<unsigned, CarryLine>& lines) {
  std::string branches;
  std::string runs;
  std::size_t outcomes = 0;
  std::size_t outcomes_seen = 0;
  std::size_t lines_run = 0;
  for (const auto& [number, line] : lines) {
    for (std::size_t carry = 0; carry < line.carries.size(); ++carry) {
      const std::uint8_t seen = line.carries[carry];
      for (const std::uint8_t outcome : {CarryLine::kSeenAbsent, CarryLine::kSeenPresent}) {
        const bool is_seen = (seen & outcome) != 0;
        const char* taken = is_seen ? "1" : seen != 0 ? "0" : "-";
        branches += fmt::format("BRDA:{},{},{},{}\n", number, carry,
                                outcome == CarryLine::kSeenPresent ? 1 : 0, taken);
        ++outcomes;
        outcomes_seen += is_seen ? 1 : 0;
      }
    }
    const bool has_run = line.state() != CarryLine::State::kNeverRun;
    runs += fmt::format("DA:{},{}\n", number, has_run ? 1 : 0);
    lines_run += has_run ? 1 : 0;
  }
  return fmt::format("TN:\nSF:{}\n{}BRF:{}\nBRH:{}\n{}LF:{}\nLH:{}\nend_of_record\n", printable(file),
                     branches, outcomes, outcomes_seen, runs, lines.size(), lines_run);
}

}  // namespace

std::string place_text(const std::string& file, unsigned line) {
  std::error_code ignored;
  const fs::path relative = fs::path(file).lexically_relative(fs::current_path(ignored));
  const bool is_below = !relative.empty() && *relative.begin() != "..";
  return printable(fmt::format("{}:{}", is_below ? relative.string() : file, line));
}

std::string suspects_text(const std::vector<SourcePlace>& suspects, std::string_view indent) {
  std::string text;
  for (const SourcePlace& suspect : suspects) {
    text += fmt::format("{}suspect   {}{}\n", indent, excerpt(suspect.function, 200),
                        suspect.line == 0 ? "" : " at " + place_text(suspect.file, suspect.line));
  }
  return text;
}

std::array<std::size_t, 3> count_states(const CarryCoverage& coverage) {
  std::array<std::size_t, 3> counts{};
  for (const auto& [file, lines] : coverage) {
    for (const auto& [number, line] : lines) {
      ++counts.at(static_cast<std::size_t>(line.state()));
    }
  }
  return counts;
}

std::string carry_totals(const CarryCoverage& coverage) {
  const std::array<std::size_t, 3> counts = count_states(coverage);
  return fmt::format("{} with a carry: {} seen both ways, {} seen one way, {} never run",
                     counted(std::accumulate(counts.begin(), counts.end(), std::size_t{0}), "line"),
                     counts[0], counts[1], counts[2]);
}

std::string what_is_missing(const CarryLine& line) {
  std::vector<std::string> parts;
  for (const auto& [seen, words] :
       {std::pair<std::uint8_t, const char*>{CarryLine::kSeenAbsent, "never carried"},
        {CarryLine::kSeenPresent, "always carried"},
        {0, "never ran"}}) {
    if (const std::size_t count = line.count(seen); count > 0) {
      parts.push_back(count == line.carries.size()
                          ? words
                          : fmt::format("{} of {} {}", count, line.carries.size(), words));
    }
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string lcov_report(const Results& results) {
  std::string text;
  for (const Results::Tested& backend : results.backends) {
    for (const auto& [file, lines] : backend.carries) {
      text += lcov_record(file, lines);
    }
  }
  return text;
}

}  // namespace oddcheck
