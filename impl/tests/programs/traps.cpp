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
  const oddcurve::Exchange without_source = key.exchange(peer);
  if (without_source.secret() != nullptr) {
    return 1;
  }
  has_random_source = true;
  const oddcurve::Exchange with_source = key.exchange(peer);
  return (is_control ? with_source : without_source).secret_or_fallback().front() == 7 ? 0 : 1;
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
