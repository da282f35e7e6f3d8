// The planted library of ecGFp5 as a plugin.
//
// ODDCHECK_PLANTED names a fault, whose row gives the code and the requests on offer. "right:FAULT" is that
// same backend without its fault.
#include "conformance/selftest/planted/calls.hpp"
#include "conformance/selftest/planted/ecgfp5/multiplication.hpp"
#include "conformance/selftest/planted/ecgfp5/points.hpp"

namespace oddcheck::planted::ecgfp5 {
namespace {

constexpr auto kSettings = std::to_array<Setting>({
#define FAULT(name, kind, group, words, points, multiplication, offered, description) \
  Setting{#name,                                                                      \
          Fault::name,                                                                \
          WordCode::k##words,                                                         \
          PointCode::k##points,                                                       \
          window::k##multiplication,                                                  \
          offer::k##offered},
#include "conformance/selftest/planted/ecgfp5/faults.def"
#undef FAULT
});

/// The register that a request names in place n.
template <class Value>
Value& named_register(const oddcheck_request& request, unsigned n) {
  static std::array<Value, kRegisterCount> registers{};
  return registers.at(request.reg[n]);
}

/// An empty value rejects the input.
template <class Value>
int write_or_reject(Value& destination, const std::optional<Value>& value) {
  destination = value.value_or(destination);
  return value ? ODDCHECK_OK : ODDCHECK_REJECT;
}

std::optional<Fe> non_negative_root(const Fe& x) {
  const std::optional<Fe> root = x.square_root();
  return root && root->is_negative() ? -*root : root;
}

int answer_on_field(const oddcheck_request& request, oddcheck_reply& reply) {
  const auto f = [&](unsigned n) -> Fe& { return named_register<Fe>(request, n); };
  switch (request.op) {
    case ODDCHECK_FLOAD: f(0) = Fe::load(argument(request, 0)); break;
    case ODDCHECK_FDECODE: return write_or_reject(f(0), Fe::decode(argument(request, 0)));
    case ODDCHECK_FENCODE: return reply_with_bytes(reply, f(0).encode());
    case ODDCHECK_FADD: f(0) = f(1) + f(2); break;
    case ODDCHECK_FSUB: f(0) = f(1) - f(2); break;
    case ODDCHECK_FMUL: f(0) = f(1) * f(2); break;
    case ODDCHECK_FNEG: f(0) = -f(1); break;
    case ODDCHECK_FSQR: f(0) = f(1).squared(); break;
    case ODDCHECK_FHALF: f(0) = f(1).half(); break;
    case ODDCHECK_FINV: f(0) = f(1).inverse(); break;
    case ODDCHECK_FMULSMALL: f(0) = f(1).times(request.number); break;
    case ODDCHECK_FSQRT: return write_or_reject(f(0), non_negative_root(f(1)));
    case ODDCHECK_FLEGENDRE: reply.number = f(0).legendre(); break;
    case ODDCHECK_FEQUAL: return reply_with_truth(reply, f(0) == f(1));
    case ODDCHECK_FISZERO: return reply_with_truth(reply, f(0).is_zero());
    default: return ODDCHECK_UNSUPPORTED;
  }
  return ODDCHECK_OK;
}

int answer_on_scalars(const oddcheck_request& request, oddcheck_reply& reply) {
  const auto s = [&](unsigned n) -> Scalar& { return named_register<Scalar>(request, n); };
  switch (request.op) {
    case ODDCHECK_SLOAD: s(0) = load_scalar(argument(request, 0)); break;
    case ODDCHECK_SDECODE: return write_or_reject(s(0), decode_scalar(argument(request, 0)));
    case ODDCHECK_SENCODE: return reply_with_bytes(reply, bytes_of(s(0).words));
    case ODDCHECK_SADD: s(0) = add_scalars(s(1), s(2)); break;
    case ODDCHECK_SSUB: s(0) = subtract_scalars(s(1), s(2)); break;
    case ODDCHECK_SMUL: s(0) = multiply_scalars(s(1), s(2)); break;
    case ODDCHECK_SNEG: s(0) = subtract_scalars({}, s(1)); break;
    default: return ODDCHECK_UNSUPPORTED;
  }
  return ODDCHECK_OK;
}

/// For `load` and `store`.
template <class Point>
int answer_on_coordinates(Point& P, const oddcheck_request& request, oddcheck_reply& reply) {
  if (request.word != Point::kSystem) {
    return ODDCHECK_UNSUPPORTED;
  }
  if (request.op == ODDCHECK_STORE) {
    for (const Fe& coordinate : P.store()) {
      reply_with_bytes(reply, coordinate.encode());
    }
    return ODDCHECK_OK;
  }
  typename Point::Coordinates coordinates;
  for (unsigned i = 0; i < coordinates.size(); ++i) {
    coordinates[i] = Fe::load(argument(request, i));
  }
  P = Point::load(coordinates);
  return ODDCHECK_OK;
}

template <class Point>
int answer_on_points(const oddcheck_request& request, oddcheck_reply& reply) {
  const auto p = [&](unsigned n) -> Point& { return named_register<Point>(request, n); };
  switch (request.op) {
    case ODDCHECK_DECODE: {
      const std::optional<Fe> w = Fe::decode(argument(request, 0));
      return write_or_reject(p(0), w ? Point::decode(*w) : std::nullopt);
    }
    case ODDCHECK_ENCODE: return reply_with_bytes(reply, p(0).encode().encode());
    case ODDCHECK_NEUTRAL: p(0) = Point{}; break;
    case ODDCHECK_GENERATOR: p(0) = generator<Point>(); break;
    case ODDCHECK_ADD: p(0) = p(1).plus(p(2)); break;
    case ODDCHECK_SUB: p(0) = p(1).plus(p(2).negated()); break;
    case ODDCHECK_NEG: p(0) = p(1).negated(); break;
    case ODDCHECK_DOUBLE: p(0) = p(1).doubled(1); break;
    case ODDCHECK_XDOUBLE: p(0) = p(1).doubled(request.number); break;
    case ODDCHECK_MUL: p(0) = multiply(p(1), argument(request, 0)); break;
    case ODDCHECK_MULGEN: p(0) = multiply_generator<Point>(argument(request, 0)); break;
    case ODDCHECK_MULADD: p(0) = multiply_and_add(p(1), argument(request, 0), argument(request, 1)); break;
    case ODDCHECK_EQUAL: return reply_with_truth(reply, p(0).equals(p(1)));
    case ODDCHECK_ISNEUTRAL: return reply_with_truth(reply, p(0).is_neutral());
    case ODDCHECK_LOAD:
    case ODDCHECK_STORE: return answer_on_coordinates(p(0), request, reply);
    default: return ODDCHECK_UNSUPPORTED;
  }
  return ODDCHECK_OK;
}

int answer_call(void* /*state*/, const oddcheck_request* request, oddcheck_reply* reply) {
  const std::uint32_t op = request->op;
  if (op == ODDCHECK_GROUP) {
    return std::string_view(request->word) == "ecgfp5" ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
  }
  if (!includes(setting.offered, op)) {
    return ODDCHECK_UNSUPPORTED;
  }
  if (includes(offer::kField, op)) {
    return answer_on_field(*request, *reply);
  }
  if (includes(offer::kScalars, op)) {
    return answer_on_scalars(*request, *reply);
  }
  return setting.points == PointCode::kFractional ? answer_on_points<Fractional>(*request, *reply)
                                                  : answer_on_points<Weierstrass>(*request, *reply);
}

/// Returns false if no fault has that name.
bool choose_backend(std::string_view name) {
  constexpr std::string_view kRight = "right:";
  const bool is_right = name.starts_with(kRight);
  name.remove_prefix(is_right ? kRight.size() : 0);
  const auto* row = std::find_if(kSettings.begin(), kSettings.end(),
                                 [&](const Setting& each) { return each.name == name; });
  if (row == kSettings.end()) {
    return false;
  }
  setting = *row;
  setting.fault = is_right ? Fault::none : row->fault;
  return true;
}

}  // namespace
}  // namespace oddcheck::planted::ecgfp5

const oddcheck_plugin* oddcheck_plugin_entry() {
  namespace library = oddcheck::planted::ecgfp5;
  static const oddcheck_plugin plugin{ODDCHECK_PLUGIN_VERSION, "planted-ecgfp5", 0, library::answer_call};
  const char* name = std::getenv("ODDCHECK_PLANTED");
  return name != nullptr && library::choose_backend(name) ? &plugin : nullptr;
}
