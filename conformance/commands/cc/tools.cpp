#include "conformance/commands/cc/tools.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <iostream>
#include <sstream>

#include "conformance/commands/cc/instrument.hpp"

namespace oddcheck::cc {

fs::path link_stand_in(const ScratchFolder& folder, const char* name) {
  fs::path link = fs::absolute(folder.path() / name);
  fs::create_symlink(fs::read_symlink("/proc/self/exe"), link);
  return link;
}

int run_tool(Words command, const std::optional<fs::path>& output) {
  std::vector<char*> argv(command.size() + 1);
  std::transform(command.begin(), command.end(), argv.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (output) {
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output->c_str(), O_WRONLY | O_CREAT,
                                     S_IRUSR | S_IWUSR);
  }
  pid_t child = 0;
  const int failure = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    throw InputError("cannot run {}: {}", command[0], std::generic_category().message(failure));
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) {
      throw InputError("cannot wait for {}: {}", command[0], last_system_error());
    }
    kill(child, SIGTERM);
  }
  constexpr int kStatusOfSignals = 128;
  return WIFEXITED(status) ? WEXITSTATUS(status) : kStatusOfSignals + WTERMSIG(status);
}

Words values_of(const Words& command, std::string_view flag) {
  Words values;
  for (std::size_t i = 0; i < command.size(); ++i) {
    if (command[i] == flag && i + 1 < command.size()) {
      values.push_back(command[i + 1]);
    } else if (command[i].starts_with(std::string(flag) + '=')) {
      values.push_back(command[i].substr(flag.size() + 1));
    }
  }
  return values;
}

std::string read_assembly(const std::string& path) {
  const std::ifstream file(path);
  if (path != "-" && !file) {
    throw InputError("{}: cannot read it: {}", path, last_system_error());
  }
  std::ostringstream text;
  text << (path == "-" ? std::cin.rdbuf() : file.rdbuf());
  return text.str();
}

int assemble_text(std::string_view text, std::string_view name, Words options) {
  const ScratchFolder scratch;
  const fs::path copy = scratch.path() / "instrumented.s";
  write_file(copy, instrumented(text, name));
  options.insert(options.begin(), kAssembler);
  options.push_back(copy.string());
  return run_tool(options);
}

void refuse_target(std::string_view compiler) {
  throw InputError("cc instruments only code for x86-64, and {} compiles for another processor here",
                   compiler);
}

}  // namespace oddcheck::cc
