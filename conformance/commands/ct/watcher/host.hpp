// The watcher's process: the plugin in it, its children, and its report.
#pragma once

#include <functional>
#include <optional>

#include "conformance/commands/ct/watcher/plan.hpp"

namespace oddcheck::watcher {

/// The instruction of ODDCHECK_PUBLIC in oddcheck/ct.h.
inline constexpr std::array<std::uint8_t, 8> kMarkInstruction{0x0F, 0x1F, 0x84, 0x00, 'o', 'd', 'd', 'P'};

/// The public part of a reply.
struct Outcome {
  int status = 0;
  int number = 0;
  std::size_t value_count = 0;

  bool operator==(const Outcome&) const = default;
};

/// Also sends what the plugin prints to standard error. Throws std::runtime_error.
void load_plugin(const std::string& path, std::uint64_t timeout_milliseconds);
/// Sends the calls that follow to the control of that name, or to the plugin if there is none.
void select_subject(std::string_view name);

/// Makes the call that is in place.
void make_call();
/// Makes all the calls of the sample but the last, and puts the last in place. Each sample's arguments have
/// the same addresses. With `tracks_secrets`, Valgrind takes the secrets as undefined. Returns the first
/// status other than ok, or else ok. That of the call with the previous key does not count.
int prepare(const Sample& sample, bool tracks_secrets = false);
/// Whether `prepare` is at the calls that come before the one with the previous key.
bool is_filling_registers();
Outcome outcome_of_call(const Sample& sample);
/// What the call returned and wrote. Under Valgrind, these still show which of their bits follow a secret.
const int& tracked_status();
const oddcheck_reply& tracked_reply();

/// For a run that no real call takes: what the plugin prints there is of no interest.
void silence_plugin();

/// Ends this process by SIGALRM unless it is called again within `multiple` timeouts. 0 sets no limit.
void limit_time(unsigned multiple);

/// Runs `work` in a copy of this process. Returns the signal that ended it, 0 if the work came to its end,
/// or kLeftEarly.
int in_child(const std::function<void()>& work);
/// The same for a copy that goes on from here. It gets no value, and its work ends with `end_child`.
std::optional<int> wait_for_new_child();
[[noreturn]] void end_child();
inline constexpr int kLeftEarly = -1;
/// What a result of `in_child` other than 0 says of the plugin.
std::string describe_ending(int ending);

std::vector<Module> loaded_modules();
/// Empty if the instruction's file has not been loaded.
std::optional<std::uint64_t> address_of(const Instruction& instruction);

/// One line of the report.
void report(std::initializer_list<std::string_view> fields);
void report_modules(std::span<const Module> modules);
std::string text_of(const Stack& stack);

}  // namespace oddcheck::watcher
