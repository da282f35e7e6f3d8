#include "conformance/commands/bench/workload.hpp"

#include "conformance/core/base/format.hpp"
#include "conformance/core/protocol/script.hpp"
#include "conformance/core/protocol/session.hpp"
#include "reference/protocols.hpp"

namespace oddcheck {
namespace {

/// Registers below this hold operands, and this one takes the results.
constexpr Reg kResultRegister = 8;

Request timed_request(const Group& group, Op op, std::size_t serial, const Bytes& own_key, Random& random) {
  const auto operand = [serial](std::size_t n) { return static_cast<Reg>((serial + n) % kResultRegister); };
  const auto point = [&] { return group.encode(random_point(group, random)); };
  switch (op) {
    case Op::kDecode: return {op, {kResultRegister}, {point()}};
    case Op::kEncode: return {op, {operand(0)}};
    case Op::kAdd: return {op, {kResultRegister, operand(0), operand(1)}};
    case Op::kDouble: return {op, {kResultRegister, operand(0)}};
    case Op::kMul: return {op, {kResultRegister, operand(0)}, {random_key(group, random)}};
    case Op::kMuladd:
      return {op, {kResultRegister, operand(0)}, {random_key(group, random), random_key(group, random)}};
    case Op::kMulgen:
    case Op::kHash: return {op, {kResultRegister}, {random_key(group, random)}};
    case Op::kPubkey: return {op, {}, {random_key(group, random)}};
    case Op::kSign: return {op, {}, {own_key, {}, random.bytes(32)}};
    case Op::kEcdh: return {op, {}, {own_key, point()}};
    case Op::kVerify: {
      const Integer key = reference::from_bytes(random_key(group, random));
      const Bytes data = random.bytes(32);
      return {op, {}, {reference::public_key(group, key), reference::sign(group, key, {}, {"", data}), data}};
    }
    default: throw std::invalid_argument(fmt::format("{} has no workload", info(op).name));
  }
}

}  // namespace

Results results_for(std::string command, std::uint64_t seed, std::span<const TimedBackend> backends) {
  Results results{.command = std::move(command), .seed = seed};
  for (const TimedBackend& backend : backends) {
    const std::string name = backend.machine->name();
    results.backends.push_back({backend.label, name.empty() ? backend.label : name});
  }
  return results;
}

Bytes random_key(const Group& group, Random& random) {
  return reference::to_bytes(1 + random_below(random, group.order() - 1), group.length());
}

Workload::Workload(const GroupPtr& group, Op op, std::size_t count, Random random)
    : op_(op), rehearsal_(group) {
  if (!exists_on(*group, op, kRaw)) {
    return;
  }
  Oracle oracle(group);
  const auto append = [&](const Request& request) { rehearsal_.append(request, oracle.answer(request)); };
  for (Reg reg = 0; info(op).source_count() > 0 && reg < kResultRegister; ++reg) {
    append({Op::kDecode, {reg}, {group->encode(random_point(*group, random))}});
  }
  set_up_length_ = rehearsal_.requests.size();
  const Bytes own_key = random_key(*group, random);
  for (std::size_t serial = 0; serial < count; ++serial) {
    append(requests.emplace_back(timed_request(*group, op, serial, own_key, random)));
    if (info(op).writes()) {
      append({Op::kEncode, {kResultRegister}});
    }
  }
}

void Workload::set_up(Machine& machine) const {
  for (const Request& request : std::span(rehearsal_.requests).first(set_up_length_)) {
    machine.answer(request);
  }
}

std::optional<std::string> Workload::rehearse(std::size_t subject, Machine& machine, Results& results) const {
  const Group& group = *rehearsal_.group;
  if (requests.empty()) {
    return fmt::format("{} has no {}", group.name(), info(op_).name);
  }
  Coverage& coverage = results.backends[subject].coverage[group.name()];
  for (std::size_t i = 0; i < rehearsal_.requests.size(); ++i) {
    const Request& request = rehearsal_.requests[i];
    const Reply got = machine.answer(request);
    if (got.status == Status::kUnsupported || got.status == Status::kSkip) {
      coverage.declined.add(requests[0]);
      return fmt::format("{} does not offer {}", results.name_to_show(subject),
                         request.op == Op::kGroup ? std::string_view(group.name()) : info(request.op).name);
    }
    if (!agrees(group, request, rehearsal_.expected[i], got)) {
      results.failures.push_back(fmt::format("{} answers '{}' wrongly on {}, so {} was not timed; run check",
                                             results.backends[subject].name, info(request.op).name,
                                             group.name(), info(requests[0].op).name));
      return fmt::format("{} answers wrongly", results.name_to_show(subject));
    }
    coverage.accepted = true;
  }
  coverage.offered.add(requests[0]);
  return std::nullopt;
}

}  // namespace oddcheck
