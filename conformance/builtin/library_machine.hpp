// oddcurve as a backend, for one kernel.
#pragma once

#include <variant>

#include "conformance/backend/backend.hpp"
#include "conformance/builtin/requests.hpp"
#include "oddcurve/group/group.hpp"
#include "oddcurve/protocol/protocols.hpp"

namespace oddcheck::builtin {

inline std::span<const std::uint8_t, 32> as_32_bytes(const Bytes& bytes) {
  return core::ByteView(bytes).first<32>();
}

template <std::size_t N>
Bytes as_vector(const std::array<std::uint8_t, N>& bytes) {
  return {bytes.begin(), bytes.end()};
}

template <core::Field F>
struct FixedCodec {
  static std::size_t length() { return 32; }
  static F from_bytes(const Bytes& bytes) { return F::from_bytes(as_32_bytes(bytes)); }
  static core::Checked<F> decode(const Bytes& bytes) { return F::decode(as_32_bytes(bytes)); }
  static Bytes encode(const F& x) { return as_vector(x.encode()); }
};

template <class G>
class GroupMachine {
 public:
  Reply answer(const Request& request) {
    switch (info(request.op).family) {
      case Family::kPoint: return answer_point(request);
      case Family::kField: return answer_field(Codec{}, fields_, request);
      case Family::kScalar: return answer_scalar(request);
      default: return request.op == Op::kVerify ? verify(request) : use_private_key(request);
    }
  }

 private:
  using Codec = FixedCodec<typename G::F>;
  using Scalar = typename G::Scalar;
  using Protocols = core::Protocols<G>;

  Reply answer_point(const Request& request) {
    auto& out = points_[request.regs[0]];
    const auto& in = points_[request.regs[1]];
    const auto scalar = [&](std::size_t i) { return Scalar::from_bytes(request.bytes[i]); };
    switch (request.op) {
      case Op::kDecode:
        return request.bytes[0].size() == 32 ? write(out, G::decode(as_32_bytes(request.bytes[0])))
                                             : Reply::reject();
      case Op::kEncode: return Reply::ok(as_vector(G::encode(out)));
      case Op::kGenerator: return write(out, G::generator());
      case Op::kMul: return write(out, G::multiply(in, scalar(0)));
      case Op::kMulgen: return write(out, G::multiply_generator(scalar(0)));
      case Op::kMuladd: return write(out, G::multiply_add_vartime(in, scalar(0), scalar(1)));
      case Op::kMap: return write(out, G::map(Codec::from_bytes(request.bytes[0])));
      case Op::kHash: return write(out, Protocols::hash_to_group({request.hash_name(), request.bytes[0]}));
      default: return answer_by_law(Codec{}, G::kCurve, typename G::Law{}, points_, request);
    }
  }

  Reply answer_scalar(const Request& request) {
    Scalar& first = scalars_[request.regs[0]];
    const Scalar& second = scalars_[request.regs[1]];
    const Scalar& third = scalars_[request.regs[2]];
    switch (request.op) {
      case Op::kSload: return write(first, Scalar::from_bytes(request.bytes[0]));
      case Op::kSdecode:
        return request.bytes[0].size() == 32 ? write(first, Scalar::decode(as_32_bytes(request.bytes[0])))
                                             : Reply::reject();
      case Op::kSencode: return Reply::ok(as_vector(first.encode()));
      case Op::kSadd: return write(first, second + third);
      case Op::kSsub: return write(first, second - third);
      case Op::kSmul: return write(first, second * third);
      case Op::kSneg: return write(first, -second);
      case Op::kShalf: return write(first, half(second));
      case Op::kSinv: return write(first, invert(second));
      default: return Reply::unsupported();
    }
  }

  static Reply verify(const Request& request) {
    if (request.bytes[0].size() != 32) {
      return Reply::reject();
    }
    const auto key = core::PublicKey<G>::decode(as_32_bytes(request.bytes[0]));
    return Reply::ok_if(
        key.valid.declassify() &&
        Protocols::verify_vartime(key.value, {request.hash_name(), request.bytes[2]}, request.bytes[1]));
  }

  static Reply use_private_key(const Request& request) {
    const auto key = core::PrivateKey<G>::decode(as_32_bytes(request.bytes[0]));
    if (!key.valid.declassify()) {
      return Reply::reject();
    }
    if (request.op == Op::kEcdh) {
      const auto secret =
          Protocols::exchange(key.value, core::PublicKey<G>::decode(as_32_bytes(request.bytes[1])));
      return {secret.valid.declassify() ? Status::kOk : Status::kReject, {as_vector(secret.value)}};
    }
    return Reply::ok(request.op == Op::kPubkey
                         ? as_vector(key.value.public_bytes)
                         : as_vector(Protocols::sign(key.value, {request.hash_name(), request.bytes[2]},
                                                     request.bytes[1])));
  }

  Registers<typename G::Element> points_{};
  Registers<typename G::F> fields_{};
  Registers<Scalar> scalars_{};
};

template <class Kernel>
class LibraryMachine final : public Machine {
 public:
  explicit LibraryMachine(std::string name) : name_(std::move(name)) {}

  [[nodiscard]] std::string name() const override { return name_; }

  Reply answer(const Request& request) override {
    if (request.op == Op::kCurve) {
      return Reply::unsupported();
    }
    if (request.op != Op::kGroup) {
      return std::visit([&](auto& group) { return group.answer(request); }, group_);
    }
    switch (request.word) {
      case 0: group_.template emplace<0>(); break;
      case 1: group_.template emplace<1>(); break;
      case 2: group_.template emplace<2>(); break;
      default: group_.template emplace<3>(); break;
    }
    return Reply::ok();
  }

 private:
  template <class Parameters, core::Encoding E>
  using On = GroupMachine<core::Group<Parameters, E, Kernel>>;

  std::string name_;
  /// In the order of kGroupNames.
  std::variant<On<core::Curve255e, core::Encoding::kW>, On<core::Curve255s, core::Encoding::kW>,
               On<core::Curve255e, core::Encoding::kU>, On<core::Curve255s, core::Encoding::kU>>
      group_;
};

}  // namespace oddcheck::builtin
