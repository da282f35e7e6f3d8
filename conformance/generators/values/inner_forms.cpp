#include "conformance/generators/values/inner_forms.hpp"

#include <set>

#include "conformance/core/base/format.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kWidestLimb = 64;

/// Each R is 2^bits. In an extension field it applies to each coefficient, which is then one machine word.
std::set<std::size_t> usual_radix_bits(const Range& range) {
  if (!range.field().is_prime()) {
    return {kWidestLimb};
  }
  std::set<std::size_t> all;
  for (const Integer& radix : range.montgomery_radixes()) {
    all.insert(bit_length(radix) - 1);
  }
  // Code that puts off its reductions may take one more word than the modulus needs.
  for (const std::size_t word : {kWidestLimb / 2, kWidestLimb}) {
    all.insert((bit_length(range.modulus()) + 2 * word - 1) / word * word);
  }
  return all;
}

void add_held(NamedValues& list, const Range& range, const NamedValues& forms, std::size_t radix_bits) {
  const Field& field = range.field();
  const Residue over_radix = Residue(field.lift(power_of_two(radix_bits)), field).inverse();
  for (const NamedValue& form : forms) {
    list.push_back(
        {fmt::format("({})/2^{}", form.name, radix_bits), (Residue(form.value, field) * over_radix).value()});
  }
}

NamedValues both_ones(const Range& range) { return {{"1", 1}, {"-1", range.field().lift(-1)}}; }

}  // namespace

NamedValues inner_units(const Range& range) {
  NamedValues forms = both_ones(range);
  forms.push_back({"2", 2});
  NamedValues all;
  for (const std::size_t bits : usual_radix_bits(range)) {
    add_held(all, range, forms, bits);
  }
  return distinct(std::move(all), range);
}

NamedValues scaled_inner_units(const Range& range) {
  NamedValues all;
  for (const std::size_t usual : usual_radix_bits(range)) {
    for (std::size_t bits = usual - 4; bits <= usual + 8; ++bits) {
      add_held(all, range, both_ones(range), bits);
    }
  }
  return distinct(std::move(all), range);
}

NamedValues inner_bounds(const Range& range) {
  NamedValues all = inner_units(range);
  for (const std::size_t bits : usual_radix_bits(range)) {
    add_held(all, range, range.bounds(), bits);
    all.push_back({fmt::format("R = 2^{}", bits), range.field().lift(power_of_two(bits))});
  }
  const std::size_t least = bit_length(range.field().characteristic());
  for (std::size_t bits = least; bits <= least + kWidestLimb; ++bits) {
    add_held(all, range, both_ones(range), bits);
  }
  return distinct(std::move(all), range);
}

}  // namespace oddcheck
