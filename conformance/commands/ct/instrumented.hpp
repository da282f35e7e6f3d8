// `oddcheck cc` turns each carry into an address, so a verdict on its code says nothing of the code that
// ships.
#pragma once

#include <string>

namespace oddcheck {

// Both throw InputError if `oddcheck cc` has built any part of a file.

void refuse_if_instrumented(const std::string& file);
/// Looks at each shared library in this process: the plugins, and all that they link.
void refuse_instrumented_libraries();

}  // namespace oddcheck
