// oddcheck-probe METHOD BACKEND SEED GROUP...
//
// The ct runner. It watches the objects of oddcurve that it is linked with. `oddcheck ct` runs it, and reads
// lines of "RESULT", a group, an operation, and what leaked, with tabs between them. This is no public
// interface.
#include <dlfcn.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <optional>
#include <random>
#include <stdexcept>

#include "conformance/commands/ct/probe/first_call.hpp"
#include "conformance/commands/ct/probe/methods.hpp"
#include "oddcurve/api/wiping.hpp"

namespace oddcheck::probe {

std::vector<Secrets> make_secrets(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<Secrets> sets(6);
  for (std::size_t set = 0; set < sets.size(); ++set) {
    for (std::size_t n = 0; n < kItems; ++n) {
      for (std::uint8_t& byte : sets[set][n]) {
        byte = set == 4 ? 0 : set == 5 ? 0xFF : static_cast<std::uint8_t>(random());
      }
      // Unequal, other than 0, and below the order.
      sets[set][n].front() ^= static_cast<std::uint8_t>(n + 1);
      sets[set][n].back() &= 0x1F;
    }
  }
  return sets;
}

std::string place_of(std::uint64_t position) {
  Dl_info module{};
  dladdr(reinterpret_cast<const void*>(position), &module);  // NOLINT(performance-no-int-to-ptr)
  std::array<char, 24> offset{};
  std::snprintf(offset.data(), offset.size(), "0x%zx",
                static_cast<std::size_t>(position) - reinterpret_cast<std::size_t>(module.dli_fbase));
  return std::string(offset.data()) + " in " + (module.dli_fname != nullptr ? module.dli_fname : "?");
}

namespace {

struct Method {
  std::string (*watch)(const GroupProbe&, const Operation&, std::span<const Secrets>);
  std::vector<std::string_view> controls;
  std::vector<GroupProbe> probes = group_probes();

  [[nodiscard]] bool takes(const Operation& operation) const {
    return !operation.name.starts_with("control-") ||
           std::find(controls.begin(), controls.end(), operation.name) != controls.end();
  }
};

/// With the controls that this processor can run.
std::optional<Method> find_method(std::string_view name) {
  [[maybe_unused]] const bool has_avx512 =
      oddcurve::internal::query_cpu() == oddcurve::internal::CpuLevel::kIfma;
  if (name == "valgrind") {
    return Method{track_with_valgrind, {"control-vartime", "control-index", "control-rare-branch"}};
  }
  if (name == "residue") {
    Method method{compare_residue, {"control-vartime", "control-first-call"}};
    if (oddcurve::internal::kWipesRegisters) {
      method.controls.emplace_back("control-register");
    }
    if (has_avx512) {
      method.controls.emplace_back("control-avx512-register");
    }
    for (const GroupProbe& probe : cpp_group_probes()) {
      method.probes.push_back(probe);
    }
    return method;
  }
#if ODDCURVE_X86_64
  if (name == "trace") {
    Method method{compare_traces,
                  {"control-vartime", "control-index", "control-rare-branch", "control-division"}};
    if (has_avx512) {
      method.controls.emplace_back("control-masked-load");
    }
    return method;
  }
#else
  // QEMU shows no flags, and so no branch that goes one way for all the secrets.
  if (name == "trace") {
    return Method{compare_traces, {"control-vartime", "control-index", "control-division"}};
  }
  if (name == "count") {
    return Method{count_instructions, {}};
  }
#endif
  return std::nullopt;
}

/// Null if this build has none of that name.
const oddcurve::internal::Backend* find_backend(std::string_view name) {
  for (const oddcurve::internal::Backend& backend : oddcurve::internal::all_backends()) {
    if (backend.name == name) {
      return &backend;
    }
  }
  return nullptr;
}

void run(std::span<char* const> arguments) {
  const bool is_complete = arguments.size() > 3;
  if (is_complete && std::strcmp(arguments[0], "residue") == 0) {
    prepare_for_first_calls();
  }
  const std::optional<Method> method = is_complete ? find_method(arguments[0]) : std::nullopt;
  backend_in_use = is_complete ? find_backend(arguments[1]) : nullptr;
  if (!method || backend_in_use == nullptr) {
    throw std::runtime_error("this is run by 'oddcheck ct', with a method and a backend that it has");
  }
  const std::vector<Secrets> secrets = make_secrets(std::stoull(arguments[2]));
  for (const GroupProbe& group : method->probes) {
    if (std::find(arguments.begin() + 3, arguments.end(), group.name) == arguments.end()) {
      continue;
    }
    for (const Operation& operation : group.operations) {
      if (method->takes(operation)) {
        const std::string leak = method->watch(group, operation, secrets);
        // Both names are whole literals.
        std::printf("RESULT\t%s\t%s\t%s\n", group.name.data(), operation.name.data(), leak.c_str());
        std::fflush(stdout);
      }
    }
  }
}

}  // namespace
}  // namespace oddcheck::probe

int main(int argc, char** argv) {
  try {
    oddcheck::probe::run(std::span(argv, static_cast<std::size_t>(argc)).subspan(1));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
