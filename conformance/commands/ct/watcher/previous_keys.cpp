#include "conformance/commands/ct/watcher/previous_keys.hpp"

#include <random>

namespace oddcheck::watcher {

Sample after_another_key(Sample sample) {
  if (!sample.has_key()) {
    return sample;
  }
  const Bytes& key = sample.key();
  std::seed_seq seed(key.begin(), key.end());
  std::minstd_rand random(seed);
  std::uniform_int_distribution<unsigned> change(1, UINT8_MAX);
  sample.previous_key = key;
  for (std::uint8_t& byte : sample.previous_key) {
    byte = static_cast<std::uint8_t>(byte ^ change(random));
  }
  sample.previous_key.back() = key.back() == 1 ? 2 : 1;  // so that it is above 0 and below the order
  return sample;
}

Sample after_same_key(Sample sample) {
  sample.previous_key = sample.key();
  return sample;
}

}  // namespace oddcheck::watcher
