// GCC and Clang, and the assembler that they call.
#include <algorithm>

#include "conformance/commands/cc/tools.hpp"

namespace oddcheck::cc {
namespace {

/// The position of the assembler's input among its arguments. Empty if it reads standard input.
std::optional<std::size_t> input_among(const Words& arguments) {
  constexpr std::array<std::string_view, 5> kTakeValue{"-o", "-I", "--defsym", "--debug-prefix-map", "--MD"};
  std::optional<std::size_t> input;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (std::find(kTakeValue.begin(), kTakeValue.end(), arguments[i]) != kTakeValue.end()) {
      ++i;
    } else if (arguments[i] == "-" || !arguments[i].starts_with('-')) {
      input = i;
    }
  }
  return input;
}

/// The macros that the compiler defines for the target of this command.
std::string predefined_macros(const Words& command, const ScratchFolder& scratch) {
  Words question{command[0], "-dM", "-E", "-x", "c", "/dev/null"};
  for (const char* flag : {"-target", "--target"}) {
    for (const std::string& target : values_of(command, flag)) {
      question.push_back("--target=" + target);
    }
  }
  std::copy_if(command.begin(), command.end(), std::back_inserter(question),
               [](const std::string& word) { return word == "-m32" || word == "-mx32" || word == "-m64"; });
  const fs::path answer = scratch.path() / "macros";
  std::string macros = run_tool(question, answer) == 0 ? read_file(answer) : "";
  if (macros.find("#define __GNUC__ ") == std::string::npos) {
    throw InputError("cc runs GCC, Clang, cmake, rustc or cargo, and {} does not answer as one of them",
                     command[0]);
  }
  return macros;
}

/// The flags to add, so that the program itself holds its lines and inlined calls in a form that libdw reads.
Words debugging_flags(const Words& command) {
  Words flags;
  bool has_lines = false;
  for (const std::string& word : command) {
    if (word == "-g0" || word == "-ggdb0" || word == "-gline-directives-only") {
      has_lines = false;
    } else if (word == "-g" || word == "-g1" || word == "-g2" || word == "-g3" || word.starts_with("-ggdb") ||
               word == "-gdwarf" || word.starts_with("-gdwarf-")) {
      has_lines = true;
    } else if (word.starts_with("-gsplit-dwarf")) {
      flags.emplace_back("-gno-split-dwarf");
    } else if (word == "-gstrict-dwarf") {
      flags.emplace_back("-gno-strict-dwarf");
    } else if (word == "-gz=zstd") {
      flags.emplace_back("-gz=none");
    }
  }
  if (!has_lines) {
    flags.emplace_back("-g1");  // lines and inlined calls; variables would take several times as long
  }
  return flags;
}

}  // namespace

int stand_in_for_assembler(Words arguments) {
  std::string name = "-";
  if (const std::optional<std::size_t> input = input_among(arguments)) {
    name = arguments[*input];
    arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(*input));
  }
  return assemble_text(read_assembly(name), name, arguments);
}

int compile_c(Words command) {
  const ScratchFolder scratch;
  const std::string macros = predefined_macros(command, scratch);
  const auto defines = [&](std::string_view name) {
    return macros.find(fmt::format("#define {} ", name)) != std::string::npos;
  };
  if (!defines("__x86_64__") || !defines("__LP64__")) {
    refuse_target(command[0]);
  }
  // `cc -v` only prints the version, and further flags might make it look for a file.
  if (command.size() == 1 || (command.size() == 2 && command[1].starts_with('-'))) {
    return run_tool(command);
  }
  // The first -B is searched first, and the last of the other flags holds.
  command.insert(command.begin() + 1,
                 fmt::format("-B{}/", link_stand_in(scratch, kAssembler).parent_path().string()));
  Words added = debugging_flags(command);
  added.emplace_back("-fno-lto");
  if (defines("__clang__")) {
    added.insert(added.end(), {"-fno-integrated-as", "-Qunused-arguments"});
  }
  command.insert(std::find(command.begin(), command.end(), "--"), added.begin(), added.end());
  return run_tool(command);
}

}  // namespace oddcheck::cc
