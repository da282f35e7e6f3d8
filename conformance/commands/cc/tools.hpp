// Running the user's tools, and standing in for them.
//
// `oddcheck cc` does not take a compiler's command line apart. It gives the compiler a folder with links to
// this program, under the names below, so that the compiler itself hands over each piece of assembly.
#pragma once

#include <optional>

#include "conformance/commands/common/scratch_folder.hpp"

namespace oddcheck::cc {

using Words = std::vector<std::string>;

inline constexpr const char* kAssembler = "as";
inline constexpr const char* kRustCompiler = "oddcheck-rustc";
inline constexpr const char* kRustLinker = "oddcheck-linker";

/// Puts a link to this program into the folder, and returns its path.
fs::path link_stand_in(const ScratchFolder& folder, const char* name);

/// Runs a program on this one's streams, or with its output in a file. Returns its exit status, as a shell
/// would give it. Throws InputError if it cannot be run.
int run_tool(Words command, const std::optional<fs::path>& output = std::nullopt);

/// The values of a flag that is given as `--flag value` or as `--flag=value`.
Words values_of(const Words& command, std::string_view flag);

/// Throws the InputError for a target that is not x86-64.
[[noreturn]] void refuse_target(std::string_view compiler);

/// Of any size, unlike the files that users give the harness. "-" is standard input. Throws InputError.
std::string read_assembly(const std::string& path);
/// Runs GNU as with these options on an instrumented copy of the text.
int assemble_text(std::string_view text, std::string_view name, Words options);

/// Takes the arguments that a compiler gives GNU as.
int stand_in_for_assembler(Words arguments);
/// `command` runs GCC or Clang.
int compile_c(Words command);
/// `command` runs CMake, to configure a project.
int configure_cmake(Words command);
/// `command` runs rustc.
int compile_rust(Words command);
/// Takes the arguments that rustc gives its linker.
int stand_in_for_linker(Words arguments);

}  // namespace oddcheck::cc
