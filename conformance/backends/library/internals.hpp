// The requests that oddcurve's interface does not have: field elements, coordinates and the ladder. They are
// compiled once for each target, as the library is.
#pragma once

#include <variant>

#include "conformance/backends/formulas/fixed_bytes.hpp"
#include "conformance/backends/library/library.hpp"
#include "oddcurve/backend/backend.hpp"

namespace oddcheck::builtin {

/// Those of a group whose field elements take N words.
template <std::size_t N>
using PointRegistersOf = std::array<oddcurve::internal::PointWords<N>*, kRegisterCount>;
using PointRegisters = std::variant<PointRegistersOf<4>, PointRegistersOf<5>>;

/// Empty for a request that is left to the interface.
class Internals {
 public:
  virtual ~Internals() = default;
  virtual std::optional<Reply> answer(const Request& request, const PointRegisters& points) = 0;
};

/// `group` is a position in kGroupNames. Only `ifma` has lanes.
std::unique_ptr<Internals> make_portable32_internals(std::size_t group);
std::unique_ptr<Internals> make_portable_internals(std::size_t group);
std::unique_ptr<Internals> make_adx_internals(std::size_t group);
std::unique_ptr<Internals> make_ifma_internals(std::size_t group);
std::unique_ptr<Internals> make_lane_internals(std::size_t group);

}  // namespace oddcheck::builtin
