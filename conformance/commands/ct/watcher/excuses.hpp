// The ways in which a site that depends on a secret can be shown to give away nothing but what is public.
// Each needs evidence: a site that merely looks the same on all samples, as a rare branch does, has no
// excuse.
#pragma once

#include <set>

#include "conformance/commands/ct/watcher/outcomes.hpp"
#include "conformance/commands/ct/watcher/sites.hpp"

namespace oddcheck::watcher {

/// The samples of one outcome, led along the path of the first.
struct Comparison {
  const SampleSet& set;
  const Path& path;
  const Sites& sites;
  std::vector<Walk> walks;  ///< one for each sample
};

/// The sites that earlier comparisons of the request have shown to follow the outcome, each with whether it
/// also decides the outcome.
using KnownVerdicts = std::map<Sites::Name, bool>;

/// The sites that follow the outcome, such as `if (!key_is_valid)`. For each of them:
/// - No watched sample takes another course there.
/// - Each time that the path comes to it, all the witnesses of some other outcome do.
/// - It decides the outcome, so that sending a sample the other way gives the witnesses' outcome. Or else its
///   flags are the same for all watched samples, and its witnesses are random ones.
std::set<std::size_t> sites_of_outcome(const Comparison& comparison, std::span<const SampleSet> witnesses,
                                       KnownVerdicts& known);

/// The ends of loops that the compiler has made to count from a secret s to s + n, as GCC does in a scan of a
/// table. The jump tests equality, goes both ways on the path, and has operands that vary from one sample to
/// the next, while the flags of their difference never do.
std::set<std::size_t> sites_of_counters(const Comparison& comparison);

/// The sites, other than `settled`, that follow a public key or a signature which the request computes. Each
/// difference there goes away if the sample is given the first sample's public value as soon as it has
/// computed its own, and appears in other samples if they are given this sample's.
std::set<std::size_t> sites_of_outputs(const Comparison& comparison, const std::set<std::size_t>& settled);

}  // namespace oddcheck::watcher
