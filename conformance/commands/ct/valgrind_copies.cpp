#include "conformance/commands/ct/valgrind_copies.hpp"

#include <elf.h>

#include <fstream>

namespace oddcheck {
namespace {

template <class Header>
Header header_at(std::istream& file, std::uint64_t offset) {
  Header header{};
  file.seekg(static_cast<std::streamoff>(offset)).read(reinterpret_cast<char*>(&header), sizeof header);
  return header;
}

template <class Header>
void put_header_at(std::ostream& file, std::uint64_t offset, const Header& header) {
  file.seekp(static_cast<std::streamoff>(offset))
      .write(reinterpret_cast<const char*>(&header), sizeof header);
}

/// The sections lose their names, and the build ID, which leads to a separate file of them, loses its type.
/// No address changes.
void hide_debugging_information(const fs::path& path) {
  std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
  const auto elf = header_at<Elf64_Ehdr>(file, 0);
  const auto section_at = [&](std::size_t n) { return elf.e_shoff + n * sizeof(Elf64_Shdr); };
  const auto names = header_at<Elf64_Shdr>(file, section_at(elf.e_shstrndx));
  for (std::size_t n = 0; n < elf.e_shnum; ++n) {
    auto section = header_at<Elf64_Shdr>(file, section_at(n));
    std::string name;
    std::getline(file.seekg(static_cast<std::streamoff>(names.sh_offset + section.sh_name)), name, '\0');
    if (name.starts_with(".debug_") || name.starts_with(".zdebug_") || name.starts_with(".gnu_debug")) {
      section.sh_name = 0;
      put_header_at(file, section_at(n), section);
    } else if (name == ".note.gnu.build-id") {
      auto note = header_at<Elf64_Nhdr>(file, section.sh_offset);
      note.n_type = 0;
      put_header_at(file, section.sh_offset, note);
    }
  }
}

}  // namespace

ValgrindCopies::ValgrindCopies(const std::set<std::string>& files) {
  for (const std::string& file : files) {
    const fs::path copy = folder_.path() / fs::path(file).filename();
    if (originals_.try_emplace(copy.string(), file).second) {
      try {
        fs::copy_file(file, copy);
        fs::permissions(copy, fs::perms::owner_all);
      } catch (const fs::filesystem_error& error) {
        throw InputError("cannot copy {} for Valgrind: {}", file, error.code().message());
      }
      hide_debugging_information(copy);
    }
  }
}

std::string ValgrindCopies::search_path() const {
  const char* before = std::getenv("LD_LIBRARY_PATH");
  const bool has_any = before != nullptr && *before != '\0';
  return fmt::format("LD_LIBRARY_PATH={}{}{}", folder_.path().string(), has_any ? ":" : "",
                     has_any ? before : "");
}

std::string ValgrindCopies::copy_of(const std::string& file) const {
  for (const auto& [copy, original] : originals_) {
    if (original == file) {
      return copy;
    }
  }
  return file;
}

}  // namespace oddcheck
