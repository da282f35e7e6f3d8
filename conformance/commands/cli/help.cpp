#include "conformance/commands/cli/help.hpp"

#include <algorithm>

#include "conformance/core/base/format.hpp"
#include "conformance/core/base/spelling.hpp"
#include "conformance/core/base/text.hpp"

namespace oddcheck {
namespace {

/// "--seed N", "--fail-fast" or "PATH..."
std::string usage_of(const Parameter& parameter) {
  if (parameter.is_flag()) {
    return fmt::format("{}{}{}", parameter.name, parameter.value_name.empty() ? "" : " ",
                       parameter.value_name);
  }
  return fmt::format("{}{}", parameter.name, parameter.is_repeatable() ? "..." : "");
}

std::string usage_of(const Command& command) {
  std::string usage = fmt::format("oddcheck {}", command.name);
  bool has_options = false;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.is_required()) {
      usage += ' ' + usage_of(parameter);
    } else if (parameter.is_flag()) {
      has_options = true;
    } else {
      usage += fmt::format(" [{}]", usage_of(parameter));
    }
  }
  return usage + (has_options ? " [OPTIONS]" : "");
}

std::string in_roff(std::string_view text) {
  return replace_all(replace_all(replace_all(text, '\\', "\\e"), '-', "\\-"), '\'', "\\(aq");
}

}  // namespace

std::string program_help() {
  constexpr std::size_t kNameWidth = 10;
  std::string text =
      "Differential fuzzing and conformance for double-odd elliptic curves.\n"
      "Usage: oddcheck COMMAND [OPTIONS]\n"
      "       oddcheck [COMMAND] --help\n"
      "       oddcheck --version\n\n"
      "Subcommands:\n";
  for (const Command& command : commands()) {
    text += labelled(fmt::format("  {:<{}}", command.name, kNameWidth), command.summary);
  }
  return text +
         "\nExamples:\n"
         "  oddcheck init python my-adapter\n"
         "  oddcheck check --exec 'python3 my-adapter/adapter.py'\n\n"
         "Exit status: 0 if all that was tested is right, 1 for findings, 2 for no verdict\n";
}

std::string command_help(const Command& command) {
  constexpr std::size_t kLabelWidth = 25;
  std::string text = fmt::format("{}\nUsage: {}\n\n", command.summary, usage_of(command));
  for (const Parameter& parameter : command.parameters) {
    text += labelled(fmt::format("  {:<{}} ", usage_of(parameter), kLabelWidth), parameter.help);
  }
  return text + fmt::format("{}Examples:\n  {}\n", command.parameters.empty() ? "" : "\n",
                            fmt::join(command.examples, "\n  "));
}

std::string man_page_commands() {
  std::string text;
  for (const Command& command : commands()) {
    text += fmt::format(".SS oddcheck {}\n{}.\n", command.name, in_roff(command.summary));
    for (const Parameter& parameter : command.parameters) {
      text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", in_roff(usage_of(parameter)), in_roff(parameter.help));
    }
    text += fmt::format(".PP\n.EX\n{}\n.EE\n", in_roff(fmt::to_string(fmt::join(command.examples, "\n"))));
  }
  return text;
}

std::vector<std::string_view> flags_of(const Command& command) {
  std::vector<std::string_view> flags{"--help"};
  for (const Parameter& parameter : command.parameters) {
    if (parameter.is_flag()) {
      flags.push_back(parameter.name);
    }
  }
  return flags;
}

std::vector<std::string_view> completions(std::span<const std::string_view> words) {
  if (words.size() < 2) {
    std::vector<std::string_view> names = names_in(commands());
    names.insert(names.end(), {"--help", "--version"});
    return names;
  }
  const Command* command = find_command(words[0]);
  if (command == nullptr) {
    return {};
  }
  if (words.back().starts_with('-')) {
    return flags_of(*command);
  }
  const std::vector<Parameter>& all = command->parameters;
  const std::string_view previous = words[words.size() - 2];
  auto parameter = std::find_if(all.begin(), all.end(), [&](const Parameter& p) {
    return p.name == previous && !p.value_name.empty();
  });
  if (parameter == all.end()) {
    parameter = std::find_if(all.begin(), all.end(), [&](const Parameter& p) {
      return !p.is_flag() && (words.size() == 2 || p.is_repeatable());
    });
  }
  return parameter != all.end() && parameter->choices != nullptr ? parameter->choices()
                                                                 : std::vector<std::string_view>{};
}

}  // namespace oddcheck
