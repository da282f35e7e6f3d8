// A first `./run check` or `./run fuzz` builds a program with only the parts of oddcheck that it needs. The
// files here stand in for the others.
#pragma once

#include "conformance/core/base/error.hpp"

namespace oddcheck {

[[noreturn]] inline void refuse_absent_part() {
  throw InputError("that needs the whole of oddcheck, which './run build' builds");
}

}  // namespace oddcheck
