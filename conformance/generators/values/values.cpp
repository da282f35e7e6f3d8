#include "conformance/generators/values/values.hpp"

#include <algorithm>
#include <set>

#include "conformance/core/base/format.hpp"
#include "conformance/generators/values/word_draws.hpp"

namespace oddcheck {
namespace {

std::size_t usual_radix(Random& random) {
  return kRadixes.at(random.below(random.one_in(3) ? kRadixes.size() : 5));
}

Integer runs_of_ones(Random& random, std::size_t bits) {
  Integer value;
  for (std::size_t edges = 1 + random.below(6); edges > 0; --edges) {
    value ^= power_of_two(random.below(bits + 1)) - 1;
  }
  return value;
}

}  // namespace

Range::Range(const Field& field)
    : field_(&field), modulus_(field.nth(field.size() - 1) + 1), bits_(8 * field.length()) {
  end_ = power_of_two(bits_);
  const Integer above = power_of_two(bit_length(modulus_));
  offset_ = std::min(Integer(above - modulus_), Integer(modulus_ - above / 2));
  if (words::fits(field)) {
    offset_ = words::kEpsilon;
  }
  std::set<std::size_t> starts;
  for (const std::size_t radix : kRadixes) {
    for (std::size_t limb = 1; limb_start(radix, limb) < bits_; ++limb) {
      starts.insert(limb_start(radix, limb));
    }
    const Integer montgomery = montgomery_radix(radix);
    if (std::find(montgomery_radixes_.begin(), montgomery_radixes_.end(), montgomery) ==
        montgomery_radixes_.end()) {
      montgomery_radixes_.push_back(montgomery);
    }
  }
  starts.insert(bits_ / 2);
  boundaries_.assign(starts.begin(), starts.end());
}

Integer Range::alias(const Integer& number, unsigned multiple) const {
  if (words::fits(*field_)) {
    return words::number_of(words::unreduced(words::of(number)));
  }
  const Integer other = number + multiple * field_->characteristic();
  return holds(other) && field_->reduce(other) == field_->reduce(number) ? other : number;
}

Integer Range::largest_alias(const Integer& number) const {
  const Integer most = (end_ - 1 - number) / modulus_;
  return alias(number, most.convert_to<unsigned>());
}

NamedValues Range::bounds() const {
  if (words::fits(*field_)) {
    return words::bounds();
  }
  const std::size_t top = bit_length(modulus_);
  NamedValues anchors{{"0", 0},
                      {"m", modulus_},
                      {"2m", 2 * modulus_},
                      {"3m", 3 * modulus_},
                      {"4m", 4 * modulus_},
                      {"m/2", modulus_ / 2},
                      {"c", offset_},
                      {"2c", 2 * offset_}};
  for (const std::size_t k : {top - 1, top, bits_}) {
    anchors.push_back({fmt::format("2^{}", k), power_of_two(k)});
  }
  NamedValues values;
  for (const NamedValue& anchor : anchors) {
    for (const int offset : {0, 1, -1, 2, -2}) {
      values.push_back({with_offset(anchor.name, offset), anchor.value + offset});
    }
  }
  values.push_back({fmt::format("2^{}-c", bits_), end_ - offset_});
  values.push_back({fmt::format("2^{}+c", top), power_of_two(top) + offset_});
  return distinct(std::move(values), *this);
}

NamedValues Range::edges() const {
  if (words::fits(*field_)) {
    return distinct(words::edge_elements(), *this);
  }
  NamedValues values = bounds();
  for (const std::size_t k : boundaries_) {
    const Integer power = power_of_two(k);
    values.insert(values.end(), {{fmt::format("2^{}", k), power},
                                 {fmt::format("2^{}-1", k), power - 1},
                                 {fmt::format("m-2^{}", k), modulus_ - power},
                                 {fmt::format("m+2^{}", k), modulus_ + power},
                                 {fmt::format("2^{}-2^{}", bits_, k), end_ - power},
                                 {fmt::format("2^{}+2^{}-1", bits_ - 1, k), end_ / 2 + power - 1}});
  }
  return distinct(std::move(values), *this);
}

Integer Range::montgomery_radix(std::size_t radix) const {
  return power_of_two(limb_start(radix, (2 * bit_length(modulus_) + radix - 1) / radix));
}

Integer Range::limb_pattern(Random& random) const {
  return words::fits(*field_) ? words::number_of(words::pattern(random))
                              : limb_pattern(usual_radix(random), random);
}

Integer Range::limb_pattern(std::size_t radix, Random& random) const {
  const std::size_t plain_odds = random.pick<std::size_t>({3, 8, 1000});
  Integer value;
  for (std::size_t limb = 0; limb_start(radix, limb) < bits_; ++limb) {
    const std::size_t start = limb_start(radix, limb);
    const Integer size = power_of_two(limb_start(radix, limb + 1) - start);
    Integer anchor;
    if (random.one_in(plain_odds)) {
      anchor = random_below(random, size);
    } else if (random.one_in(8)) {
      anchor = modulus_ >> start;
    } else if (random.one_in(6)) {
      anchor = size / 2;
    }
    value |= mod(anchor + random.pick({0, 0, 0, -1, -1, -1, -1, 1, -2}), size) << start;
  }
  return value % (random.one_in(2) ? end_ : power_of_two(bit_length(modulus_)));
}

Integer Range::square_pattern(Random& random) const {
  if (words::fits(*field_)) {
    return words::number_of(random.pick(words::operands_of_squares()).draw(random));
  }
  if (random.one_in(3) || bits_ < 128) {
    return sqrt(limb_pattern(random) * end_ + limb_pattern(random)) % modulus_;
  }
  // The high word of the product of two limbs is all ones once it is doubled, or the low word is.
  const std::size_t width = random.pick<std::size_t>({64, 64, 32});
  const Integer size = power_of_two(width);
  const Integer first = (size / 2 + random_below(random, size / 2)) | 1;
  Integer second = size - reference::inverse_mod(first, size);
  if (!random.one_in(4)) {
    second = random.one_in(2) ? (size * size / 2 - 1) / first : (size * size / 2) / first + 1;
  }
  Integer value = random.one_in(2) ? limb_pattern(random) : random_below(random, modulus_);
  const std::size_t limbs = bits_ / width;
  const std::size_t place = random.below(limbs);
  for (const auto& [limb, content] :
       {std::pair{place, first}, {(place + 1 + random.below(limbs - 1)) % limbs, second}}) {
    value += (content % size - (value >> (limb * width)) % size) * power_of_two(limb * width);
  }
  return value;
}

Integer Range::cofactor(const Integer& other, Random& random) const {
  if (words::fits(*field_)) {
    const words::Form form = random.pick(words::kForms);
    return words::number_of(value_of(words::cofactor(held_as(words::of(other), form), random), form));
  }
  // Half of the product's bits can be chosen: the low half by a division mod 2^n, the high half by a plain
  // one.
  const Integer half = limb_pattern(random);
  return random.one_in(2) || other == 0 ? half * reference::inverse_mod(other | 1, end_) % end_
                                        : (half % other * end_ + end_ - 1) / other;
}

Integer Range::little(Random& random) const {
  switch (random.below(4)) {
    case 0: return random.below(3);
    case 1: return offset_ * (1 + random.below(4)) + random.pick({-1, 0, 1});
    case 2: return random_below(random, 4 * offset_ + 1);
    default: return random_below(random, power_of_two(1 + random.below(bit_length(offset_) * 2 + 24)));
  }
}

Integer Range::carry_target(Random& random) const {
  return words::fits(*field_) ? words::number_of(words::banded(random))
                              : carry_target(usual_radix(random), random);
}

Integer Range::carry_target(std::size_t radix, Random& random) const {
  const std::size_t k = limb_start(radix, 1 + random.below(2 * bits_ / radix + 1));
  Integer anchor;
  if (k < bits_) {
    anchor = (random.one_in(4) ? Integer(1) : random_below(random, (modulus_ >> k) + 1)) << k;
  } else if (random.one_in(2)) {
    anchor = power_of_two(bit_length(modulus_) - random.below(2));
  }
  return mod(anchor + random.pick({1, -1}) * little(random), modulus_);
}

Integer Range::from_montgomery(const Integer& form, Random& random) const {
  if (words::fits(*field_)) {
    return words::number_of(value_of(words::of(form), words::Form::kMontgomery));
  }
  const Integer& radix = random.one_in(2) ? montgomery_radixes_[0] : random.pick(montgomery_radixes_);
  return mod(form * reference::inverse_mod(radix, modulus_), modulus_);
}

Integer Range::rare_residue(Random& random) const {
  if (words::fits(*field_)) {
    return random.one_in(8) ? square_pattern(random) : words::number_of(words::rare(random));
  }
  const std::size_t radix = usual_radix(random);
  Integer form;
  if (random.one_in(8)) {
    form = square_pattern(random);
  } else {
    form = random.one_in(3) ? limb_pattern(radix, random) : carry_target(radix, random);
  }
  return mod(random.one_in(3) ? form * reference::inverse_mod(montgomery_radix(radix), modulus_) : form,
             modulus_);
}

Integer Range::any(Random& random) const {
  if (words::fits(*field_)) {
    return words::number_of(words::mixture(random));
  }
  switch (random.below(9)) {
    case 8: return square_pattern(random);
    case 0: return random_below(random, end_);
    case 1: return runs_of_ones(random, bits_);
    case 2: return carry_target(random);
    case 3: {
      const Integer anchor = random.one_in(2) ? modulus_ * random.below(5) : end_ >> random.below(3);
      return mod(anchor + random.pick({1, -1}) * little(random), end_);
    }
    case 4: return rare_residue(random);
    default: return limb_pattern(random);
  }
}

NamedValues distinct(NamedValues values, const Range& range) {
  std::set<Integer> seen;
  std::erase_if(values,
                [&](const NamedValue& v) { return !range.holds(v.value) || !seen.insert(v.value).second; });
  return values;
}

std::string with_offset(std::string_view base, const Integer& offset) {
  if (offset == 0 || base == "0") {
    return offset == 0 ? std::string(base) : offset.str();
  }
  return fmt::format("{}{}{}", base, offset > 0 ? "+" : "", offset.str());
}

}  // namespace oddcheck
