#include "conformance/runner/explain/formulas.hpp"

#include "conformance/backends/formulas/requests.hpp"
#include "conformance/core/base/format.hpp"
#include "conformance/core/protocol/arguments.hpp"
#include "conformance/runner/explain/shapes.hpp"
#include "oddcurve/formula/curve.hpp"
#include "oddcurve/formula/doubling_chains.hpp"
#include "oddcurve/formula/extended.hpp"
#include "oddcurve/formula/fractional.hpp"
#include "oddcurve/formula/jacobian.hpp"
#include "oddcurve/group/map.hpp"

namespace oddcheck {
namespace {

namespace core = oddcurve::internal;

/// A longer chain goes on as it began.
constexpr unsigned kMostDoublings = 4;

struct NotedCodec {
  static Noted from_bytes(const Bytes& bytes) {
    return Noted::input(reference::from_bytes(bytes), "coordinate");
  }
};

/// Follows the requests of a case in one coordinate system.
template <core::Point P>
class FormulaRunner {
 public:
  FormulaRunner(const Case& c, System system, std::string_view letters, std::vector<FormulaRun>& runs)
      : case_(c), group_(*c.group), system_(system), letters_(letters), runs_(runs) {}

  void run() {
    for (position_ = 1; position_ < case_.requests.size(); ++position_) {
      const Request& request = case_.requests[position_];
      const bool is_accepted = oracle_.answer(request).status == Status::kOk;
      const std::optional<P> result = compute(request);
      if (info(request.op).family == Family::kPoint && info(request.op).writes() && is_accepted) {
        // A library's form of any other result is its own affair. This one is as good as any.
        registers_.at(request.regs[0]) =
            result ? *result : decoded(group_.encode(oracle_.point(request.regs[0])));
        notebook_.take();
      }
    }
  }

 private:
  void close(std::string_view formula) {
    runs_.push_back({position_, std::string(formula), notebook_.take()});
  }
  void close_in_system(std::string_view formula) {
    close(fmt::format("{} in {} coordinates", formula, kSystemNames.at(static_cast<std::size_t>(system_))));
  }

  [[nodiscard]] P named(const P& point, std::string_view suffix) const {
    return core::make_point<P>([&](auto i) {
      return std::get<i>(point.coordinates()).renamed(fmt::format("{}{}", letters_[i], suffix));
    });
  }

  /// All that follows from a tiny input is tiny, and not worth listing, so such an input counts as a
  /// constant. The first multiples of a generator are fractions of this size.
  [[nodiscard]] Noted input(const Bytes& bytes, std::string name) const {
    constexpr std::size_t kBitsOfTinyFraction = 96;
    const Integer number = reference::from_bytes(bytes);
    const bool is_tiny = Shapes(group_.field(), "q").as_fraction(number, kBitsOfTinyFraction).has_value();
    return is_tiny ? Noted(number) : Noted::input(number, std::move(name));
  }

  [[nodiscard]] P decoded(const Bytes& bytes) const {
    const bool is_w = group_.encoding() == reference::Encoding::kW;
    const Noted value = input(bytes, is_w ? "w" : "u");
    return is_w ? core::decode_element<core::Encoding::kW, P>(curve_, value).value
                : core::decode_element<core::Encoding::kU, P>(curve_, value).value;
  }

  P sum(const P& left, const P& right) {
    P result = core::add(curve_, named(left, "1"), named(right, "2"));
    close_in_system("the addition");
    return result;
  }

  /// By each chain that a library might take. The result is that of the fastest.
  P doubled(const P& given, unsigned times) {
    using core::Schedule;
    const P point = named(given, "");
    std::vector<P> results;
    const auto chain = [&](const P& result, std::string_view cost) {
      results.push_back(result);
      close_in_system(fmt::format("the doubling ({})", cost));
    };
    if (is_zero(curve_.a).declassify()) {
      chain(core::double_n<Schedule::k1M5S>(curve_, point, times), "1M+5S");
    } else if ((is_zero(curve_.a + core::num<1>) & is_zero(curve_.b - core::num<1, 2>)).declassify()) {
      chain(core::double_n<Schedule::k2M4S>(curve_, point, times), "2M+4S");
    }
    chain(core::double_n<Schedule::k2M5S>(curve_, point, times), "2M+5S");
    if constexpr (std::is_same_v<P, core::Fractional<Noted>>) {
      chain(core::repeat(times, point, [&](const P& Q) { return core::twice(curve_, Q); }), "3M+6S");
    }
    return results[0];
  }

  void encode(const P& point) {
    if (group_.encoding() == reference::Encoding::kU) {
      core::encode_element<core::Encoding::kU>(curve_, named(point, ""));
    } else if constexpr (requires { point.W; }) {
      static_cast<void>(named(point, "").W * invert(named(point, "").Z));
    } else {
      core::encode_element<core::Encoding::kW>(curve_, named(point, ""));
    }
    close_in_system("the encoding");
  }

  void map(const Bytes& bytes) {
    const Noted f = input(bytes, "f");
    if (group_.map() == reference::MapKind::k255e) {
      core::map_to_group<core::Curve255e>(curve_, f);
    } else {
      core::map_to_group<core::Curve255s>(curve_, f);
    }
    close("the map");
  }

  void start_multiplication(const P& point) {
    sum(doubled(point, 1), point);
    doubled(point, 2);
    sum(point, point);
    if (group_.has_endomorphism()) {  // it multiplies W or U by either root of -1
      const Residue root = group_.lift(-1).sqrt().value();
      const Noted coordinate =
          std::get < std::is_same_v<P, core::Jacobian<Noted>> ? 1 : 2 > (named(point, "").coordinates());
      static_cast<void>(coordinate * Noted(root.value()));
      static_cast<void>(coordinate * Noted((-root).value()));
      close_in_system("the endomorphism");
    }
  }

  /// The point that the request takes as an encoding, if it takes one.
  std::optional<P> decode_argument(const Request& request) {
    std::optional<P> point;
    for_each_argument(request, [&](const Argument& argument) {
      if ((is_point(argument.arg) || argument.arg == Arg::kPublicKey) &&
          argument.bytes->size() == group_.length()) {
        point = decoded(*argument.bytes);
        close("the decoding");
      }
    });
    return point;
  }

  /// Empty unless the formulas give the form of the result.
  std::optional<P> compute(const Request& request) {
    const std::span<const Reg> sources = request.sources();
    const auto source = [&](std::size_t i) { return registers_.at(sources[i]); };
    std::optional<P> argument = decode_argument(request);
    switch (request.op) {
      case Op::kDecode: return argument;
      case Op::kLoad: return builtin::load_point<P>(NotedCodec{}, curve_, request);
      case Op::kAdd: return sum(source(0), source(1));
      case Op::kSub: return sum(source(0), -source(1));
      case Op::kNeg: return -source(0);
      case Op::kDouble: return doubled(source(0), 1);
      case Op::kXdouble: {
        const P result = doubled(source(0), std::min(request.number, kMostDoublings));
        return request.number <= kMostDoublings ? std::optional(result) : std::nullopt;
      }
      case Op::kEncode: encode(source(0)); break;
      case Op::kMap: map(request.bytes[0]); break;
      default:
        if (argument || (info(request.op).has(OpInfo::kMultiplies) && !sources.empty())) {
          start_multiplication(argument ? *argument : source(sources.size() - 1));
        }
    }
    return std::nullopt;
  }

  const Case& case_;
  const Group& group_;
  System system_;
  std::string_view letters_;  ///< that name the coordinates
  std::vector<FormulaRun>& runs_;
  Notebook notebook_{group_};  // before any Noted
  core::Curve<Noted> curve_{Noted(Integer(1)), Noted(group_.curve().a().value()),
                            Noted(group_.curve().b().value())};
  Oracle oracle_{case_.group};
  builtin::Registers<P> registers_{};
  std::size_t position_ = 0;
};

}  // namespace

std::vector<FormulaRun> run_formulas_on(const Case& c) {
  System likeliest = c.group->is_named() ? c.group->row().usual_system : System::kJacobian;
  for (const Request& request : c.requests) {
    likeliest = request.op == Op::kLoad ? request.system() : likeliest;
  }
  std::array systems{System::kJacobian, System::kExtended, System::kFractional};
  std::stable_partition(systems.begin(), systems.end(), [&](System system) { return system == likeliest; });
  std::vector<FormulaRun> runs;
  for (const System system : systems) {
    if (system == System::kJacobian) {
      FormulaRunner<core::Jacobian<Noted>>(c, system, "XWZ", runs).run();
    } else if (system == System::kExtended) {
      FormulaRunner<core::Extended<Noted>>(c, system, "EZUT", runs).run();
    } else {
      FormulaRunner<core::Fractional<Noted>>(c, system, "XZUT", runs).run();
    }
  }
  if (c.group->has_weierstrass_form()) {
    const auto count = std::ssize(runs);
    run_chords_on(c, runs);
    std::rotate(runs.begin(), runs.begin() + (likeliest == System::kWeierstrass ? count : 0), runs.end());
  }
  return runs;
}

}  // namespace oddcheck
