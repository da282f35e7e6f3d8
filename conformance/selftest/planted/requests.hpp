// Answers to the requests of the plugin interface, one class for each kind of register. Each `answer` returns
// an oddcheck_status.
#pragma once

#include "conformance/selftest/planted/calls.hpp"
#include "conformance/selftest/planted/protocols.hpp"

namespace oddcheck::planted {

class FieldRequests {
 public:
  int answer(const oddcheck_request& request, oddcheck_reply& reply);

 private:
  std::array<Fe, kRegisterCount> registers_{};
};

class ScalarRequests {
 public:
  explicit ScalarRequests(const Scalars& scalars) : scalars_(&scalars) {}
  int answer(const oddcheck_request& request, oddcheck_reply& reply);

 private:
  [[nodiscard]] Number sum(const Number& x, const Number& y) const;
  [[nodiscard]] Number product(const Number& x, const Number& y) const;

  const Scalars* scalars_;
  std::array<Number, kRegisterCount> registers_{};
};

class PointRequests {
 public:
  explicit PointRequests(const Group& group) : group_(&group) {}
  int answer(const oddcheck_request& request, oddcheck_reply& reply);
  /// For the start of a case.
  void clear_registers() { encodings_ = {}; }

 private:
  int decode(std::uint32_t destination, ByteView bytes);
  Bytes32 encode(std::uint32_t source);
  [[nodiscard]] bool equal(const Point& P, const Point& Q) const;
  [[nodiscard]] bool is_neutral(const Point& P) const;
  /// The result of any request but `decode` that writes a register.
  Point compute(const oddcheck_request& request);
  [[nodiscard]] Point add(const oddcheck_request& request) const;
  [[nodiscard]] Point subtract(const oddcheck_request& request) const;
  [[nodiscard]] Point negate(const Point& P) const;
  [[nodiscard]] Point double_n(const Point& P, unsigned n) const;
  Point operand_of_mul(const Point& P);
  [[nodiscard]] Point hash(const oddcheck_request& request) const;
  [[nodiscard]] Point msm(ByteView points, ByteView multipliers) const;

  const Group* group_;
  std::array<Point, kRegisterCount> registers_{};
  std::array<std::optional<Bytes32>, kRegisterCount> encodings_{};
  Point last_operand_{};
  unsigned uses_of_operand_ = 0;  ///< in a row
};

class ProtocolRequests {
 public:
  explicit ProtocolRequests(const Group& group)
      : family_(group.named().family), holder_(group), verifier_(group) {}
  int answer(const oddcheck_request& request, oddcheck_reply& reply);

 private:
  Family family_;
  KeyHolder holder_;
  Verifier verifier_;
};

}  // namespace oddcheck::planted
