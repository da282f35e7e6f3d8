#pragma once

#include <string>
#include <string_view>

namespace oddcheck::cc {

/// The same x86-64 assembly, with code that sets a mark at each site. That code keeps every register and
/// flag, and the red zone of the stack. Each statement stays on its line. The result links without any
/// library. `name` is for the assembler's messages, and for its debugging information.
std::string instrumented(std::string_view assembly, std::string_view name);

}  // namespace oddcheck::cc
