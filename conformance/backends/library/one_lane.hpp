// One element of a field in vectors, as a Field of its own. For the inside of the target `ifma`.
#pragma once

#include "conformance/backends/formulas/fixed_bytes.hpp"
#include "conformance/backends/formulas/requests.hpp"
#include "oddcurve/lanes/lane_group.hpp"

namespace oddcheck::builtin::inline ODDCURVE_TARGET {
template <class Lanes>
struct OneLane;
}

/// A question about one lane has one answer.
template <class Lanes>
struct oddcurve::internal::MaskType<oddcheck::builtin::OneLane<Lanes>> : std::type_identity<Mask> {};

namespace oddcheck::builtin::inline ODDCURVE_TARGET {

/// `Lanes` holds eight elements, or one that is spread over the lanes, for which `lane` is 0. Sums stay loose
/// for as long as the kernel allows, so that its bounds are reached.
template <class Lanes>
struct OneLane {
  using Words = decltype(typename Lanes::Single().reduced());

  Lanes all{Words{}};
  std::size_t lane = 0;
  unsigned units = Lanes::kCarriedUnits;

  [[nodiscard]] OneLane fresh(const Lanes& value) const { return {value, lane, Lanes::kProductUnits}; }
  [[nodiscard]] OneLane with_room_for(unsigned more) const {
    return units + more <= Lanes::kMostUnits ? *this : OneLane{all.carried(), lane};
  }
  [[nodiscard]] auto encode() const { return all.scatter()[lane].encode(); }

  /// This element's part of the answer to a question.
  [[nodiscard]] core::Mask own(const core::LaneMask& answers) const { return answers.lane(lane); }
  [[nodiscard]] core::Mask own(core::Mask answer) const { return answer; }

  [[nodiscard, gnu::noinline]] OneLane plus(const OneLane& other, bool negated) const {
    const OneLane y = other.with_room_for(units);
    const OneLane x = with_room_for(y.units);
    return {negated ? x.all - y.all : x.all + y.all, lane, x.units + y.units};
  }
  OneLane operator+(const OneLane& y) const { return plus(y, false); }
  OneLane operator-(const OneLane& y) const { return plus(y, true); }
  OneLane operator-() const { return {-all, lane, units}; }
  OneLane operator*(const OneLane& y) const { return fresh(all * y.all); }
};

// clang-format off
template <class L> OneLane<L> square(const OneLane<L>& x) { return x.fresh(square(x.all)); }
template <class L> OneLane<L> invert(const OneLane<L>& x) { return x.fresh(invert(x.all)); }
template <class L> OneLane<L> root_if_square(const OneLane<L>& x) { return x.fresh(root_if_square(x.all)); }
template <class L> OneLane<L> zero_like(const OneLane<L>& x) { return x.fresh(zero_like(x.all)); }
template <class L> OneLane<L> one_like(const OneLane<L>& x) { return x.fresh(one_like(x.all)); }
template <class L> OneLane<L> half(const OneLane<L>& x) { return {half(x.all), x.lane, x.units / 2 + 2}; }
template <class L> core::Mask is_zero(const OneLane<L>& x) { return x.own(is_zero(x.all)); }
template <class L> core::Mask is_negative(const OneLane<L>& x) { return x.own(is_negative(x.all)); }
template <class L> core::Mask is_square(const OneLane<L>& x) { return x.own(is_square(x.all)); }
// clang-format on

template <class L>
OneLane<L> multiply_small(const OneLane<L>& x, std::uint32_t factor) {
  return x.fresh(multiply_small(x.all, factor));
}

/// The neighbours make the opposite choice.
template <class L>
OneLane<L> select(core::Mask mask, const OneLane<L>& if_true, const OneLane<L>& if_false) {
  const unsigned units = std::max(if_true.units, if_false.units);
  if constexpr (std::is_same_v<core::MaskOf<L>, core::Mask>) {
    return {select(mask, if_true.all, if_false.all), if_true.lane, units};
  } else {
    const auto lanes = core::LaneMask::from_low_bit(core::kLaneNumbers + (if_true.lane + mask.keep(1)));
    return {select(lanes, if_true.all, if_false.all), if_true.lane, units};
  }
}

/// The Codec of requests.hpp.
template <class Lanes>
struct LaneCodec {
  using SingleCodec = FixedCodec<typename Lanes::Single>;

  std::size_t lane;

  static std::size_t length() { return SingleCodec::length(); }
  static Bytes encode(const OneLane<Lanes>& x) { return as_vector(x.encode()); }

  /// The other lanes get the words in other orders, and every other one gets them inverted.
  [[nodiscard]] OneLane<Lanes> from_bytes(const Bytes& bytes) const {
    const auto value = SingleCodec::from_bytes(bytes).limbs();
    return {Lanes::gather([&](std::size_t other) {
              const std::size_t distance = other ^ lane;
              auto words = value;
              for (std::size_t k = 0; k < words.size(); ++k) {
                words[k] = value[(k + distance / 2) % words.size()] ^ (0 - core::Word{distance % 2});
              }
              return words;
            }),
            lane};
  }

  [[nodiscard]] core::Checked<OneLane<Lanes>> decode(const Bytes& bytes) const {
    return {from_bytes(bytes), SingleCodec::decode(bytes).valid};
  }
};

}  // namespace oddcheck::builtin::inline ODDCURVE_TARGET
