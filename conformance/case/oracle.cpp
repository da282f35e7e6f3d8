#include "conformance/case/oracle.hpp"

#include <algorithm>

#include "conformance/base/error.hpp"
#include "reference/map.hpp"
#include "reference/protocols.hpp"

namespace oddcheck {
namespace {

using reference::from_bytes;

/// Writes the value, if there is one.
template <class T>
Reply assign(std::optional<T>& destination, std::type_identity_t<std::optional<T>> value) {
  destination = std::move(value);
  return Reply::ok_if(destination.has_value());
}

Reply flag_reply(bool flag) { return Reply::ok_number(flag ? 1 : 0); }

/// Empty unless every coordinate is reduced and of the right length.
std::optional<reference::Form> decode_form(const Group& group, const std::vector<Bytes>& values) {
  reference::Form form;
  form.reserve(values.size());
  for (const Bytes& value : values) {
    std::optional<Residue> coordinate = group.decode_residue(value);
    if (!coordinate) {
      return std::nullopt;
    }
    form.push_back(std::move(*coordinate));
  }
  return form;
}

/// Enough of a field for `is_form_of`. An exhaustive sweep compares a billion forms modulo primes of one
/// byte, and with big integers would spend most of its time on allocating them.
struct ByteResidue {
  unsigned value, modulus;

  [[nodiscard]] ByteResidue lift(unsigned n) const { return {n % modulus, modulus}; }
  [[nodiscard]] bool is_zero() const { return value == 0; }
  bool operator==(const ByteResidue&) const = default;
  ByteResidue operator-() const { return lift(modulus - value); }
  ByteResidue operator*(const ByteResidue& other) const { return lift(value * other.value); }
};

bool is_one_byte_form_of(unsigned q, System system, const std::vector<Bytes>& normal,
                         const std::vector<Bytes>& given) {
  const auto residues = [q](const std::vector<Bytes>& values) {
    std::vector<ByteResidue> form;
    form.reserve(values.size());
    for (const Bytes& value : values) {
      form.push_back({value[0], q});
    }
    return form;
  };
  return std::all_of(given.begin(), given.end(),
                     [q](const Bytes& value) { return value.size() == 1 && value[0] < q; }) &&
         reference::is_form_of(system, residues(normal), residues(given));
}

}  // namespace

Oracle::Oracle(GroupPtr group) : session_(std::move(group)) {}

Reply Oracle::answer(const Request& request) {
  if (const std::string objection = session_.objection(request); !objection.empty()) {
    throw InputError("{}", objection);
  }
  const Family family = info(request.op).family;
  Reply reply = family == Family::kPoint    ? answer_point(request)
                : family == Family::kField  ? answer_residue(request, fields_, group().q())
                : family == Family::kScalar ? answer_residue(request, scalars_, group().order())
                                            : answer_protocol(request);
  session_.record(request, reply.status);
  return reply;
}

Reply Oracle::answer_point(const Request& request) {
  const Group& g = group();
  const reference::Curve<Residue>& curve = g.curve();
  std::optional<Point>& out = points_.at(request.regs[0]);
  const auto in = [&](std::size_t i) -> const Point& { return point(request.sources()[i]); };
  const auto number = [&](std::size_t i) { return from_bytes(request.bytes[i]); };
  switch (request.op) {
    case Op::kDecode: return assign(out, g.decode(request.bytes[0]));
    case Op::kEncode: return Reply::ok(g.encode(in(0)));
    case Op::kNeutral: return assign(out, curve.neutral());
    case Op::kGenerator: return assign(out, g.generator());
    case Op::kAdd: return assign(out, curve.add(in(0), in(1)));
    case Op::kSub: return assign(out, curve.add(in(0), curve.negate(in(1))));
    case Op::kNeg: return assign(out, curve.negate(in(0)));
    case Op::kDouble: return assign(out, curve.add(in(0), in(0)));
    case Op::kXdouble: return assign(out, curve.multiply(in(0), reference::power_of_two(request.number)));
    case Op::kMul: return assign(out, curve.multiply(in(0), number(0)));
    case Op::kMulgen: return assign(out, g.times_generator(number(0)));
    case Op::kMuladd:
      return assign(out, curve.add(curve.multiply(in(0), number(0)), g.times_generator(number(1))));
    case Op::kEqual: return flag_reply(in(0) == in(1));
    case Op::kIsneutral: return flag_reply(curve.is_neutral(in(0)));
    case Op::kMap: return assign(out, reference::map_to_group(g, g.residue(number(0))));
    case Op::kHash: return assign(out, reference::hash_to_group(g, {request.hash_name(), request.bytes[0]}));
    case Op::kLoad: return assign(out, loaded(request));
    case Op::kStore:
      return {.values = encode_form(g, reference::normal_form(curve, request.system(), in(0)))};
    default: return ladder(request);
  }
}

Point Oracle::loaded(const Request& request) const {
  reference::Form form;
  for (const Bytes& coordinate : request.bytes) {
    form.push_back(group().residue(from_bytes(coordinate)));
  }
  std::optional<Point> P = reference::from_form(group().curve(), request.system(), form);
  if (!P) {
    throw InputError("load: these are not valid {} coordinates of an element", kSystemNames.at(request.word));
  }
  return std::move(*P);
}

Reply Oracle::ladder(const Request& request) const {
  const reference::Curve<Residue>& curve = group().curve();
  const std::optional<Point> P = reference::decode_public_key(group(), request.bytes[0]);
  if (!P) {
    return Reply::reject();
  }
  const Residue w = curve.w(curve.multiply(*P, from_bytes(request.bytes[1])));
  return Reply::ok(group().encode(w * w));
}

// The order of a named group is prime and 32 bytes long, so scalars are a field like the other.
Reply Oracle::answer_residue(const Request& request, Residues& bank, const Integer& modulus) {
  std::optional<Residue>& out = bank.at(request.regs[0]);
  const auto in = [&](std::size_t i) -> const Residue& { return bank.at(request.sources()[i]).value(); };
  switch (request.op) {
    case Op::kFload:
    case Op::kSload: return assign(out, Residue(from_bytes(request.bytes[0]), modulus));
    case Op::kFdecode: return assign(out, group().decode_residue(request.bytes[0]));
    case Op::kSdecode: {
      const std::optional<Integer> value = group().decode_scalar(request.bytes[0]);
      return assign(out, value ? std::optional(Residue(*value, modulus)) : std::nullopt);
    }
    case Op::kFencode:
    case Op::kSencode: return Reply::ok(group().encode(in(0)));
    case Op::kFadd:
    case Op::kSadd: return assign(out, in(0) + in(1));
    case Op::kFsub:
    case Op::kSsub: return assign(out, in(0) - in(1));
    case Op::kFmul:
    case Op::kSmul: return assign(out, in(0) * in(1));
    case Op::kFneg:
    case Op::kSneg: return assign(out, -in(0));
    case Op::kFhalf:
    case Op::kShalf: return assign(out, in(0) / in(0).lift(2));
    case Op::kFinv:
    case Op::kSinv: return assign(out, in(0).inverse());
    case Op::kFsqr: return assign(out, in(0) * in(0));
    case Op::kFmulsmall: return assign(out, in(0) * in(0).lift(request.number));
    case Op::kFsqrt: return assign(out, in(0).sqrt());
    case Op::kFlegendre: return Reply::ok_number(in(0).legendre());
    case Op::kFequal: return flag_reply(in(0) == in(1));
    default: return flag_reply(in(0).is_zero());
  }
}

Reply Oracle::answer_protocol(const Request& request) const {
  const std::vector<Bytes>& args = request.bytes;
  if (request.op == Op::kVerify) {
    return Reply::ok_if(reference::verify(group(), args[0], args[1], {request.hash_name(), args[2]}));
  }
  const std::optional<Integer> key = reference::decode_private_key(group(), args[0]);
  if (!key) {
    return Reply::reject();
  }
  if (request.op == Op::kEcdh) {
    const reference::SharedSecret secret = reference::exchange_keys(group(), *key, args[1]);
    return {secret.peer_is_valid ? Status::kOk : Status::kReject, {secret.bytes}};
  }
  return Reply::ok(request.op == Op::kPubkey
                       ? reference::public_key(group(), *key)
                       : reference::sign(group(), *key, args[1], {request.hash_name(), args[2]}));
}

std::vector<Bytes> encode_form(const Group& group, const reference::Form& form) {
  std::vector<Bytes> values;
  values.reserve(form.size());
  for (const Residue& coordinate : form) {
    values.push_back(group.encode(coordinate));
  }
  return values;
}

bool agrees(const Group& group, const Request& request, const Reply& expected, const Reply& got) {
  if (got.status != expected.status || got.number != expected.number) {
    return false;
  }
  if (got.values == expected.values) {
    return true;
  }
  if (got.status == Status::kReject) {
    return got.values.empty() || expected.values.empty();
  }
  if (request.op != Op::kStore) {
    return false;
  }
  if (group.length() == 1) {
    return is_one_byte_form_of(group.q().convert_to<unsigned>(), request.system(), expected.values,
                               got.values);
  }
  const std::optional<reference::Form> form = decode_form(group, got.values);
  return form && reference::is_form_of(request.system(), decode_form(group, expected.values).value(), *form);
}

}  // namespace oddcheck
