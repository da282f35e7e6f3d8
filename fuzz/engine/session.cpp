#include "fuzz/engine/session.hpp"

#include <algorithm>

#include "conformance/backends/builtin/registry.hpp"
#include "conformance/backends/external/plugin.hpp"
#include "conformance/backends/external/process.hpp"
#include "conformance/backends/marks/layout.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/base/random.hpp"
#include "conformance/core/formats/case_file.hpp"
#include "conformance/core/formats/number.hpp"
#include "conformance/runner/play/probe.hpp"

namespace oddcheck {

FuzzerArguments FuzzerArguments::parse(std::span<char* const> words) {
  const std::string program = fs::path(words[0]).filename().string();
  FuzzerArguments arguments{program.substr(program.rfind('-') + 1)};
  for (const std::string_view word : words.subspan(1)) {
    const std::string_view name = word.substr(0, word.find('='));
    const std::string value(word.substr(std::min(word.size(), name.size() + 1)));
    for (const auto& [flag, list] : {std::pair{"--backend", &arguments.backends},
                                     {"--exec", &arguments.execs},
                                     {"--group", &arguments.groups},
                                     {"--curve", &arguments.curves}}) {
      if (name == flag) {
        list->push_back(value);
      }
    }
    arguments.target = name == "--target" ? value : arguments.target;
    arguments.serve = name == "--serve" ? value : arguments.serve;
    arguments.carries_file = name == "--carries" ? value : arguments.carries_file;
    arguments.marks_file = name == "--marks" ? value : arguments.marks_file;
    arguments.seconds = name == "--seconds" ? std::stod(value) : arguments.seconds;
    arguments.shift_reports = name == "--shift-reports" ? std::stoi(value) : arguments.shift_reports;
    arguments.timeout = name == "--reply-timeout" ? std::stod(value) : arguments.timeout;
    arguments.leniency = name == "--lenient" ? Leniency::parse(value) : arguments.leniency;
    arguments.unaided = arguments.unaided || name == "--unaided";
  }
  std::error_code ignored;
  const fs::path plugin = fs::read_symlink("/proc/self/exe", ignored).replace_filename("oddcheck-plugin.so");
  if (arguments.backends.empty() && arguments.execs.empty() && fs::exists(plugin, ignored)) {
    arguments.backends.push_back(plugin.string());
  }
  return arguments;
}

FuzzSession::FuzzSession(const FuzzerArguments& arguments)
    : target_(find_fuzz_target(arguments.target)), leniency_(arguments.leniency) {
  if (target_.is_for_parsers()) {
    return;
  }
  add_backends(arguments);
  arenas_ = find_arenas(arguments);
}

void FuzzSession::add_backends(const FuzzerArguments& arguments) {
  setenv(kMarkFileVariable, marks_of_plugins_.path().c_str(), 1);
  for (const std::string& name : arguments.backends) {
    // A plugin is loaded into this process, so that the engine sees its coverage.
    const Builtin* builtin = find_builtin(name);
    const MachineFactory make = builtin != nullptr ? builtin->make : [&plugin = load_plugin(name)] {
      return make_plugin_machine(plugin);
    };
    participants_.push_back({name, make_in_process_backend(make)});
  }
  for (const std::string& command : arguments.execs) {
    participants_.push_back(
        {command, make_process_backend({"/bin/sh", "-c", command}, Seconds(arguments.timeout))});
  }
  if (participants_.empty()) {
    for (const Builtin& builtin : builtins()) {
      // The variants of a system are left to the target that has every kind of curve.
      if (builtin.is_default() || (target_.on_any_curve && builtin.is_complete_system())) {
        (builtin.role == Builtin::Role::kLibrary ? participants_ : extras_)
            .push_back({builtin.name, make_in_process_backend(builtin.make)});
      }
    }
  }
  for (const Participant& participant : participants_) {
    participant.backend->start();
  }
}

std::vector<Arena> FuzzSession::find_arenas(const FuzzerArguments& arguments) {
  std::vector<GroupPtr> groups;
  std::transform(arguments.groups.begin(), arguments.groups.end(), std::back_inserter(groups), Group::named);
  std::transform(arguments.curves.begin(), arguments.curves.end(), std::back_inserter(groups), parse_curve);
  if (groups.empty() && target_.on_any_curve) {
    return {};
  }
  if (groups.empty()) {
    std::transform(kGroupNames.begin(), kGroupNames.end(), std::back_inserter(groups), Group::named);
  }
  std::vector<Arena> arenas;
  for (const GroupPtr& group : groups) {
    const Offer wanted = target_.offer_on(*group);
    Offer offered;
    for (const std::vector<Participant>* some : {&participants_, &extras_}) {
      for (auto each = some->begin(); each != some->end() && offered != wanted; ++each) {
        offered.add(probe(group, wanted, [&](const Case& c, const Offer& /*so_far*/) {
                      return play(*each->backend, c);
                    }).value_or(Offer{}));
        offered.keep_only(wanted);
      }
    }
    if (target_.has_work(offered)) {
      arenas.push_back({group, offered});
    }
  }
  if (arenas.empty()) {
    throw InputError("no backend offers a request of the target {}", target_.name);
  }
  return arenas;
}

Marks FuzzSession::take_marks() {
  Marks marks = marks_of_plugins_.take();
  for (const Participant& participant : participants_) {
    add_marks(marks, participant.backend->take_marks());
  }
  return marks;
}

Marks FuzzSession::swap_gaps(const Marks& limits) {
  Marks gaps = marks_of_plugins_.swap_gaps(limits);
  for (const Participant& participant : participants_) {
    add_gaps(gaps, participant.backend->swap_gaps(limits));
  }
  return gaps;
}

std::optional<Case> FuzzSession::case_in(ByteView input) const {
  const FuzzInput decoded = decode_fuzz_input(input);
  const bool is_wanted =
      arenas_.empty() || std::any_of(arenas_.begin(), arenas_.end(), [&](const Arena& arena) {
        return opening_request(*arena.group) == opening_request(*decoded.group);
      });
  const auto is_foreign = [&](const Request& request) {
    return std::find(target_.ops.begin(), target_.ops.end(), request.op) == target_.ops.end();
  };
  if (!is_wanted || std::any_of(decoded.requests.begin(), decoded.requests.end(), is_foreign)) {
    return std::nullopt;
  }
  Case c = case_of(decoded);
  leniency_.apply_to(c);
  return c;
}

std::string FuzzSession::run(ByteView input) {
  if (!is_fuzz_input(input) || input[3] != target_.number) {
    return {};
  }
  if (!has_just_run(input)) {
    last_input_.assign(input.begin(), input.end());
    last_case_ = target_.is_for_parsers() ? std::nullopt : case_in(input);
  }
  if (target_.is_for_parsers()) {
    return exercise_parsers(input);
  }
  if (!last_case_) {
    return {};
  }
  // The input chooses its own turn, so that it does the same each time.
  Random turns(stable_hash({reinterpret_cast<const char*>(input.data()), input.size()}));
  const std::string difference =
      play_on(participants_, extras_.empty() ? participants_.size() : target_.sample.of_library, turns.next(),
              *last_case_);
  return difference.empty() ? play_on(extras_, target_.sample.of_extras, turns.next(), *last_case_)
                            : difference;
}

std::string FuzzSession::play_on(const std::vector<Participant>& some, std::size_t count, std::uint64_t turn,
                                 const Case& c) {
  for (std::size_t i = 0; i < std::min(count, some.size()); ++i) {
    const Participant& participant = some[(turn % some.size() + i) % some.size()];
    const Outcome outcome = play(*participant.backend, c);
    if (!outcome.passed() && outcome.ran()) {
      return format_case_file(c.prefix(*outcome.position + 1),
                              {fmt::format("{} got: {}", participant.label, to_text(outcome.got))});
    }
  }
  return {};
}

}  // namespace oddcheck
