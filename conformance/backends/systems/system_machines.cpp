// Each coordinate system as a backend, on any curve.
#include "conformance/backends/formulas/requests.hpp"
#include "conformance/backends/systems/runtime_group.hpp"
#include "conformance/backends/systems/system_law.hpp"
#include "conformance/backends/systems/systems.hpp"
#include "conformance/core/base/format.hpp"
#include "oddcurve/group/window.hpp"

namespace oddcheck::builtin {
namespace {

template <template <class> class PointOf>
class SystemMachine final : public Machine {
 public:
  SystemMachine(std::string name, const FormulaChoice& choice) : name_(std::move(name)), choice_(choice) {}

  [[nodiscard]] std::string name() const override { return name_; }

  Reply answer(const Request& request) override {
    switch (info(request.op).family) {
      case Family::kSetup:
        group_ = RuntimeGroup::open(request, choice_.as_shipped);
        return group_ && (!choice_.schedule || core::applies(*choice_.schedule, group_->curve().shape))
                   ? Reply::ok()
                   : Reply::unsupported();
      case Family::kField: return answer_field(*group_, fields_, request);
      case Family::kPoint: return answer_point(request);
      default: return Reply::unsupported();
    }
  }

 private:
  using F = RuntimeGroup::F;
  using Law = SystemLaw<PointOf, F>;
  using Element = typename Law::Element;

  Reply answer_point(const Request& request) {
    const core::RuntimeCurve<F>& curve = group_->curve();
    const Law law(curve, choice_);
    Element& first = points_[request.regs[0]];
    if (request.op == Op::kAdd && choice_.addition == FormulaChoice::Addition::kUnified) {
      const std::optional<Element> sum =
          law.add_unified_vartime(points_[request.regs[1]], points_[request.regs[2]]);
      return sum ? write(first, *sum) : Reply{Status::kSkip};
    }
    switch (request.op) {
      case Op::kDecode:
        return request.bytes[0].size() == group_->length() ? write(first, decode(request.bytes[0]))
                                                           : Reply::reject();
      case Op::kEncode:
        return Reply::ok(group_->encode(uses_w() ? core::encode_element<core::Encoding::kW>(curve, first)
                                                 : core::encode_element<core::Encoding::kU>(curve, first)));
      case Op::kGenerator: return write(first, core::convert<Element>(curve, group_->generator()));
      case Op::kMul: {
        std::vector<core::Digit> digits(core::digits_for(8 * group_->length()));
        core::recode(request.bytes[0], digits);
        return write(first, core::multiply_by_digits(law, points_[request.regs[1]], digits));
      }
      default: return answer_by_law(*group_, curve, law, points_, request);
    }
  }

  [[nodiscard]] bool uses_w() const { return group_->encoding() == core::Encoding::kW; }

  [[nodiscard]] core::Checked<Element> decode(const Bytes& bytes) const {
    const core::Checked<F> value = group_->decode(bytes);
    const core::Checked<Element> point =
        uses_w() ? core::decode_element<core::Encoding::kW, Element>(group_->curve(), value.value)
                 : core::decode_element<core::Encoding::kU, Element>(group_->curve(), value.value);
    return {point.value, value.valid & point.valid};
  }

  std::string name_;
  FormulaChoice choice_;
  std::shared_ptr<const RuntimeGroup> group_;
  Registers<Element> points_{};
  Registers<F> fields_{};
};

/// Lists a system, and its variants as "system:variant".
template <template <class> class PointOf>
class SystemEntries {
 public:
  SystemEntries(std::vector<Builtin>& list, System system, std::string_view coordinates)
      : list_(list), system_(system) {
    add("", fmt::format("{}, on any curve", coordinates), Builtin::Role::kSystem, {});
  }

  SystemEntries& addition(std::string_view variant, std::string_view summary,
                          FormulaChoice::Addition choice) {
    return add(variant, std::string(summary), Builtin::Role::kAddition, {.addition = choice});
  }

  SystemEntries& mixed_addition() {
    return addition("mixed", "adds with an affine right operand", FormulaChoice::Addition::kMixed);
  }

  SystemEntries& unified_addition() {
    return add("unified", "adds by the raw formula, and skips the operands that it is not meant for",
               Builtin::Role::kUnified, {.addition = FormulaChoice::Addition::kUnified});
  }

  SystemEntries& doubling(std::string_view variant, std::string_view summary,
                          FormulaChoice::Doubling choice) {
    return add(variant, std::string(summary), Builtin::Role::kDoubling, {.doubling = choice});
  }

  SystemEntries& shipped() {
    return add("shipped", "adds and doubles as oddcurve's backends do", Builtin::Role::kShipped,
               {.as_shipped = true});
  }

  SystemEntries& lane_addition() {
    return add("lanes", "adds and doubles as oddcurve does with one point in its lanes",
               Builtin::Role::kShipped, {.addition = FormulaChoice::Addition::kLanes, .as_shipped = true});
  }

  SystemEntries& schedules() {
    for (const ScheduleName& schedule : kScheduleNames) {
      if (schedule.schedule != core::Schedule::k4M2S || system_ != System::kExtended) {
        add(schedule.name, fmt::format("doubles by that schedule, on {}", schedule.condition),
            Builtin::Role::kDoubling, {.schedule = schedule.schedule});
      }
    }
    return *this;
  }

 private:
  SystemEntries& add(std::string_view variant, std::string summary, Builtin::Role role,
                     const FormulaChoice& choice) {
    const std::string name = fmt::format("{}{}{}", kSystemNames.at(static_cast<std::size_t>(system_)),
                                         variant.empty() ? "" : ":", variant);
    list_.push_back({name, std::move(summary), role,
                     [name, choice] { return std::make_unique<SystemMachine<PointOf>>(name, choice); }, true,
                     system_});
    return *this;
  }

  std::vector<Builtin>& list_;
  System system_;
};

}  // namespace
}  // namespace oddcheck::builtin

namespace oddcheck {

std::vector<Builtin> system_builtins() {
  using builtin::FormulaChoice;
  using builtin::SystemEntries;
  namespace core = oddcurve::internal;
  std::vector<Builtin> list;
  SystemEntries<core::AffineXY>(list, System::kXY, "affine (x, y)");
  SystemEntries<core::AffineXW>(list, System::kXW, "affine (x, w)").unified_addition();
  SystemEntries<core::AffineXU>(list, System::kXU, "affine (x, u)");
  SystemEntries<core::AffineEU>(list, System::kEU, "affine (e, u)");
  SystemEntries<core::Jacobian>(list, System::kJacobian, "(X:W:Z)")
      .unified_addition()
      .mixed_addition()
      .schedules()
      .doubling("isogenies", "doubles by chains of psi and theta, with pi = 3 and 1/6",
                FormulaChoice::Doubling::kIsogenies);
  SystemEntries<core::Chudnovsky>(list, System::kChudnovsky, "(X:W:Z:Z^2)")
      .unified_addition()
      .mixed_addition();
  SystemEntries<core::Fractional>(list, System::kFractional, "(X:Z:U:T)")
      .mixed_addition()
      .addition("plain", "adds by the 11M formula", FormulaChoice::Addition::kPlain)
      .addition("plain-mixed", "the same, with an affine right operand", FormulaChoice::Addition::kPlainMixed)
      .schedules()
      .doubling("3m6s", "doubles one step at a time, by the 3M+6S formula",
                FormulaChoice::Doubling::kOneByOne)
      .shipped();
  SystemEntries<core::Extended>(list, System::kExtended, "(E:Z:U:T)")
      .mixed_addition()
      .schedules()
      .shipped()
      .lane_addition();
  return list;
}

}  // namespace oddcheck
