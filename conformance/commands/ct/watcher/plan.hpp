// What the watcher is asked to do. wire.hpp gives the form in which it arrives.
#pragma once

#include <array>

#include "conformance/commands/ct/watcher/wire.hpp"
#include "oddcheck/plugin.h"

namespace oddcheck::watcher {

using Bytes = std::vector<std::uint8_t>;

struct Value {
  Bytes bytes;
  bool is_secret = false;
};

struct Call {
  std::uint32_t op = 0;
  std::array<std::uint32_t, 3> regs{};
  std::uint32_t number = 0;
  std::string word;
  std::vector<Value> values;
};

/// One choice of the secrets.
struct Sample {
  Role role = Role::kGeneric;
  unsigned shape = 0;  ///< the same for samples that were drawn in the same way
  int expected_status = 0;
  bool has_number = false;
  int expected_number = 0;
  /// The last is watched. Those before it open the group and fill the registers.
  std::vector<Call> calls;
  /// If this is not empty, the last call is first made with this private key. See previous_keys.hpp.
  Bytes previous_key;

  /// Whether the last call takes a private key, which is then its first value.
  [[nodiscard]] bool has_key() const {
    const std::uint32_t op = calls.back().op;
    return op == ODDCHECK_PUBKEY || op == ODDCHECK_SIGN || op == ODDCHECK_ECDH;
  }
  [[nodiscard]] const Bytes& key() const { return calls.back().values.at(0).bytes; }
};

/// Samples that differ in their secrets alone.
using Trial = std::vector<Sample>;

struct Instruction {
  std::string file_name;  ///< empty for the watcher itself
  std::uint64_t offset = 0;
};

struct Subject {
  std::string name;
  std::vector<Trial> trials;
  std::vector<Instruction> decisions;
};

struct Plan {
  std::uint64_t timeout_milliseconds = 0;
  std::vector<Instruction> divisions, lost_carries;
  std::vector<Subject> subjects;
};

/// From standard input. Throws std::runtime_error.
Plan read_plan();

}  // namespace oddcheck::watcher
