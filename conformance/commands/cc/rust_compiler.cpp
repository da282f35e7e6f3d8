// rustc calls no assembler. So it is told to optimise a program and all its crates as one unit, and to write
// that unit's assembly too. At the link, the instrumented assembly takes the place of the unit's object.
#include <algorithm>

#include "conformance/commands/cc/tools.hpp"
#include "conformance/commands/common/console.hpp"
#include "conformance/core/base/text.hpp"

namespace oddcheck::cc {
namespace {

/// How `compile_rust` tells `stand_in_for_linker` of the assembly, and of the user's own linker.
constexpr const char* kAssemblyVariable = "ODDCHECK_RUST_ASSEMBLY";
constexpr const char* kLinkerVariable = "ODDCHECK_RUST_LINKER";

#if defined(__x86_64__)
constexpr const char* kHostTarget = "x86_64";
#else
constexpr const char* kHostTarget = "";
#endif

/// Whether rustc is only asked a question, or builds something that runs within the build.
bool serves_the_build(const Words& command, const Words& crate_types) {
  const Words names = values_of(command, "--crate-name");
  return std::any_of(command.begin(), command.end(),
                     [](const std::string& word) {
                       return word.starts_with("--print") || word == "-vV" || word == "-V" ||
                              word == "--version";
                     }) ||
         crate_types == Words{"proc-macro"} || (!names.empty() && names[0].starts_with("build_script_"));
}

std::string users_linker(const Words& command) {
  Words linkers = values_of(command, "-Clinker");
  const Words apart = values_of(command, "linker");
  linkers.insert(linkers.end(), apart.begin(), apart.end());
  return linkers.empty() ? "cc" : linkers.back();
}

/// LLVM names a source as `.file 1 "folder" "name"`, which GNU as takes only in DWARF 5. This joins the two.
std::string for_gnu_as(std::string_view assembly) {
  constexpr std::string_view kGap = "\" \"";
  std::string text;
  for (const std::string_view line : split(assembly, '\n')) {
    const std::size_t gap = trim(line).starts_with(".file") ? line.find(kGap) : std::string_view::npos;
    if (gap == std::string_view::npos) {
      text.append(line);
    } else if (const std::string_view name = line.substr(gap + kGap.size()); name.starts_with('/')) {
      text.append(line.substr(0, line.find('"') + 1)).append(name);
    } else {
      text.append(line.substr(0, gap)).append("/").append(name);
    }
    text += '\n';
  }
  return text;
}

}  // namespace

int compile_rust(Words command) {
  const Words types = values_of(command, "--crate-type");
  if (serves_the_build(command, types)) {
    return run_tool(command);
  }
  const Words targets = values_of(command, "--target");
  if (!(targets.empty() ? kHostTarget : targets.back()).starts_with("x86_64")) {
    refuse_target(command[0]);
  }
  command.insert(command.end(), {"-Cdebuginfo=1", "-Cstrip=none", "-Cembed-bitcode=yes"});
  // GNU as cannot take LLVM's split DWARF, or its DWARF 5. Older compilers lack these options, so each is
  // only overruled where it is given.
  for (const auto& [option, value] : {std::pair{"split-debuginfo=", "off"}, {"dwarf-version=", "4"}}) {
    const auto gives_it = [name = option](const std::string& word) {
      return word.find(name) != std::string::npos;
    };
    if (std::any_of(command.begin(), command.end(), gives_it)) {
      command.push_back(fmt::format("-C{}{}", option, value));
    }
  }
  const auto is_linked = [](const std::string& type) { return type == "bin" || type == "cdylib"; };
  if (!std::all_of(types.begin(), types.end(), is_linked)) {
    if (std::any_of(types.begin(), types.end(),
                    [](const std::string& type) { return type != "lib" && type != "rlib"; })) {
      complain(fmt::format("a crate of type {} is not instrumented; make it only a bin, or only a cdylib",
                           fmt::join(types, ", ")));
    }
    return run_tool(command);
  }
  const ScratchFolder scratch;
  const fs::path assembly = fs::absolute(scratch.path() / "unit.s");
  setenv(kAssemblyVariable, assembly.c_str(), 1);
  setenv(kLinkerVariable, users_linker(command).c_str(), 1);
  if (values_of(command, "--emit").empty()) {
    command.emplace_back("--emit=link");
  }
  command.insert(command.end(), {"-Clto=fat", "-Ccodegen-units=1", "--emit=asm=" + assembly.string(),
                                 "-Clinker=" + link_stand_in(scratch, kRustLinker).string()});
  return run_tool(command);
}

int stand_in_for_linker(Words arguments) {
  const char* assembly = std::getenv(kAssemblyVariable);
  const char* linker = std::getenv(kLinkerVariable);
  // Beside the unit's object there may be a small one that chooses the allocator.
  const auto size_of = [](const std::string& word) {
    return word.ends_with(".rcgu.o") ? fs::file_size(word) : 0;
  };
  const auto unit =
      std::max_element(arguments.begin(), arguments.end(),
                       [&](const std::string& a, const std::string& b) { return size_of(a) < size_of(b); });
  if (assembly == nullptr || linker == nullptr || unit == arguments.end() || size_of(*unit) == 0) {
    throw InputError("rustc gave its linker no object that 'oddcheck cc' can instrument");
  }
  *unit = fs::path(assembly).replace_extension(".o").string();
  if (const int status = assemble_text(for_gnu_as(read_assembly(assembly)), assembly, {"--64", "-o", *unit});
      status != 0) {
    return status;
  }
  arguments.insert(arguments.begin(), linker);
  return run_tool(arguments);
}

}  // namespace oddcheck::cc
