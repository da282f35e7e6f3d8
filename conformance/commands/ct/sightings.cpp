#include "conformance/commands/ct/sightings.hpp"

#include <charconv>

#include "conformance/core/base/text.hpp"

namespace oddcheck {
namespace {

/// How memcheck's errors start. The watcher makes the third at a division.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kValgrindErrors{
    {{"Conditional jump or move depends", watcher::kBranch},
     {"Use of uninitialised value", watcher::kAddress},
     {"Uninitialised byte(s) found during client check", watcher::kDivision},
     {"Syscall param", watcher::kSystemCall}}};

constexpr const char* kBeyondValgrind = "Valgrind cannot run it";

/// Of the hex digits that the text starts with.
std::uint64_t leading_hex(std::string_view text) {
  std::uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number, 16);
  return number;
}

watcher::Stack addresses_in(std::string_view list) {
  watcher::Stack stack;
  for (const std::string_view address : split(list, ',')) {
    stack.push_back(leading_hex(address));
  }
  return stack;
}

class SightingReader {
 public:
  explicit SightingReader(const std::map<std::string, std::string>& originals) : originals_(originals) {}

  Sightings read(std::string_view output) {
    // A line that an interrupt has cut off is left out.
    for (const std::string_view line : split(output.substr(0, output.rfind('\n') + 1), '\n')) {
      if (line.starts_with("==") && line.find(' ') != std::string_view::npos) {
        read_from_valgrind(trim(line.substr(line.find(' '))));
      } else {
        note_unknown_instruction_if(line.find("unhandled instruction") != std::string_view::npos);
        read_from_watcher(split(line, '\t'));
      }
    }
    finish_error();
    seen_.lacked_room_for_threads = output.find("Use --max-threads=INT") != std::string_view::npos;
    return seen_;
  }

 private:
  SubjectSightings& subject() { return seen_.subjects[seen_.last_subject]; }

  [[nodiscard]] CodeAddress locate(std::uint64_t address) const {
    const watcher::Module* module = watcher::module_at(modules_, address);
    return module == nullptr ? CodeAddress{"", address} : CodeAddress{module->path, address - module->base};
  }

  [[nodiscard]] CodeStack locate(const watcher::Stack& addresses) const {
    CodeStack stack;
    for (const std::uint64_t address : watcher::users_part(addresses, modules_)) {
      stack.push_back(locate(address));
    }
    return stack;
  }

  void note_unknown_instruction_if(bool is_seen) {
    if (is_seen) {
      seen_.with_unknown_instruction = seen_.with_unknown_instruction.value_or(seen_.last_subject);
      subject().troubles.emplace(kBeyondValgrind);
    }
  }

  void add_leak(std::string_view kind, const watcher::Stack& stack) {
    const watcher::Stack own = watcher::users_part(stack, modules_);
    const auto hidden = own.empty() ? 0 : std::ranges::find(stack, own.front()) - stack.begin();
    subject().leaks.push_back({std::string(kind), locate(stack), static_cast<std::size_t>(hidden)});
  }

  void read_module(std::span<const std::string_view> fields) {
    const Bytes letters = from_hex(fields[3]).value_or(Bytes());
    const std::string path(letters.begin(), letters.end());
    const watcher::Module module{leading_hex(fields[0]), leading_hex(fields[1]), leading_hex(fields[2]),
                                 originals_.contains(path) ? originals_.at(path) : path};
    std::erase_if(modules_, [&](const watcher::Module& old) { return old.start == module.start; });
    modules_.push_back(module);
    // The programs that start Valgrind find its copy of the C library too, and only the system's suits them.
    const bool is_usual_c_library =
        module.is_c_library() && (path.starts_with("/lib") || path.starts_with("/usr/lib"));
    if (path.find('/') != std::string::npos && (!module.is_system() || is_usual_c_library)) {
      seen_.files.insert(module.path);
    }
  }

  void read_from_watcher(const std::vector<std::string_view>& fields) {
    finish_error();
    const auto is = [&](std::string_view word, std::size_t count) {
      return fields.size() == count + 1 && fields[0] == word;
    };
    if (is("MODULE", 4)) {
      read_module(std::span(fields).subspan(1));
    } else if (is("BEGIN", 1)) {
      seen_.last_subject = fields[1];
    } else if (is("END", 1)) {
      subject().sample_count = parse_decimal(fields[1]);
    } else if (is("LEAK", 2)) {
      add_leak(fields[1], addresses_in(fields[2]));
    } else if (is("UNSTEADY", 1)) {
      subject().unsteady_places.push_back(locate(addresses_in(fields[1])));
    } else if (is("MARK", 1)) {
      subject().marks.push_back(locate(addresses_in(fields[1])));
    } else if (is("BITS", 2)) {
      for (const std::uint64_t bit : addresses_in(fields[2])) {
        subject().bits_before[locate(leading_hex(fields[1]))].insert(locate(bit));
      }
    } else if (is("OUTCOME", 1)) {
      subject().proved_decisions.insert(locate(leading_hex(fields[1])));
    } else if (is("CALLERS", 1)) {
      subject().callers.insert(locate(addresses_in(fields[1])));
    } else if (is("DIVISION", 1)) {
      seen_.divisions.insert(locate(leading_hex(fields[1])));
    } else if (is("CARRY", 1)) {
      seen_.lost_carries.insert(locate(leading_hex(fields[1])));
    } else if (is("TROUBLE", 1)) {
      subject().troubles.emplace(fields[1]);
    } else if (is("BREAKDOWN", 1) && !subject().troubles.contains(kBeyondValgrind)) {
      subject().troubles.emplace(fields[1]);
      seen_.plugin_broke_down = true;
    } else if (is("CUT", 0)) {
      subject().was_cut = true;
    } else if (is("DONE", 0)) {
      seen_.is_complete = true;
    }
  }

  void read_from_valgrind(std::string_view text) {
    constexpr std::size_t kBeforeDigits = std::string_view("at 0x").size();
    if (text.starts_with("at 0x") || text.starts_with("by 0x")) {
      error_stack_.push_back(leading_hex(text.substr(kBeforeDigits)));
      return;
    }
    finish_error();
    note_unknown_instruction_if(text.starts_with("valgrind: Unrecognised instruction"));
    for (const auto& [start, kind] : kValgrindErrors) {
      error_kind_ = text.starts_with(start) ? kind : error_kind_;
    }
  }

  void finish_error() {
    if (!error_kind_.empty()) {
      add_leak(error_kind_, error_stack_);
    }
    error_kind_ = {};
    error_stack_.clear();
  }

  const std::map<std::string, std::string>& originals_;
  Sightings seen_;
  std::vector<watcher::Module> modules_;
  std::string_view error_kind_;  ///< of the error whose stack is being read
  watcher::Stack error_stack_;
};

}  // namespace

const SubjectSightings& Sightings::of(const std::string& subject) const {
  static const SubjectSightings nothing;
  return subjects.contains(subject) ? subjects.at(subject) : nothing;
}

Sightings read_sightings(std::string_view output, const std::map<std::string, std::string>& originals) {
  return SightingReader(originals).read(output);
}

}  // namespace oddcheck
