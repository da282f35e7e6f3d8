#include "conformance/commands/ct/watcher_runs.hpp"

#include <elf.h>

#include <cmath>
#include <fstream>

#include "conformance/commands/common/scratch_folder.hpp"
#include "conformance/core/base/interrupt.hpp"

namespace oddcheck {
namespace {

/// A call takes up to this many times as long under Valgrind.
constexpr double kSlownessOfValgrind = 30;
/// The watcher limits the time of each call. This limit is for a plugin that has got in the way of that.
constexpr double kTimeoutsOfSilence = 100;
constexpr Seconds kShortestSilence{60};

std::string plan_text(Seconds timeout, std::span<const WatchedSubject> subjects) {
  std::string plan = fmt::format("timeout {:.0f}\n", std::ceil(1000 * timeout.count()));
  for (const WatchedSubject& subject : subjects) {
    plan += subject.plan;
  }
  return plan + "end\n";
}

WatcherRun run_watcher(const std::vector<std::string>& command, const std::string& plan, Seconds timeout,
                       const std::map<std::string, std::string>& originals) {
  Child child(command);
  child.queue(plan);
  std::optional<Child::Ending> ending;
  auto last_heard = Clock::now();
  for (bool has_written = true; has_written || !ending;) {
    ending = child.ending();
    try {
      has_written = child.pump(Seconds(0.02));
    } catch (const Interrupted&) {
      return {read_sightings(child.output(), originals), "interrupted"};
    }
    last_heard = has_written ? Clock::now() : last_heard;
    if (Clock::now() - last_heard > std::max(kTimeoutsOfSilence * timeout, kShortestSilence)) {
      ending = {false, "hung"};
    }
  }
  WatcherRun run{read_sightings(child.output(), originals), ""};
  const std::string subject = run.seen.with_unknown_instruction.value_or(run.seen.last_subject);
  const std::string when = subject.empty() ? "" : " in " + subject;
  if (run.seen.with_unknown_instruction) {
    run.problem = fmt::format(
        "Valgrind cannot run an instruction of the plugin{}. It lacks AVX-512: build without that, or rely "
        "on --method trace,timing",
        when);
  } else if (!ending->is_success || !run.seen.is_complete) {
    const std::string_view said = trim(child.error_tail());
    run.problem =
        fmt::format("the watcher {}{}{}{}", ending->description, when, said.empty() ? "" : "\n", said);
  }
  return run;
}

template <class Header>
Header header_at(std::istream& file, std::uint64_t offset) {
  Header header{};
  file.seekg(static_cast<std::streamoff>(offset)).read(reinterpret_cast<char*>(&header), sizeof header);
  return header;
}

/// Valgrind 3.19 gives up on the DWARF 5 that Clang writes. It has no need of any, since oddcheck finds the
/// lines itself, so the sections lose their names in a copy. No address changes.
void copy_without_dwarf(const fs::path& from, const fs::path& to) {
  fs::copy_file(from, to);
  fs::permissions(to, fs::perms::owner_all);
  std::fstream file(to, std::ios::in | std::ios::out | std::ios::binary);
  const auto elf = header_at<Elf64_Ehdr>(file, 0);
  const auto section_at = [&](std::size_t n) { return elf.e_shoff + n * sizeof(Elf64_Shdr); };
  const auto names = header_at<Elf64_Shdr>(file, section_at(elf.e_shstrndx));
  for (std::size_t n = 0; n < elf.e_shnum; ++n) {
    auto section = header_at<Elf64_Shdr>(file, section_at(n));
    std::string name;
    std::getline(file.seekg(static_cast<std::streamoff>(names.sh_offset + section.sh_name)), name, '\0');
    if (name.starts_with(".debug_") || name.starts_with(".zdebug_") || name.starts_with(".gnu_debug")) {
      section.sh_name = 0;
      file.seekp(static_cast<std::streamoff>(section_at(n)))
          .write(reinterpret_cast<const char*>(&section), sizeof section);
    }
  }
}

/// The setting that makes the dynamic linker look in the folder first.
std::string search_path_with(const fs::path& folder) {
  const char* before = std::getenv("LD_LIBRARY_PATH");
  const bool has_any = before != nullptr && *before != '\0';
  return fmt::format("LD_LIBRARY_PATH={}{}{}", folder.string(), has_any ? ":" : "", has_any ? before : "");
}

std::string absolute_path(const WatchedPlugin& plugin) { return fs::absolute(plugin.path).string(); }

/// `plan` is for the watcher's `method`, and comes before the subjects. Throws InputError.
WatcherRun run_under_valgrind(const WatchedPlugin& plugin, const std::string& method, const std::string& plan,
                              std::span<const WatchedSubject> subjects, const Sightings& traced) {
  const ScratchFolder folder;
  std::map<std::string, std::string> originals;
  std::string plugin_to_load = absolute_path(plugin);
  for (const std::string& file : traced.files) {
    const std::string copy = (folder.path() / fs::path(file).filename()).string();
    if (originals.try_emplace(copy, file).second) {
      try {
        copy_without_dwarf(file, copy);
      } catch (const fs::filesystem_error& error) {
        throw InputError("cannot copy {} for Valgrind: {}", file, error.code().message());
      }
      plugin_to_load = file == plugin_to_load ? copy : plugin_to_load;
    }
  }
  const Seconds timeout = kSlownessOfValgrind * plugin.timeout;
  // Valgrind's messages go between the watcher's lines, so that each is known to be of one subject. Without
  // chasing, it keeps each jump at its own address.
  std::vector<std::string> command{"/usr/bin/env",
                                   search_path_with(folder.path()),
                                   "valgrind",
                                   "--command-line-only=yes",
                                   "--quiet",
                                   "--log-fd=1",
                                   "--vgdb=no",
                                   "--num-callers=100",
                                   "--error-limit=no",
                                   "--default-suppressions=no",
                                   "--read-inline-info=no",
                                   "--demangle=no",
                                   "--vex-guest-chase=no",
                                   "--leak-check=no",
                                   "--run-libc-freeres=no",
                                   "--run-cxx-freeres=no",

                                   "--soname-synonyms=somalloc=nouserintercepts"};
  if (method == "outcomes") {
    // A copy that is sent the other way may well come to a trap.
    command.insert(command.end(),
                   {"--exit-on-first-error=yes", "--error-exitcode=1", "--sigill-diagnostics=no"});
  } else {
    command.emplace_back("--sigill-diagnostics=yes");
  }
  command.insert(command.end(), {plugin.watcher.string(), method, plugin_to_load});
  return run_watcher(command, plan + plan_text(timeout, subjects), timeout, originals);
}

/// So that a full disk, say, does not cost what the runs before it have seen.
WatcherRun with_error_as_problem(const std::function<WatcherRun()>& run) {
  try {
    return run();
  } catch (const InputError& error) {
    return {{}, error.what()};
  } catch (const fs::filesystem_error& error) {
    return {{}, error.what()};
  }
}

}  // namespace

WatcherRun trace_plugin(const WatchedPlugin& plugin, std::span<const WatchedSubject> subjects) {
  return with_error_as_problem([&] {
    return run_watcher({plugin.watcher.string(), "trace", absolute_path(plugin)},
                       plan_text(plugin.timeout, subjects), plugin.timeout, {});
  });
}

WatcherRun track_plugin(const WatchedPlugin& plugin, std::span<const WatchedSubject> subjects,
                        const Sightings& traced) {
  return with_error_as_problem([&] {
    return run_under_valgrind(
        plugin, "valgrind",
        instruction_lines("division", traced.divisions) + instruction_lines("carry", traced.lost_carries),
        subjects, traced);
  });
}

WatcherRun prove_decisions(const WatchedPlugin& plugin, std::span<const WatchedSubject> subjects,
                           const Sightings& traced) {
  return with_error_as_problem([&] {
    return run_under_valgrind(plugin, "outcomes", instruction_lines("carry", traced.lost_carries), subjects,
                              traced);
  });
}

}  // namespace oddcheck
