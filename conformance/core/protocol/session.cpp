#include "conformance/core/protocol/session.hpp"

#include <algorithm>

#include "conformance/core/base/error.hpp"
#include "conformance/core/protocol/arguments.hpp"

namespace oddcheck {
namespace {

struct LengthRange {
  std::size_t least, most;
};

LengthRange allowed_lengths(Arg arg, const Request& request, std::size_t element_length) {
  if (has_element_length(arg)) {
    return {element_length, element_length};
  }
  if (has_key_length(arg)) {
    return {kKeyLength, kKeyLength};
  }
  if (has_any_length(arg)) {
    return {0, kMaxProtocolLine / 2};
  }
  if (arg == Arg::kPattern) {
    return {0, kMaxProtocolLine / 2};
  }
  if (arg == Arg::kPoints || arg == Arg::kMultipliers) {
    return {0, kMaxTerms * element_length};
  }
  if (arg == Arg::kData && request.word != kRaw) {
    return {kDigestLengths.at(request.word), kDigestLengths.at(request.word)};
  }
  return {0, arg == Arg::kWideScalar ? kMaxWideScalarLength : kMaxDataLength};
}

/// 2^k or 2^k + small where that is shorter, and -small in place of q - small.
std::string short_number(const Integer& n, const Integer& q) {
  constexpr std::size_t kSmallBits = 40;
  const std::size_t bits = reference::bit_length(n);
  if (bits <= kSmallBits) {
    return n.str();
  }
  if (n != q && reference::bit_length(q - n) <= kSmallBits) {
    return Integer(n - q).str();
  }
  for (const std::size_t k : {bits, bits - 1}) {
    const Integer offset = n - reference::power_of_two(k);
    if (reference::bit_length(offset) <= kSmallBits && bits > 64) {
      return fmt::format("2^{}{}{}", k, offset < 0 ? "" : "+", offset.str());
    }
  }
  return "0x" + n.str(0, std::ios::hex);
}

}  // namespace

Request opening_request(const Group& group) {
  if (group.is_named()) {
    const auto* name = std::find(kGroupNames.begin(), kGroupNames.end(), group.name());
    return {.op = Op::kGroup, .word = static_cast<std::uint8_t>(name - kGroupNames.begin())};
  }
  return {.op = Op::kCurve,
          .bytes = {reference::to_bytes(group.q(), group.length()), group.encode(group.curve().a()),
                    group.encode(group.curve().b())},
          .word = static_cast<std::uint8_t>(group.encoding())};
}

GroupPtr open_group(const Request& opening) {
  if (opening.op == Op::kGroup) {
    return Group::named(kGroupNames.at(opening.word));
  }
  const Bytes& modulus = opening.bytes.at(0);
  if (modulus.empty() || modulus.back() == 0) {
    throw InputError("curve: Q must be little-endian, in its fewest bytes");
  }
  if (modulus.size() > kMaxCurveBits / 8) {
    throw InputError("curve: Q is longer than the limit of {} bits", kMaxCurveBits);
  }
  const Integer q = reference::from_bytes(modulus);
  const auto constant = [&](const Bytes& bytes) {
    Integer value = reference::from_bytes(bytes);
    if (bytes.size() != modulus.size() || value >= q) {
      throw InputError("curve: A and B must be below Q, in as many bytes as Q");
    }
    return value;
  };
  try {
    return std::make_shared<const Group>(q, constant(opening.bytes.at(1)), constant(opening.bytes.at(2)),
                                         static_cast<reference::Encoding>(opening.word));
  } catch (const std::invalid_argument& error) {
    throw InputError("curve: {}", error.what());
  }
}

std::string label_of(const Group& group) {
  if (group.is_named()) {
    return group.name();
  }
  const Integer& q = group.q();
  return fmt::format("q={},a={},b={}{}", short_number(q, q), short_number(group.curve().a().value(), q),
                     short_number(group.curve().b().value(), q),
                     group.encoding() == reference::Encoding::kU ? ",encoding=u" : "");
}

bool exists_on(const Group& group, Op op, std::uint8_t word) {
  const OpInfo& about = info(op);
  const auto lacks = [&](OpInfo::Trait need, bool is_there) { return about.has(need) && !is_there; };
  if (about.family == Family::kSetup || lacks(OpInfo::kNeedsOrder, group.is_named()) ||
      lacks(OpInfo::kNeedsMap, group.map() != reference::MapKind::kNone) ||
      lacks(OpInfo::kNeedsProtocols, group.has_protocols()) ||
      lacks(OpInfo::kNeedsEncodingW, group.encoding() == reference::Encoding::kW)) {
    return false;
  }
  if (about.takes(Arg::kSystem)) {
    return static_cast<System>(word) != System::kWeierstrass || group.has_weierstrass_form();
  }
  return !about.takes(Arg::kHash) || word < kBlake2s || group.protocols().takes_blake_digests;
}

std::vector<Reg> Session::written(Family bank) const {
  std::vector<Reg> regs;
  for (Reg reg = 0; reg < kRegisterCount; ++reg) {
    if (is_written(bank, reg)) {
      regs.push_back(reg);
    }
  }
  return regs;
}

std::string Session::objection(const Request& request) const {
  const OpInfo& op = info(request.op);
  if (!exists_on(*group_, request.op, request.word)) {
    const std::string_view kind_of_word = op.takes(Arg::kSystem) ? "system" : "hash";
    return fmt::format("{}: {} has no such {}", op.name, group_->is_named() ? group_->name() : "this curve",
                       exists_on(*group_, request.op, 0) ? kind_of_word : "request");
  }
  for (const Reg source : request.sources()) {
    if (!is_written(op.family, source)) {
      return fmt::format("{}: register {} is unwritten, or its last write was rejected", op.name, source);
    }
  }
  if (request.op == Op::kXdouble && request.number > kMaxDoublings) {
    return fmt::format("xdouble: N is at most {}", kMaxDoublings);
  }
  if (request.op == Op::kFill && (request.number > kMaxBufferLength || request.bytes[0].empty())) {
    return fmt::format("fill: N is at most {}, and BYTES is not empty", kMaxBufferLength);
  }
  if (request.op == Op::kMsm && (request.bytes[0].size() != request.bytes[1].size() ||
                                 request.bytes[0].size() % group_->length() != 0)) {
    return fmt::format("msm: POINTS and SCALARS must have {} bytes for each term", group_->length());
  }
  if (request.uses_buffer && request.word != kRaw) {
    return fmt::format("{}: '@' stands for raw data only", op.name);
  }
  return length_objection(request);
}

std::string Session::length_objection(const Request& request) const {
  const OpInfo& op = info(request.op);
  std::size_t count = 0;
  std::size_t total = 0;
  std::string objection;
  for_each_argument(request, [&](const Argument& argument) {
    if (argument.bytes == nullptr || !objection.empty()) {
      return;
    }
    const LengthRange range = allowed_lengths(argument.arg, request, group_->length());
    const std::size_t length = argument.bytes->size();
    ++count;
    total += length;
    if (length < range.least || length > range.most) {
      objection =
          fmt::format("{}: value {} has {}, and must have {}{}", op.name, count, counted(length, "byte"),
                      range.least == range.most ? "" : "at most ", range.most);
    }
  });
  // Only a line with that much hex can be near the limit.
  if (objection.empty() && total > kMaxProtocolLine / 4 && to_text(request).size() >= kMaxProtocolLine) {
    return fmt::format("{}: the request is longer than {} KiB", op.name, kMaxProtocolLine >> 10);
  }
  return objection;
}

void Session::record(const Request& request, Status status) {
  if (request.op == Op::kAfterreject && status == Status::kOk) {
    promise_ = static_cast<Promise>(request.word);
  }
  has_filled_ = has_filled_ || (request.op == Op::kFill && status == Status::kOk);
  const OpInfo& op = info(request.op);
  const bool keeps_promise = request.op == Op::kDecode && status == Status::kReject && promise_;
  if (op.writes() && !(keeps_promise && promise_ == Promise::kUnchanged)) {
    written_.at(static_cast<std::size_t>(op.family))[request.regs[0]] =
        status == Status::kOk || keeps_promise;
  }
}

}  // namespace oddcheck
