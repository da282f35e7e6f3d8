// A caller cannot choose a nonce or a challenge, so the scalars at which reduction and recoding go wrong
// reach `sign` and `verify` only by luck. These cases have the luck of a long search.
#include "conformance/generators/values/rare_hashes.hpp"

#include <set>

#include "conformance/generators/suites/suite.hpp"
#include "conformance/generators/values/signing.hpp"

namespace oddcheck {
namespace {

std::string rare_case_name(std::string_view request, const RareHash& row) {
  return fmt::format("{}, {} {}: {} {} at {}, size {}", request, kHashNames.at(row.hash), row.counter,
                     rare_name(row.value), rare_name(row.shape), row.place, row.size);
}

bool is_at_end(const RareHash& row) {
  return row.shape != RareShape::kZeros && row.shape != RareShape::kOnes;
}

void send_draft_as_valid(Script& s, const SignatureDraft& draft) {
  draft.signed_data.send_verify(s, draft.public_bytes, draft.signature());
}

void plan_rare_message(Plan& plan, const RareHash& row) {
  constexpr std::string_view kReason = "a value that comes out of a hash has a rare shape";
  const SignedData data{row.hash, rare_data(row.hash, row.counter)};
  const Integer key = rare_key(plan.group());
  // Under the nonce that `sign` chooses, a message that was found for another has no rare shape.
  const bool is_for_sign = row.trial == RareTrial::kSign;
  if (is_for_sign && plan.offer().has(Op::kSign, row.hash)) {
    plan.add(rare_case_name("sign", row), kReason, [=](Script& s) { data.send_sign(s, key, {}); });
  }
  // `verify` gets such commitments from the rare keys.
  if (!plan.offer().has(Op::kVerify, row.hash) || (row.value == RareValue::kCommitment && !is_at_end(row))) {
    return;
  }
  if (is_for_sign) {
    plan.add(rare_case_name("verify as signed", row), kReason, [=](Script& s) {
      data.send_verify(s, reference::public_key(s.group(), key),
                       reference::sign(s.group(), key, {}, data.message()));
    });
  } else {
    plan.add(rare_case_name("verify", row), kReason, [=](Script& s) {
      SignatureDraft draft(s, key, rare_verify_nonce(s.group()));
      draft.signed_data = data;
      send_draft_as_valid(s, draft);
    });
  }
}

void plan_rare_key(Plan& plan, const RareHash& row) {
  const Integer key = rare_key_multiple(plan.group(), row.counter);
  const Integer other = rare_key(plan.group());
  // A run at an end also matters to code that handles the bytes. One in the middle matters only to the
  // encoder and the decoder, so the first request on offer that reaches each of those will do.
  bool has_encoded = false;
  bool has_decoded = false;
  const auto add = [&](Op op, std::string_view role, bool& is_reached, std::function<void(Script&)> write) {
    if (plan.offers(op) && (!std::exchange(is_reached, true) || is_at_end(row))) {
      plan.add(fmt::format("{}, {}: {} at {}, size {}", role, row.counter, rare_name(row.shape), row.place,
                           row.size),
               "a point's encoding has a long run of equal bits", std::move(write));
    }
  };
  const auto exchange = [](const Integer& own, const Integer& peer) {
    return [=](Script& s) { s.send(Op::kEcdh, {}, {s.bytes(own), reference::public_key(s.group(), peer)}); };
  };
  add(Op::kPubkey, "pubkey", has_encoded, [=](Script& s) { s.send(Op::kPubkey, {}, {s.bytes(key)}); });
  add(Op::kSign, "sign, key", has_encoded,
      [=](Script& s) { SignedData::any(s, Op::kSign).send_sign(s, key, {}); });
  add(Op::kVerify, "verify, key", has_decoded, [=](Script& s) { send_draft_as_valid(s, {s, key, other}); });
  add(Op::kVerify, "verify, commitment", has_encoded, [=](Script& s) {
    send_draft_as_valid(s, {s, other, key});
  });
  add(Op::kEcdh, "ecdh, own key", has_encoded, exchange(key, other));
  add(Op::kEcdh, "ecdh, peer's key", has_decoded, exchange(other, key));
  add(Op::kEcdh, "ecdh, shared point", has_encoded,
      exchange(other, reference::mod(row.counter, plan.group().order())));
  add(Op::kMulgen, "mulgen", has_encoded, [=](Script& s) {
    s.send(Op::kMulgen, {0}, {s.bytes(key)});
    s.observe(0);
  });
}

}  // namespace

void plan_rare_hashes(Plan& plan) {
  if (!plan.group().has_protocols()) {
    return;
  }
  std::set<std::tuple<RareTrial, std::uint8_t, std::int64_t>> planned;
  for (const RareHash& row : rare_hashes(plan.group())) {
    if (row.trial == RareTrial::kKey) {
      plan_rare_key(plan, row);
    } else if (planned.emplace(row.trial, row.hash, row.counter).second) {
      plan_rare_message(plan, row);
    }
  }
}

}  // namespace oddcheck
