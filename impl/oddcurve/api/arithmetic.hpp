// What the C and the C++ interface do with the scalars and elements of a group, on the words that their
// objects hold. Each function wipes after itself, unless its name ends in `vartime` or `run`. The public
// headers have the contracts, and an output may overlap any input.
#pragma once

#include "oddcurve/api/overlap.hpp"
#include "oddcurve/api/wiping.hpp"

namespace oddcurve::internal {

template <std::size_t N>
class Arithmetic {
 public:
  using Number = Limbs<N>;
  using Words = PointWords<N>;
  using Encoded = WordBytes<N>;

  constexpr Arithmetic(const CurveOps<N>& (*ops_on)(const Backend&) noexcept, Encoding encoding)
      : ops_on_(ops_on), encoding_(encoding) {}

  /// On the backend in use.
  [[nodiscard]] const CurveOps<N>& ops() const noexcept { return ops_on_(active_backend()); }
  [[nodiscard]] Encoding encoding() const noexcept { return encoding_; }

  void reduce_scalar(Number& out, ByteView bytes) const noexcept;
  /// Refused bytes give 0.
  bool decode_scalar(Number& out, ByteView bytes) const noexcept;
  void encode_scalar(Encoded& out, const Number& a) const noexcept;
  void add_scalars(Number& out, const Number& a, const Number& b) const noexcept;
  void subtract_scalars(Number& out, const Number& a, const Number& b) const noexcept;
  void multiply_scalars(Number& out, const Number& a, const Number& b) const noexcept;
  void invert_scalar(Number& out, const Number& a) const noexcept;
  [[nodiscard]] bool are_equal_scalars(const Number& a, const Number& b) const noexcept;

  /// Refused bytes give the neutral.
  bool decode(Words& out, ByteView bytes) const noexcept;
  /// For one run of batch.hpp. `take` gets the position of each item, what it decodes to, and whether it
  /// does.
  void decode_run(std::span<const Encoded> bytes,
                  FunctionRef<void(std::size_t, const Words&, bool)> take) const noexcept;
  void encode(Encoded* out, std::span<const Words> P) const noexcept;

  void add(Words& out, const Words& P, const Words& Q) const noexcept;
  void subtract(Words& out, const Words& P, const Words& Q) const noexcept;
  void negate(Words& out, const Words& P) const noexcept;
  void double_n(Words& out, const Words& P, unsigned n) const noexcept;
  [[nodiscard]] bool are_equal(const Words& P, const Words& Q) const noexcept;

  /// Whether `multiply` takes these. It does not take several products that overlap both operands.
  [[nodiscard]] static bool can_multiply(const Words* out, std::span<const Words> P,
                                         const Number* k) noexcept {
    return P.size() < 2 || !overlap(out, P.size(), P.data(), P.size()) ||
           !overlap(out, P.size(), k, P.size());
  }
  void multiply(Words* out, std::span<const Words> P, const Number* k) const noexcept;
  void multiply_generator(Words* out, std::span<const Number> k) const noexcept;
  void sum_of_products_vartime(Words& out, std::span<const Words> P, const Number* k,
                               std::span<Words> scratch) const noexcept;
  [[nodiscard]] static std::size_t scratch_for_sum(std::size_t terms) noexcept;

  void prepare(PreparedTable<N>& out, const Words& P) const noexcept;
  void multiply_prepared(Words& out, const PreparedTable<N>& P, const Number& k) const noexcept;

 private:
  [[nodiscard]] const ScalarOps<N>& scalars() const noexcept { return ops().basics.scalars; }

  const CurveOps<N>& (*ops_on_)(const Backend&) noexcept;
  Encoding encoding_;
};

extern template class Arithmetic<4>;
extern template class Arithmetic<5>;

/// For exactly `Size` bytes.
template <std::size_t Size>
const std::array<std::uint8_t, Size>& as_array(const std::uint8_t* bytes) {
  return *reinterpret_cast<const std::array<std::uint8_t, Size>*>(bytes);
}

}  // namespace oddcurve::internal
