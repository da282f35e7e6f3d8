// A plugin may keep the last key pair that it computed. What it does with a private key then depends on the
// key of the call before, so the watcher chooses that key too, and watches both a new key and a repeated one.
#pragma once

#include "conformance/commands/ct/watcher/excuses.hpp"

namespace oddcheck::watcher {

/// The sample, after a call with a valid key that differs from its own in every byte. A comparison of the two
/// then takes the same course for all samples. A sample without a private key stays as it is.
Sample after_another_key(Sample sample);
/// The sample, after a call with its own key. It must have one.
Sample after_same_key(Sample sample);

/// The whole stacks of the jumps that compare the private key with the previous one. Each goes one way if the
/// key repeats, and the other way if nothing but the previous key is changed, in one byte or in all. Both
/// calls are real ones, so a jump that follows the request's own key is never among these.
using KeyComparisons = std::set<Stack>;

/// Has no value if the sample has no private key, or if a repeated key takes the course of a new one.
std::optional<KeyComparisons> find_key_comparisons(const Sample& sample);

/// The sites that the path reaches only as such jumps, and at which all samples take the same course. If the
/// keys repeat, not even the flags may vary there, since each key is then compared with itself.
std::set<std::size_t> sites_of_repeats(const Comparison& comparison, const KeyComparisons& jumps);

}  // namespace oddcheck::watcher
