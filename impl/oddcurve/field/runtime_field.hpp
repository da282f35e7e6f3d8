// A field that is chosen at run time: a prime one, or that of ecGFp5. Constant-time in its elements; the
// modulus is public.
#pragma once

#include "oddcurve/base/limbs.hpp"
#include "oddcurve/field/field.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Arithmetic on Montgomery forms x R mod q, where R = 2^(64 n) for the n limbs of q. The field of ecGFp5
/// has R = 1, and five reduced coefficients in place of limbs. Its elements point to it, so it must outlive
/// them and cannot move.
class RuntimeField {
 public:
  static constexpr unsigned kMaxBits = 521;
  using Words = Limbs<(kMaxBits + 63) / 64>;
  class Element;

  /// `modulus` is a prime from 5 up of at most kMaxBits bits, little-endian in its fewest bytes.
  /// `prefers_products` makes the formulas run as they do on the fields that ship: see formula/points.hpp.
  explicit RuntimeField(ByteView modulus, bool prefers_products = false);
  /// The field of quintic.hpp.
  struct OfGfp5 {};
  explicit RuntimeField(OfGfp5 /*tag*/, bool prefers_products = false);
  RuntimeField(const RuntimeField&) = delete;
  RuntimeField& operator=(const RuntimeField&) = delete;
  ~RuntimeField() = default;

  [[nodiscard]] std::size_t byte_length() const { return (shape_.bits + 7) / 8; }
  [[nodiscard]] unsigned modulus_mod_8() const { return static_cast<unsigned>(shape_.modulus[0] % 8); }
  [[nodiscard]] Element one() const;

  /// Any `byte_length()` bytes, taken mod q.
  [[nodiscard]] Element from_bytes(ByteView bytes) const;
  /// Refuses values from q up.
  [[nodiscard]] Checked<Element> decode(ByteView bytes) const;

  struct Shape {
    Words modulus;  ///< the characteristic
    Word minus_inverse;
    unsigned bits;  ///< of an element
  };

  /// The operations for one number of limbs. Limbs past that number stay 0.
  struct Kernel {
    using Binary = Words (*)(const Words&, const Words&, const Shape&);
    Binary add, subtract, multiply, divide;
    Words (*half)(const Words&, const Shape&);
    using Question = Mask (*)(const Words&, const Shape&);
    /// The last two take values, and not Montgomery forms.
    Question is_square, is_negative, is_reduced;
  };

 private:
  [[nodiscard]] Element power_vartime_exponent(const Element& x, const Words& exponent) const;
  [[nodiscard]] Element tonelli_shanks(const Element& x) const;
  [[nodiscard]] Element quintic_root(const Element& x) const;

  bool prefers_products_;
  Shape shape_{};
  Kernel kernel_{};
  Element (RuntimeField::*root_)(const Element& x) const = &RuntimeField::tonelli_shanks;
  Words one_{};
  Words radix_squared_{};
  // q - 1 = odd 2^two_adicity_
  unsigned two_adicity_ = 0;
  Words half_odd_part_{};  ///< (odd - 1)/2
  Words root_of_unity_{};  ///< of order 2^two_adicity_
};

class RuntimeField::Element {
 public:
  /// Belongs to no field, and can only be assigned to.
  Element() = default;

  /// The value in 0..q-1.
  [[nodiscard]] Words reduced() const { return field_->kernel_.multiply(words_, {1}, field_->shape_); }

  [[nodiscard]] bool prefers_products() const { return field_->prefers_products_; }

  friend Element operator+(const Element& x, const Element& y) { return x.apply(x.kernel().add, y.words_); }
  friend Element operator-(const Element& x, const Element& y) {
    return x.apply(x.kernel().subtract, y.words_);
  }
  friend Element operator-(const Element& x) { return zero_like(x) - x; }
  friend Element operator*(const Element& x, const Element& y) {
    return x.apply(x.kernel().multiply, y.words_);
  }
  friend Element square(const Element& x) { return x * x; }
  friend Element half(const Element& x) { return {x.field_, x.kernel().half(x.words_, x.shape())}; }
  friend Element multiply_small(const Element& x, std::uint32_t factor) { return x.times_small(factor); }
  /// R^2 / (x R) is the form of 1/x.
  friend Element invert(const Element& x) { return x.radix().apply(x.kernel().divide, x.words_); }
  friend Element zero_like(const Element& x) { return {x.field_, {}}; }
  friend Element one_like(const Element& x) { return x.field_->one(); }
  friend Element select(Mask mask, const Element& if_true, const Element& if_false) {
    return {if_true.field_, select(mask, if_true.words_, if_false.words_)};
  }
  friend Mask is_zero(const Element& x) { return is_zero(x.words_); }
  friend Mask is_negative(const Element& x) { return x.kernel().is_negative(x.reduced(), x.shape()); }
  /// R is a square, so the form has the symbol of the value.
  friend Mask is_square(const Element& x) { return x.kernel().is_square(x.words_, x.shape()); }
  friend Element root_if_square(const Element& x) { return x.root(); }

 private:
  friend class RuntimeField;

  Element(const RuntimeField* field, const Words& words) : field_(field), words_(words) {}
  /// The operation writes straight into this element. Copying words that were just stored stalls a processor.
  Element(Kernel::Binary operation, const Element& left, const Words& right)
      : field_(left.field_), words_(operation(left.words_, right, left.shape())) {}

  [[nodiscard]] const Kernel& kernel() const { return field_->kernel_; }
  [[nodiscard]] const Shape& shape() const { return field_->shape_; }
  [[nodiscard]] Element radix() const { return {field_, field_->radix_squared_}; }
  [[nodiscard]] Element root() const { return (field_->*field_->root_)(*this); }
  [[nodiscard]] Element apply(Kernel::Binary operation, const Words& right) const {
    return {operation, *this, right};
  }
  /// Each product divides by R, and needs only one of its operands to be below q.
  [[nodiscard]] Element times_small(std::uint32_t factor) const {
    return apply(kernel().multiply, {factor}) * radix();
  }

  const RuntimeField* field_ = nullptr;
  Words words_{};
};

inline RuntimeField::Element RuntimeField::one() const { return {this, one_}; }

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
