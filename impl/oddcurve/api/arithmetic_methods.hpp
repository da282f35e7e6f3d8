// The methods of Arithmetic, for the source files that instantiate it.
#pragma once

#include "oddcurve/api/arithmetic.hpp"
#include "oddcurve/backend/bucket_windows.hpp"
#include "oddcurve/base/limbs.hpp"

namespace oddcurve::internal {

/// Returns where to read `inputs` so that no output, written in order, covers the input of a later item. If
/// they overlap the outputs, it moves them to the end of those.
template <class Output, class Input>
ODDCURVE_GLUE [[gnu::noinline]] const Input* out_of_the_way(Output* outputs, const Input* inputs,
                                                            std::size_t count) {
  static_assert(sizeof(Input) <= sizeof(Output));
  if (count < 2 || !overlap(outputs, count, inputs, count)) {
    return inputs;
  }
  Input* moved = reinterpret_cast<Input*>(outputs + count) - count;
  // memmove would cost a microcontroller 250 bytes.
  const bool moves_up = reinterpret_cast<std::uintptr_t>(inputs) < reinterpret_cast<std::uintptr_t>(moved);
  const std::size_t words = count * sizeof(Input) / sizeof(Word);
  for (std::size_t done = 0; done < words; ++done) {
    const std::size_t n = moves_up ? words - 1 - done : done;
    reinterpret_cast<Word*>(moved)[n] = reinterpret_cast<const Word*>(inputs)[n];
  }
  return moved;
}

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
    const Encoded copy = as_array<sizeof(Encoded)>(bytes.data());  // it is read again after `out` is written
    is_valid = reveal(ops().basics.decode(encoding_, copy, out));
  });
  return is_valid;
}

template <std::size_t N>
void Arithmetic<N>::decode_run(std::span<const Encoded> bytes,
                               FunctionRef<void(std::size_t, const Words&, bool)> take) const noexcept {
  std::array<Words, kRunLength> points;
  std::array<Flag, kRunLength> valid;
  ops().decode(encoding_, bytes, points.data(), valid.data());
  for (std::size_t n = 0; n < bytes.size(); ++n) {
    take(n, points[n], reveal(valid[n]));
  }
}

template <std::size_t N>
void Arithmetic<N>::encode(Encoded* out, std::span<const Words> P) const noexcept {
  const CurveOps<N>& curve = ops();
  run_and_wipe(P.size() > 1 ? curve.stack.with_generator : kShallowStackBytes, [&] {
    // If `out` starts d bytes into P, encoding n starts d - n (sizeof(Words) - sizeof(Encoded)) bytes after
    // element n. So one item lies in its own element, and each other in an element that is nearer to that
    // one. They are encoded from there outwards.
    const std::uintptr_t d =
        reinterpret_cast<std::uintptr_t>(out) - reinterpret_cast<std::uintptr_t>(P.data());
    std::size_t first =
        d < P.size_bytes() ? std::min(P.size() - 1, d / (sizeof(Words) - sizeof(Encoded))) : 0;
    curve.encode(encoding_, P.subspan(first), out + first);
    while (first-- > 0) {
      curve.encode(encoding_, P.subspan(first, 1), out + first);
    }
  });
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
  run_and_wipe(curve.stack.by_law, [&] {
    const Words copy = P;  // the backend takes no partial overlap
    curve.basics.negate(copy, out);
  });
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
ODDCURVE_GLUE void Arithmetic<N>::multiply(Words* out, std::span<const Words> P,
                                           const Number* k) const noexcept {
  const CurveOps<N>& curve = ops();
  run_and_wipe(P.size() > 1 ? curve.stack.in_batch : curve.stack.with_any_point, [&] {
    curve.multiply({out_of_the_way(out, P.data(), P.size()), P.size()}, out_of_the_way(out, k, P.size()),
                   out);
  });
}

template <std::size_t N>
void Arithmetic<N>::multiply_generator(Words* out, std::span<const Number> k) const noexcept {
  const CurveOps<N>& curve = ops();
  run_and_wipe(k.size() > 1 ? curve.stack.in_batch : curve.stack.with_generator, [&] {
    curve.multiply_generator({out_of_the_way(out, k.data(), k.size()), k.size()}, out);
  });
}

template <std::size_t N>
ODDCURVE_GLUE void Arithmetic<N>::sum_of_products_vartime(Words& out, std::span<const Words> P,
                                                          const Number* k,
                                                          std::span<Words> scratch) const noexcept {
  if (overlap(scratch.data(), scratch.size(), P.data(), P.size()) ||
      overlap(scratch.data(), scratch.size(), k, P.size())) {
    scratch = {};
  }
  const CurveOps<N>& curve = ops();
  run_public(curve.stack.in_sum, [&] { out = curve.sum_of_products_vartime(P, k, scratch); });
}

template <std::size_t N>
ODDCURVE_GLUE std::size_t Arithmetic<N>::scratch_for_sum(std::size_t terms) noexcept {
  return buckets_for(best_window(64 * N, terms, buckets_for(kWidestWindow)));
}

template <std::size_t N>
ODDCURVE_GLUE void Arithmetic<N>::prepare(PreparedTable<N>& out, const Words& P) const noexcept {
  run_and_wipe(ops().stack.with_any_point, [&] { ops().prepare(P, out); });
}

template <std::size_t N>
void Arithmetic<N>::multiply_prepared(Words& out, const PreparedTable<N>& P, const Number& k) const noexcept {
  run_and_wipe(ops().stack.with_any_point, [&] { ops().multiply_prepared(P, k, out); });
}

}  // namespace oddcurve::internal
