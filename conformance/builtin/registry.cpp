#include "conformance/builtin/registry.hpp"

#include "conformance/base/error.hpp"
#include "oddcurve/base/cpu.hpp"

namespace oddcheck {

const std::vector<Builtin>& builtins() {
  static const std::vector<Builtin> all = [] {
    using enum Builtin::Role;
    std::vector<Builtin> list {
      {"reference", "big integers, chord and tangent; what the others are compared with", kReference,
       make_reference_machine},
          {"portable", "oddcurve in 64-bit C++", kLibrary, make_portable_machine},
#if ODDCURVE_HAS_ADX_KERNEL
          {"adx", "oddcurve with mulx, adcx and adox", kLibrary, make_adx_machine,
           oddcurve::internal::cpu_has_adx()},
#endif
    };
    for (Builtin& system : system_builtins()) {
      list.push_back(std::move(system));
    }
    return list;
  }();
  return all;
}

const Builtin* find_builtin(std::string_view name) {
  for (const Builtin& builtin : builtins()) {
    if (builtin.name == name) {
      if (!builtin.runs_here) {
        throw InputError("this processor cannot run the backend {} ({})", name, builtin.summary);
      }
      return &builtin;
    }
  }
  return nullptr;
}

}  // namespace oddcheck
