#include "fuzz/carries/outcomes.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "fuzz/carries/marks.hpp"

namespace oddcheck::carries {

/// By site, as "file:line". instrument.py writes it.
extern const std::array<const char*, kMaxSites> kSiteNames;

namespace {

constexpr std::size_t kMarks = std::size_t{kPlaces} * kOutcomes;

std::array<std::uint8_t, kMarks> outcomes_so_far;

/// libFuzzer counts the bytes of this section as coverage, and clears them before each input.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] std::array<std::uint8_t, kMarks> feedback;

#ifdef ODDCHECK_DROPS_CARRIES
/// The measure of the harness runs this build as an ordinary oddcheck, and steers it through the environment.
struct Environment {
  Environment() noexcept {
    const char* place = std::getenv("ODDCHECK_DROP");
    oddcheck_dropped_place = place != nullptr ? static_cast<unsigned>(std::strtoul(place, nullptr, 10)) : 0;
  }
  ~Environment() {
    const char* path = std::getenv("ODDCHECK_CARRIES");
    if (std::FILE* file = path != nullptr ? std::fopen(path, "a") : nullptr) {
      collect_outcomes();
      write_outcomes(file);
      std::fclose(file);
    }
  }
} const environment;
#endif

}  // namespace

extern "C" {
std::uint8_t oddcheck_carry_marks[kPlaces * kOutcomes];
unsigned oddcheck_dropped_place;
__thread unsigned oddcheck_calling_site;
}

void collect_outcomes() {
  for (std::size_t k = 0; k < kMarks; ++k) {
    outcomes_so_far[k] |= oddcheck_carry_marks[k];
  }
  std::memset(oddcheck_carry_marks, 0, kMarks);
}

void show_marks(NearMisses& news) {
  std::uint8_t any_new = 0;
  for (std::size_t k = 0; k < kMarks; ++k) {
    feedback[k] = oddcheck_carry_marks[k];
    any_new |= static_cast<std::uint8_t>(oddcheck_carry_marks[k] & ~outcomes_so_far[k]);
  }
  for (std::size_t place = 0; any_new != 0 && place < kPlaces; ++place) {
    const std::uint8_t* now = &oddcheck_carry_marks[place * kOutcomes];
    const std::uint8_t* before = &outcomes_so_far[place * kOutcomes];
    if (((now[kAbsent] | before[kAbsent]) & (now[kPresent] | before[kPresent])) != 0) {
      if ((before[kAbsent] & before[kPresent]) == 0) {
        news.gone_both_ways.push_back(place);
      }
    } else if (now[kAfter16Ones] > before[kAfter16Ones] || now[kAfter40Ones] > before[kAfter40Ones]) {
      news.nearer.push_back({place, std::nullopt});
    }
  }
}

void forget_outcomes() {
  collect_outcomes();
  outcomes_so_far.fill(0);
}

void write_outcomes(std::FILE* file) {
  for (unsigned place = 0; place < kPlaces; ++place) {
    const std::uint8_t* outcomes = &outcomes_so_far[std::size_t{place} * kOutcomes];
    const unsigned site = place / (kMaxI * kMaxJ);
    if ((outcomes[kAbsent] | outcomes[kPresent]) != 0) {
      std::fprintf(file, "%u\t%u\t%s\t%u\t%u\t%d\t%d\n", place, site, kSiteNames[site], place / kMaxJ % kMaxI,
                   place % kMaxJ, outcomes[kAbsent], outcomes[kPresent]);
    }
  }
}

}  // namespace oddcheck::carries
