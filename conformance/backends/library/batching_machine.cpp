// Answers a request that has a batch form from within a batch. The other items are all different, some are
// invalid, and their results must be those that they have alone. A request that has a prepared form must get
// the same answer from that too.
#include <map>

#include "conformance/backends/library/library.hpp"
#include "conformance/core/base/random.hpp"

namespace oddcheck {
namespace {

// Registers beyond the protocol's: the points that the neighbours multiply, encode and write, and the product
// of a prepared point.
constexpr Reg kNeighbourCount = kLongestBatch - 1;
constexpr Reg kBases = kRegisterCount;
constexpr Reg kEncoded = kBases + kNeighbourCount;
constexpr Reg kProducts = kEncoded + kNeighbourCount;
constexpr Reg kPreparedProduct = kProducts + kNeighbourCount;
static_assert(kPreparedProduct < kBatchRegisters);

struct Neighbours {
  std::vector<Request> requests;
  std::vector<Reply> outcomes;
};

class BatchingMachine final : public Machine {
 public:
  explicit BatchingMachine(std::unique_ptr<Machine> inner) : inner_(std::move(inner)) {}

  [[nodiscard]] std::string name() const override { return inner_->name() + ":batch"; }

  Reply answer(const Request& request) override {
    group_ = request.op == Op::kGroup ? request.word : group_;
    // This is also the batch of length 0.
    if (info(request.op).family == Family::kSetup || !inner_->answer_together(request.op, {})) {
      return inner_->answer(request);
    }
    const std::optional<Reply> prepared =
        outcome_when_prepared(request);  // before its operand is overwritten
    const Placement place(request);
    const Neighbours& others = neighbours(request.op);
    for (Reg n = 0; info(request.op).writes() && n < kNeighbourCount; ++n) {
      inner_->answer({Op::kNeutral, {static_cast<Reg>(kProducts + n)}});  // or an earlier product would pass
    }
    const auto at = static_cast<std::ptrdiff_t>(place.position);
    std::vector<Request> batch(
        others.requests.begin(),
        others.requests.begin() + std::max(static_cast<std::ptrdiff_t>(place.length) - 1, at));
    batch.insert(batch.begin() + at, request);
    std::vector<Reply> replies = inner_->answer_together(request.op, batch).value();
    Reply own = std::move(replies[place.position]);
    replies.erase(replies.begin() + at);
    for (std::size_t n = 0; n < replies.size(); ++n) {
      if (outcome(others.requests[n], replies[n]) != others.outcomes[n]) {
        return Reply::with_text(Status::kError, "in a batch of " + std::to_string(batch.size()) + ", item " +
                                                    std::to_string(n < place.position ? n : n + 1) +
                                                    " differs from the same operation alone");
      }
    }
    if (prepared && *prepared != outcome(request, own)) {
      return Reply::with_text(Status::kError,
                              "the prepared form of this operation gives another result than the batch");
    }
    return own;
  }

 private:
  /// For an element, its encoding: (0:0:0:0) would be equal to anything.
  Reply outcome(const Request& request, const Reply& reply) {
    const bool has_written = info(request.op).writes() && reply.status == Status::kOk;
    return has_written ? inner_->answer({Op::kEncode, {request.regs[0]}}) : reply;
  }

  std::optional<Reply> outcome_when_prepared(Request request) {
    if (info(request.op).writes()) {
      request.regs[0] = kPreparedProduct;
    }
    const std::optional<Reply> reply = inner_->answer_prepared(request);
    return reply ? std::optional(outcome(request, *reply)) : std::nullopt;
  }

  const Neighbours& neighbours(Op op) {
    const auto [entry, is_new] = neighbours_.try_emplace({group_, op});
    for (Reg n = 0; is_new && n < kNeighbourCount; ++n) {
      const Request& request = entry->second.requests.emplace_back(neighbour(op, n));
      entry->second.outcomes.push_back(outcome(request, inner_->answer(request)));
    }
    return entry->second;
  }

  Request neighbour(Op op, Reg n) {
    Random random(n);
    const std::size_t length = oddcurve::internal::kNamedGroups.at(group_).encoded_size;
    Bytes key = random.bytes(length);
    key.at(length - 1) = 0x1F;
    Bytes other = random.bytes(length);
    other.at(length - 1) = 0x1F;
    const Bytes data = random.bytes(7 * std::size_t{n});
    const bool is_spoilt = n % 3 == 2;
    const auto value = [this](const Request& request) { return inner_->answer(request).values.at(0); };
    const auto product = static_cast<Reg>(kProducts + n);
    const auto base = static_cast<Reg>(kBases + n);
    const auto encoded = static_cast<Reg>(kEncoded + n);
    switch (op) {
      case Op::kMul: inner_->answer({Op::kMulgen, {base}, {other}}); return {op, {product, base}, {key}};
      case Op::kEncode:
        inner_->answer({is_spoilt ? Op::kNeutral : Op::kMulgen, {encoded}, {other}});
        return {op, {encoded}};
      case Op::kDecode:
        inner_->answer({Op::kMulgen, {product}, {other}});
        return {op, {product}, {is_spoilt ? key : value({Op::kEncode, {product}})}};
      case Op::kHash: return {op, {product}, {data}};
      case Op::kMap:
      case Op::kMulgen: return {op, {product}, {key}};
      case Op::kPubkey: return {op, {}, {is_spoilt ? Bytes(kKeyLength, n % 2 == 0 ? 0 : 0xFF) : key}};
      case Op::kSign: return {op, {}, {key, random.bytes(n), data}};
      case Op::kEcdh:
        return {
            op,
            {},
            {key, is_spoilt ? Bytes(kKeyLength, n % 2 == 0 ? 0 : 0xFF) : value({Op::kPubkey, {}, {other}})}};
      default:
        return {op,
                {},
                {value({Op::kPubkey, {}, {is_spoilt ? other : key}}), value({Op::kSign, {}, {key, {}, data}}),
                 data}};
    }
  }

  std::unique_ptr<Machine> inner_;
  std::uint8_t group_ = 0;
  std::map<std::pair<std::uint8_t, Op>, Neighbours> neighbours_;
};

}  // namespace

Placement::Placement(const Request& request) {
  Request shortened{request.op, request.regs, {}, request.word, request.number};
  for (const Bytes& value : request.bytes) {
    shortened.bytes.push_back(nth_value(value, 0, std::min(value.size(), kMaxDataLength)));
  }
  Random random(stable_hash(to_text(shortened)));
  length = random.below(kLongestBatch + 1);
  position = random.below(std::max<std::size_t>(length, 1));
  lane = random.below(8);
}

std::unique_ptr<Machine> make_batching_machine(std::unique_ptr<Machine> inner) {
  return std::make_unique<BatchingMachine>(std::move(inner));
}

}  // namespace oddcheck
