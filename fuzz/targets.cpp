#include "fuzz/targets.hpp"

#include <algorithm>

#include "conformance/core/base/error.hpp"
#include "conformance/core/base/spelling.hpp"

namespace oddcheck {

Offer FuzzTarget::offer_on(const Group& group) const {
  Offer offer = Offer::everything_on(group);
  for (const OpInfo& op : operations()) {
    if (std::find(ops.begin(), ops.end(), op.op) == ops.end()) {
      offer.remove(op.op);
    }
  }
  return offer;
}

bool FuzzTarget::has_work(const Offer& offer) const {
  const auto any_in_bank = [&](Family bank, const auto& holds) {
    return std::any_of(ops.begin(), ops.end(),
                       [&](Op op) { return offer.has(op) && info(op).family == bank && holds(info(op)); });
  };
  const auto fills_register = [](const OpInfo& op) { return op.writes() && op.source_count() == 0; };
  const auto shows_register = [](const OpInfo& op) { return op.reveals() && op.source_count() > 0; };
  const std::vector<Op>& wanted = purpose.empty() ? ops : purpose;
  return std::any_of(wanted.begin(), wanted.end(), [&](Op op) {
    const OpInfo& about = info(op);
    return offer.has(op) && (about.source_count() == 0 || any_in_bank(about.family, fills_register)) &&
           (about.reveals() || any_in_bank(about.family, shows_register));
  });
}

std::span<const FuzzTarget> fuzz_targets() {
  using enum Op;
  // A multiplication is slow, and the other targets take the limb code of every backend.
  constexpr FuzzTarget::Sample kOneAtATime{.of_library = 1};
  // clang-format off
  static const std::vector<FuzzTarget> all{
      {.number = 0, .name = "field", .summary = "field arithmetic, on unreduced values too",
       .ops = {kFload, kFload, kFload, kFencode, kFadd, kFadd, kFsub, kFsub, kFmul, kFmul, kFmul, kFneg, kFsqr,
               kFsqr, kFhalf, kFinv, kFmulsmall, kFsqrt, kFlegendre, kFequal, kFiszero},
       .share = 16, .most_requests = 6},
      {.number = 1, .name = "scalar", .summary = "arithmetic modulo the order, and wide reduction",
       .ops = {kSload, kSload, kSdecode, kSencode, kSadd, kSsub, kSmul, kSmul, kSneg, kShalf, kSinv},
       .share = 1, .most_requests = 8},
      {.number = 2, .name = "codec", .summary = "decoding and encoding of points, field elements and scalars",
       .ops = {kDecode, kDecode, kEncode, kIsneutral, kFload, kFdecode, kFencode, kSload, kSdecode, kSencode,
               kAfterreject},
       .share = 1, .most_requests = 4},
      {.number = 3, .name = "group", .summary = "programs of group operations, in all coordinate systems",
       .ops = {kDecode, kLoad, kLoad, kLoad, kNeutral, kGenerator, kAdd, kAdd, kAdd, kSub, kNeg, kDouble,
               kXdouble, kEqual, kIsneutral, kEncode, kStore},
       .share = 3, .most_requests = 6},
      {.number = 4, .name = "multiplication", .summary = "scalar multiplication and the ladder",
       .ops = {kDecode, kLoad, kGenerator, kMul, kMulgen, kMuladd, kIsmuladd, kMsm, kLadder, kEncode},
       .share = 8, .most_requests = 3, .sample = kOneAtATime,
       .purpose = {kMul, kMulgen, kMuladd, kIsmuladd, kMsm, kLadder}},
      {.number = 5, .name = "protocols", .summary = "the maps, hashing, keys, signatures and key exchange",
       .ops = {kMap, kHash, kEncode, kPubkey, kSign, kVerify, kEcdh, kFill},
       .share = 4, .most_requests = 2, .sample = kOneAtATime},
      {.number = 6, .name = "curves", .summary = "field and group operations on any curve of up to 521 bits",
       .ops = {kDecode, kLoad, kNeutral, kAdd, kAdd, kSub, kNeg, kDouble, kXdouble, kMul, kEqual, kIsneutral,
               kEncode, kStore, kLadder, kFload, kFdecode, kFencode, kFadd, kFsub, kFmul, kFneg, kFsqr, kFhalf,
               kFinv, kFmulsmall, kFsqrt, kFlegendre, kFequal, kFiszero},
       .share = 1, .most_requests = 8, .sample = {.of_extras = 4}, .on_any_curve = true},
      {.number = 7, .name = "parsers", .summary = "the harness's own readers of files, lines and numbers",
       .ops = {}, .share = 1, .most_requests = 0},
  };
  // clang-format on
  return all;
}

const FuzzTarget& find_fuzz_target(std::string_view name) {
  for (const FuzzTarget& target : fuzz_targets()) {
    if (target.name == name) {
      return target;
    }
  }
  throw InputError("there is no fuzz target '{}'{}", name,
                   did_you_mean(name, names_in(fuzz_targets()), "; 'oddcheck list' shows them"));
}

bool is_parser_input(ByteView bytes) {
  return is_fuzz_input(bytes) && bytes[3] == find_fuzz_target("parsers").number;
}

}  // namespace oddcheck
