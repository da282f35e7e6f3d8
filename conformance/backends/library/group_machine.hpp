// The requests on one group, through oddcurve's public interface.
#pragma once

#include "conformance/backends/library/internals.hpp"
#include "conformance/backends/library/protocol_requests.hpp"

namespace oddcheck::builtin {

class AnyGroupMachine {
 public:
  virtual ~AnyGroupMachine() = default;
  virtual Reply answer(const Request& request) = 0;
  /// As Machine::answer_together.
  virtual std::optional<std::vector<Reply>> answer_together(Op op, std::span<const Request> requests) = 0;

  /// As Machine::answer_prepared.
  virtual std::optional<Reply> answer_prepared(const Request& request) = 0;

  /// Answers `muladd` by a sum of products, with further terms that cancel.
  virtual Reply multiply_add_by_sum(const Request& request) = 0;

  PointRegisters points{};
  /// After `afterreject neutral`.
  bool reads_refused_decodes = false;
};

template <oddcurve::Group G>
class GroupMachine final : public AnyGroupMachine {
 public:
  GroupMachine() {
    auto& own = points.emplace<PointRegistersOf<kLength / sizeof(oddcurve::internal::Word)>>();
    for (std::size_t reg = 0; reg < own.size(); ++reg) {
      own[reg] = &Access::words(elements_[reg]);
    }
  }

  Reply answer(const Request& request) override {
    switch (info(request.op).family) {
      case Family::kPoint: return answer_point(request);
      case Family::kScalar: return answer_scalar(request);
      default: return protocols_.answer(request);
    }
  }

  std::optional<std::vector<Reply>> answer_together(Op op, std::span<const Request> requests) override {
    switch (op) {
      case Op::kMul:
      case Op::kMulgen: return multiply_together(op, requests);
      case Op::kDecode: return decode_together(requests);
      case Op::kEncode: return encode_together(requests);
      case Op::kHash:
      case Op::kMap: return write_together(requests, protocols_.into_group_together(op, requests));
      default: return protocols_.answer_together(op, requests);
    }
  }

  std::optional<Reply> answer_prepared(const Request& request) override {
    if (request.op != Op::kMul) {
      return protocols_.answer_prepared(request);
    }
    const Element& base = elements_[request.regs[1]];
    const auto* prepared = prepared_.find(Access::words(base), [&] { return &base; });
    return write(elements_[request.regs[0]], *prepared * Scalar::reduce(request.bytes[0]));
  }

  Reply multiply_add_by_sum(const Request& request) override {
    // The longest placement stands for a sum that is long enough for buckets, on any backend.
    constexpr std::size_t kLongPadding = 260;
    const Placement place(request);
    const std::size_t padding =
        place.length == kLongestBatch ? kLongPadding : std::max<std::size_t>(place.length, 2) - 2;
    // The padding is G k, G k^2, ... and the generator's own term takes their sum off again.
    std::vector<Element> elements(padding + 2, Element::generator());
    std::vector<Scalar> scalars{Scalar::reduce(request.bytes[1])};
    const Scalar k = Scalar::reduce(request.bytes[0]);
    for (Scalar power = k; scalars.size() <= padding; power = power * k) {
      scalars.push_back(power);
      scalars[0] = scalars[0] - power;
    }
    scalars.insert(scalars.begin() + static_cast<std::ptrdiff_t>(place.position), k);
    elements[place.position] = elements_[request.regs[1]];
    std::vector<Element> scratch(padding == kLongPadding ? 70 * place.lane
                                                         : 0);  // some have more than the stack
    return write(elements_[request.regs[0]], Element::sum_with_scratch_vartime(elements, scalars, scratch));
  }

 private:
  using Access = oddcurve::detail::Access;
  using Element = oddcurve::Element<G>;
  using Scalar = oddcurve::Scalar<G>;
  static constexpr std::size_t kLength = oddcurve::kEncodedSize<G>;

  static const auto& ops() { return oddcurve::detail::kArithmetic<G>.ops(); }

  template <class T>
  static Reply write(T& destination, const T& value) {
    destination = value;
    return Reply::ok();
  }

  /// No case reads a register after a refusal.
  template <class T>
  static Reply write(T& destination, const std::optional<T>& value) {
    return value ? write(destination, *value) : Reply::reject();
  }

  /// The C++ function has no destination, so where that is looked at, what the C function calls writes it.
  Reply decode(Element& destination, const Bytes& bytes) const {
    if (!reads_refused_decodes) {
      return write(destination, Element::decode(bytes));
    }
    return Reply::ok_if(oddcurve::detail::kArithmetic<G>.decode(Access::words(destination), bytes));
  }

  /// As verifying does it.
  static Element multiply_add(const Element& base, const Request& request) {
    const std::array k{Scalar::reduce(request.bytes[0]), Scalar::reduce(request.bytes[1])};
    Element sum;
    ops().multiply_add_vartime({&Access::words(base), 1}, &Access::words(k[0]), &Access::words(k[1]),
                               &Access::words(sum));
    return sum;
  }

  static Reply sum_of_listed_products(Element& destination, const Request& request) {
    std::vector<Element> elements;
    std::vector<Scalar> scalars;
    for (std::size_t n = 0; n < request.bytes[0].size() / kLength; ++n) {
      const std::optional<Element> element = Element::decode(nth_value(request.bytes[0], n, kLength));
      if (!element) {
        return Reply::with_text(Status::kError, "a point of the sum does not decode");
      }
      elements.push_back(*element);
      scalars.push_back(Scalar::reduce(nth_value(request.bytes[1], n, kLength)));
    }
    return write(destination, Element::sum_of_products_vartime(elements, scalars));
  }

  Reply answer_point(const Request& request) {
    Element& first = elements_[request.regs[0]];
    const Element& second = elements_[request.regs[1]];
    const Element& third = elements_[request.regs[2]];
    const auto scalar = [&](std::size_t i) { return Scalar::reduce(request.bytes[i]); };
    switch (request.op) {
      case Op::kDecode: return decode(first, request.bytes[0]);
      case Op::kEncode: return Reply::ok(as_vector(first.encode()));
      case Op::kNeutral: return write(first, Element());
      case Op::kGenerator: return write(first, Element::generator());
      case Op::kAdd: return write(first, second + third);
      case Op::kSub: return write(first, second - third);
      case Op::kNeg: return write(first, -second);
      case Op::kDouble: return write(first, second.doubled());
      case Op::kXdouble: return write(first, second.doubled(request.number));
      case Op::kMul: return write(first, second * scalar(0));
      case Op::kMulgen: return write(first, Element::generator_times(scalar(0)));
      case Op::kEqual: return Reply::ok_number(first == second ? 1 : 0);
      case Op::kIsneutral: return Reply::ok_number(first.is_neutral() ? 1 : 0);
      case Op::kHash:
      case Op::kMap: return protocols_.into_group(first, request);
      case Op::kMuladd: return write(first, multiply_add(second, request));
      case Op::kIsmuladd: return Reply::ok_number(first == multiply_add(second, request) ? 1 : 0);
      case Op::kMsm: return sum_of_listed_products(first, request);
      default: return Reply::unsupported();
    }
  }

  Reply answer_scalar(const Request& request) {
    Scalar& first = scalars_[request.regs[0]];
    const Scalar& second = scalars_[request.regs[1]];
    const Scalar& third = scalars_[request.regs[2]];
    switch (request.op) {
      case Op::kSload: return write(first, Scalar::reduce(request.bytes[0]));
      case Op::kSdecode: return write(first, Scalar::decode(request.bytes[0]));
      case Op::kSencode: return Reply::ok(as_vector(first.encode()));
      case Op::kSadd: return write(first, second + third);
      case Op::kSsub: return write(first, second - third);
      case Op::kSmul: return write(first, second * third);
      case Op::kSneg: return write(first, -second);
      case Op::kSinv: return write(first, second.inverse());
      case Op::kShalf:
        Access::words(first) = ops().basics.scalars.half(Access::words(second));
        return Reply::ok();
      default: return Reply::unsupported();
    }
  }

  std::vector<Reply> multiply_together(Op op, std::span<const Request> requests) {
    std::vector<Element> elements;
    std::vector<Scalar> scalars;
    elements.reserve(requests.size());
    scalars.reserve(requests.size());
    for (const Request& request : requests) {
      elements.push_back(elements_[request.regs[1]]);
      scalars.push_back(Scalar::reduce(request.bytes[0]));
    }
    require_accepted(op == Op::kMul ? Element::multiply_batch(elements, scalars, elements)
                                    : Element::generator_times_batch(scalars, elements));
    return write_together(requests, elements).value();
  }

  /// Empty if the results are.
  std::optional<std::vector<Reply>> write_together(std::span<const Request> requests,
                                                   const std::optional<std::vector<Element>>& results) {
    if (!results) {
      return std::nullopt;
    }
    for (std::size_t n = 0; n < requests.size(); ++n) {
      elements_[requests[n].regs[0]] = results->at(n);
    }
    return std::vector<Reply>(requests.size());
  }

  std::vector<Reply> decode_together(std::span<const Request> requests) {
    // A batch has no place for a wrong length, so other bytes that are refused stand in.
    oddcurve::Encoded<G> refused;
    refused.fill(0xFF);
    std::vector<oddcurve::Encoded<G>> encoded;
    encoded.reserve(requests.size());
    for (const Request& request : requests) {
      encoded.push_back(request.bytes[0].size() == kLength ? as_array<kLength>(request.bytes[0]) : refused);
    }
    std::vector<std::optional<Element>> elements(requests.size());
    require_accepted(Element::decode_batch(encoded, elements));
    std::vector<Reply> replies;
    replies.reserve(requests.size());
    for (std::size_t n = 0; n < requests.size(); ++n) {
      elements_[requests[n].regs[0]] = elements[n].value_or(Element());
      replies.push_back(Reply::ok_if(elements[n].has_value()));
    }
    return replies;
  }

  std::vector<Reply> encode_together(std::span<const Request> requests) {
    std::vector<Element> elements;
    elements.reserve(requests.size());
    for (const Request& request : requests) {
      elements.push_back(elements_[request.regs[0]]);
    }
    std::vector<oddcurve::Encoded<G>> encoded(requests.size());
    require_accepted(Element::encode_batch(elements, encoded));
    std::vector<Reply> replies;
    replies.reserve(requests.size());
    for (const oddcurve::Encoded<G>& bytes : encoded) {
      replies.push_back(Reply::ok(as_vector(bytes)));
    }
    return replies;
  }

  std::array<Element, kBatchRegisters> elements_;
  std::array<Scalar, kRegisterCount> scalars_;
  PreparedCache<oddcurve::internal::PointWords<oddcurve::detail::kWordsOf<G>>, oddcurve::PreparedElement<G>>
      prepared_;
  ProtocolRequests<G> protocols_;
};

}  // namespace oddcheck::builtin
