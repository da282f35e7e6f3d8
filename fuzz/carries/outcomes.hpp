// The outcomes that oddcurve's carries have had in this process. marks.hpp notes them.
#pragma once

#include <cstdio>

#include "fuzz/carries/near_misses.hpp"

namespace oddcheck::carries {

/// Adds the marks to the outcomes, and clears them.
void collect_outcomes();
/// Before that, shows the marks to libFuzzer, and adds to `news` the places that had gone only one way and
/// now have a new mark.
void show_marks(NearMisses& news);
void forget_outcomes();
/// A line for each place that has run: its number, its site, "file:line", i, j, and whether the carry was
/// absent and present, with tabs between.
void write_outcomes(std::FILE* file);

}  // namespace oddcheck::carries
