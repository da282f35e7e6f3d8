// Each stored rare hash has the shape and the size that its row claims. The values come from the reference,
// and nothing here is shared with the filters of the search.
#include "conformance/generators/values/rare_hashes.hpp"

#include <gtest/gtest.h>

#include <set>

#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/endomorphism.hpp"
#include "reference/protocols.hpp"

namespace oddcheck {
namespace {
namespace rare {

using reference::bit_length;
using reference::from_bytes;
using reference::join;
using reference::mod;
using reference::text;

/// The reference does not show this. Its callers compare it with the nonce of the reference's signature.
Integer nonce_digest(const Group& group, const reference::Message& message) {
  const Bytes key = reference::to_bytes(rare_key(group), group.length());
  const Bytes empty_seed(8);
  const bool is_raw = message.hash_name.empty();
  if (group.protocols().kind == reference::Protocols::Kind::kJq255) {
    const Bytes prefix = is_raw ? Bytes{0x52} : join({{0x48}, text(message.hash_name), {0x00}});
    const Bytes public_bytes = reference::public_key(group, rare_key(group));
    return from_bytes(reference::blake2s(join({key, public_bytes, empty_seed, prefix, message.data})));
  }
  const Bytes prefix = text(is_raw ? ":" : "2.16.840.1.101.3.4.2.8:");
  return from_bytes(reference::shake256(
      join({text(group.name() + "-sign-k:"), key, empty_seed, prefix, message.data}), 32));
}

Integer value_of(const Group& group, const RareHash& row) {
  if (row.trial == RareTrial::kKey) {
    return from_bytes(reference::public_key(group, rare_key_multiple(group, row.counter)));
  }
  const Integer& r = group.order();
  const Integer key = rare_key(group);
  const reference::Message message{Request{.word = row.hash}.hash_name(), rare_data(row.hash, row.counter)};
  Integer nonce = row.trial == RareTrial::kSign ? nonce_digest(group, message) : rare_verify_nonce(group);
  const Bytes public_bytes = reference::public_key(group, key);
  const Bytes commitment = reference::public_key(group, nonce);
  const Bytes challenge = reference::challenge(group, commitment, public_bytes, message);
  Integer response = (nonce + from_bytes(challenge) * key) % r;

  const Bytes signature = join({group.protocols().sends_commitment ? commitment : challenge,
                                reference::to_bytes(response, group.length())});
  if (row.trial == RareTrial::kSign) {
    EXPECT_EQ(signature, reference::sign(group, key, {}, message));
  } else {
    EXPECT_TRUE(reference::verify(group, public_bytes, signature, message));
  }

  switch (row.value) {
    case RareValue::kNonceDigest: return nonce;
    case RareValue::kNonce: return nonce % r;
    case RareValue::kChallengeDigest: return from_bytes(challenge);
    case RareValue::kChallenge: return from_bytes(challenge) % r;
    case RareValue::kResponse: return response;
    case RareValue::kProduct: return from_bytes(challenge) % r * key;
    case RareValue::kProductPlusNonce: return from_bytes(challenge) % r * key + nonce % r;
    case RareValue::kCommitment: return from_bytes(commitment);
    case RareValue::kPublicKey: break;
  }
  return from_bytes(public_bytes);
}

bool has_digits(const Integer& value, const RareHash& row, std::size_t window, int digit) {
  for (std::size_t place = row.place; place < row.place + row.size; place += window) {
    if ((value >> place) % reference::power_of_two(window) != digit) {
      return false;
    }
  }
  return row.place % window == 0 && row.size % window == 0;
}

bool is_short_by(const Integer& gap, const Integer& bound, std::size_t size) {
  return gap >= 0 && bit_length(gap) + size == bit_length(bound);
}

bool has_split_shape(const Group& group, const Integer& k, const RareHash& row) {
  const std::optional<ScalarLattice> lattice = scalar_lattice(group);
  if (!lattice) {
    return false;
  }
  const auto& [mu, u, v] = *lattice;
  const Integer& r = group.order();
  const Integer c = (2 * k * u + r) / (2 * r);
  const Integer d = (2 * k * v + r) / (2 * r);
  const std::array<Integer, 2> halves{k - c * u - d * v, d * u - c * v};
  EXPECT_EQ(mod(halves[0] + mu * halves[1], r), k);

  const Integer half = abs(halves.at(row.place));
  const Integer bound = (u + v) / 2;
  const Integer over_tie = 2 * (k * (row.place == 0 ? u : v) % r) - r;
  switch (row.shape) {
    case RareShape::kShortHalf: return is_short_by(half, bound, row.size);
    case RareShape::kLongHalf: return is_short_by(bound - half, bound, row.size);
    case RareShape::kOverTie: return is_short_by(over_tie, r, row.size);
    default: return is_short_by(-over_tie, r, row.size);
  }
}

bool has_partial_quotient(Integer top, Integer bottom, const RareHash& row) {
  std::vector<Integer> denominators{0, 1};
  while (top != 0) {
    const Integer quotient = bottom / top;
    if (bit_length(denominators.back()) == row.place && bit_length(quotient) == row.size) {
      return true;
    }
    denominators.push_back(quotient * denominators.back() + denominators[denominators.size() - 2]);
    bottom = std::exchange(top, bottom % top);
  }
  return false;
}

bool has_shape(const Group& group, const Integer& value, const RareHash& row) {
  const std::size_t width = rare_width(group, row.value);
  const std::size_t end = row.place + row.size;
  const bool zeros = end <= width && has_digits(value, row, 1, 0);
  const bool ones = has_digits(value, row, 1, 1);
  const bool is_limb = row.place % 32 == 0 && row.size == 32;
  const Integer over_multiple = value - row.place * group.order();
  const Integer largest = reference::power_of_two(width) - 1;
  if (value > largest) {
    return false;
  }
  switch (row.shape) {
    case RareShape::kTopZeros: return zeros && end == width;
    case RareShape::kTopOnes: return ones && end == width;
    case RareShape::kLowZeros: return zeros && row.place == 0;
    case RareShape::kLowOnes: return ones && row.place == 0;
    case RareShape::kZeros: return zeros;
    case RareShape::kOnes: return ones;
    case RareShape::kZeroLimb: return zeros && is_limb;
    case RareShape::kOnesLimb: return ones && is_limb;
    case RareShape::kSevens: return has_digits(value, row, 4, 7);
    case RareShape::kEights: return has_digits(value, row, 4, 8);
    case RareShape::kFifteens: return has_digits(value, row, 5, 15);
    case RareShape::kSixteens: return has_digits(value, row, 5, 16);
    case RareShape::kOverMultiple: return is_short_by(over_multiple, largest, row.size);
    case RareShape::kUnderMultiple: return is_short_by(-over_multiple, largest, row.size);
    case RareShape::kShortHalf:
    case RareShape::kLongHalf:
    case RareShape::kOverTie:
    case RareShape::kUnderTie: return has_split_shape(group, value, row);
    case RareShape::kWorstEstimate:
      return bit_length(value % group.order()) + row.size <= bit_length(group.order()) &&
             (value >> (row.place - row.size)) % reference::power_of_two(row.size) ==
                 reference::power_of_two(row.size) - 1;
    case RareShape::kPartialQuotient: return has_partial_quotient(value, group.order(), row);
  }
  return false;
}

/// Such a run has one place to be, so its odds are 2^-size.
bool is_at_an_end(RareShape shape) {
  return shape == RareShape::kTopZeros || shape == RareShape::kTopOnes || shape == RareShape::kLowZeros ||
         shape == RareShape::kLowOnes;
}

std::vector<GroupPtr> groups_with_protocols() {
  std::vector<GroupPtr> groups;
  for (const reference::NamedGroup& row : reference::kNamedGroups) {
    if (row.protocols != nullptr) {
      groups.push_back(Group::named(row.name));
    }
  }
  return groups;
}

TEST(RareHashes, HaveTheirShapesAndNoGreaterSize) {
  for (const GroupPtr& group : groups_with_protocols()) {
    for (const RareHash& row : rare_hashes(*group)) {
      SCOPED_TRACE(
          fmt::format("{} {} {} {}", row.group, row.counter, rare_name(row.value), rare_name(row.shape)));
      const Integer value = value_of(*group, row);
      EXPECT_TRUE(has_shape(*group, value, row));
      RareHash overstated = row;
      ++overstated.size;
      EXPECT_FALSE(has_shape(*group, value, overstated));
    }
  }
}

TEST(RareHashes, ReachRareOddsInTheNonceTheChallengeAndTheResponse) {
  constexpr std::size_t kLeastBitsOfLuck = 26;
  for (const GroupPtr& group : groups_with_protocols()) {
    std::set<RareValue> reached;
    for (const RareHash& row : rare_hashes(*group)) {
      if (is_at_an_end(row.shape) && row.size >= kLeastBitsOfLuck) {
        reached.insert(row.value);
      }
    }
    for (const RareValue value : {RareValue::kNonce, RareValue::kChallenge, RareValue::kResponse}) {
      EXPECT_TRUE(reached.contains(value)) << group->name() << " " << rare_name(value);
    }
  }
}

TEST(RareHashes, HavePublicKeysWithTwoAndThreeZeroBytesAtEachEnd) {
  for (const GroupPtr& group : groups_with_protocols()) {
    std::set<std::size_t> leading;
    std::set<std::size_t> trailing;
    for (const RareHash& row : rare_hashes(*group)) {
      if (row.trial == RareTrial::kKey) {
        const Integer value = value_of(*group, row);
        leading.insert(lsb(value) / 8);
        trailing.insert(group->length() - 1 - msb(value) / 8);
      }
    }
    for (const std::size_t zero_bytes : {2U, 3U}) {
      EXPECT_TRUE(leading.contains(zero_bytes)) << group->name();
      EXPECT_TRUE(trailing.contains(zero_bytes)) << group->name();
    }
  }
}

/// Whether a stored value of this kind has `count` equal bits from bit `start` on, and this lowest bit.
bool has_encoding(const std::vector<Integer>& values, std::size_t start, std::size_t count, bool ones,
                  bool is_odd) {
  const Integer size = reference::power_of_two(count);
  return std::any_of(values.begin(), values.end(), [&](const Integer& value) {
    return (value >> start) % size == (ones ? Integer(size - 1) : Integer(0)) && bit_test(value, 0) == is_odd;
  });
}

void expect_runs_in_each_parity(const Group& group, RareValue kind, std::size_t top_bits) {
  constexpr std::size_t kLimbBits = 16;
  std::vector<Integer> values;
  for (const RareHash& row : rare_hashes(group)) {
    if (row.value == kind && row.hash == kRaw) {
      values.push_back(value_of(group, row));
    }
  }
  const std::size_t width = rare_width(group, kind);
  for (const bool ones : {false, true}) {
    SCOPED_TRACE(fmt::format("{} {} {}", group.name(), rare_name(kind), ones ? "ones" : "zeros"));
    EXPECT_TRUE(has_encoding(values, 0, top_bits + 1, ones, ones));
    for (const bool is_odd : {false, true}) {
      EXPECT_TRUE(has_encoding(values, width - top_bits, top_bits, ones, is_odd));
      for (std::size_t start = kLimbBits; start + kLimbBits < width; start += kLimbBits) {
        EXPECT_TRUE(has_encoding(values, start, kLimbBits, ones, is_odd)) << start;
      }
    }
  }
}

TEST(RareHashes, HaveKeysAndCommitmentsWithRunsOfBothBitsInEachParity) {
  for (const GroupPtr& group : groups_with_protocols()) {
    expect_runs_in_each_parity(*group, RareValue::kPublicKey, 25);
    expect_runs_in_each_parity(*group, RareValue::kCommitment, 21);
  }
}

}  // namespace rare
}  // namespace
}  // namespace oddcheck
