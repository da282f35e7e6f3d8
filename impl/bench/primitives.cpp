// oddcurve's public operations under Google Benchmark, with libsodium's on Curve25519 beside them.
#include <benchmark/benchmark.h>
#include <sodium.h>

#include <algorithm>
#include <string>
#include <vector>

#include "oddcurve/oddcurve.hpp"

namespace {

using oddcurve::Bytes32;

/// Variable-time code would look too fast on one input, whose branches the processor learns.
constexpr std::size_t kInputs = 64;

/// `operation` takes the number of an input, and does `items` operations.
template <class Operation>
void add(const std::string& name, Operation operation, std::size_t items = 1) {
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) mutable {
    std::size_t n = 0;
    for ([[maybe_unused]] const auto iteration : state) {
      benchmark::DoNotOptimize(operation(n++ % kInputs));
    }
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(items));
  });
}

Bytes32 random_bytes() {
  Bytes32 bytes;
  randombytes_buf(bytes.data(), bytes.size());
  return bytes;
}

template <oddcurve::Group G>
struct Inputs {
  using PrivateKey = oddcurve::PrivateKey<G>;

  Inputs() {
    keys.reserve(kInputs);  // the items of the batches point into it
    for (std::size_t n = 0; n < kInputs; ++n) {
      const PrivateKey& key = keys.emplace_back(PrivateKey::generate().value());
      const auto message = oddcurve::Message<G>::raw(key.public_bytes());
      secrets.push_back(key.encode());
      scalars.push_back(key.scalar());
      elements.push_back(key.public_key().element());
      signings.push_back({&key, message, {}});
      pairings.push_back({&key, key.public_bytes()});
      claims.push_back({key.public_bytes(), message, key.sign(message)});
    }
  }

  std::vector<PrivateKey> keys;
  std::vector<Bytes32> secrets;
  std::vector<oddcurve::Scalar<G>> scalars;
  std::vector<oddcurve::Element<G>> elements;
  std::vector<typename PrivateKey::Signing> signings;
  std::vector<typename PrivateKey::Pairing> pairings;
  std::vector<typename oddcurve::PublicKey<G>::Claim> claims;
};

/// `run` fills a span of T.
template <class T, class Run>
void add_batch(const std::string& name, Run run) {
  add(
      name + "-batch", [run, out = std::array<T, kInputs>{}](std::size_t) mutable { return run(out); },
      kInputs);
}

template <oddcurve::Group G>
struct Terms {
  explicit Terms(std::size_t count)
      : scalars(count), elements(count), scratch(oddcurve::Element<G>::scratch_for_sum(count)) {
    std::generate(scalars.begin(), scalars.end(), [] { return oddcurve::Scalar<G>::reduce(random_bytes()); });
    (void)oddcurve::Element<G>::generator_times_batch(scalars, elements);
  }

  std::vector<oddcurve::Scalar<G>> scalars;
  std::vector<oddcurve::Element<G>> elements, scratch;
};

/// The rate of each is in terms, and so compares with that of `mul-batch`.
template <oddcurve::Group G>
void add_sums(const std::string& group) {
  for (const bool has_scratch : {false, true}) {
    const auto run = [has_scratch](benchmark::State& state) {
      Terms<G> terms(static_cast<std::size_t>(state.range(0)));
      const auto scratch = std::span(terms.scratch).first(has_scratch ? terms.scratch.size() : 0);
      for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(
            oddcurve::Element<G>::sum_with_scratch_vartime(terms.elements, terms.scalars, scratch));
      }
      state.SetItemsProcessed(state.iterations() * state.range(0));
    };
    benchmark::RegisterBenchmark((group + (has_scratch ? "/sum-with-scratch" : "/sum-of-products")).c_str(),
                                 run)
        ->RangeMultiplier(4)
        ->Range(64, 65536);
  }
}

template <oddcurve::Group G>
void add_group(const std::string& group) {
  using Element = oddcurve::Element<G>;
  using PrivateKey = oddcurve::PrivateKey<G>;
  using PublicKey = oddcurve::PublicKey<G>;
  static const Inputs<G> in;
  add(group + "/scalar-mul", [](std::size_t n) { return in.scalars[n] * in.scalars[0]; });
  add(group + "/scalar-invert", [](std::size_t n) { return in.scalars[n].inverse(); });
  add(group + "/decode", [](std::size_t n) { return Element::decode(in.claims[n].key); });
  add(group + "/encode", [](std::size_t n) { return in.elements[n].encode(); });
  add(group + "/add", [](std::size_t n) { return in.elements[n] + in.elements[0]; });
  add(group + "/hash", [](std::size_t n) { return Element::hash(in.claims[n].message); });
  add(group + "/mul", [](std::size_t n) { return in.elements[n] * in.scalars[n]; });
  add(group + "/mulgen", [](std::size_t n) { return Element::generator_times(in.scalars[n]); });
  add(group + "/pubkey", [](std::size_t n) { return PrivateKey::decode(in.secrets[n]); });
  add(group + "/sign", [](std::size_t n) { return in.keys[n].sign(in.claims[n].message); });
  add(group + "/verify", [](std::size_t n) {
    return PublicKey::decode(in.claims[n].key)->verify_vartime(in.claims[n].message, in.claims[n].signature);
  });
  add(group + "/ecdh", [](std::size_t n) { return in.keys[n].exchange(in.pairings[n].peer); });
  add(group + "/prepare", [](std::size_t n) { return oddcurve::PreparedElement<G>(in.elements[n]); });
  add_sums<G>(group);
  add_batch<Element>(group + "/mul",
                     [](auto& out) { return Element::multiply_batch(in.elements, in.scalars, out); });
  add_batch<std::optional<PrivateKey>>(group + "/pubkey",
                                       [](auto& out) { return PrivateKey::decode_batch(in.secrets, out); });
  add_batch<oddcurve::Signature<G>>(group + "/sign",
                                    [](auto& out) { return PrivateKey::sign_batch(in.signings, out); });
  add_batch<bool>(group + "/verify",
                  [](auto& out) { return PublicKey::verify_batch_vartime(in.claims, out); });
  add_batch<oddcurve::Exchange>(group + "/ecdh",
                                [](auto& out) { return PrivateKey::exchange_batch(in.pairings, out); });
}

void add_libsodium() {
  struct Input {
    Bytes32 seed = random_bytes(), signer{}, peer{}, element{};
    std::array<std::uint8_t, 64> key{}, signature{};
  };
  static std::array<Input, kInputs> in;
  static std::array<std::uint8_t, 64> out;
  for (Input& each : in) {
    crypto_sign_seed_keypair(each.signer.data(), each.key.data(), each.seed.data());
    crypto_sign_detached(each.signature.data(), nullptr, each.seed.data(), 32, each.key.data());
    crypto_scalarmult_base(each.peer.data(), each.seed.data());
    crypto_core_ristretto255_random(each.element.data());
  }
  add("libsodium/ristretto255-mul", [](std::size_t n) {
    return crypto_scalarmult_ristretto255(out.data(), in[n].seed.data(), in[n].element.data());
  });
  add("libsodium/ristretto255-pubkey",
      [](std::size_t n) { return crypto_scalarmult_ristretto255_base(out.data(), in[n].seed.data()); });
  add("libsodium/ed25519-sign", [](std::size_t n) {
    return crypto_sign_detached(out.data(), nullptr, in[n].seed.data(), 32, in[n].key.data());
  });
  add("libsodium/ed25519-verify", [](std::size_t n) {
    return crypto_sign_verify_detached(in[n].signature.data(), in[n].seed.data(), 32, in[n].signer.data());
  });
  add("libsodium/x25519",
      [](std::size_t n) { return crypto_scalarmult(out.data(), in[n].seed.data(), in[n].peer.data()); });
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (sodium_init() < 0 || benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  benchmark::AddCustomContext("oddcurve backend", oddcurve::backend_name());
  benchmark::AddCustomContext("libsodium", sodium_version_string());
  add_group<oddcurve::Group::kDo255e>("do255e");
  add_group<oddcurve::Group::kDo255s>("do255s");
  add_group<oddcurve::Group::kJq255e>("jq255e");
  add_group<oddcurve::Group::kJq255s>("jq255s");
  add_libsodium();
  benchmark::RunSpecifiedBenchmarks();
}
