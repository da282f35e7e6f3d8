
#include <algorithm>
#include <cctype>

#include "conformance/commands/common/common.hpp"
#include "conformance/commands/init/templates.hpp"
#include "conformance/core/base/format.hpp"

namespace oddcheck {
namespace {

struct Language {
  std::string_view name;
  std::string_view aliases;  ///< in lower case, with spaces between them
  const char* to_fill_in;
  const char* interpreter;  ///< null if `make` builds a program
  bool can_be_instrumented = false;
  bool has_plugin = false;
};

constexpr std::array<Language, 5> kLanguages{
    {{"c", "", "adapter.c", nullptr, true, true},
     {"cpp", "c++ cxx cc cplusplus", "adapter.cpp", nullptr, true, true},
     {"python", "py python3", "adapter.py", "python3"},
     {"go", "golang", "adapter.go", nullptr},
     {"rust", "rs", "src/adapter.rs", nullptr, true}}};

/// Takes a name or an alias, in any case. Throws InputError for any other word.
const Language& find_language(const std::string& word) {
  std::string lower = word;
  std::transform(lower.begin(), lower.end(), lower.begin(),
                 [](unsigned char letter) { return static_cast<char>(std::tolower(letter)); });
  std::vector<std::string_view> names;
  for (const Language& language : kLanguages) {
    const std::vector<std::string_view> aliases = words_of(language.aliases);
    if (language.name == lower || std::find(aliases.begin(), aliases.end(), lower) != aliases.end()) {
      return language;
    }
    names.push_back(language.name);
  }
  throw InputError("no adapter for '{}'; the languages are {}", word, fmt::join(names, ", "));
}

/// The commands that build and check the adapter, indented, for a shell and a terminal of 80 columns.
std::string commands_to_check(const Language& language, const fs::path& folder, const std::string& program) {
  constexpr std::size_t kColumns = 80;
  const bool is_built = language.interpreter == nullptr;
  const std::string adapter =
      is_built ? shell_word((folder / "adapter").string())
               : shell_command({language.interpreter, (folder / language.to_fill_in).string()});
  const std::string build = is_built ? "    " + shell_command({"make", "-C", folder.string()}) + '\n' : "";
  const std::string check = "    " + shell_command({program, "check"});
  const std::string flag = shell_command({"--exec", adapter});
  const bool fits = check.size() + 1 + flag.size() <= kColumns;
  return build + check + (fits ? " " : " \\\n      ") + flag + '\n';
}

std::string how_to_go_on(const Language& language, const fs::path& folder, const std::string& program) {
  return fmt::format(
      "This file of the new adapter has a line for each request:\n\n  {}\n\n"
      "Uncomment those that your library has, and make them call it. Then run:\n\n{}{}",
      printable((folder / language.to_fill_in).string()), commands_to_check(language, folder, program),
      language.can_be_instrumented
          ? "\nTo learn which line of your library a finding comes from, build the Makefile's\n"
            "target 'instrumented', and check adapter-instrumented.\n"
          : "");
}

using NewFiles = std::vector<std::pair<fs::path, std::string_view>>;

void add_files(NewFiles& files, std::string_view language, const fs::path& folder) {
  for (const TemplateFile& file : template_files()) {
    if (file.language == language) {
      files.emplace_back(folder / file.name, file.text);
    }
  }
}

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

}  // namespace

int run_init(const Options& options) {
  const Language& language = find_language(options.language);
  if (options.clusterfuzzlite && !language.has_plugin) {
    throw InputError("--clusterfuzzlite needs a plugin, which only the adapters in c and cpp build");
  }
  const std::string& given = options.arguments.at(0);
  const fs::path folder = given.starts_with('-') || given.empty() ? "./" + given : given;
  const fs::path of_cluster = folder / ".clusterfuzzlite";
  require_writable(folder, true);
  // The files for ClusterFuzzLite can be added to an adapter that is there.
  const bool writes_adapter = !options.clusterfuzzlite || !is_there(folder / language.to_fill_in);
  NewFiles files;
  if (writes_adapter) {
    add_files(files, language.name, folder);
  }
  if (options.clusterfuzzlite) {
    add_files(files, "clusterfuzzlite", of_cluster);
  }
  for (const auto& [path, text] : files) {
    if (is_there(path)) {
      throw InputError("{} is there already; name another folder", path.string());
    }
  }
  for (const auto& [path, text] : files) {
    write_file(path, text);
    if (path.extension() == ".sh") {
      fs::permissions(path, fs::perms::owner_exec, fs::perm_options::add);
    }
  }
  print(writes_adapter ? how_to_go_on(language, folder, options.program) : "");
  if (options.clusterfuzzlite) {
    print((writes_adapter ? "\n" : "") +
          wrapped(
              fmt::format("Move {} to the root of your repository, and set the two values in its Dockerfile. "
                          "Its workflow.yml goes into .github/workflows.",
                          printable(of_cluster.string())),
              0));
  }
  return 0;
}

}  // namespace oddcheck
