#include "conformance/core/symbols/debug_info.hpp"

#include <dwarf.h>
#include <elfutils/libdw.h>
#include <fcntl.h>
#include <gelf.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "conformance/core/base/descriptor.hpp"
#include "conformance/core/base/error.hpp"

namespace oddcheck {

/// Disjoint ranges of addresses, each with a value.
template <class Value>
class AddressRanges {
 public:
  struct Range {
    std::uint64_t start, end;
    Value value;
  };

  void add(std::uint64_t start, std::uint64_t end, const Value& value) {
    // The linker moves the ranges of code that it has discarded to address 0.
    if (start != 0 && start < end) {
      by_start_.try_emplace(start, Range{start, end, value});
    }
  }

  [[nodiscard]] std::optional<Range> find(std::uint64_t address) const {
    const auto after = by_start_.upper_bound(address);
    if (after == by_start_.begin() || address >= std::prev(after)->second.end) {
      return std::nullopt;
    }
    return std::prev(after)->second;
  }

 private:
  std::map<std::uint64_t, Range> by_start_;
};

namespace {

std::vector<Dwarf_Die> children_of(Dwarf_Die parent) {
  std::vector<Dwarf_Die> children;
  Dwarf_Die child;
  for (int status = dwarf_child(&parent, &child); status == 0; status = dwarf_siblingof(&child, &child)) {
    children.push_back(child);
  }
  return children;
}

/// A compiled source file. With split DWARF, the program holds only the lines, and a .dwo file the functions.
struct Unit {
  Dwarf_Die with_lines;
  std::optional<Dwarf_Die> with_functions;  ///< empty if that file cannot be read
};

Unit unit_at(Dwarf_Die root) {
  std::uint8_t type = 0;
  Dwarf_Die split{};
  dwarf_cu_info(root.cu, nullptr, &type, nullptr, &split, nullptr, nullptr, nullptr);
  if (type != DW_UT_skeleton) {
    return {root, root};
  }
  return {root, split.addr != nullptr ? std::optional(split) : std::nullopt};
}

void add_ranges(Dwarf_Die die, AddressRanges<Dwarf_Die>& ranges) {
  Dwarf_Addr base = 0;
  Dwarf_Addr start = 0;
  Dwarf_Addr end = 0;
  for (std::ptrdiff_t next = 0; (next = dwarf_ranges(&die, next, &base, &start, &end)) > 0;) {
    ranges.add(start, end, die);
  }
}

/// Adds the entries with this tag below `parent`, at any depth but that of an inlined call.
void add_descendants(Dwarf_Die parent, int tag, AddressRanges<Dwarf_Die>& ranges) {
  for (Dwarf_Die& child : children_of(parent)) {
    if (dwarf_tag(&child) == tag) {
      add_ranges(child, ranges);
    }
    if (dwarf_tag(&child) != DW_TAG_inlined_subroutine) {
      add_descendants(child, tag, ranges);
    }
  }
}

/// Without its template arguments.
std::string function_name(Dwarf_Die function) {
  const char* full = dwarf_diename(&function);
  const std::string_view name = full != nullptr ? full : "?";
  return std::string(name.starts_with("operator") ? name : name.substr(0, name.find('<')));
}

Dwarf_Word number_of(Dwarf_Die die, unsigned attribute_name) {
  Dwarf_Attribute attribute;
  Dwarf_Word number = 0;
  return dwarf_formudata(dwarf_attr(&die, attribute_name, &attribute), &number) == 0 ? number : 0;
}

/// A relative name is taken from the folder in which the unit was compiled.
std::string full_path(Dwarf_Die unit, const char* file) {
  if (file == nullptr) {
    return {};
  }
  Dwarf_Attribute attribute;
  const char* folder = dwarf_formstring(dwarf_attr(&unit, DW_AT_comp_dir, &attribute));
  return (fs::path(folder != nullptr ? folder : "") / file).lexically_normal().string();
}

}  // namespace

class DebugInfo::Reader {
 public:
  explicit Reader(const fs::path& path) : path_(path), file_(open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (!file_.is_open()) {
      throw InputError("{}: {}", path.string(), last_system_error());
    }
    elf_version(EV_CURRENT);
    elf_.reset(elf_begin(file_.get(), ELF_C_READ_MMAP, nullptr));
    if (!elf_ || elf_kind(elf_.get()) != ELF_K_ELF) {
      throw InputError("{}: this is not an ELF file", path.string());
    }
    read_symbols();
    dwarf_.reset(dwarf_begin_elf(elf_.get(), DWARF_C_READ, nullptr));
    // Clang writes no index of the units' addresses, so each unit is asked.
    Dwarf_Die unit;
    for (Dwarf_CU* next = nullptr;
         dwarf_ && dwarf_get_units(dwarf_.get(), next, &next, nullptr, nullptr, &unit, nullptr) == 0;) {
      add_ranges(unit, units_);
    }
  }

  std::vector<SourcePlace> frames(std::uint64_t address) {
    const auto root = units_.find(address);
    if (!root) {
      return {{symbol_at(address, true), "", 0}};
    }
    Unit unit = unit_at(root->value);
    if (!unit.with_functions && !complaint_) {
      complaint_ = fmt::format(
          "{} has split debugging information that is missing, stale, or in a .dwp or .o file, so inlined "
          "functions are not named: keep its .dwo files, or build without splitting",
          path_.string());
    }
    std::vector<SourcePlace> outermost_first;
    for (auto scope = below(unit.with_functions.value_or(unit.with_lines), DW_TAG_subprogram).find(address);
         scope; scope = below(scope->value, DW_TAG_inlined_subroutine).find(address)) {
      if (!outermost_first.empty()) {
        set_place_of_call(outermost_first.back(), unit.with_lines, scope->value);
      }
      outermost_first.push_back({function_name(scope->value), "", 0});
    }
    if (outermost_first.empty()) {
      // The offset shows that the line may be that of another function, which was inlined here.
      outermost_first.push_back({symbol_at(address, !unit.with_functions), "", 0});
    }
    if (Dwarf_Line* row = dwarf_getsrc_die(&unit.with_lines, address)) {
      int line = 0;
      dwarf_lineno(row, &line);
      outermost_first.back().file = full_path(unit.with_lines, dwarf_linesrc(row, nullptr, nullptr));
      outermost_first.back().line = static_cast<unsigned>(line);
    }
    return {outermost_first.rbegin(), outermost_first.rend()};
  }

  [[nodiscard]] const std::optional<std::string>& complaint() const { return complaint_; }

  [[nodiscard]] std::uint64_t function_start(std::uint64_t address) const {
    const auto symbol = symbols_.find(address);
    return symbol ? symbol->start : 0;
  }

  [[nodiscard]] std::vector<Segment> segments() const {
    std::size_t size = 0;
    const std::span image(reinterpret_cast<const std::uint8_t*>(elf_rawfile(elf_.get(), &size)), size);
    std::vector<Segment> loaded;
    GElf_Phdr header;
    for (int i = 0; gelf_getphdr(elf_.get(), i, &header) != nullptr; ++i) {
      if (header.p_type == PT_LOAD && header.p_offset <= size && header.p_filesz <= size - header.p_offset) {
        loaded.push_back({header.p_vaddr, std::span(image.data() + header.p_offset, header.p_filesz),
                          (header.p_flags & PF_X) != 0});
      }
    }
    return loaded;
  }

 private:
  void read_symbols() {
    for (Elf_Scn* section = nullptr; (section = elf_nextscn(elf_.get(), section)) != nullptr;) {
      GElf_Shdr header;
      if (gelf_getshdr(section, &header) == nullptr ||
          (header.sh_type != SHT_SYMTAB && header.sh_type != SHT_DYNSYM)) {
        continue;
      }
      GElf_Sym symbol;
      for (int i = 0; gelf_getsym(elf_getdata(section, nullptr), i, &symbol) != nullptr; ++i) {
        const char* name = elf_strptr(elf_.get(), header.sh_link, symbol.st_name);
        if (name != nullptr && GELF_ST_TYPE(symbol.st_info) == STT_FUNC) {
          symbols_.add(symbol.st_value, symbol.st_value + symbol.st_size, name);
        }
      }
    }
  }

  [[nodiscard]] std::string symbol_at(std::uint64_t address, bool with_offset) const {
    const auto symbol = symbols_.find(address);
    if (!symbol) {
      return fmt::format("{:#x}", address);
    }
    return with_offset ? fmt::format("{}+{:#x}", symbol->value, address - symbol->start) : symbol->value;
  }

  /// The functions of a unit, or the calls that were inlined straight into a scope. Each is read once.
  const AddressRanges<Dwarf_Die>& below(Dwarf_Die scope, int tag) {
    const auto [entry, is_new] = below_.try_emplace(scope.addr);
    if (is_new) {
      add_descendants(scope, tag, entry->second);
    }
    return entry->second;
  }

  static void set_place_of_call(SourcePlace& caller, Dwarf_Die unit, Dwarf_Die call) {
    Dwarf_Files* files = nullptr;
    if (dwarf_getsrcfiles(&unit, &files, nullptr) == 0) {
      caller.file = full_path(unit, dwarf_filesrc(files, number_of(call, DW_AT_call_file), nullptr, nullptr));
    }
    caller.line = static_cast<unsigned>(number_of(call, DW_AT_call_line));
  }

  fs::path path_;
  Descriptor file_;
  std::unique_ptr<Elf, decltype(&elf_end)> elf_{nullptr, elf_end};
  std::unique_ptr<Dwarf, decltype(&dwarf_end)> dwarf_{nullptr, dwarf_end};
  AddressRanges<const char*> symbols_;
  AddressRanges<Dwarf_Die> units_;
  /// By the place of the scope in memory, since its offset may be the same in two .dwo files.
  std::map<const void*, AddressRanges<Dwarf_Die>> below_;
  std::optional<std::string> complaint_;
};

DebugInfo::DebugInfo(const fs::path& path) : reader_(std::make_unique<Reader>(path)) {}

DebugInfo::~DebugInfo() = default;

std::vector<SourcePlace> DebugInfo::frames(std::uint64_t address) const { return reader_->frames(address); }

const std::optional<std::string>& DebugInfo::complaint() const { return reader_->complaint(); }

std::uint64_t DebugInfo::function_start(std::uint64_t address) const {
  return reader_->function_start(address);
}

std::vector<DebugInfo::Segment> DebugInfo::segments() const { return reader_->segments(); }

bool is_system_source(std::string_view file) {
  constexpr std::array<std::string_view, 7> kParts{"/usr/include/c++/", "/include/x86_64-linux-gnu/",
                                                   "/lib/gcc/",         "/lib/clang/",
                                                   "/include/c++/v1/",  "/rustc/",
                                                   "/rust/deps/"};
  return fs::path(file).parent_path() == "/usr/include" ||
         std::any_of(kParts.begin(), kParts.end(),
                     [&](std::string_view part) { return file.find(part) != std::string_view::npos; });
}

}  // namespace oddcheck
