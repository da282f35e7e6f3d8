// The group of a double-odd curve, with its encoding.
#pragma once

#include <memory>
#include <string>

#include "reference/curve.hpp"
#include "reference/named_groups.hpp"
#include "reference/residue.hpp"

namespace oddcheck::reference {

using Point = AffinePoint<Residue>;

/// Its residues and points refer to its fields, so it must outlive them.
class Group {
 public:
  /// Any curve over a prime field. Throws std::invalid_argument, which names the condition that fails, unless
  /// q is a prime above 3 and the curve is double-odd.
  Group(const Integer& q, const Integer& a, const Integer& b, Encoding encoding);
  /// The row must outlive the group.
  explicit Group(const NamedGroup& row);

  /// The one instance of a group of kNamedGroups. Throws std::invalid_argument for any other name.
  static std::shared_ptr<const Group> named(std::string_view name);

  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] const Integer& q() const { return field_->size(); }
  /// Of a field element, in bytes.
  [[nodiscard]] std::size_t length() const { return field_->length(); }
  [[nodiscard]] const Curve<Residue>& curve() const { return curve_; }
  [[nodiscard]] Encoding encoding() const { return encoding_; }

  /// The field element whose bytes are those of `number`, leniently.
  [[nodiscard]] Residue residue(Integer number) const { return {std::move(number), *field_}; }
  /// The integer n in the field.
  [[nodiscard]] Residue lift(Integer n) const { return curve_.a().lift(std::move(n)); }
  [[nodiscard]] Bytes encode(const Residue& x) const { return to_bytes(x.value(), length()); }
  [[nodiscard]] std::optional<Residue> decode_residue(const Bytes& bytes) const {
    return reference::decode_residue(bytes, *field_);
  }
  [[nodiscard]] Bytes encode(const Point& P) const;
  [[nodiscard]] std::optional<Point> decode(const Bytes& bytes) const;

  /// As Curve::multiply, and quicker for a point that was multiplied a moment ago.
  [[nodiscard]] Point multiply(const Point& P, const Integer& k) const;

  [[nodiscard]] bool is_named() const { return row_ != nullptr; }
  /// Empty if it has none.
  [[nodiscard]] std::string name() const { return is_named() ? std::string(row_->name) : ""; }
  [[nodiscard]] bool has_endomorphism() const { return is_named() && row_->curve->has_endomorphism; }
  [[nodiscard]] MapKind map() const { return is_named() ? row_->curve->map : MapKind::kNone; }
  [[nodiscard]] bool has_weierstrass_form() const { return is_named() && row_->has_weierstrass_form; }
  [[nodiscard]] bool has_lenient_libraries() const { return is_named() && row_->has_lenient_libraries; }
  [[nodiscard]] bool has_protocols() const { return is_named() && row_->protocols != nullptr; }
  /// Only if it has them.
  [[nodiscard]] const Protocols& protocols() const { return *row_->protocols; }

  // Only a named group has what follows.

  [[nodiscard]] const NamedGroup& row() const { return *row_; }
  /// The integers modulo the order, which is prime.
  [[nodiscard]] const Field& scalars() const { return *scalars_; }
  [[nodiscard]] const Integer& order() const { return scalars_->size(); }
  [[nodiscard]] const Point& generator() const { return generator_; }
  [[nodiscard]] Point times_generator(const Integer& k) const;
  [[nodiscard]] std::optional<Integer> decode_scalar(const Bytes& bytes) const;

 private:
  static std::uint64_t next_identity();
  [[nodiscard]] Residue constant(const Constant& fraction) const;

  const NamedGroup* row_ = nullptr;
  std::unique_ptr<const Field> field_, scalars_;
  Curve<Residue> curve_;
  Encoding encoding_;
  Point generator_;
  /// No other group has it, not even a later one at the same address.
  std::uint64_t identity_ = next_identity();
};

}  // namespace oddcheck::reference
