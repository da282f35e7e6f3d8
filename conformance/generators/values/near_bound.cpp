#include "conformance/generators/values/near_bound.hpp"

#include <set>

#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/word_draws.hpp"

namespace oddcheck {
namespace {

/// Half of all values are valid, so one in 2^40 searches comes to nothing.
constexpr int kSearchSteps = 40;

}  // namespace

NamedValues values_near_bound(const Range& range, const std::function<bool(const Integer&)>& usable) {
  if (words::fits(range.field())) {
    return distinct(words::near_bound(usable), range);
  }
  std::set<std::size_t> places(range.boundaries().begin(), range.boundaries().end());
  for (std::size_t k = 0; k < range.bits(); k += 8) {
    places.insert(k);
  }
  places.insert({range.bits() - 2, range.bits() - 1});
  NamedValues values;
  for (const std::size_t k : places) {
    const Integer unit = power_of_two(k);
    const Integer high = range.modulus() >> k << k;
    for (const NamedValue& low :
         NamedValues{{"same", range.modulus() - high}, {"zeros", 0}, {"ones", unit - 1}}) {
      for (const int sign : {-1, 1}) {
        for (int steps = 1; steps <= kSearchSteps; ++steps) {
          const Integer value = high + sign * steps * unit + low.value;
          if (range.holds(value) && usable(value)) {
            values.push_back({fmt::format("m{:+}*2^{} over {}", sign * steps, k, low.name), value});
            break;
          }
        }
      }
    }
  }
  return distinct(std::move(values), range);
}

bool names_an_element(const Group& group, const Integer& value) {
  const Residue v = group.residue(value);
  const Residue w = group.encoding() == reference::Encoding::kW ? v : v.inverse();
  const Residue sum = w * w - group.curve().a();
  return v.is_zero() || (sum * sum - 4 * group.curve().b()).is_square();
}

std::optional<Integer> first_valid_encoding(const Group& group, Integer start, const Integer& step) {
  for (int i = 0; i < kSearchSteps; ++i, start += step) {
    if (start > 0 && group.field().is_canonical(start) && names_an_element(group, start)) {
      return start;
    }
  }
  return std::nullopt;
}

std::vector<std::size_t> wrong_lengths(std::size_t length) {
  // length + 256 is right again in a length of eight bits.
  std::set<std::size_t> lengths{0,          1,           length / 2, length - 1,
                                length + 1, length + 16, 2 * length, length + 256};
  lengths.erase(length);
  return {lengths.begin(), lengths.end()};
}

}  // namespace oddcheck
