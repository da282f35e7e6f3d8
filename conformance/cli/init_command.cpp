#include <algorithm>

#include "conformance/cli/common.hpp"
#include "conformance/cli/templates.hpp"

namespace oddcheck {
namespace {

struct Language {
  std::string_view name;
  const char* to_fill_in;
  const char* interpreter;  ///< null if `make` builds a program
};

constexpr std::array<Language, 5> kLanguages{{{"c", "adapter.c", nullptr},
                                              {"cpp", "adapter.cpp", nullptr},
                                              {"python", "adapter.py", "python3"},
                                              {"go", "adapter.go", nullptr},
                                              {"rust", "src/adapter.rs", nullptr}}};

const Language& find_language(const std::string& name) {
  std::vector<std::string_view> names;
  for (const Language& language : kLanguages) {
    if (language.name == name) {
      return language;
    }
    names.push_back(language.name);
  }
  throw InputError("there is no adapter in '{}'; the languages are {}", name, fmt::join(names, ", "));
}

}  // namespace

int run_init(const Options& options) {
  const Language& language = find_language(options.language);
  const std::string& given = options.arguments.at(0);
  const fs::path folder = given.starts_with('-') || given.empty() ? "./" + given : given;
  require_writable(folder, true);
  std::vector<TemplateFile> files;
  std::copy_if(template_files().begin(), template_files().end(), std::back_inserter(files),
               [&](const TemplateFile& file) { return file.language == language.name; });
  for (const TemplateFile& file : files) {
    if (std::error_code ignored; fs::exists(fs::symlink_status(folder / file.name, ignored))) {
      throw InputError("{} is there already, so nothing was written; name another folder",
                       (folder / file.name).string());
    }
  }
  for (const TemplateFile& file : files) {
    write_file(folder / file.name, file.text);
  }
  const std::string source = (folder / language.to_fill_in).string();
  const bool is_built = language.interpreter == nullptr;
  const std::string command =
      is_built ? shell_word((folder / "adapter").string()) : shell_command({language.interpreter, source});
  print(fmt::format("Call your library in {}, where each request has its line. Then:\n\n{}    {}\n",
                    printable(source),
                    is_built ? "    " + shell_command({"make", "-C", folder.string()}) + '\n' : "",
                    shell_command({options.program, "check", "--exec", command})));
  return 0;
}

}  // namespace oddcheck
