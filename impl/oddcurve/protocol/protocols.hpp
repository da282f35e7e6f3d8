#pragma once

#include "oddcurve/protocol/do255.hpp"
#include "oddcurve/protocol/jq255.hpp"

namespace oddcurve::internal {

/// The encoding of a group decides its protocols.
template <class G>
using Protocols = std::conditional_t<G::kEncoding == Encoding::kW, Do255<G>, Jq255<G>>;

}  // namespace oddcurve::internal
