#include "oddcurve/protocol/protocols.hpp"

#include "oddcurve/base/runs.hpp"

namespace oddcurve::internal {
namespace {

template <std::size_t Length>
ODDCURVE_GLUE [[gnu::noinline]] void visit_runs(std::size_t count, FunctionRef<void(const Run&)> visit) {
  alignas(64) std::array<ElementWords, Length> points;
  std::array<ScalarWords, Length> scalars;
  std::array<ScalarWords, Length> more_scalars;
  std::array<Bytes32, Length> bytes;
  std::array<Flag, Length> valid;
  in_runs(count, Length, [&](std::size_t first, std::size_t size) {
    visit({first, size, points.data(), scalars.data(), more_scalars.data(), bytes.data(), valid.data()});
  });
}

/// The neutral is the one element whose encoding is all 0.
Flag is_not_neutral(const Bytes32& bytes) { return (~is_zero(limbs_from_bytes<4>(bytes))).keep(1); }

}  // namespace

void for_each_run(std::size_t count, FunctionRef<void(const Run&)> visit) {
  (count <= 2 ? visit_runs<2> : visit_runs<kRunLength>)(count, visit);
}

[[gnu::noinline]] void Protocols::decode_public_keys(std::span<const Bytes32> bytes, ElementWords* out,
                                                     Flag* valid) const {
  ops_.decode(encoding_, bytes, out, valid);
  for (std::size_t n = 0; n < bytes.size(); ++n) {
    valid[n] &= is_not_neutral(bytes[n]);
  }
}

void Protocols::gather_keys(const Run& run, FunctionRef<PeerKey(std::size_t)> key_at) const {
  bool are_decoded = false;
  for (std::size_t n = 0; n < run.size; ++n) {
    const PeerKey key = key_at(run.first + n);
    run.bytes[n] = *key.bytes;
    run.valid[n] = is_not_neutral(run.bytes[n]);
    if (key.element != nullptr) {
      run.points[n] = *key.element;
    }
    are_decoded = key.element != nullptr || key.table != nullptr;
  }
  if (!are_decoded) {
    decode_public_keys({run.bytes, run.size}, run.points, run.valid);
  }
}

[[gnu::noinline]] void Protocols::public_keys(const Run& run) const {
  ops_.multiply_generator({run.scalars, run.size}, run.points);
  encode(run);
}

void Protocols::sign(const Items<SignJob>& jobs) const {
  for_each_run(jobs.count, [&](const Run& run) {
    ScalarWords* nonces = run.scalars;
    for (std::size_t n = 0; n < run.size; ++n) {
      const SignJob job = jobs.at(run.first + n);
      const Bytes32 key = limbs_to_bytes(*job.key.scalar);
      nonces[n] =
          scalars_.reduce(transcripts_.nonce(curve_, key, *job.key.public_bytes, job.seed, job.message));
    }
    public_keys(run);
    for (std::size_t n = 0; n < run.size; ++n) {
      const SignJob job = jobs.at(run.first + n);
      const Bytes32& commitment = run.bytes[n];
      const Bytes32 c = transcripts_.challenge(curve_, commitment, *job.key.public_bytes, job.message);
      const ScalarWords product = scalars_.multiply(challenge_scalar(c), *job.key.scalar);
      const Bytes32 s = limbs_to_bytes(scalars_.add(nonces[n], product));
      const Bytes32& head = transcripts_.head_is_commitment ? commitment : c;
      std::copy_n(head.begin(), transcripts_.challenge_size, job.signature);
      std::copy(s.begin(), s.end(), job.signature + transcripts_.challenge_size);
    }
  });
}

void Protocols::verify_vartime(const Items<VerifyJob>& jobs, Verdicts verdicts) const {
  const std::size_t head_size = transcripts_.challenge_size;
  for_each_run(jobs.count, [&](const Run& run) {
    gather_keys(run, [&](std::size_t position) { return jobs.at(position).key; });
    // It computes c key - s G, and negates that, since negating c would make it long.
    ScalarWords* c = run.scalars;
    ScalarWords* minus_s = run.more_scalars;
    bool are_prepared = false;
    for (std::size_t n = 0; n < run.size; ++n) {
      const VerifyJob job = jobs.at(run.first + n);
      const ByteView head(job.signature, head_size);
      Bytes32 s_bytes;
      std::copy_n(job.signature + head_size, s_bytes.size(), s_bytes.begin());
      ScalarWords s;
      run.valid[n] &= scalars_.decode(s_bytes, s);
      minus_s[n] = scalars_.subtract({}, s);
      c[n] = transcripts_.head_is_commitment
                 ? challenge_scalar(transcripts_.challenge(curve_, head, *job.key.bytes, job.message))
                 : challenge_scalar(head);
      are_prepared = job.key.table != nullptr;
      if (are_prepared) {
        ops_.multiply_prepared_add_vartime(*job.key.table, c[n], minus_s[n], run.points[n]);
      }
    }
    if (!are_prepared) {
      ops_.multiply_add_vartime({run.points, run.size}, c, minus_s, run.points);
    }
    for (ElementWords& point : std::span(run.points, run.size)) {
      ops_.basics.negate(point, point);
    }
    encode(run);
    for (std::size_t n = 0; n < run.size; ++n) {
      const VerifyJob job = jobs.at(run.first + n);
      // An element has one encoding, so comparing bytes also refuses a commitment that does not decode.
      const Bytes32 head = transcripts_.head_is_commitment
                               ? run.bytes[n]
                               : transcripts_.challenge(curve_, run.bytes[n], *job.key.bytes, job.message);
      verdicts(run.first + n,
               run.valid[n] != 0 && std::equal(job.signature, job.signature + head_size, head.begin()));
    }
  });
}

void Protocols::exchange(const Items<ExchangeJob>& jobs, Verdicts verdicts) const {
  for_each_run(jobs.count, [&](const Run& run) {
    gather_keys(run, [&](std::size_t position) { return jobs.at(position).peer; });
    bool are_prepared = false;
    for (std::size_t n = 0; n < run.size; ++n) {
      const ExchangeJob job = jobs.at(run.first + n);
      run.scalars[n] = *job.key.scalar;
      run.more_scalars[n] = limbs_from_bytes<4>(run.bytes[n]);  // encoding the products overwrites the bytes
      are_prepared = job.peer.table != nullptr;
      if (are_prepared) {
        ops_.multiply_prepared(*job.peer.table, run.scalars[n], run.points[n]);
      }
    }
    if (!are_prepared) {
      ops_.multiply({run.points, run.size}, run.scalars, run.points);
    }
    encode(run);
    for (std::size_t n = 0; n < run.size; ++n) {
      const ExchangeJob job = jobs.at(run.first + n);
      const Bytes32 peer = limbs_to_bytes(run.more_scalars[n]);
      const Bytes32 product = transcripts_.shares_square ? ops_.basics.square(run.bytes[n]) : run.bytes[n];
      const Bytes32 shared =
          select_bytes(Mask::from_low_bit(run.valid[n]), product, limbs_to_bytes(run.scalars[n]));
      *job.secret = transcripts_.secret(curve_, *job.key.public_bytes, peer, run.valid[n], shared);
      verdicts(run.first + n, run.valid[n] != 0);
    }
  });
}

void Protocols::hash_to_group(const Items<MessageView>& messages, ElementWords* out) const {
  static_assert(kRunLength % 2 == 0);
  for_each_run(2 * messages.count, [&](const Run& run) {
    for (std::size_t n = 0; n < run.size; n += 2) {
      const std::array<Bytes32, 2> f = transcripts_.field_elements(curve_, messages.at((run.first + n) / 2));
      std::copy(f.begin(), f.end(), run.bytes + n);
    }
    ops_.map({run.bytes, run.size}, run.points);
    for (std::size_t n = 0; n < run.size; n += 2) {
      ops_.add(run.points[n], run.points[n + 1], out[(run.first + n) / 2]);
    }
  });
}

}  // namespace oddcurve::internal
