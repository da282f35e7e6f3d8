#include "conformance/commands/ct/secret_requests.hpp"

#include "conformance/core/protocol/arguments.hpp"

namespace oddcheck {
namespace {

constexpr std::array kVariableTime{Op::kMuladd, Op::kIsmuladd, Op::kMsm, Op::kVerify};
constexpr Reg kWrittenRegister = 8;
constexpr std::size_t kMessageLength = 32;

/// The public arguments of a request.
struct PublicChoice {
  std::uint8_t word = 0;
  std::size_t length = 0;  ///< of a seed, of a wide scalar, or of data to hash
  Bytes point{};           ///< a peer's key, or the operand of `ladder`
  std::uint32_t number = 3;
  Reg destination = kWrittenRegister;
  bool has_one_source = false;  ///< which stands for both
  /// Valgrind needs only one sample to go down a path, so the less usual choices go without the edges.
  bool has_edges = true;
};

/// A valid encoding whose ends are in the middle of their ranges. Public keys then sort to both sides of it.
Bytes middling_point(const Group& group, Random& random) {
  Bytes bytes;
  do {
    bytes = group.encode(random_point(group, random));
    bytes.front() = 0x80;
    bytes.back() = 0x40;
  } while (!group.decode(bytes));
  return bytes;
}

/// Below q, and yet the encoding of no point.
Bytes off_the_curve(const Group& group, Random& random) {
  Bytes bytes;
  do {
    bytes = reference::to_bytes(random_below(random, group.q()), group.length());
  } while (group.decode(bytes));
  return bytes;
}

/// Changes of the usual choice that may lead a library down another path.
std::vector<PublicChoice> less_usual_choices(const Group& group, Op op, const PublicChoice& usual,
                                             Random& random) {
  constexpr std::size_t kSeveralBlocks = 201;  // and a part of a block, of a word and of a scalar
  std::vector<PublicChoice> choices;
  const auto another = [&]() -> PublicChoice& {
    choices.push_back(usual);
    choices.back().has_edges = false;
    return choices.back();
  };
  const OpInfo& row = info(op);
  const auto sources = std::ranges::count(row.args(), Arg::kSource);
  if (row.takes(Arg::kDestination) && sources > 0) {
    another().destination = 0;
  }
  if (sources == 2) {
    another().has_one_source = true;
  }
  if (op == Op::kXdouble || op == Op::kFmulsmall) {
    another().number = 1;
    another().number = op == Op::kXdouble ? 8 : UINT16_MAX;
  }
  if (row.takes(Arg::kWideScalar)) {
    another().length = 3;
    another().length = group.length() + 5;
  }
  if (row.takes(Arg::kSeed) || (op == Op::kHash && usual.word == kRaw)) {
    another().length = kSeveralBlocks;
  }
  if (row.takes(Arg::kPeerKey)) {
    another().point = off_the_curve(group, random);
    another().point = Bytes(kKeyLength);  // the neutral
  }
  return choices;
}

std::vector<PublicChoice> public_choices(const Group& group, const Offer& offer, Op op, Random& random) {
  std::vector<PublicChoice> choices;
  const OpInfo& row = info(op);
  for (const std::uint8_t word : offer.words(op)) {
    if (row.takes(Arg::kHash) && word != kRaw) {
      choices.push_back({word, op == Op::kHash ? kDigestLengths.at(word) : 0});
      break;  // other hashes differ in a public name and length
    }
    if (row.takes(Arg::kPeerKey) || row.takes(Arg::kPoint)) {
      choices.push_back({word, 0, middling_point(group, random)});
    } else {
      choices.push_back({word, group.length()});
    }
    if (row.takes(Arg::kPeerKey)) {
      choices.push_back({word, 0, Bytes(kKeyLength, 0xFF)});  // invalid, so the key goes into the fallback
    } else if (row.takes(Arg::kSeed) || row.takes(Arg::kWideScalar)) {
      choices.push_back({word, row.takes(Arg::kSeed) ? 0 : 2 * group.length()});
    }
  }
  if (!choices.empty()) {
    const std::vector<PublicChoice> more = less_usual_choices(group, op, choices.front(), random);
    choices.insert(choices.end(), more.begin(), more.end());
  }
  return choices;
}

/// Whether a point gets into its register by `decode` alone, so that its validity may still be there.
bool only_decodes(const Offer& offer) {
  return offer.has(Op::kDecode) && !offer.has(Op::kAdd) && !offer.has(Op::kMul) && !offer.has(Op::kDouble);
}

std::vector<SecretRange> secret_ranges(const Group& group, const Offer& offer, Op op,
                                       const PublicChoice& choice) {
  const SecretRange field{&group.field(), group.length()};
  const SecretRange scalar{&group.scalars(), group.length()};
  const SecretRange point{&group.scalars(), group.length(), true, op != Op::kLoad && only_decodes(offer)};
  const std::array<SecretRange, kBankCount> of_bank{point, field, scalar};
  std::vector<SecretRange> ranges;
  for (const Arg arg : info(op).args()) {
    switch (is_secret(op, arg) ? arg : Arg::kDestination) {
      case Arg::kSource: ranges.push_back(of_bank.at(static_cast<std::size_t>(info(op).family))); break;
      case Arg::kCoordinates: ranges.push_back(point); break;
      case Arg::kFieldValue:
      case Arg::kEncodedField:
      case Arg::kEncodedPoint: ranges.push_back(field); break;
      case Arg::kMultiplier:
      case Arg::kEncodedScalar: ranges.push_back(scalar); break;
      case Arg::kPrivateKey: ranges.push_back({&group.scalars(), kKeyLength}); break;
      case Arg::kSeed:
      case Arg::kWideScalar:
      case Arg::kData:
        if (choice.length > 0) {
          ranges.push_back({nullptr, choice.length, arg != Arg::kWideScalar});
        }
        break;
      default: break;
    }
  }
  return ranges;
}

/// Writes one sample. It fills each source register as the request comes to it.
class SampleWriter final : public ArgumentSource {
 public:
  SampleWriter(const GroupPtr& group, const Offer& offer, Op op, const PublicChoice& choice,
               const SecretValues& secrets, Random random)
      : script_(group, offer, random), op_(op), choice_(choice), secrets_(secrets) {}

  SecretSample write() {
    const Request request = fill_request(op_, *this);
    SecretSample sample{secrets_.role, secrets_.shape, script_.written().requests, {}};
    sample.requests.push_back(request);
    if (!is_rejected_) {
      sample.expected = script_.send(request);
    }
    return sample;
  }

  Reg reg(Arg arg) override {
    if (arg == Arg::kDestination) {
      return choice_.destination;
    }
    const auto source = static_cast<Reg>(choice_.has_one_source ? 0 : next_);
    const Integer& value = secrets_.values.at(next_++);
    if (info(op_).family == Family::kPoint) {
      put_point(source, value);
    } else if (info(op_).family == Family::kField) {
      put_bytes(script_.offers(Op::kFload) ? Op::kFload : Op::kFdecode, source, script_.bytes(value));
    } else {
      put_bytes(script_.offers(Op::kSload) ? Op::kSload : Op::kSdecode, source, script_.bytes(value));
    }
    return source;
  }

  std::uint32_t number(Arg /*arg*/) override { return choice_.number; }
  std::uint8_t word(Arg /*arg*/) override { return choice_.word; }

  Bytes bytes(Arg arg, const Request& /*so_far*/) override {
    if (!is_secret(op_, arg)) {
      return arg != Arg::kData
                 ? choice_.point
                 : Bytes(choice_.word == kRaw ? kMessageLength : kDigestLengths.at(choice_.word), 'a');
    }
    const bool has_own_length = arg == Arg::kSeed || arg == Arg::kWideScalar || arg == Arg::kData;
    const std::size_t length = has_own_length        ? choice_.length
                               : has_key_length(arg) ? kKeyLength
                                                     : script_.group().length();
    return length == 0 ? Bytes() : reference::to_bytes(secrets_.values.at(next_++), length);
  }

  std::vector<Bytes> coordinates(const Request& so_far) override {
    const Point P = script_.generator_times(secrets_.values.at(next_++)).point;
    const reference::Form normal = reference::normal_form(script_.curve(), so_far.system(), P);
    return encode_form(script_.group(),
                       random_form(script_.group(), so_far.system(), normal, script_.random()));
  }

 private:
  void put_bytes(Op op, Reg reg, Bytes value) {
    is_rejected_ = script_.send(op, {reg}, {std::move(value)}).status == Status::kReject || is_rejected_;
  }

  void put_point(Reg reg, const Integer& value) {
    const Offer& offer = script_.offer();
    if (value >= script_.group().order()) {
      Bytes invalid = script_.bytes(value);
      std::fill_n(invalid.rbegin(), sizeof(std::uint64_t), 0xFF);
      put_bytes(Op::kDecode, reg, invalid);
    } else if (offer.has(Op::kDecode) || offer.has(Op::kLoad) || offer.has(Op::kMulgen) ||
               (offer.has(Op::kGenerator) && offer.has(Op::kMul))) {
      put_computed(reg, script_.generator_times(value));
    } else {
      put_bytes(offer.has(Op::kMap) ? Op::kMap : Op::kHash, reg, script_.bytes(value));
    }
  }

  /// A point that has just been decoded has constants among its coordinates, which are no secrets.
  void put_computed(Reg reg, const Element& element) {
    if (script_.offers(Op::kAdd)) {
      const Element other = script_.generator_times(random_below(script_.random(), script_.group().order()));
      put_secretly(reg, script_.sum(element, {script_.curve().negate(other.point), -*other.log}));
      put_secretly(Script::kSecondScratch, other);
      script_.send(Op::kAdd, {reg, reg, Script::kSecondScratch});
      return;
    }
    put_secretly(reg, element);
    if (script_.offers(Op::kMul)) {
      script_.send(Op::kMul, {reg, reg}, {script_.bytes(1)});
    } else if (script_.offers(Op::kDouble)) {
      script_.send(Op::kDouble, {reg, reg});
    }
  }

  /// By the same requests for every element, the neutral too.
  void put_secretly(Reg reg, const Element& element) {
    const Bytes log = script_.bytes(reference::mod(*element.log, script_.group().order()));
    if (script_.offers(Op::kDecode) || script_.offers(Op::kLoad)) {
      script_.put_plainly(reg, element);
    } else if (script_.offers(Op::kMulgen)) {
      script_.send(Op::kMulgen, {reg}, {log});
    } else {
      script_.send(Op::kGenerator, {reg});
      script_.send(Op::kMul, {reg, reg}, {log});
    }
  }

  Script script_;
  Op op_;
  const PublicChoice& choice_;
  const SecretValues& secrets_;
  std::size_t next_ = 0;  ///< among the secrets
  bool is_rejected_ = false;
};

}  // namespace

bool is_secret(Op op, Arg arg) {
  if (info(op).family >= Family::kSetting || arg == Arg::kPeerKey || arg == Arg::kPoint) {
    return false;
  }
  return arg == Arg::kData ? op == Op::kHash : arg == Arg::kSource || form_of(arg) == ArgForm::kBytes;
}

bool has_secrets(Op op) {
  const std::span<const Arg> args = info(op).args();
  return std::find(kVariableTime.begin(), kVariableTime.end(), op) == kVariableTime.end() &&
         std::any_of(args.begin(), args.end(), [op](Arg arg) { return is_secret(op, arg); });
}

std::vector<std::vector<SecretSample>> secret_samples(const GroupPtr& group, const Offer& offer, Op op,
                                                      Random random) {
  const bool has_two_outcomes = op == Op::kDecode || op == Op::kFsqrt || op == Op::kFlegendre;
  std::vector<std::vector<SecretSample>> trials;
  for (const PublicChoice& choice : public_choices(*group, offer, op, random)) {
    std::vector<SecretSample>& samples = trials.emplace_back();
    for (const SecretValues& secrets :
         draw_secrets(secret_ranges(*group, offer, op, choice), has_two_outcomes, random)) {
      if (choice.has_edges || secrets.role == watcher::Role::kGeneric) {
        samples.push_back(SampleWriter(group, offer, op, choice, secrets, Random(random.next())).write());
      }
    }
  }
  return trials;
}

}  // namespace oddcheck
