// oddcheck-probe METHOD BACKEND SEED GROUP...
//
// Watches the objects of oddcurve that it is linked with. `oddcheck ct` runs it, and reads lines of
// "RESULT", a group, an operation, and what leaked, with tabs between them. This is no public interface.
#include <cstdio>
#include <map>
#include <random>
#include <stdexcept>

#include "conformance/ct/probe/methods.hpp"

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

namespace {

struct Method {
  std::string (*watch)(const GroupProbe&, const Operation&, std::span<const Secrets>);
  std::vector<std::string_view> controls;
};

void run(std::span<char* const> arguments) {
  using oddcurve::internal::CpuLevel;
  std::map<std::string_view, Method> methods{
      {"valgrind", {track_with_valgrind, {"control-vartime", "control-index", "control-rare-branch"}}},
      {"residue", {compare_residue, {"control-vartime"}}}};
#if ODDCURVE_X86_64
  methods["trace"] = {compare_traces,
                      {"control-vartime", "control-index", "control-rare-branch", "control-division"}};
  if (oddcurve::internal::query_cpu() == CpuLevel::kIfma) {
    methods["trace"].controls.emplace_back("control-masked-load");
  }
#endif
  for (const oddcurve::internal::Backend* backend : oddcurve::internal::all_backends()) {
    backend_in_use =
        arguments.size() > 3 && backend->name == std::string_view(arguments[1]) ? backend : backend_in_use;
  }
  if (backend_in_use == nullptr || !methods.contains(arguments[0])) {
    throw std::runtime_error("this is run by 'oddcheck ct', with a method and a backend that it has");
  }
  const Method& method = methods[arguments[0]];
  const std::vector<Secrets> secrets = make_secrets(std::stoull(arguments[2]));
  for (const GroupProbe& group : group_probes()) {
    if (std::find(arguments.begin() + 3, arguments.end(), group.name) == arguments.end()) {
      continue;
    }
    for (const Operation& operation : group.operations) {
      if (!operation.name.starts_with("control-") || std::find(method.controls.begin(), method.controls.end(),
                                                               operation.name) != method.controls.end()) {
        const std::string leak = method.watch(group, operation, secrets);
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
