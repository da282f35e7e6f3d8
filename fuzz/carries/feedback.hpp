// Shows the marks of a user's instrumented backend to libFuzzer.
#pragma once

#include "conformance/backends/marks/marks.hpp"

namespace oddcheck::carries {

/// For the input that has just run. libFuzzer keeps it if it has set a mark that no other has.
void give_as_feedback(const Marks& marks);

}  // namespace oddcheck::carries
