// Internals on the eight-lane field and law. One lane has the request's values, and the rest have others.
#pragma once

#include "conformance/backends/library/one_lane.hpp"
#include "conformance/backends/library/serial_internals.hpp"

namespace oddcheck::builtin::inline ODDCURVE_TARGET {

/// What `ifma` has for a single operation.
template <class Parameters>
class LoneInternals final : public SerialInternals<Parameters> {
 public:
  explicit LoneInternals(bool uses_w) : SerialInternals<Parameters>(uses_w) {}
};

/// On ecGFp5 that is a field whose elements are spread over the lanes.
template <>
class LoneInternals<core::CurveGfp5> final : public SerialInternals<core::CurveGfp5> {
 public:
  explicit LoneInternals(bool uses_w) : SerialInternals(uses_w) {}

  std::optional<Reply> answer(const Request& request, const PointRegisters& points) override {
    if (info(request.op).family == Family::kField) {
      return answer_field(LaneCodec<core::SpreadQuintic>{0}, fields_, request);
    }
    return SerialInternals::answer(request, points);
  }

 private:
  Registers<OneLane<core::SpreadQuintic>> fields_{};
};

template <class Parameters>
class LaneInternals final : public SerialInternals<Parameters> {
 public:
  explicit LaneInternals(bool uses_w) : SerialInternals<Parameters>(uses_w) {}

  std::optional<Reply> answer(const Request& request, const PointRegisters& points) override {
    if (info(request.op).family == Family::kField) {
      // All field registers of a case must use one lane, so its first request decides.
      field_lane_ = field_lane_ ? field_lane_ : Placement(request).lane;
      return answer_field(LaneCodec<typename L::F>{*field_lane_}, fields_, request);
    }
    if (request.op == Op::kAdd || request.op == Op::kSub || request.op == Op::kDouble ||
        request.op == Op::kXdouble) {
      answer_by_lanes(request, std::get<PointRegistersOf<L::N>>(points));
      return Reply::ok();
    }
    return SerialInternals<Parameters>::answer(request, points);
  }

 private:
  using L = core::LaneGroup<Parameters>;
  using Items = std::array<core::PointWords<L::N>, core::kLanes>;

  static void answer_by_lanes(const Request& request, const PointRegistersOf<L::N>& points) {
    static const Items neighbours = [] {
      Items multiples{};
      for (std::size_t n = 0; n < multiples.size(); ++n) {
        multiples[n] =
            L::Single::to_words(L::Single::double_n(L::Single::generator(), static_cast<unsigned>(n + 1)));
      }
      return multiples;
    }();
    const std::size_t lane = Placement(request).lane;
    const auto operand = [&](std::size_t source) {
      Items items{};
      std::rotate_copy(neighbours.begin(), neighbours.begin() + source, neighbours.end(), items.begin());
      items[lane] = *points[request.regs[source]];
      return L::gather(items);
    };
    Items results{};
    L::scatter(request.op == Op::kAdd ? L::add(operand(1), operand(2))
               : request.op == Op::kSub
                   ? L::add(operand(1), -operand(2))
                   : L::double_n(operand(1), request.op == Op::kDouble ? 1 : request.number),
               results);
    *points[request.regs[0]] = results[lane];
  }

  std::optional<std::size_t> field_lane_;
  Registers<OneLane<typename L::F>> fields_{};
};

}  // namespace oddcheck::builtin::inline ODDCURVE_TARGET
