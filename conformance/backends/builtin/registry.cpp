#include "conformance/backends/builtin/registry.hpp"

#include "conformance/backends/library/library.hpp"
#include "conformance/backends/systems/systems.hpp"
#include "conformance/core/base/error.hpp"
#include "oddcurve/base/cpu.hpp"

namespace oddcheck {

const std::vector<Builtin>& builtins() {
  static const std::vector<Builtin> all = [] {
    using enum Builtin::Role;
    using oddcurve::internal::CpuLevel;
    std::vector<Builtin> list{{"reference",
                               "big integers, chord and tangent; what the others are compared with",
                               kReference, make_reference_machine}};
    const CpuLevel level = oddcurve::internal::query_cpu();
    const auto add_library = [&](const std::string& name, const std::string& how, CpuLevel needs) {
      list.push_back({name, "oddcurve " + how, kLibrary, [name] { return make_library_machine(name, false); },
                      needs <= level});
      list.push_back({name + ":batch", "the same, with each request among others in a batch", kBatches,
                      [name] { return make_library_machine(name, true); }, needs <= level});
    };
    add_library("portable", "for any 64-bit processor", CpuLevel::kBaseline);
    add_library("portable32", "with no product of more than 64 bits", CpuLevel::kBaseline);
#if ODDCURVE_X86_64
    add_library("adx", "with mulx, adcx, adox and AVX2", CpuLevel::kAdx);
    add_library("ifma", "with AVX-512 IFMA", CpuLevel::kIfma);
#endif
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
