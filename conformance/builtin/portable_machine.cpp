#include "conformance/builtin/library_machine.hpp"
#include "conformance/builtin/registry.hpp"
#include "oddcurve/field/portable_kernel.hpp"

namespace oddcheck {

std::unique_ptr<Machine> make_portable_machine() {
  return std::make_unique<builtin::LibraryMachine<oddcurve::internal::PortableKernel>>("portable");
}

}  // namespace oddcheck
