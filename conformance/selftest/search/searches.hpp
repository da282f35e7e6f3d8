// The searches. Those for messages try the counters from 0 up to `trials`, rounded up to whole batches.
#pragma once

#include "conformance/selftest/search/run_finder.hpp"

namespace oddcheck::search {

struct MessageSearch {
  const Group& group;
  std::uint8_t hash;
  Scope scope;
  std::int64_t trials;
};

/// The nonce of `sign`. A trial costs one hash.
std::vector<RareHash> search_nonces(const MessageSearch& search);
/// The challenge and the response under a fixed nonce. A trial costs one hash.
std::vector<RareHash> search_verifications(const MessageSearch& search);
/// The commitment, the challenge and the response of `sign`. A trial costs a multiplication of the generator.
std::vector<RareHash> search_signatures(const MessageSearch& search);

// These two go on until an EncodingShelf is full, which takes about 2^(top_bits + 2) encodings.

/// Public keys. A trial costs an addition and an encoding, and gives the opposite point too.
std::vector<RareHash> search_keys(const Group& group, std::size_t top_bits);
/// The commitment of `sign`. A trial costs a multiplication of the generator.
std::vector<RareHash> search_commitments(const Group& group, std::uint8_t hash, std::size_t top_bits);

}  // namespace oddcheck::search
