#include <csignal>

#include "conformance/commands/cc/cc.hpp"
#include "conformance/commands/cc/tools.hpp"
#include "conformance/commands/common/options.hpp"

namespace oddcheck {

int run_cc(const Options& options) {
  cc::Words command = options.arguments;
  const auto tool = [&] { return fs::path(command[0]).filename().string(); };
  // A cache could hand out an object that is not instrumented.
  if (command.size() > 1 && (tool() == "ccache" || tool() == "sccache")) {
    command.erase(command.begin());
  }
  setenv("CCACHE_DISABLE", "1", 1);
  // The tools would inherit that these are ignored.
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGXFSZ, SIG_DFL);
  if (tool().starts_with("cmake")) {
    return cc::configure_cmake(command);
  }
  if (tool().starts_with("cargo")) {
    const ScratchFolder scratch;
    setenv("RUSTC_WRAPPER", cc::link_stand_in(scratch, cc::kRustCompiler).c_str(), 1);
    return cc::run_tool(command);
  }
  return tool().starts_with("rustc") ? cc::compile_rust(command) : cc::compile_c(command);
}

std::optional<int> run_as_stand_in(const std::string& program, const std::vector<std::string>& arguments) {
  const fs::path name = fs::path(program).filename();
  if (name == cc::kAssembler) {
    return cc::stand_in_for_assembler(arguments);
  }
  if (name == cc::kRustCompiler && !arguments.empty()) {
    return cc::compile_rust(arguments);
  }
  return name == cc::kRustLinker ? std::optional(cc::stand_in_for_linker(arguments)) : std::nullopt;
}

}  // namespace oddcheck
