// oddcheck-watcher trace|valgrind|outcomes PLUGIN
//
// Loads a plugin, and watches it work on secrets. `oddcheck ct` runs it, as wire.hpp describes.
#include <unistd.h>
#include <valgrind/valgrind.h>

#include <cstdio>
#include <stdexcept>

#include "conformance/commands/ct/watcher/host.hpp"
#include "conformance/commands/ct/watcher/lost_carries.hpp"
#include "conformance/commands/ct/watcher/methods.hpp"
#include "conformance/commands/ct/watcher/tracking.hpp"

namespace oddcheck::watcher {
namespace {

void run(std::span<char* const> arguments) {
  const std::string_view method = arguments.size() == 2 ? arguments[0] : "";
  const auto watch = method == "trace"      ? compare_paths
                     : method == "valgrind" ? track_secrets
                     : method == "outcomes" ? prove_decisions
                                            : nullptr;
  const bool needs_valgrind = watch != compare_paths;
  if (watch == nullptr || (needs_valgrind && RUNNING_ON_VALGRIND == 0)) {
    throw std::runtime_error("this is run by 'oddcheck ct'");
  }
  VALGRIND_DISABLE_ERROR_REPORTING;
  const Plan plan = read_plan();
  load_plugin(arguments[1], plan.timeout_milliseconds);
  if (needs_valgrind) {
    trap_marks();
    trap_divisions(plan.divisions);
    trap_lost_carries(plan.lost_carries);
  }
  for (const Subject& subject : plan.subjects) {
    report({"BEGIN", subject.name});
    select_subject(subject.name);
    watch(subject);
  }
  report({"DONE"});
}

}  // namespace
}  // namespace oddcheck::watcher

int main(int argc, char** argv) {
  try {
    oddcheck::watcher::run(std::span(argv, static_cast<std::size_t>(argc)).subspan(1));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    _exit(2);
  }
  _exit(0);  // the plugin's destructors are no part of any request
}
