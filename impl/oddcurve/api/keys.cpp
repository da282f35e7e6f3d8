#include "oddcurve/api/keys.hpp"

#include <cstring>

#include "oddcurve/oddcurve.hpp"

namespace oddcurve::internal {
namespace {

/// No key that the library made has the scalar 0, so among those this holds for a key of zero bytes alone.
bool is_no_key(const ScalarWords& scalar) { return reveal(is_zero(scalar).keep(1)); }

/// Of a key that is in use.
ODDCURVE_GLUE [[gnu::noinline]] bool is_no_key(const KeyView& key) {
  return key.is_from_c ? key.scalar == &kNoScalar : detail::same_for_all_secrets(is_no_key(*key.scalar));
}

}  // namespace

Protocols Keys::protocols() const noexcept {
  return {arithmetic_.ops(), arithmetic_.encoding(), transcripts_, curve_};
}

std::size_t Keys::depth(std::size_t count, std::size_t StackUse::*alone) const noexcept {
  const StackUse& stack = arithmetic_.ops().stack;
  return count > 1 ? stack.in_batch : stack.*alone;
}

ODDCURVE_GLUE void Keys::hash_run(ElementWords* out, const Items<MessageView>& messages) const noexcept {
  protocols().hash_to_group(messages, out);
}

ODDCURVE_GLUE [[gnu::noinline]] void Keys::make_run(const Items<KeyPlace>& out,
                                                    FunctionRef<void(std::size_t, ScalarWords&)> read,
                                                    Verdicts verdicts) const noexcept {
  for_each_run(out.count, [&](const Run& run) {
    for (std::size_t n = 0; n < run.size; ++n) {
      read(run.first + n, run.scalars[n]);
    }
    protocols().public_keys(run);  // that of the scalar 0 is all 0 too
    for (std::size_t n = 0; n < run.size; ++n) {
      const KeyPlace place = out.at(run.first + n);
      *place.scalar = run.scalars[n];
      *place.public_bytes = run.bytes[n];
      verdicts(run.first + n, !is_no_key(run.scalars[n]));
    }
  });
}

ODDCURVE_GLUE [[gnu::noinline]] bool Keys::make_key(KeyPlace out,
                                                    FunctionRef<void(ScalarWords&)> read) const noexcept {
  bool is_made = false;
  run_and_wipe(depth(1, &StackUse::with_generator), [&] {
    make_run(
        {1, [&](std::size_t /*only*/) { return out; }},
        [&](std::size_t /*only*/, ScalarWords& scalar) {
          scalar = {};
          read(scalar);
        },
        [&](std::size_t /*only*/, bool verdict) { is_made = verdict; });
  });
  return is_made;
}

ODDCURVE_GLUE bool Keys::generate(KeyPlace out) const noexcept {
  // A seed that gives 0 means a broken source far sooner than bad luck, so there is no second draw.
  return make_key(out, [&](ScalarWords& scalar) {
    Bytes32 seed;
    if (fill_with_random_bytes(seed)) {
      scalar = arithmetic_.ops().basics.scalars.reduce(seed);
    }
  });
}

ODDCURVE_GLUE bool Keys::from_seed(KeyPlace out, ByteView seed) const noexcept {
  return make_key(out, [&](ScalarWords& scalar) {
    if (seed.size() == sizeof(Bytes32)) {
      scalar = arithmetic_.ops().basics.scalars.reduce(seed);
    }
  });
}

ODDCURVE_GLUE bool Keys::decode(KeyPlace out, ByteView bytes) const noexcept {
  return make_key(out, [&](ScalarWords& scalar) {
    if (bytes.size() == sizeof(Bytes32)) {
      arithmetic_.ops().basics.scalars.decode(as_array<32>(bytes.data()), scalar);
    }
  });
}

ODDCURVE_GLUE void Keys::decode_run(const Items<KeyPlace>& out, const Bytes32* encoded,
                                    Verdicts verdicts) const noexcept {
  make_run(
      out,
      [&](std::size_t n, ScalarWords& scalar) {
        arithmetic_.ops().basics.scalars.decode(encoded[n], scalar);
      },
      verdicts);
}

ODDCURVE_GLUE bool Keys::decode_public_key(ElementWords& element, Bytes32& copy,
                                           ByteView bytes) const noexcept {
  if (bytes.size() != copy.size()) {
    return false;
  }
  std::memmove(copy.data(), bytes.data(), copy.size());
  Flag valid = 0;
  run_public(kShallowStackBytes, [&] { protocols().decode_public_keys({&copy, 1}, &element, &valid); });
  return reveal(valid);
}

ODDCURVE_GLUE void Keys::sign_run(const Items<SignJob>& jobs) const noexcept {
  protocols().sign(jobs);
  for (std::size_t n = 0; n < jobs.count; ++n) {
    if (const SignJob job = jobs.at(n); is_no_key(job.key)) {
      std::fill_n(job.signature, transcripts_.challenge_size + sizeof(ScalarWords), 0);
    }
  }
}

ODDCURVE_GLUE [[gnu::noinline]] void Keys::verify_run_vartime(const Items<VerifyJob>& jobs,
                                                              Verdicts verdicts) const noexcept {
  protocols().verify_vartime(jobs, verdicts);
}

ODDCURVE_GLUE bool Keys::verify_vartime(const VerifyJob& job) const noexcept {
  bool is_valid = false;
  run_public(depth(1, &StackUse::with_any_point), [&] {
    verify_run_vartime({1, [&](std::size_t /*only*/) { return job; }},
                       [&](std::size_t /*only*/, bool verdict) { is_valid = verdict; });
  });
  return is_valid;
}

ODDCURVE_GLUE [[gnu::noinline]] void Keys::exchange_run(const Items<ExchangeJob>& jobs,
                                                        Verdicts verdicts) const noexcept {
  protocols().exchange(jobs, [&](std::size_t n, bool peer_is_valid) {
    const ExchangeJob job = jobs.at(n);
    const bool has_key = !is_no_key(job.key);
    if (!has_key && !job.key.is_from_c) {
      draw_fallback(*job.secret);
    }
    verdicts(n, has_key && peer_is_valid);
  });
}

ODDCURVE_GLUE bool Keys::exchange(const ExchangeJob& job) const noexcept {
  bool has_secret = false;
  run_and_wipe(depth(1, &StackUse::with_any_point), [&] {
    Bytes32 secret;
    exchange_run({1,
                  [&](std::size_t /*only*/) {
                    return ExchangeJob{job.key, job.peer, &secret};
                  }},
                 [&](std::size_t /*only*/, bool verdict) { has_secret = verdict; });
    *job.secret = secret;
  });
  return has_secret;
}

}  // namespace oddcurve::internal
