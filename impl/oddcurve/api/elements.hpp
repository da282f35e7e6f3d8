// The methods of Element that every group has, for the source files that instantiate them.
#pragma once

#include "oddcurve/api/access.hpp"

namespace oddcurve {

using detail::Access;
using detail::computed;
using detail::operand;
using detail::ops;

template <Group G>
Element<G> Element<G>::generator() noexcept {
  Element result;
  result.words_.value = ops<G>().generator();
  return result;
}

template <Group G>
std::optional<Element<G>> Element<G>::decode(ByteView bytes) noexcept {
  std::optional<Element> result;
  internal::wiping_stack(internal::kShallowStackBytes, [&] {
    if (bytes.size() == kEncodedSize<G>) {
      const Encoded<G> encoded = detail::first_bytes<kEncodedSize<G>>(bytes);
      internal::Flag valid = 0;
      ops<G>().decode({&encoded, 1}, &result.emplace().words_.value, &valid);
      if (!internal::reveal(valid)) {
        result.reset();
      }
    }
  });
  return result;
}

template <Group G>
Encoded<G> Element<G>::encode() const noexcept {
  Encoded<G> bytes;
  internal::wiping_stack(internal::kShallowStackBytes, [&] {
    const detail::WordsOf<G> P = operand(*this);
    ops<G>().encode({&P, 1}, &bytes);
  });
  return bytes;
}

template <Group G>
Element<G> Element<G>::operator+(const Element& other) const noexcept {
  return computed<Element>([&] { return ops<G>().add(operand(*this), operand(other)); });
}

template <Group G>
Element<G> Element<G>::operator-(const Element& other) const noexcept {
  return computed<Element>([&] { return ops<G>().add(operand(*this), ops<G>().negate(operand(other))); });
}

template <Group G>
Element<G> Element<G>::operator-() const noexcept {
  return computed<Element>([&] { return ops<G>().negate(operand(*this)); });
}

template <Group G>
Element<G> Element<G>::doubled(unsigned count) const noexcept {
  return computed<Element>([&] { return ops<G>().double_n(operand(*this), count); });
}

template <Group G>
bool Element<G>::operator==(const Element& other) const noexcept {
  bool same = false;
  internal::wiping_stack(internal::kShallowStackBytes,
                         [&] { same = internal::reveal(ops<G>().equal(operand(*this), operand(other))); });
  return same;
}

template <Group G>
bool Element<G>::is_neutral() const noexcept {
  return *this == Element();
}

template <Group G>
Element<G> Element<G>::operator*(const Scalar<G>& k) const noexcept {
  Element result;
  detail::wiping_deepest<G>([&] {
    const detail::WordsOf<G> P = operand(*this);
    ops<G>().multiply({&P, 1}, &Access::words(k), &result.words_.value);
  });
  return result;
}

template <Group G>
Element<G> Element<G>::generator_times(const Scalar<G>& k) noexcept {
  Element result;
  detail::wiping_deep<G>([&] { ops<G>().multiply_generator({&Access::words(k), 1}, &result.words_.value); });
  return result;
}

template <Group G>
std::optional<Element<G>> Element<G>::sum_of_products_vartime(std::span<const Element> elements,
                                                              std::span<const Scalar<G>> scalars) noexcept {
  if (elements.size() != scalars.size()) {
    return std::nullopt;
  }
  Element sum;
  detail::in_runs(elements.size(), [&](std::size_t first, std::size_t size) {
    const auto points = detail::operands(elements.subspan(first, size));
    const auto k = detail::operands(scalars.subspan(first, size));
    const detail::WordsOf<G> part = ops<G>().sum_of_products_vartime({points.data(), size}, k.data());
    sum.words_.value = ops<G>().add(sum.words_.value, part);
  });
  return sum;
}

template <Group G>
bool Element<G>::multiply_batch(std::span<const Element> elements, std::span<const Scalar<G>> scalars,
                                std::span<Element> products) noexcept {
  if (elements.size() != scalars.size() || elements.size() != products.size()) {
    return false;
  }
  detail::wiping_deepest<G>([&] {
    detail::in_runs(elements.size(), [&](std::size_t first, std::size_t size) {
      auto points = detail::operands(elements.subspan(first, size));
      const auto k = detail::operands(scalars.subspan(first, size));
      ops<G>().multiply({points.data(), size}, k.data(), points.data());
      for (std::size_t n = 0; n < size; ++n) {
        products[first + n].words_.value = points[n];
      }
    });
  });
  return true;
}

template <Group G>
bool Element<G>::generator_times_batch(std::span<const Scalar<G>> scalars,
                                       std::span<Element> products) noexcept {
  if (scalars.size() != products.size()) {
    return false;
  }
  detail::wiping_deep<G>([&] {
    detail::in_runs(scalars.size(), [&](std::size_t first, std::size_t size) {
      detail::PerLane<detail::WordsOf<G>> points;
      const auto k = detail::operands(scalars.subspan(first, size));
      ops<G>().multiply_generator({k.data(), size}, points.data());
      for (std::size_t n = 0; n < size; ++n) {
        products[first + n].words_.value = points[n];
      }
    });
  });
  return true;
}

}  // namespace oddcurve
