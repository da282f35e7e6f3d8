// Internals on single field elements. For the inside of a target: see oddcurve/base/target.hpp.
#pragma once

#include "conformance/backends/formulas/requests.hpp"
#include "conformance/backends/library/internals.hpp"
#include "oddcurve/group/group.hpp"

namespace oddcheck::builtin::inline ODDCURVE_TARGET {

template <class Parameters>
class SerialInternals : public Internals {
 public:
  explicit SerialInternals(bool uses_w) : uses_w_(uses_w) {}

  std::optional<Reply> answer(const Request& request, const PointRegisters& points) override {
    core::PointWords<G::N>& first = *std::get<PointRegistersOf<G::N>>(points)[request.regs[0]];
    switch (request.op) {
      case Op::kLadder: return answer_ladder(Codec{}, ladder_curve(), request);
      case Op::kStore: return store_point(Codec{}, G::curve(), G::from_words(first), request.system());
      case Op::kLoad:
        // With w the library holds only representants of odd order.
        first = G::to_words(
            uses_w_ ? G::from_fractional(load_point<core::Fractional<F>>(Codec{}, G::curve(), request))
                    : load_point<core::Extended<F>>(Codec{}, G::curve(), request));
        return Reply::ok();
      default: break;
    }
    return info(request.op).family == Family::kField ? std::optional(answer_field(Codec{}, fields_, request))
                                                     : std::nullopt;
  }

 private:
  using G = core::Group<Parameters>;
  using F = typename G::F;
  using Codec = FixedCodec<F>;

  /// The ladder squares b, which stays a constant of the compiler only if it is a Ratio.
  static auto ladder_curve() {
    auto curve = G::curve();
    if constexpr (requires { curve.b* curve.b; }) {
      return curve;
    } else {
      return core::Curve<F>(curve.one, curve.a * curve.one, curve.b * curve.one);
    }
  }

  bool uses_w_;
  Registers<F> fields_{};
};

template <template <class> class On, class Row>
std::unique_ptr<Internals> make_on() {
  return std::make_unique<On<typename Row::Parameters>>(Row::kGroup.encoding == core::Encoding::kW);
}

/// `group` is a position in oddcurve's table of groups.
template <template <class> class On>
std::unique_ptr<Internals> make_internals(std::size_t group) {
  constexpr auto kFactories = core::map_named_groups([](auto row) { return &make_on<On, decltype(row)>; });
  return kFactories.at(group)();
}

}  // namespace oddcheck::builtin::inline ODDCURVE_TARGET
