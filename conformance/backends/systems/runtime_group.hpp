// The field and curve that a `group` or `curve` request names, over the run-time field.
#pragma once

#include <memory>

#include "conformance/core/protocol/request.hpp"
#include "oddcurve/field/runtime_field.hpp"
#include "oddcurve/formula/encoding.hpp"
#include "oddcurve/formula/runtime_curve.hpp"

namespace oddcheck::builtin {

namespace core = oddcurve::internal;

/// Also the Codec of requests.hpp.
class RuntimeGroup {
 public:
  using F = core::RuntimeField::Element;

  /// Null if the modulus is too long. Preparing a curve takes several square roots, so all the machines of a
  /// thread share the last few. `prefers_products` is that of the RuntimeField.
  static std::shared_ptr<const RuntimeGroup> open(const Request& opening, bool prefers_products = false);

  /// `opening` is a `curve` request.
  explicit RuntimeGroup(const Request& opening, bool prefers_products = false);
  /// `row` is a GroupRow of oddcurve's table of groups.
  template <class Row>
  RuntimeGroup(Row row, bool prefers_products);

  [[nodiscard]] std::size_t length() const { return field_.byte_length(); }
  [[nodiscard]] F from_bytes(const Bytes& bytes) const { return field_.from_bytes(bytes); }
  [[nodiscard]] core::Checked<F> decode(const Bytes& bytes) const { return field_.decode(bytes); }
  [[nodiscard]] Bytes encode(const F& x) const;

  [[nodiscard]] const core::RuntimeCurve<F>& curve() const { return curve_; }
  [[nodiscard]] core::Encoding encoding() const { return encoding_; }
  /// Only a named group has one.
  [[nodiscard]] const core::AffineXU<F>& generator() const { return generator_.value(); }

 private:
  core::RuntimeField field_;
  core::RuntimeCurve<F> curve_;
  core::Encoding encoding_;
  std::optional<core::AffineXU<F>> generator_;
};

}  // namespace oddcheck::builtin
