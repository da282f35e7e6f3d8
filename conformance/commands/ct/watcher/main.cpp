// oddcheck-watcher trace|valgrind PLUGIN
//
// Loads a plugin, and watches it work on secrets. `oddcheck ct` runs it, as wire.hpp describes.
#include <unistd.h>
#include <valgrind/valgrind.h>

#include <iostream>
#include <stdexcept>

#include "conformance/commands/ct/watcher/host.hpp"
#include "conformance/commands/ct/watcher/methods.hpp"

namespace oddcheck::watcher {
namespace {

void run(std::span<char* const> arguments) {
  const std::string_view method = arguments.size() == 2 ? arguments[0] : "";
  const bool tracks = method == "valgrind" && RUNNING_ON_VALGRIND != 0;
  if (!tracks && method != "trace") {
    throw std::runtime_error("this is run by 'oddcheck ct'");
  }
  VALGRIND_DISABLE_ERROR_REPORTING;
  std::ios::sync_with_stdio(false);
  const Plan plan = read_plan(std::cin);
  load_plugin(arguments[1], plan.timeout_milliseconds);
  if (tracks) {
    set_traps(plan.divisions);
  }
  for (const Subject& subject : plan.subjects) {
    report({"BEGIN", subject.name});
    select_subject(subject.name);
    tracks ? track_secrets(subject) : compare_paths(subject);
  }
  report({"DONE"});
}

}  // namespace
}  // namespace oddcheck::watcher

int main(int argc, char** argv) {
  try {
    oddcheck::watcher::run(std::span(argv, static_cast<std::size_t>(argc)).subspan(1));
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    _exit(2);
  }
  _exit(0);  // the plugin's destructors are no part of any request
}
