#include <bit>

#include "conformance/selftest/search/fast_group.hpp"
#include "conformance/selftest/search/searches.hpp"

namespace oddcheck::search {
namespace {

constexpr std::size_t kFewestZeroBytes = 2;

/// The first key for each end and each count of zero bytes.
class KeyShelf {
 public:
  KeyShelf(const Group& group, std::size_t most_zero_bytes)
      : group_(group), width_(rare_width(group, RareValue::kPublicKey)), most_zero_bytes_(most_zero_bytes) {}

  /// Takes the first and the last word of the public key.
  void offer(std::int64_t counter, std::uint64_t low, std::uint64_t top) {
    const auto low_zeros = static_cast<std::size_t>(std::countr_zero(low));
    const auto top_zeros = static_cast<std::size_t>(std::countl_zero(top));
    const std::size_t length = 256 - top_zeros;
    keep(low_zeros / 8, {counter, RareShape::kLowZeros, 0, low_zeros});
    keep(top_zeros / 8, {counter, RareShape::kTopZeros, length, width_ - length});
  }

  [[nodiscard]] bool is_full() const {
    return finds_.size() == 2 * (most_zero_bytes_ + 1 - kFewestZeroBytes);
  }

  [[nodiscard]] std::vector<RareHash> rows() const {
    std::vector<RareHash> rows;
    for (const auto& [slot, find] : finds_) {
      rows.push_back({group_.row().name, RareTrial::kKey, kRaw, find.counter, RareValue::kPublicKey,
                      find.shape, find.place, find.size});
    }
    return rows;
  }

 private:
  void keep(std::size_t zero_bytes, const Find& find) {
    if (zero_bytes >= kFewestZeroBytes && zero_bytes <= most_zero_bytes_) {
      finds_.try_emplace({find.shape, zero_bytes}, find);
    }
  }

  const Group& group_;
  std::size_t width_;
  std::size_t most_zero_bytes_;
  Finder::Finds finds_;
};

}  // namespace

std::vector<RareHash> search_keys(const Group& group, std::size_t most_zero_bytes) {
  const GroupOps& ops = fast_group(group);
  const Number q = to_number(group.q());
  const std::array<Number, 1> key{to_number(rare_key(group))};
  ElementWords step{};
  ops.multiply_generator(key, &step);

  KeyShelf shelf(group, most_zero_bytes);
  ElementWords next = step;
  std::int64_t counter = 1;
  while (!shelf.is_full()) {
    std::array<ElementWords, kLanes> points{};
    for (ElementWords& point : points) {
      point = next;
      ops.add(next, step, next);
    }
    const Numbers encodings = encodings_of(ops, points);
    for (std::size_t lane = 0; lane < kLanes; ++lane, ++counter) {
      const Number encoding = lane_of(encodings, lane);
      shelf.offer(counter, encoding.front(), encoding.back());
      // The opposite point encodes as q less this. The middle words of q are all ones, so nothing borrows
      // from its last.
      shelf.offer(-counter, q.front() - encoding.front(), q.back() - encoding.back());
    }
  }
  return shelf.rows();
}

}  // namespace oddcheck::search
