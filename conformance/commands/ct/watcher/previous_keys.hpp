// A plugin may keep the last key pair that it computed. What it does with a private key then depends on the
// key of the call before, so the watcher chooses that key too, and watches both a new key and a repeated one.
#pragma once

#include "conformance/commands/ct/watcher/plan.hpp"

namespace oddcheck::watcher {

/// The sample, after a call with a valid key that differs from its own in every byte. A sample without a
/// private key stays as it is.
Sample after_another_key(Sample sample);
/// The sample, after a call with its own key. It must have one.
Sample after_same_key(Sample sample);

}  // namespace oddcheck::watcher
