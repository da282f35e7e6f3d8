#include "conformance/selftest/search/estimate_finder.hpp"
#include "conformance/selftest/search/fast_group.hpp"
#include "conformance/selftest/search/length_finder.hpp"
#include "conformance/selftest/search/multiple_finder.hpp"
#include "conformance/selftest/search/quotient_finder.hpp"
#include "conformance/selftest/search/scalar_product.hpp"
#include "conformance/selftest/search/searches.hpp"
#include "conformance/selftest/search/split_finder.hpp"
#include "conformance/selftest/search/transcript.hpp"
#include "reference/protocols.hpp"

namespace oddcheck::search {
namespace {

void add_rows(std::vector<RareHash>& rows, const MessageSearch& search, RareTrial trial, RareValue value,
              const Finder& finder) {
  for (const auto& [slot, find] : finder.finds()) {
    rows.push_back({search.group.row().name, trial, search.hash, find.counter, value, find.shape, find.place,
                    find.size});
  }
}

/// The finders that suit each value of one search.
class Lookout {
 public:
  Lookout(const MessageSearch& search, RareTrial trial, std::initializer_list<RareValue> values)
      : search_(search), trial_(trial) {
    for (const RareValue value : values) {
      finders_[value] = finders_for(value);
    }
  }

  void look(RareValue value, const Batch& batch, std::int64_t first_counter) {
    for (const auto& finder : finders_.at(value)) {
      finder->look(batch, first_counter);
    }
  }

  [[nodiscard]] std::vector<RareHash> rows() const {
    std::vector<RareHash> rows;
    for (const auto& [value, finders] : finders_) {
      for (const auto& finder : finders) {
        add_rows(rows, search_, trial_, value, *finder);
      }
    }
    return rows;
  }

 private:
  using Finders = std::vector<std::unique_ptr<Finder>>;

  [[nodiscard]] Finders finders_for(RareValue value) const {
    const Group& group = search_.group;
    const std::size_t width = rare_width(group, value);
    // A short challenge is its own digest, and nothing has a reason to shorten it further.
    const bool is_short = width < rare_width(group, RareValue::kNonce);
    const bool wants_everything = search_.scope == Scope::kEverything && !is_short;
    Finders finders;
    if (value == RareValue::kNonceDigest || value == RareValue::kChallengeDigest) {
      if (wants_everything) {
        finders.push_back(std::make_unique<RunFinder>(width, Scope::kEnds));
        finders.push_back(std::make_unique<MultipleFinder>(group.order()));
      }
      return finders;
    }
    finders.push_back(std::make_unique<RunFinder>(width, search_.scope));
    if (const std::optional<ScalarLattice> lattice = scalar_lattice(group); lattice && wants_everything) {
      finders.push_back(std::make_unique<SplitFinder>(*lattice, group.order()));
    }
    if (value == RareValue::kNonce && wants_everything) {
      finders.push_back(std::make_unique<LengthFinder>(width));
    }
    if (value == RareValue::kChallenge && wants_everything) {
      finders.push_back(std::make_unique<QuotientFinder>(group.order()));
    }
    return finders;
  }

  const MessageSearch& search_;
  RareTrial trial_;
  std::map<RareValue, Finders> finders_;
};

Batch in_every_lane(const Integer& n) {
  const Number words = to_number(n);
  Batch batch;
  batch.fill({Words{} + words[0], Words{} + words[1], Words{} + words[2], Words{} + words[3]});
  return batch;
}

}  // namespace

std::vector<RareHash> search_nonces(const MessageSearch& search) {
  const Transcript transcript = Transcript::of_nonce(search.group, search.hash);
  const ScalarProduct reduce(1, search.group.order());
  Lookout lookout(search, RareTrial::kSign, {RareValue::kNonceDigest, RareValue::kNonce});
  for (std::int64_t first = 0; first < search.trials; first += kBatchSize) {
    const Batch digests = transcript.digests(first);
    lookout.look(RareValue::kNonceDigest, digests, first);
    lookout.look(RareValue::kNonce, reduce(digests), first);
  }
  return lookout.rows();
}

std::vector<RareHash> search_verifications(const MessageSearch& search) {
  const Group& group = search.group;
  const Integer nonce = rare_verify_nonce(group);
  const Batch nonces = in_every_lane(nonce);
  const Transcript transcript =
      Transcript::of_challenge(group, search.hash, reference::public_key(group, nonce));
  const ScalarProduct reduce(1, group.order());
  const ScalarProduct respond(rare_key(group), group.order());
  Lookout lookout(search, RareTrial::kVerify,
                  {RareValue::kChallengeDigest, RareValue::kChallenge, RareValue::kResponse});
  for (std::int64_t first = 0; first < search.trials; first += kBatchSize) {
    const Batch digests = transcript.digests(first);
    lookout.look(RareValue::kChallengeDigest, digests, first);
    lookout.look(RareValue::kChallenge, reduce(digests), first);
    lookout.look(RareValue::kResponse, respond(digests, nonces), first);
  }
  return lookout.rows();
}

std::vector<RareHash> search_signatures(const MessageSearch& search) {
  const Group& group = search.group;
  const GroupOps& ops = fast_group(group);
  const Transcript nonce_transcript = Transcript::of_nonce(group, search.hash);
  const Transcript challenge_transcript = Transcript::of_challenge(group, search.hash, Bytes(group.length()));
  const ScalarProduct reduce(1, group.order());
  const ScalarProduct respond(rare_key(group), group.order());
  Lookout lookout(search, RareTrial::kSign,
                  {RareValue::kCommitment, RareValue::kChallenge, RareValue::kResponse});
  // With a short challenge the product is short too, and the estimate of its quotient is all but exact.
  const bool has_long_products = group.protocols().challenge_length == group.length();
  EstimateFinder of_product(group.order(), rare_key(group));
  EstimateFinder of_sum(group.order(), rare_key(group));
  for (std::int64_t first = 0; first < search.trials; first += kBatchSize) {
    const Batch nonces = reduce(nonce_transcript.digests(first));
    const Batch commitments = commitments_to(ops, nonces);
    const Batch digests = challenge_transcript.digests(first, &commitments);
    const Batch challenges = reduce(digests);
    const Batch responses = respond(digests, nonces);
    lookout.look(RareValue::kCommitment, commitments, first);
    lookout.look(RareValue::kChallenge, challenges, first);
    lookout.look(RareValue::kResponse, responses, first);
    if (has_long_products) {
      of_product.look_at_products(respond(digests), challenges, {}, first);
      of_sum.look_at_products(responses, challenges, nonces, first);
    }
  }
  std::vector<RareHash> rows = lookout.rows();
  add_rows(rows, search, RareTrial::kSign, RareValue::kProduct, of_product);
  add_rows(rows, search, RareTrial::kSign, RareValue::kProductPlusNonce, of_sum);
  return rows;
}

}  // namespace oddcheck::search
