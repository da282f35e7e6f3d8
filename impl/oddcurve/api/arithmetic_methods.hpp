// The methods of Arithmetic, for the source files that instantiate it.
#pragma once

#include "oddcurve/api/arithmetic.hpp"
#include "oddcurve/backend/bucket_windows.hpp"
#include "oddcurve/base/limbs.hpp"
#include "oddcurve/base/runs.hpp"

namespace oddcurve::internal {

template <std::size_t N>
void Arithmetic<N>::reduce_scalar(Number& out, ByteView bytes) const noexcept {
  run_and_wipe(kShallowStackBytes, [&] { out = scalars().reduce(bytes); });
}

template <std::size_t N>
bool Arithmetic<N>::decode_scalar(Number& out, ByteView bytes) const noexcept {
  if (bytes.size() != sizeof(Encoded)) {
    out = {};
    return false;
  }
  bool is_valid = false;
  run_and_wipe(kCopyStackBytes,
               [&] { is_valid = reveal(scalars().decode(as_array<sizeof(Encoded)>(bytes.data()), out)); });
  return is_valid;
}

template <std::size_t N>
void Arithmetic<N>::encode_scalar(Encoded& out, const Number& a) const noexcept {
  run_and_wipe(kCopyStackBytes, [&] { out = limbs_to_bytes(a); });
}

template <std::size_t N>
void Arithmetic<N>::add_scalars(Number& out, const Number& a, const Number& b) const noexcept {
  run_and_wipe(kCopyStackBytes, [&] { out = scalars().add(a, b); });
}

template <std::size_t N>
void Arithmetic<N>::subtract_scalars(Number& out, const Number& a, const Number& b) const noexcept {
  run_and_wipe(kCopyStackBytes, [&] { out = scalars().subtract(a, b); });
}

template <std::size_t N>
void Arithmetic<N>::multiply_scalars(Number& out, const Number& a, const Number& b) const noexcept {
  run_and_wipe(kShallowStackBytes, [&] { out = scalars().multiply(a, b); });
}

template <std::size_t N>
void Arithmetic<N>::invert_scalar(Number& out, const Number& a) const noexcept {
  run_and_wipe(kShallowStackBytes, [&] { out = scalars().invert(a); });
}

template <std::size_t N>
bool Arithmetic<N>::are_equal_scalars(const Number& a, const Number& b) const noexcept {
  bool same = false;
  run_and_wipe(kCopyStackBytes, [&] { same = reveal(is_zero(scalars().subtract(a, b)).keep(1)); });
  return same;
}

template <std::size_t N>
bool Arithmetic<N>::decode(Words& out, ByteView bytes) const noexcept {
  if (bytes.size() != sizeof(Encoded)) {
    out = kNeutralWords<N>;
    return false;
  }
  bool is_valid = false;
  run_and_wipe(kShallowStackBytes, [&] {
    is_valid = reveal(ops().basics.decode(encoding_, as_array<sizeof(Encoded)>(bytes.data()), out));
  });
  return is_valid;
}

template <std::size_t N>
void Arithmetic<N>::decode_each(std::span<const Encoded> bytes,
                                FunctionRef<void(std::size_t, const Words&, bool)> take) const noexcept {
  run_and_wipe(ops().stack.in_batch, [&] {
    std::array<Words, kRunLength> points;
    std::array<Flag, kRunLength> valid;
    in_runs(bytes.size(), kRunLength, [&](std::size_t first, std::size_t size) {
      ops().decode(encoding_, bytes.subspan(first, size), points.data(), valid.data());
      for (std::size_t n = 0; n < size; ++n) {
        take(first + n, points[n], reveal(valid[n]));
      }
    });
  });
}

template <std::size_t N>
void Arithmetic<N>::encode(Encoded* out, std::span<const Words> P) const noexcept {
  run_and_wipe(P.size() > 1 ? ops().stack.with_generator : kShallowStackBytes,
               [&] { ops().encode(encoding_, P, out); });
}

template <std::size_t N>
void Arithmetic<N>::add(Words& out, const Words& P, const Words& Q) const noexcept {
  const CurveOps<N>& curve = ops();
  run_and_wipe(curve.stack.by_law, [&] { curve.add(P, Q, out); });
}

template <std::size_t N>
void Arithmetic<N>::subtract(Words& out, const Words& P, const Words& Q) const noexcept {
  const CurveOps<N>& curve = ops();
  run_and_wipe(curve.stack.by_law + sizeof(Words), [&] {
    Words negated;
    curve.basics.negate(Q, negated);
    curve.add(P, negated, out);
  });
}

template <std::size_t N>
void Arithmetic<N>::negate(Words& out, const Words& P) const noexcept {
  const CurveOps<N>& curve = ops();
  run_and_wipe(curve.stack.by_law, [&] { curve.basics.negate(P, out); });
}

template <std::size_t N>
void Arithmetic<N>::double_n(Words& out, const Words& P, unsigned n) const noexcept {
  const CurveOps<N>& curve = ops();
  run_and_wipe(curve.stack.by_law, [&] { curve.double_n(P, n, out); });
}

template <std::size_t N>
bool Arithmetic<N>::are_equal(const Words& P, const Words& Q) const noexcept {
  bool same = false;
  run_and_wipe(kShallowStackBytes, [&] { same = reveal(ops().basics.equal(P, Q)); });
  return same;
}

template <std::size_t N>
void Arithmetic<N>::multiply(Words* out, std::span<const Words> P, const Number* k) const noexcept {
  const CurveOps<N>& curve = ops();
  run_and_wipe(P.size() > 1 ? curve.stack.in_batch : curve.stack.with_any_point,
               [&] { curve.multiply(P, k, out); });
}

template <std::size_t N>
void Arithmetic<N>::multiply_generator(Words* out, std::span<const Number> k) const noexcept {
  const CurveOps<N>& curve = ops();
  run_and_wipe(k.size() > 1 ? curve.stack.in_batch : curve.stack.with_generator,
               [&] { curve.multiply_generator(k, out); });
}

template <std::size_t N>
void Arithmetic<N>::sum_of_products_vartime(Words& out, std::span<const Words> P, const Number* k,
                                            std::span<Words> scratch) const noexcept {
  out = ops().sum_of_products_vartime(P, k, scratch);
}

template <std::size_t N>
std::size_t Arithmetic<N>::scratch_for_sum(std::size_t terms) noexcept {
  return buckets_for(best_window(64 * N, terms, buckets_for(kWidestWindow)));
}

template <std::size_t N>
void Arithmetic<N>::prepare(PreparedTable<N>& out, const Words& P) const noexcept {
  run_and_wipe(ops().stack.with_any_point, [&] { ops().prepare(P, out); });
}

template <std::size_t N>
void Arithmetic<N>::multiply_prepared(Words& out, const PreparedTable<N>& P, const Number& k) const noexcept {
  run_and_wipe(ops().stack.with_any_point, [&] { ops().multiply_prepared(P, k, out); });
}

}  // namespace oddcurve::internal
