#include <fcntl.h>
#include <unistd.h>

#include "conformance/backend/plugin.hpp"
#include "conformance/backend/server.hpp"
#include "conformance/base/error.hpp"
#include "conformance/cli/common.hpp"

namespace oddcheck {

int run_serve(const Options& options) {
  const std::string& name = options.arguments.at(0);
  // The protocol moves to a descriptor of its own, so that whatever a plugin prints goes to standard error.
  std::FILE* output = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3), "w");
  if (output == nullptr || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
    throw InputError("cannot write to standard output: {}", last_system_error());
  }
  std::setvbuf(stdout, nullptr, _IONBF, 0);

  std::unique_ptr<Machine> machine;
  if (const Builtin* builtin = find_builtin(name)) {
    machine = builtin->make();
  } else if (is_plugin_path(name)) {
    machine = make_plugin_machine(load_plugin(name));
  } else {
    throw InputError("there is no backend '{}'; 'oddcheck list' shows the built-in ones", name);
  }
  if (!Server(*machine).run(stdin, output)) {
    throw InputError("cannot write a reply: {}", last_system_error());
  }
  return 0;
}

}  // namespace oddcheck
