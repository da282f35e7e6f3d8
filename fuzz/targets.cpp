#include "fuzz/targets.hpp"

#include "conformance/base/error.hpp"

namespace oddcheck {

std::span<const FuzzTarget> fuzz_targets() {
  using enum Op;
  static const std::vector<FuzzTarget> all{
      {0,
       "field",
       "field arithmetic, on unreduced values too",
       {kFload, kFload, kFload, kFencode, kFadd, kFadd,      kFsub,  kFsub,      kFmul,   kFmul,   kFmul,
        kFneg,  kFsqr,  kFsqr,  kFhalf,   kFinv, kFmulsmall, kFsqrt, kFlegendre, kFequal, kFiszero},
       {"field-edges"},
       6},
      {1,
       "scalar",
       "arithmetic modulo the order, and wide reduction",
       {kSload, kSload, kSdecode, kSencode, kSadd, kSsub, kSmul, kSmul, kSneg, kShalf, kSinv},
       {"scalar-arithmetic", "slow-gcd"},
       8},
      {2,
       "codec",
       "decoding and encoding of points, field elements and scalars",
       {kDecode, kDecode, kEncode, kIsneutral, kFload, kFdecode, kFencode, kSload, kSdecode, kSencode},
       {"encodings", "steered"},
       4},
      {3,
       "group",
       "programs of group operations, in all coordinate systems",
       {kDecode, kLoad, kLoad, kLoad, kNeutral, kGenerator, kAdd, kAdd, kAdd, kSub, kNeg, kDouble, kXdouble,
        kEqual, kIsneutral, kEncode, kStore},
       {"exceptional-points", "steered"},
       5},
      {4,
       "multiplication",
       "scalar multiplication and the ladder",
       {kDecode, kLoad, kGenerator, kMul, kMulgen, kMuladd, kLadder, kEncode},
       {"scalar-edges"},
       3},
      {5,
       "protocols",
       "the maps, hashing, keys, signatures and key exchange",
       {kMap, kHash, kEncode, kPubkey, kSign, kVerify, kEcdh},
       {"maps", "protocol-edges", "forgeries"},
       2},
      {6,
       "curves",
       "field and group operations on any curve of up to 521 bits",
       {kDecode, kLoad,      kNeutral, kAdd,   kAdd,    kSub,       kNeg,     kDouble,    kXdouble, kMul,
        kEqual,  kIsneutral, kEncode,  kStore, kLadder, kFload,     kFdecode, kFencode,   kFadd,    kFsub,
        kFmul,   kFneg,      kFsqr,    kFhalf, kFinv,   kFmulsmall, kFsqrt,   kFlegendre, kFequal,  kFiszero},
       {},
       8,
       true},
      {7, "parsers", "the harness's own readers of files, lines and numbers", {}, {}, 0},
  };
  return all;
}

const FuzzTarget& find_fuzz_target(std::string_view name) {
  for (const FuzzTarget& target : fuzz_targets()) {
    if (target.name == name) {
      return target;
    }
  }
  throw InputError("there is no fuzz target '{}'; 'oddcheck list' shows them", name);
}

bool is_parser_input(ByteView bytes) {
  return has_fuzz_header(bytes) && bytes[2] == kFuzzInputVersion &&
         bytes[3] == find_fuzz_target("parsers").number;
}

}  // namespace oddcheck
