#include "conformance/selftest/search/encoding_shelf.hpp"
#include "conformance/selftest/search/fast_group.hpp"
#include "conformance/selftest/search/scalar_product.hpp"
#include "conformance/selftest/search/searches.hpp"
#include "conformance/selftest/search/transcript.hpp"

namespace oddcheck::search {
namespace {

/// Looking at the shelf costs about as much as some trials.
constexpr std::int64_t kTrialsBetweenLooks = 1 << 12;

std::vector<RareHash> rows_on(const EncodingShelf& shelf, const Group& group, RareTrial trial,
                              std::uint8_t hash, RareValue value) {
  std::vector<RareHash> rows;
  for (const auto& [slot, find] : shelf.finds()) {
    rows.push_back({group.row().name, trial, hash, find.counter, value, find.shape, find.place, find.size});
  }
  return rows;
}

Number difference_of(const Number& x, const Number& y) {
  Number difference{};
  bool borrow = false;
  for (std::size_t i = 0; i < x.size(); ++i) {
    difference[i] = x[i] - y[i] - (borrow ? 1 : 0);
    borrow = x[i] < y[i] || (x[i] == y[i] && borrow);
  }
  return difference;
}

}  // namespace

std::vector<RareHash> search_keys(const Group& group, std::size_t top_bits) {
  const GroupOps& ops = fast_group(group);
  const Number q = to_number(group.q());
  const std::array<Number, 1> key{to_number(rare_key(group))};
  ElementWords step{};
  ops.multiply_generator(key, &step);

  EncodingShelf shelf(rare_width(group, RareValue::kPublicKey), top_bits);
  ElementWords next = step;
  std::vector<ElementWords> points(kTrialsBetweenLooks);
  for (std::int64_t counter = 1; !shelf.is_full();) {
    for (ElementWords& point : points) {
      point = next;
      ops.add(next, step, next);
    }
    for (const Number& encoding : encodings_of(ops, points)) {
      shelf.offer(counter, encoding);
      shelf.offer(-counter, difference_of(q, encoding));  // that of the opposite point
      ++counter;
    }
  }
  return rows_on(shelf, group, RareTrial::kKey, kRaw, RareValue::kPublicKey);
}

std::vector<RareHash> search_commitments(const Group& group, std::uint8_t hash, std::size_t top_bits) {
  const GroupOps& ops = fast_group(group);
  const Transcript transcript = Transcript::of_nonce(group, hash);
  const ScalarProduct reduce(1, group.order());

  EncodingShelf shelf(rare_width(group, RareValue::kCommitment), top_bits);
  for (std::int64_t counter = 0; counter % kTrialsBetweenLooks != 0 || !shelf.is_full();) {
    for (const Numbers& commitments : commitments_to(ops, reduce(transcript.digests(counter)))) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        shelf.offer(counter++, lane_of(commitments, lane));
      }
    }
  }
  return rows_on(shelf, group, RareTrial::kSign, hash, RareValue::kCommitment);
}

}  // namespace oddcheck::search
