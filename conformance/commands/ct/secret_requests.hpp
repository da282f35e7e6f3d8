// Which requests have secrets, and the samples on which the watcher runs each.
#pragma once

#include "conformance/commands/ct/secret_values.hpp"

namespace oddcheck {

/// All requests that take a key, a scalar, a field element, a point or data to hash, but for those that may
/// take variable time.
bool has_secrets(Op op);

/// A request with one choice of its secrets.
struct SecretSample {
  watcher::Role role;
  unsigned shape;
  /// They open the group, fill the registers, and end with the request to watch.
  std::vector<Request> requests;
  /// The reference's reply to the last. Empty if it rejects an earlier one.
  std::optional<Reply> expected;
};

/// Whether an argument of a sample's request is a secret.
bool is_secret(Op op, Arg arg);

/// One list of samples for each choice of the request's public arguments. Throws NotOffered if no request on
/// offer can put a secret into a register that it reads.
std::vector<std::vector<SecretSample>> secret_samples(const GroupPtr& group, const Offer& offer, Op op,
                                                      Random random);

}  // namespace oddcheck
