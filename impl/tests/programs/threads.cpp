// Threads that all make the library's first call at once, and then share a key.
#include <algorithm>
#include <latch>
#include <oddcurve/oddcurve.hpp>
#include <thread>
#include <vector>

using namespace oddcurve::do255s;

int main() {
  constexpr std::size_t kThreads = 8;
  const oddcurve::Bytes32 seed{7};
  std::array<std::optional<PrivateKey>, kThreads> keys;
  std::array<Signature, kThreads> signatures;
  std::latch started(kThreads);
  std::latch have_keys(kThreads);
  std::vector<std::jthread> threads;
  for (std::size_t n = 0; n < kThreads; ++n) {
    threads.emplace_back([&, n] {
      started.arrive_and_wait();
      keys[n] = PrivateKey::from_seed(seed);
      have_keys.arrive_and_wait();
      for (int round = 0; round < 500; ++round) {
        signatures[n] = keys[0]->sign(Message::raw(keys[n]->public_bytes()), signatures[n].bytes);
      }
    });
  }
  threads.clear();
  const bool agree = std::all_of(signatures.begin(), signatures.end(),
                                 [&](const Signature& each) { return each.bytes == signatures[0].bytes; });
  return agree && keys[0]->public_key().verify_vartime(Message::raw(keys[0]->public_bytes()), signatures[0])
             ? 0
             : 1;
}
