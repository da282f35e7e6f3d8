// CMake. The project keeps its own compilers, so CMake learns the same about them as ever. The build folder
// gets a launcher, which runs each compilation under `oddcheck cc`.
#include <algorithm>

#include "conformance/commands/cc/tools.hpp"
#include "conformance/core/base/text.hpp"

namespace oddcheck::cc {
namespace {

/// Runs before the project is read. The build folder keeps the other two files, since CMake may run again
/// alone.
constexpr std::string_view kPreload = R"cmake(
set(folder "${CMAKE_BINARY_DIR}/oddcheck-cc")
file(COPY "${CMAKE_CURRENT_LIST_DIR}/hook.cmake" "${CMAKE_CURRENT_LIST_DIR}/launch.sh" DESTINATION "${folder}")
if(NOT "${CMAKE_PROJECT_INCLUDE}" STREQUAL "${folder}/hook.cmake")
  set(ODDCHECK_USERS_PROJECT_INCLUDE "${CMAKE_PROJECT_INCLUDE}" CACHE INTERNAL "")
  set(CMAKE_PROJECT_INCLUDE "${folder}/hook.cmake" CACHE FILEPATH "" FORCE)
endif()
)cmake";

/// Runs after each `project()`, and changes the targets when the whole project has been read.
/// RULE_LAUNCH_COMPILE is the only launcher that assembly has. Any other would come between it and the
/// compiler. The receipt shows that the hook has run, in the pass that generates the build.
constexpr std::string_view kHook = R"cmake(
foreach(file IN LISTS ODDCHECK_USERS_PROJECT_INCLUDE)
  include("${file}")
endforeach()
include_guard(GLOBAL)

function(oddcheck_instrument directory)
  get_property(targets DIRECTORY "${directory}" PROPERTY BUILDSYSTEM_TARGETS)
  set_property(TARGET ${targets} PROPERTY RULE_LAUNCH_COMPILE
               "sh \"${CMAKE_BINARY_DIR}/oddcheck-cc/launch.sh\" <LANGUAGE>")
  foreach(launcher COMPILER_LAUNCHER CLANG_TIDY CPPCHECK CPPLINT INCLUDE_WHAT_YOU_USE)
    set_property(TARGET ${targets} PROPERTY C_${launcher})
    set_property(TARGET ${targets} PROPERTY CXX_${launcher})
  endforeach()
  get_property(subdirectories DIRECTORY "${directory}" PROPERTY SUBDIRECTORIES)
  foreach(subdirectory IN LISTS subdirectories)
    oddcheck_instrument("${subdirectory}")
  endforeach()
endfunction()
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL oddcheck_instrument "${CMAKE_SOURCE_DIR}")
if(DEFINED ENV{ODDCHECK_CC_RECEIPT})
  file(GENERATE OUTPUT "$ENV{ODDCHECK_CC_RECEIPT}" CONTENT "")
endif()
)cmake";

constexpr std::string_view kLauncher = R"sh(language=$1
shift
case $language in C | CXX | ASM) exec {} cc -- "$@" ;; esac
echo "oddcheck: sources in $language are not instrumented" >&2
exec "$@"
)sh";

bool configures_nothing(const std::string& word) {
  return word == "--build" || word == "--install" || word == "--workflow" || word == "-E" || word == "-P";
}

}  // namespace

int configure_cmake(Words command) {
  if (const auto word = std::find_if(command.begin(), command.end(), configures_nothing);
      word != command.end()) {
    throw InputError(
        "cc takes the cmake command that configures, as in 'oddcheck cc -- cmake -B build'; run 'cmake {}' "
        "without cc afterwards",
        *word);
  }
  const ScratchFolder scratch;
  const fs::path preload = fs::absolute(scratch.path() / "preload.cmake");
  write_file(preload, kPreload);
  write_file(scratch.path() / "hook.cmake", kHook);
  write_file(scratch.path() / "launch.sh",
             fmt::format(kLauncher, shell_word(fs::read_symlink("/proc/self/exe").string())));
  command.insert(command.end(), {"-C", preload.string()});  // last, so that it sees the user's -D flags
  const fs::path receipt = fs::absolute(scratch.path() / "receipt");
  command.insert(command.begin(), {"env", "ODDCHECK_CC_RECEIPT=" + receipt.string()});
  const int status = run_tool(command);
  if (status == 0 && !fs::exists(receipt)) {
    throw InputError(
        "CMake did not run cc's hook, so nothing will be instrumented; use a new build folder, and let the "
        "project keep CMAKE_PROJECT_INCLUDE as it is");
  }
  return status;
}

}  // namespace oddcheck::cc
