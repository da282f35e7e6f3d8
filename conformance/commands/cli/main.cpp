// Reads the command line by the table of commands, and runs the command.
#include <CLI/CLI.hpp>

#include "conformance/commands/cc/cc.hpp"
#include "conformance/commands/cli/help.hpp"
#include "conformance/commands/common/console.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/base/interrupt.hpp"
#include "conformance/core/base/processors.hpp"
#include "conformance/core/base/spelling.hpp"

namespace oddcheck {
namespace {

constexpr int kNoVerdict = 2;

void declare(CLI::App& parser, const Parameter& parameter, Options& options) {
  const std::string name(parameter.name);
  const auto store = [&parameter, &options](const std::string& value) {
    try {
      parameter.store(options, value);
    } catch (const InputError& error) {
      throw InputError("{}: {}", parameter.name, error.what());
    }
  };
  if (parameter.is_flag() && parameter.value_name.empty()) {
    parser.add_flag_callback(name, [store] { store(""); });
    return;
  }
  CLI::Option* option = nullptr;
  if (parameter.is_repeatable()) {
    option = parser.add_option_function<std::vector<std::string>>(
        name, [store](const std::vector<std::string>& values) {
          std::for_each(values.begin(), values.end(), store);
        });
    option->allow_extra_args(!parameter.is_flag());
  } else {
    option = parser.add_option_function<std::string>(name, store);
  }
  option->required(parameter.is_required());
  if (parameter.takes_list) {
    option->delimiter(',');
  }
}

/// CLI11 would name all the words that it could not place, and the first wrong flag is the cause.
void refuse_unknown_flag(const Command& command, std::span<const std::string_view> words) {
  const std::vector<std::string_view> flags = flags_of(command);
  for (const std::string_view word : words) {
    const std::string_view flag = word.substr(0, word.find('='));
    if (flag == "--") {
      return;
    }
    if (flag.starts_with('-') && flag.find_first_of("0123456789") != 1 &&
        std::find(flags.begin(), flags.end(), flag) == flags.end()) {
      throw InputError("{} has no flag '{}'{}", command.name, flag,
                       did_you_mean(flag, flags, fmt::format("; see 'oddcheck {} --help'", command.name)));
    }
  }
}

/// `words` follow the command's name.
int run_command(const Command& command, const char* program, std::span<const std::string_view> words) {
  Options options;
  options.program = program;
  options.command = command.name;
  if (command.run == run_cc && words.size() > 1 && (words[0] == "--" || !words[0].starts_with('-'))) {
    // These words are the compiler's, and CLI11 gives a meaning to some, such as "[a,b]".
    options.arguments.assign(words.begin() + (words[0] == "--" ? 1 : 0), words.end());
    catch_interrupts();
    return command.run(options);
  }
  CLI::App parser;
  for (const Parameter& parameter : command.parameters) {
    declare(parser, parameter, options);
  }
  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    print(command_help(command));
    return 0;
  } catch (const CLI::ParseError& error) {
    refuse_unknown_flag(command, words);
    throw InputError("{}; see 'oddcheck {} --help'", error.what(), command.name);
  }
  if (command.run != run_serve) {  // a backend dies of a signal like any program
    catch_interrupts();
  }
  return command.run(options);
}

int run_command_line(const char* program, std::span<const std::string_view> words) {
  if (words.empty()) {
    std::fputs(program_help().c_str(), stderr);
    return kNoVerdict;
  }
  const std::string_view first = words[0];
  if (const Command* command = find_command(first)) {
    return run_command(*command, program, words.subspan(1));
  }
  if (first == "--help" || first == "-h" || first == "help") {
    const Command* command = words.size() > 1 ? find_command(words[1]) : nullptr;
    print(command != nullptr ? command_help(*command) : program_help());
  } else if (first == "--version") {
    print("oddcheck " ODDCHECK_VERSION "\n");
  } else if (first == "__man") {  // this and the next are for the files in packaging/ alone
    print(man_page_commands());
  } else if (first == "__complete") {
    print(fmt::format("{}\n", fmt::join(completions(words.subspan(1)), " ")));
  } else {
    throw InputError(
        "there is no command '{}'{}", first,
        did_you_mean(first, completions({}), "; a command comes first, and 'oddcheck --help' lists them"));
  }
  return 0;
}

}  // namespace
}  // namespace oddcheck

int main(int argc, char** argv) {
  oddcheck::use_all_processors();
  try {
    if (const std::optional<int> status = oddcheck::run_as_stand_in(argv[0], {argv + 1, argv + argc})) {
      return *status;
    }
    return oddcheck::run_command_line(argv[0], std::vector<std::string_view>(argv + 1, argv + argc));
  } catch (const std::exception& error) {
    oddcheck::complain(error.what());
    return oddcheck::kNoVerdict;
  }
}
