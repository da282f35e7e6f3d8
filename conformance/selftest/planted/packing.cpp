#include "conformance/selftest/planted/packing.hpp"

#include "conformance/selftest/planted/element.hpp"

namespace oddcheck::planted {
namespace {

constexpr unsigned kEncodingBits = 255;

bool has_ones(const Number& value, unsigned start, unsigned count) {
  return (value >> start).low_bits(count) + Number{{1}} == Number{{1}} << count;
}

bool has_top_ones(const Number& value, unsigned count) {
  return has_ones(value, kEncodingBits - count, count);
}

Number less_modulus_if(bool subtracts, const Number& value) {
  return subtracts ? (value - arithmetic->modulus()).low_bits(kEncodingBits) : value;
}

Number plus_bit_if(bool adds, unsigned bit, const Number& value) {
  return adds ? value + (Number{{1}} << bit) : value;
}

Number packed_value(const Number& x) {
  switch (planted_fault) {
    case Fault::top_23_ones_subtracted:
    case Fault::recomputed_top_ones: return less_modulus_if(has_top_ones(x, 23), x);
    case Fault::top_25_ones_even: return less_modulus_if(has_top_ones(x, 25) && !x.is_odd(), x);
    case Fault::top_21_ones_odd: return less_modulus_if(has_top_ones(x, 21) && x.is_odd(), x);
    case Fault::top_23_zeros_odd: return plus_bit_if(x.bit_length() <= 232 && x.is_odd(), 232, x);
    case Fault::low_26_ones_carried: return plus_bit_if(has_ones(x, 0, 26), 26, x);
    case Fault::limb_14_ones_borrow: return plus_bit_if(has_ones(x, 224, 16) && !x.is_odd(), 240, x);
    default: return x;
  }
}

}  // namespace

Bytes32 pack(const Bytes32& encoding) { return packed_value(Number::from_bytes(encoding)).to_bytes(); }

Bytes32 pack_commitment(const Bytes32& encoding) {
  const Number x = Number::from_bytes(encoding);
  return less_modulus_if(has(Fault::commitment_top_ones) && has_top_ones(x, 21) && !x.is_odd(), x).to_bytes();
}

}  // namespace oddcheck::planted
