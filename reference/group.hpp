// A double-odd curve over a prime field, with its encoding; and the four named groups.
#pragma once

#include <memory>
#include <string>

#include "reference/curve.hpp"
#include "reference/residue.hpp"

namespace oddcheck::reference {

using Point = AffinePoint<Residue>;

enum class Encoding { kW, kU };

/// Its residues and points refer to it, so it stays where it was made.
class Group {
 public:
  /// Throws std::invalid_argument, which names the condition that fails, unless q is a prime above 3 and the
  /// curve is double-odd.
  Group(Integer q, const Integer& a, const Integer& b, Encoding encoding);
  Group(const Group&) = delete;
  Group& operator=(const Group&) = delete;
  ~Group() = default;

  /// do255e, do255s, jq255e or jq255s. Throws std::invalid_argument for any other name.
  static std::shared_ptr<const Group> named(std::string_view name);

  [[nodiscard]] const Integer& q() const { return q_; }
  [[nodiscard]] const Curve<Residue>& curve() const { return curve_; }
  [[nodiscard]] Encoding encoding() const { return encoding_; }
  /// Of a field element, in bytes.
  [[nodiscard]] std::size_t length() const { return (bit_length(q_) + 7) / 8; }

  [[nodiscard]] Residue residue(Integer n) const { return {std::move(n), q_}; }
  [[nodiscard]] Bytes encode(const Residue& x) const { return to_bytes(x.value(), length()); }
  [[nodiscard]] std::optional<Residue> decode_residue(const Bytes& bytes) const;
  [[nodiscard]] Bytes encode(const Point& P) const;
  [[nodiscard]] std::optional<Point> decode(const Bytes& bytes) const;

  // Only a named group has what follows.

  [[nodiscard]] bool is_named() const { return !name_.empty(); }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Integer& order() const { return order_; }
  [[nodiscard]] const Point& generator() const { return generator_; }
  [[nodiscard]] Point times_generator(const Integer& k) const;
  [[nodiscard]] std::optional<Integer> decode_scalar(const Bytes& bytes) const;

 private:
  static std::shared_ptr<const Group> make_named(std::string_view name);

  Integer q_;
  Curve<Residue> curve_;
  Encoding encoding_;
  std::string name_;
  Integer order_;
  Point generator_;
  /// 2^i (G + N) for each bit of a scalar, which are two thirds of the work of a multiplication.
  std::vector<Curve<Residue>::CurvePoint> doublings_of_generator_;
};

}  // namespace oddcheck::reference
