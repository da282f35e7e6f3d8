#include "conformance/core/formats/fuzz_input.hpp"

#include <algorithm>

#include "conformance/core/base/error.hpp"
#include "conformance/core/protocol/arguments.hpp"

namespace oddcheck {
namespace {

/// No text of ours starts so, in UTF-8 or in UTF-16.
constexpr std::array<std::uint8_t, 2> kMagic{0xD0, 0x0D};
constexpr std::uint8_t kFirstCurveByte = 0xF8;
constexpr std::size_t kMaxModulusBytes = 66;
constexpr std::size_t kMaxAnyBytes = 511;
// These are part of the format, and stay as they are when the protocol grows.
struct Vocabulary {
  Op last_request;
  std::size_t groups, systems;
  bool has_buffer;
};
constexpr std::array<Vocabulary, kFuzzInputVersion> kVocabularyOfVersion{
    {{Op::kEcdh, 4, 8, false}, {Op::kAfterreject, 4, 8, true}, {Op::kAfterreject, 5, 9, true}}};
constexpr std::size_t kStoredHashes = 14;
constexpr std::size_t kMaxPatternBytes = 256;
/// From version 2 on, this length of raw data stands for the long buffer.
constexpr std::uint32_t kBufferMark = 0xFFFF;

class ByteReader {
 public:
  explicit ByteReader(ByteView bytes) : rest_(bytes) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  /// Takes the next two bytes if they hold this number.
  bool skip_if(std::uint32_t value) {
    ByteReader ahead = *this;
    const bool found = ahead.number(2) == value;
    *this = found ? ahead : *this;
    return found;
  }

  Bytes take(std::size_t count) {
    const ByteView available = rest_.first(std::min(count, rest_.size()));
    rest_ = rest_.subspan(available.size());
    Bytes bytes(available.begin(), available.end());
    bytes.resize(count);
    return bytes;
  }

  std::uint32_t number(std::size_t length) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < length && !rest_.empty(); ++i, rest_ = rest_.subspan(1)) {
      value |= std::uint32_t{rest_[0]} << (8 * i);
    }
    return value;
  }

 private:
  ByteView rest_;
};

void append_number(Bytes& bytes, std::size_t value, std::size_t length) {
  for (std::size_t i = 0; i < length; ++i) {
    bytes.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
  }
}

/// The most bytes that a value with a stored length can have. Empty for one of fixed length.
std::optional<std::size_t> most_bytes(Arg arg, const Request& request) {
  if (has_any_length(arg)) {
    return kMaxAnyBytes;
  }
  switch (arg) {
    case Arg::kWideScalar: return kMaxWideScalarLength;
    case Arg::kPattern: return kMaxPatternBytes;
    case Arg::kSeed: return kMaxDataLength;
    case Arg::kData: return request.word == kRaw ? std::optional(kMaxDataLength) : std::nullopt;
    default: return std::nullopt;
  }
}

GroupPtr read_curve(ByteReader& reader, reference::Encoding encoding) {
  const std::size_t length = reader.number(1) % kMaxModulusBytes + 1;
  Integer q = std::max(Integer(5), reference::from_bytes(reader.take(length)));
  q |= 1;
  while (!reference::is_prime(q)) {
    q += 2;
  }
  const reference::PrimeField field(q);
  Residue a(reference::from_bytes(reader.take(length)), field);
  Residue b(reference::from_bytes(reader.take(length)), field);
  while (b.is_square()) {
    b = b + b.lift(1);
  }
  while ((a * a - 4 * b).is_square()) {
    a = a + a.lift(1);
  }
  return std::make_shared<const Group>(q, a.value(), b.value(), encoding);
}

class RecordReader final : public ArgumentSource {
 public:
  RecordReader(ByteReader& reader, std::size_t element_length, const Vocabulary& vocabulary)
      : reader_(reader), element_length_(element_length), vocabulary_(vocabulary) {}

  Reg reg(Arg /*arg*/) override { return static_cast<Reg>(reader_.number(1) % kRegisterCount); }

  std::uint32_t number(Arg arg) override {
    switch (arg) {
      case Arg::kDoublings: return reader_.number(4) % (kMaxDoublings + 1);
      case Arg::kBufferLength: return reader_.number(4) % (kMaxBufferLength + 1);
      default: return reader_.number(4);
    }
  }

  std::uint8_t word(Arg arg) override {
    const std::size_t choices = arg == Arg::kSystem ? vocabulary_.systems : kStoredHashes;
    return static_cast<std::uint8_t>(reader_.number(1) %
                                     (arg == Arg::kPromise ? kPromiseNames.size() : choices));
  }

  bool takes_buffer(const Request& so_far) override {
    return vocabulary_.has_buffer && so_far.word == kRaw && reader_.skip_if(kBufferMark);
  }

  Bytes bytes(Arg arg, const Request& so_far) override {
    if (arg == Arg::kPoints) {
      return reader_.take(reader_.number(2) % (kMaxTerms + 1) * element_length_);
    }
    if (arg == Arg::kMultipliers) {
      return reader_.take(so_far.bytes.back().size());
    }
    if (const std::optional<std::size_t> most = most_bytes(arg, so_far)) {
      return reader_.take(reader_.number(2) % (*most + 1));
    }
    if (arg == Arg::kData) {
      return reader_.take(kDigestLengths.at(so_far.word));
    }
    return reader_.take(has_key_length(arg) ? kKeyLength : element_length_);
  }

 private:
  ByteReader& reader_;
  std::size_t element_length_;
  const Vocabulary& vocabulary_;
};

bool can_hold(const Vocabulary& vocabulary, const Request& request) {
  return request.op <= vocabulary.last_request && (vocabulary.has_buffer || !request.uses_buffer) &&
         (request.op != Op::kGroup || request.word < vocabulary.groups) &&
         (!info(request.op).takes(Arg::kSystem) || request.word < vocabulary.systems);
}

/// The oldest version that holds the input, so that older releases can read it too.
std::uint8_t version_for(const Request& opening, const std::vector<Request>& requests) {
  std::uint8_t version = 1;
  const auto fits = [&](const Request& request) {
    return can_hold(kVocabularyOfVersion.at(version - 1U), request);
  };
  while (!fits(opening) || !std::all_of(requests.begin(), requests.end(), fits)) {
    ++version;
  }
  return version;
}

void append_request(Bytes& bytes, const Request& request, std::size_t element_length) {
  bytes.push_back(static_cast<std::uint8_t>(request.op));
  for_each_argument(request, [&](const Argument& argument) {
    if (argument.bytes == nullptr) {
      append_number(bytes, argument.number, form_of(argument.arg) == ArgForm::kNumber ? 4 : 1);
      return;
    }
    ByteView value = *argument.bytes;
    if (argument.arg == Arg::kData && request.uses_buffer) {
      append_number(bytes, kBufferMark, 2);
    } else if (argument.arg == Arg::kPoints) {
      append_number(bytes, value.size() / element_length, 2);
    } else if (const std::optional<std::size_t> most = most_bytes(argument.arg, request)) {
      value = value.first(std::min(value.size(), *most));
      append_number(bytes, value.size(), 2);
    }
    bytes.insert(bytes.end(), value.begin(), value.end());
  });
}

/// Returns false if the bank has no written register.
bool move_sources_to_written(Request& request, const Session& session) {
  const OpInfo& op = info(request.op);
  for (Reg& reg : std::span(request.regs).subspan(op.writes() ? 1 : 0, op.source_count())) {
    for (std::size_t steps = 0; !session.is_written(op.family, reg); ++steps) {
      if (steps == kRegisterCount) {
        return false;
      }
      reg = (reg + 1) % kRegisterCount;
    }
  }
  return true;
}

class CaseAssembler {
 public:
  CaseAssembler(const GroupPtr& group, bool observe) : case_(group), oracle_(group), observe_(observe) {}

  void add(Request request) {
    const OpInfo& op = info(request.op);
    if (!move_sources_to_written(request, oracle_.session()) ||
        !oracle_.session().objection(request).empty() ||
        (request.uses_buffer && !oracle_.session().has_filled())) {
      return;
    }
    if (op.writes() && std::find(request.sources().begin(), request.sources().end(), request.regs[0]) ==
                           request.sources().end()) {
      observe_if_unseen(op.family, request.regs[0]);
    }
    try {
      Reply reply = oracle_.answer(request);
      // Whatever reads a value carries its faults on, if it writes one or shows it whole.
      for (const Reg source :
           op.writes() || op.result == Result::kBytes ? request.sources() : std::span<const Reg>{}) {
        unseen(op.family)[source] = false;
      }
      if (op.writes()) {
        unseen(op.family)[request.regs[0]] = oracle_.session().is_written(op.family, request.regs[0]);
      }
      case_.append(std::move(request), std::move(reply));
    } catch (const InputError&) {
      return;  // coordinates or an encoding of no element
    }
  }

  Case finish() {
    for (const Family bank : {Family::kPoint, Family::kField, Family::kScalar}) {
      for (Reg reg = 0; reg < kRegisterCount; ++reg) {
        observe_if_unseen(bank, reg);
      }
    }
    return std::move(case_);
  }

 private:
  std::bitset<kRegisterCount>& unseen(Family bank) { return unseen_.at(static_cast<std::size_t>(bank)); }

  void observe_if_unseen(Family bank, Reg reg) {
    if (observe_ && unseen(bank)[reg]) {
      constexpr std::array<Op, kBankCount> kEncoders{Op::kEncode, Op::kFencode, Op::kSencode};
      add({kEncoders.at(static_cast<std::size_t>(bank)), {reg}});
    }
  }

  Case case_;
  Oracle oracle_;
  bool observe_;
  std::array<std::bitset<kRegisterCount>, kBankCount> unseen_{};
};

}  // namespace

bool has_fuzz_header(ByteView bytes) {
  return bytes.size() >= kFuzzHeaderLength && bytes[0] == kMagic[0] && bytes[1] == kMagic[1];
}

bool is_fuzz_input(ByteView bytes) {
  return has_fuzz_header(bytes) && bytes[2] >= 1 && bytes[2] <= kFuzzInputVersion;
}

Bytes fuzz_header(std::uint8_t target, std::uint8_t version) {
  return {kMagic[0], kMagic[1], version, target};
}

FuzzInput decode_fuzz_input(ByteView bytes) {
  const std::uint8_t version = bytes[2];
  if (!is_fuzz_input(bytes)) {
    throw InputError("the fuzz input has format version {}, and this oddcheck reads versions 1 to {}",
                     version, kFuzzInputVersion);
  }
  const Vocabulary& vocabulary = kVocabularyOfVersion.at(version - 1U);
  ByteReader reader(bytes.subspan(kFuzzHeaderLength));
  const std::uint32_t group = reader.number(1);
  FuzzInput input{bytes[3],
                  group < kFirstCurveByte ? Group::named(kGroupNames.at(group % vocabulary.groups))
                                          : read_curve(reader, static_cast<reference::Encoding>(group % 2)),
                  {}};
  RecordReader records(reader, input.group->length(), vocabulary);
  while (!reader.at_end() && input.requests.size() < kMaxFuzzRequests) {
    const std::uint32_t code = reader.number(1);
    if (code >= static_cast<std::uint8_t>(Op::kDecode) &&
        code <= static_cast<std::uint8_t>(vocabulary.last_request)) {
      input.requests.push_back(fill_request(static_cast<Op>(code), records));
    }
  }
  return input;
}

Bytes encode_fuzz_input(const FuzzInput& input) {
  const Request opening = opening_request(*input.group);
  Bytes bytes = fuzz_header(input.target, version_for(opening, input.requests));
  if (opening.op == Op::kGroup) {
    bytes.push_back(opening.word);
  } else {
    bytes.push_back(static_cast<std::uint8_t>(kFirstCurveByte + opening.word));
    bytes.push_back(static_cast<std::uint8_t>(input.group->length() - 1));
    for (const Bytes& value : opening.bytes) {
      bytes.insert(bytes.end(), value.begin(), value.end());
    }
  }
  for (const Request& request : input.requests) {
    append_request(bytes, request, input.group->length());
  }
  return bytes;
}

Case case_of(const FuzzInput& input, bool observe) {
  CaseAssembler assembler(input.group, observe);
  for (const Request& request : input.requests) {
    assembler.add(request);
  }
  Case c = assembler.finish();
  c.reason = "a fuzz input";
  return c;
}

}  // namespace oddcheck
