// Sorts samples by their outcome. The outcome is public, so only samples that share one have to look alike.
#pragma once

#include "conformance/commands/ct/watcher/host.hpp"

namespace oddcheck::watcher {

struct SampleSet {
  Outcome outcome;
  std::vector<const Sample*> samples;
};

/// Runs each sample. For each outcome that real secrets have, returns the samples to watch, with the generic
/// ones first. The outcome `ok` comes first. An invalid key is nobody's secret, so it is in none of the sets.
///
/// Reports a trouble if an outcome is not the reference's. If the plugin skips the generic samples, none is
/// watched.
std::vector<SampleSet> sort_by_outcome(const Trial& trial);

}  // namespace oddcheck::watcher
