// The one interface to whatever is under test: built-in code, a process or a plugin.
#pragma once

#include <functional>
#include <memory>

#include "conformance/backends/marks/marks.hpp"
#include "conformance/core/protocol/reply.hpp"

namespace oddcheck {

/// Answers requests within this process, one at a time. It is sent only what the protocol allows.
class Machine {
 public:
  virtual ~Machine() = default;
  [[nodiscard]] virtual std::string name() const = 0;
  /// Any request but `hello`.
  virtual Reply answer(const Request& request) = 0;
  /// Independent requests of one kind, by one call of a batch function. Empty if the machine has none for it.
  virtual std::optional<std::vector<Reply>> answer_together(Op /*op*/,
                                                            std::span<const Request> /*requests*/) {
    return std::nullopt;
  }
  /// With a table of the request's point or public key, which the machine keeps for later requests. Empty if
  /// it has no such function for the request.
  virtual std::optional<Reply> answer_prepared(const Request& /*request*/) { return std::nullopt; }
};

/// Keeps the long buffer for a machine, which then gets ordinary bytes in place of `@`. The machine says by
/// its reply to `fill` whether it takes long data.
std::unique_ptr<Machine> with_long_buffer(std::unique_ptr<Machine> inner);

enum class Pace {
  kAhead,     ///< send requests without waiting for replies
  kLockStep,  ///< slower, but a crash or a hang is known to be the doing of one request
};

/// One instance, for one thread.
class Backend {
 public:
  /// Takes a request's position and its reply, and says whether to go on.
  using Listener = std::function<bool(std::size_t, const Reply&)>;

  virtual ~Backend() = default;

  /// Returns the name that the backend gives itself. Throws InputError if it does not start.
  virtual std::string start() = 0;

  /// Sends one case. After a breakdown or `stop`, the next call starts the backend anew.
  virtual void exchange(std::span<const Request> requests, Pace pace, const Listener& listener) = 0;

  /// Ends the backend. Returns a breakdown if it does not end as the protocol says.
  virtual std::optional<Reply> stop() = 0;

  /// The end of what the backend last wrote to its standard error.
  [[nodiscard]] virtual std::string diagnostics() const = 0;

  /// If `oddcheck cc` built the backend, the outcomes that its carries have had since the last call.
  virtual Marks take_marks() { return {}; }
  /// For such a backend, how near each carry has come to its other outcome. See `MarkFile::swap_gaps`.
  virtual Marks swap_gaps(const Marks& /*limits*/) { return {}; }
};

using MachineFactory = std::function<std::unique_ptr<Machine>()>;

std::unique_ptr<Backend> make_in_process_backend(MachineFactory factory);

/// A backend as the user named it.
struct Subject {
  std::string label;                   ///< the built-in's name, the plugin's path or the command
  std::vector<std::string> arguments;  ///< what selects it on a command line
  std::function<std::unique_ptr<Backend>()> make;

  bool is_default = false;  ///< taken because the user named none
  bool is_builtin = false;
  std::string start_hint{};  ///< what the user has likely done wrong, if it does not start
};

}  // namespace oddcheck
