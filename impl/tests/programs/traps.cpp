// traps products|fallback [control]
//
// Makes a call that the headers say ends in a trap. With `control` it makes the nearest one that must not.
#include <cstring>
#include <vector>

#include "oddcurve/oddcurve.h"
#include "oddcurve/oddcurve.hpp"

namespace {

bool has_random_source = false;

/// The products cover the scalars, and all but the control's cover an element too.
int multiply_over_both_inputs(bool is_control) {
  std::vector<oddcurve_jq255e_element> memory(4);
  const auto* scalars = reinterpret_cast<const oddcurve_jq255e_scalar*>(memory.data());
  oddcurve_jq255e_multiply_batch(memory.data(), &memory[is_control ? 2 : 1], scalars, 2);
  return 0;
}

int exchange_with_wiped_key(bool is_control) {
  auto key = oddcurve::jq255e::PrivateKey::decode(oddcurve::Bytes32{1}).value();
  const oddcurve::Bytes32 peer = key.public_bytes();
  oddcurve::wipe(&key, sizeof key);
  // C has a status for this, and so needs no random source.
  const oddcurve_jq255e_private_key no_key{};
  oddcurve::Bytes32 secret;
  if (oddcurve_jq255e_exchange(secret.data(), &no_key, peer.data()) != ODDCURVE_BAD_KEY) {
    return 1;
  }
  has_random_source = is_control;
  const oddcurve::Exchange exchange = key.exchange(peer);
  return exchange.secret() == nullptr && exchange.secret_or_fallback().front() == 7 ? 0 : 1;
}

}  // namespace

// In place of the C library's.
extern "C" int getentropy(void* out, std::size_t size) {
  std::memset(out, 7, size);
  return has_random_source ? 0 : -1;
}

int main(int argc, char** argv) {
  if (argc < 2) {
    return 2;
  }
  return (std::strcmp(argv[1], "products") == 0 ? multiply_over_both_inputs
                                                : exchange_with_wiped_key)(argc > 2);
}
