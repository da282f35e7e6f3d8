#include "conformance/selftest/planted/element.hpp"

#include "conformance/selftest/planted/gcd.hpp"
#include "conformance/selftest/planted/inner_form.hpp"

namespace oddcheck::planted {
namespace {

Fe times_form_factor(const Fe& x) {
  return arithmetic->form_factor() == 1 ? x : x * Fe::small(arithmetic->form_factor());
}

/// The value that the limbs hold. It is below q, even where a planted fault leaves it unreduced.
Number held_value(const Fe& x) {
  Number value = arithmetic->reduced(times_form_factor(x).digits);
  while (value >= arithmetic->modulus()) {
    value = value - arithmetic->modulus();
  }
  return value;
}

/// By windows of four bits. The exponent is not 0.
Fe power(const Fe& x, const Number& exponent) {
  std::array<Fe, 16> powers{};
  powers[1] = x;
  for (unsigned i = 2; i < powers.size(); ++i) {
    powers[i] = powers[i - 1] * x;
  }
  const auto digit = [&](unsigned i) { return (exponent[i / 16] >> (4 * (i % 16))) % 16; };
  const unsigned top = (exponent.bit_length() - 1) / 4;
  Fe result = powers[digit(top)];
  for (unsigned i = top; i-- > 0;) {
    result = square(square(square(square(result))));
    if (digit(i) != 0) {
      result = result * powers[digit(i)];
    }
  }
  return result;
}

/// Either root, for q = 3 mod 4, or by Atkin's method for q = 5 mod 8.
Fe root_if_square(const Fe& x) {
  const Number q = arithmetic->modulus();
  if (q[0] % 4 == 3) {
    return x * power(x, q >> 2);
  }
  const Fe twice = x + x;
  const Fe t = power(twice, q >> 3);
  return x * t * (twice * square(t) - Fe::small(1));
}

bool is_in_range(Number value) {
  const Number q = arithmetic->modulus();
  switch (planted_fault) {
    case Fault::unreduced_key: return value[3] <= q[3];
    case Fault::top_limb_refused: return value[3] < q[3];
    case Fault::middle_byte_skipped: value[1] |= Word{0xFF} << 40; return value < q;
    default: return value < q;
  }
}

bool is_taken_for_own_inverse(const Fe& x) {
  switch (planted_fault) {
    case Fault::loaded_z_of_inner_one:
    case Fault::summed_z_of_inner_one: return x.is_held_as(1, 256);
    case Fault::inverse_of_inner_one:
    case Fault::summed_z_in_radix_260: return x.is_held_as(1, 260);
    case Fault::inverse_of_inner_minus_one: return x.is_held_as(-1, 261);
    default: return false;
  }
}

}  // namespace

bool Fe::is_held_as(int constant, unsigned radix_bits) const {
  return planted::is_held_as(constant, arithmetic->reduced(digits), radix_bits, arithmetic->modulus());
}

std::optional<Fe> Fe::decode(ByteView bytes) {
  if (bytes.size() != 32) {
    return std::nullopt;
  }
  const Number value = Number::from_bytes(bytes).low_bits(has(Fault::top_bit_ignored) ? 255 : 256);
  return is_in_range(value) ? std::optional(of(value)) : std::nullopt;
}

bool Fe::is_square() const { return is_square_mod(held_value(*this), arithmetic->modulus()); }

Fe half(const Fe& x) { return x * Fe::of(half_mod(Number{{1}}, arithmetic->modulus())); }

Fe invert(const Fe& x) {
  if (is_taken_for_own_inverse(x)) {
    return x;
  }
  return times_form_factor(Fe::of(field_inverse(held_value(x), arithmetic->modulus())));
}

std::optional<Fe> square_root(const Fe& x) {
  if (has(Fault::root_of_inner_one) && x.is_held_as(1, 270)) {
    return x;
  }
  const Fe root = root_if_square(x);
  if (square(root) != x) {
    return std::nullopt;
  }
  return root.is_negative() ? -root : root;
}

}  // namespace oddcheck::planted
