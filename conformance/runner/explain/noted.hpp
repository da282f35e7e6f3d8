// A field whose elements know the expression that made them, and that notes each operation. Running the
// library's own formulas over it lists their intermediate values, by name.
#pragma once

#include "conformance/core/protocol/session.hpp"
#include "oddcurve/base/limbs.hpp"
#include "oddcurve/field/field.hpp"

namespace oddcheck {

/// One operation of a formula.
struct Operation {
  Op op;  ///< the field request that does the same
  std::vector<Integer> operands;
  std::uint32_t factor;  ///< of `fmulsmall`
  Integer result;
  /// Such as "E1*E2". Empty if it is too long to read.
  std::string expression;
};

/// Collects what the Noted values of this thread compute while it lives.
class Notebook {
 public:
  explicit Notebook(const Group& group);
  Notebook(const Notebook&) = delete;
  Notebook& operator=(const Notebook&) = delete;
  ~Notebook();

  /// Those since the last call. Operations on constants alone, and products by 0 or 1, are left out.
  std::vector<Operation> take() { return std::exchange(operations_, {}); }

 private:
  friend class Noted;

  const Group& group_;
  std::vector<Operation> operations_;
};

/// Satisfies oddcurve's Field concept.
class Noted {
 public:
  using Mask = oddcurve::internal::Mask;

  Noted() : Noted(Integer(0)) {}
  /// A constant.
  explicit Noted(const Integer& number);
  explicit Noted(const oddcurve::internal::Limbs<4>& limbs);
  static Noted input(const Integer& number, std::string name);
  /// The same value as the input of another formula. A constant stays one.
  [[nodiscard]] Noted renamed(std::string name) const;

  friend Noted operator+(const Noted& x, const Noted& y) { return x.plus(y); }
  friend Noted operator-(const Noted& x, const Noted& y) { return x.minus(y); }
  friend Noted operator-(const Noted& x) { return x.unary(Op::kFneg, -x.value_, "-{}"); }
  friend Noted operator*(const Noted& x, const Noted& y) { return x.times(y); }
  friend Noted square(const Noted& x) { return x.unary(Op::kFsqr, x.value_ * x.value_, "{}^2"); }
  friend Noted half(const Noted& x) { return x.unary(Op::kFhalf, x.value_ / x.value_.lift(2), "{}/2"); }
  friend Noted multiply_small(const Noted& x, std::uint32_t factor) { return x.times_small(factor); }
  friend Noted invert(const Noted& x) { return x.unary(Op::kFinv, x.value_.inverse(), "1/{}"); }
  friend Noted root_if_square(const Noted& x) {
    return x.unary(Op::kFsqrt, x.value_.sqrt().value_or(x.value_), "sqrt {}");
  }
  friend Noted zero_like(const Noted& /*x*/) { return {}; }
  friend Noted one_like(const Noted& /*x*/) { return Noted(Integer(1)); }
  friend Noted select(Mask mask, const Noted& if_true, const Noted& if_false) {
    return mask.declassify() ? if_true : if_false;
  }
  friend Mask is_zero(const Noted& x) { return as_mask(x.value_.is_zero()); }
  friend Mask is_negative(const Noted& x) { return as_mask(x.value_.is_negative()); }
  friend Mask is_square(const Noted& x) {
    return as_mask(x.unary(Op::kFlegendre, x.value_, "{}").value_.is_square());
  }

 private:
  Noted(Residue value, std::string name, bool is_constant)
      : value_(std::move(value)), name_(std::move(name)), is_constant_(is_constant) {}

  static Mask as_mask(bool holds) { return Mask::from_low_bit(holds ? 1 : 0); }
  [[nodiscard]] bool is_constant(int number) const { return is_constant_ && value_ == value_.lift(number); }
  /// In brackets, if it is an expression.
  [[nodiscard]] std::string as_factor() const;
  static Noted note(Op op, std::initializer_list<const Noted*> operands, const Residue& result,
                    std::string expression, std::uint32_t factor = 0);

  [[nodiscard]] Noted unary(Op op, const Residue& result, std::string_view pattern) const;
  [[nodiscard]] Noted plus(const Noted& other) const;
  [[nodiscard]] Noted minus(const Noted& other) const;
  [[nodiscard]] Noted times(const Noted& other) const;
  [[nodiscard]] Noted times_small(std::uint32_t factor) const;

  Residue value_;
  std::string name_;  ///< empty if it is too long to read
  bool is_constant_;
};

}  // namespace oddcheck
