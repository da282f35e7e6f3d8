#include "conformance/builtin/library_machine.hpp"
#include "conformance/builtin/registry.hpp"
#include "oddcurve/field/adx_kernel.hpp"

#if ODDCURVE_HAS_ADX_KERNEL

namespace oddcheck {

std::unique_ptr<Machine> make_adx_machine() {
  return std::make_unique<builtin::LibraryMachine<oddcurve::internal::AdxKernel>>("adx");
}

}  // namespace oddcheck

#endif
