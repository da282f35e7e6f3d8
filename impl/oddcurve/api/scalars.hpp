// The methods of Scalar that every group has, for the source files that instantiate them.
#pragma once

#include "oddcurve/api/access.hpp"

namespace oddcurve {

using detail::computed;
using detail::ops;

template <Group G>
Scalar<G> Scalar<G>::reduce(ByteView bytes) noexcept {
  return computed<Scalar>([&] { return ops<G>().scalars.reduce(bytes); });
}

template <Group G>
std::optional<Scalar<G>> Scalar<G>::decode(ByteView bytes) noexcept {
  std::optional<Scalar> result;
  internal::wiping_stack(internal::kShallowStackBytes, [&] {
    Scalar value;
    if (bytes.size() == kEncodedSize<G> &&
        internal::reveal(
            ops<G>().scalars.decode(detail::first_bytes<kEncodedSize<G>>(bytes), value.words_.value))) {
      result = value;
    }
  });
  return result;
}

template <Group G>
Encoded<G> Scalar<G>::encode() const noexcept {
  Encoded<G> bytes;
  internal::wiping_stack(internal::kCopyStackBytes, [&] { bytes = internal::limbs_to_bytes(words_.value); });
  return bytes;
}

template <Group G>
Scalar<G> Scalar<G>::operator+(const Scalar& other) const noexcept {
  return computed<Scalar>([&] { return ops<G>().scalars.add(words_.value, other.words_.value); });
}

template <Group G>
Scalar<G> Scalar<G>::operator-(const Scalar& other) const noexcept {
  return computed<Scalar>([&] { return ops<G>().scalars.subtract(words_.value, other.words_.value); });
}

template <Group G>
Scalar<G> Scalar<G>::operator-() const noexcept {
  return Scalar() - *this;
}

template <Group G>
Scalar<G> Scalar<G>::operator*(const Scalar& other) const noexcept {
  return computed<Scalar>([&] { return ops<G>().scalars.multiply(words_.value, other.words_.value); });
}

template <Group G>
Scalar<G> Scalar<G>::inverse() const noexcept {
  return computed<Scalar>([&] { return ops<G>().scalars.invert(words_.value); });
}

template <Group G>
bool Scalar<G>::operator==(const Scalar& other) const noexcept {
  bool same = false;
  internal::wiping_stack(internal::kShallowStackBytes, [&] {
    const detail::NumberOf<G> difference = ops<G>().scalars.subtract(words_.value, other.words_.value);
    same = internal::reveal(internal::is_zero(difference).keep(1));
  });
  return same;
}

}  // namespace oddcurve
