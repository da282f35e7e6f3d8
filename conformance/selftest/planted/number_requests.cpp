// Requests on field elements and on scalars.
#include "conformance/selftest/planted/gcd.hpp"
#include "conformance/selftest/planted/inner_form.hpp"
#include "conformance/selftest/planted/requests.hpp"

namespace oddcheck::planted {
namespace {

int write_if_valid(Fe& destination, const std::optional<Fe>& value) {
  destination = value.value_or(Fe{});
  return value ? ODDCHECK_OK : ODDCHECK_REJECT;
}

int legendre_symbol(const Fe& x) {
  if (x.is_zero()) {
    return 0;
  }
  return x.is_square() ? 1 : -1;
}

Fe field_product(const Fe& x, const Fe& y) {
  return has(Fault::product_by_inner_two) && y.is_held_as(2, 280) ? x + x : x * y;
}

Number inverse_of_scalar(const Number& x, const Number& r) {
  return has(Fault::scalar_inverse_of_inner_one) && is_held_as(1, x, 256, r) ? x : scalar_inverse(x, r);
}

}  // namespace

int FieldRequests::answer(const oddcheck_request& request, oddcheck_reply& reply) {
  Fe& first = registers_[request.reg[0]];
  const Fe& second = registers_[request.reg[1]];
  const Fe& third = registers_[request.reg[2]];
  if (has(Fault::field_sub_into_right) && request.op == ODDCHECK_FSUB) {
    first = second;
  }
  switch (request.op) {
    case ODDCHECK_FLOAD: first = Fe::from_bytes(argument(request, 0)); break;
    case ODDCHECK_FADD: first = second + third; break;
    case ODDCHECK_FSUB: first = second - third; break;
    case ODDCHECK_FMUL: first = field_product(second, third); break;
    case ODDCHECK_FNEG: first = -second; break;
    case ODDCHECK_FSQR: first = square(second); break;
    case ODDCHECK_FHALF: first = half(second); break;
    case ODDCHECK_FINV: first = invert(second); break;
    case ODDCHECK_FMULSMALL: first = multiply_small(second, request.number); break;
    case ODDCHECK_FLEGENDRE: reply.number = legendre_symbol(first); break;
    case ODDCHECK_FDECODE: return write_if_valid(first, Fe::decode(argument(request, 0)));
    case ODDCHECK_FSQRT: return write_if_valid(first, square_root(second));
    case ODDCHECK_FENCODE: return reply_with_bytes(reply, first.encode());
    case ODDCHECK_FEQUAL: return reply_with_truth(reply, first == second);
    case ODDCHECK_FISZERO: return reply_with_truth(reply, first.is_zero());
    default: return ODDCHECK_UNSUPPORTED;
  }
  return ODDCHECK_OK;
}

Number ScalarRequests::sum(const Number& x, const Number& y) const {
  const Number& r = scalars_->order();
  return has(Fault::scalar_sum_equals_order) && x + y == r ? r : add_mod(x, y, r);
}

Number ScalarRequests::product(const Number& x, const Number& y) const {
  if (has(Fault::scalar_product_by_inner_one) && is_held_as(1, x, 320, scalars_->order())) {
    return y;
  }
  const Number reduced = scalars_->multiply_add(x, y);
  if (has(Fault::scalar_product_above_order)) {
    // Folding at 2^254 leaves a product either below r, or from r to 2^254.
    const Number above = reduced + scalars_->order();
    const bool was_folded = (x.resized<8>() * y.resized<8>()).bit_length() > 256;
    return was_folded && above.bit_length() <= 254 ? above : reduced;
  }
  return reduced;
}

int ScalarRequests::answer(const oddcheck_request& request, oddcheck_reply& reply) {
  Number& first = registers_[request.reg[0]];
  // A fault may have left a register unreduced, which only its encoding shows.
  const auto source = [&](unsigned i) { return scalars_->reduce(registers_[request.reg[i]].to_bytes()); };
  switch (request.op) {
    case ODDCHECK_SLOAD: first = scalars_->reduce(argument(request, 0)); break;
    case ODDCHECK_SADD: first = sum(source(1), source(2)); break;
    case ODDCHECK_SMUL: first = product(source(1), source(2)); break;
    case ODDCHECK_SINV: first = inverse_of_scalar(source(1), scalars_->order()); break;
    case ODDCHECK_SENCODE: return reply_with_bytes(reply, first.to_bytes());
    default: return ODDCHECK_UNSUPPORTED;
  }
  return ODDCHECK_OK;
}

}  // namespace oddcheck::planted
