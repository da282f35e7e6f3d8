#include "conformance/commands/ct/watcher/tracking.hpp"

#include <valgrind/memcheck.h>

#include <cstring>
#include <stdexcept>

#include "conformance/commands/ct/probe/stepper.hpp"
#include "conformance/commands/ct/watcher/methods.hpp"
#include "conformance/commands/ct/watcher/outcomes.hpp"
#include "conformance/commands/ct/watcher/previous_keys.hpp"
#include "conformance/commands/ct/watcher/traps.hpp"

// NOLINTBEGIN(performance-no-int-to-ptr): the plugin's addresses are numbers in its registers
namespace oddcheck::watcher {
namespace {

bool marks_take_effect = true;
std::uint8_t quotient_byte;

void trap_marks_in(const Module& module) {
  std::uint64_t start = module.start;
  while (const void* mark = memmem(reinterpret_cast<const void*>(start), module.end - start,
                                   kMarkInstruction.data(), kMarkInstruction.size())) {
    start = reinterpret_cast<std::uint64_t>(mark) + kMarkInstruction.size();
    set_trap(reinterpret_cast<std::uint64_t>(mark), [next = start](const gregset_t& registers) {
      // What a register holds is secret, even if the request that filled it took it for public.
      if (marks_take_effect && !is_filling_registers()) {
        VALGRIND_MAKE_MEM_DEFINED(registers[REG_RDI], registers[REG_RSI]);
      }
      return next;
    });
  }
}

/// The plugin runs a copy of the division, and stores a byte of the quotient. memcheck takes all of a
/// quotient as undefined if any bit of an operand is.
void trap_division(std::uint64_t address) {
  const probe::Block division = probe::decode_one(address);
  const ZydisDecodedInstruction& decoded = division.first;
  if (decoded.mnemonic != ZYDIS_MNEMONIC_DIV && decoded.mnemonic != ZYDIS_MNEMONIC_IDIV) {
    throw std::runtime_error("cannot watch a division");
  }
  Detour detour;
  detour.add_copy(division);
  // The check is made at the division's own address, which Valgrind then names.
  const auto store_of_al = machine_code(0x88, 0x05);
  detour.add_reaching(store_of_al, reinterpret_cast<std::uint64_t>(&quotient_byte)).jump_to(address);
  set_trap(address, [copy = detour.address(), next = division.next](const gregset_t& /*registers*/) {
    static bool has_divided = false;
    if (has_divided) {
      require_public(quotient_byte);
    }
    has_divided = !has_divided;
    return has_divided ? copy : next;
  });
}

void track(const Sample& sample, const Outcome& outcome, const TrackedCall& call) {
  limit_time(1);
  // The calls that fill the registers carry the secrets there. They are subjects of their own.
  prepare(sample, true);
  call(sample, outcome);
}

/// Null if there is none.
const Sample* first_valid_sample(const Trial& trial) {
  const auto found = std::find_if(trial.begin(), trial.end(),
                                  [](const Sample& sample) { return sample.expected_status == ODDCHECK_OK; });
  return found == trial.end() ? nullptr : &*found;
}

/// Returns how many samples were watched.
std::size_t track_trial(const Trial& trial, const TrackedCall& call) {
  // This comes before any other run, since a plugin may do more at its first call.
  if (const Sample* first = first_valid_sample(trial)) {
    track(*first, {ODDCHECK_OK, first->expected_number}, call);
  }
  const std::vector<SampleSet> sets = sort_by_outcome(trial);
  report_modules(loaded_modules());  // again, since the plugin may have loaded more
  std::size_t count = 0;
  for (const SampleSet& set : sets) {
    for (const Sample* sample : set.samples) {
      track(after_another_key(*sample), set.outcome, call);
      if (sample->has_key()) {
        track(after_same_key(*sample), set.outcome, call);
      }
    }
    count += set.samples.size();
  }
  return count;
}

}  // namespace

void trap_marks() {
  for (const Module& module : loaded_modules()) {
    if (!module.path.empty() && !module.is_system()) {
      trap_marks_in(module);
    }
  }
}

void ignore_marks() { marks_take_effect = false; }

void trap_divisions(std::span<const Instruction> divisions) {
  for (const Instruction& division : divisions) {
    if (const std::optional<std::uint64_t> address = address_of(division)) {
      trap_division(*address);
    }
  }
}

void track_samples(const Subject& subject, const TrackedCall& call, const std::function<void()>& conclude) {
  report_modules(loaded_modules());
  // Valgrind reports an error once in a process, so each subject needs its own.
  const int ending = in_child([&] {
    std::size_t count = 0;
    for (const Trial& trial : subject.trials) {
      count += track_trial(trial, call);
    }
    conclude();
    report({"END", std::to_string(count)});
  });
  if (ending != 0) {
    report({"BREAKDOWN", describe_ending(ending)});
  }
}

void track_secrets(const Subject& subject) {
  const auto call = [](const Sample& /*sample*/, const Outcome& /*outcome*/) {
    VALGRIND_ENABLE_ERROR_REPORTING;
    make_call();
    VALGRIND_DISABLE_ERROR_REPORTING;
  };
  track_samples(subject, call, [] {});
}

}  // namespace oddcheck::watcher
// NOLINTEND(performance-no-int-to-ptr)
