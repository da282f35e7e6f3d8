#include "reference/group.hpp"

#include <array>
#include <stdexcept>

namespace oddcheck::reference {
namespace {

Integer checked_modulus(Integer q) {
  if (q < 5) {
    throw std::invalid_argument("q must be a prime above 3");
  }
  if (!is_prime(q)) {
    throw std::invalid_argument("q is composite, and must be prime");
  }
  return q;
}

std::optional<Integer> decode_below(const Bytes& bytes, std::size_t length, const Integer& bound) {
  Integer n = from_bytes(bytes);
  return bytes.size() == length && n < bound ? std::optional(std::move(n)) : std::nullopt;
}

}  // namespace

Group::Group(Integer q, const Integer& a, const Integer& b, Encoding encoding)
    : q_(checked_modulus(std::move(q))),
      curve_(residue(a), residue(b)),
      encoding_(encoding),
      generator_(curve_.neutral()) {
  if (curve_.b().is_square()) {
    throw std::invalid_argument("the curve is not double-odd: b is a square modulo q");
  }
  if (curve_.dual().b().is_square()) {
    throw std::invalid_argument("the curve is not double-odd: a^2 - 4b is a square modulo q");
  }
}

std::shared_ptr<const Group> Group::make_named(std::string_view name) {
  const Encoding encoding = name.starts_with("do") ? Encoding::kW : Encoding::kU;
  const bool is_e = name.ends_with('e');
  const Integer q = power_of_two(255) - (is_e ? 18651 : 3957);
  auto group = is_e ? std::make_shared<Group>(q, 0, -2, encoding)
                    : std::make_shared<Group>(q, -1, inverse_mod(2, q), encoding);
  group->name_ = name;
  group->order_ = power_of_two(254) + Integer(is_e ? "-131528281291764213006042413802501683931"
                                                   : "56904135270672826811114353017034461895");
  const Residue generator_u = group->residue(is_e ? 1 : 3);
  group->generator_ = group->curve_.from_w(generator_u.inverse()).value();
  const Curve<Residue>& curve = group->curve_;
  auto& doublings = group->doublings_of_generator_;
  doublings.push_back(curve.chord_and_tangent(group->generator_, curve.neutral()));
  while (doublings.size() < 256) {
    doublings.push_back(curve.chord_and_tangent(doublings.back(), doublings.back()));
  }
  return group;
}

Point Group::times_generator(const Integer& k) const {
  if (k < 0 || bit_length(k) > doublings_of_generator_.size()) {
    return curve_.multiply(generator_, k);
  }
  Curve<Residue>::CurvePoint sum;
  for (unsigned bit = 0; bit < bit_length(k); ++bit) {
    if (bit_test(k, bit)) {
      sum = curve_.chord_and_tangent(sum, doublings_of_generator_[bit]);
    }
  }
  return curve_.chord_and_tangent(sum, curve_.neutral()).value();
}

std::shared_ptr<const Group> Group::named(std::string_view name) {
  static const std::array kGroups{make_named("do255e"), make_named("do255s"), make_named("jq255e"),
                                  make_named("jq255s")};
  for (const auto& group : kGroups) {
    if (group->name() == name) {
      return group;
    }
  }
  throw std::invalid_argument("the groups are do255e, do255s, jq255e and jq255s");
}

std::optional<Residue> Group::decode_residue(const Bytes& bytes) const {
  const std::optional<Integer> n = decode_below(bytes, length(), q_);
  return n ? std::optional(residue(*n)) : std::nullopt;
}

std::optional<Integer> Group::decode_scalar(const Bytes& bytes) const {
  return decode_below(bytes, 32, order_);
}

Bytes Group::encode(const Point& P) const {
  return encode(encoding_ == Encoding::kW ? Curve<Residue>::w(P) : curve_.canonical_u(P));
}

std::optional<Point> Group::decode(const Bytes& bytes) const {
  const std::optional<Residue> value = decode_residue(bytes);
  if (!value) {
    return std::nullopt;
  }
  return encoding_ == Encoding::kW ? curve_.from_w(*value) : curve_.from_canonical_u(*value);
}

}  // namespace oddcheck::reference
