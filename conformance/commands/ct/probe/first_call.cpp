#include "conformance/commands/ct/probe/first_call.hpp"

#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <stdexcept>

namespace oddcheck::probe {
namespace {

/// The memory that this process shares with the new ones.
struct Mailbox {
  void (*run)();
  const oddcurve::internal::Backend* backend;
  /// Where the operands belong. Unused places are empty.
  std::array<Memory, 16> places;
  /// Their bytes, end to end.
  std::array<std::byte, 1 << 15> operands;
  volatile bool has_returned;
  alignas(64) Remains remains;
};

Mailbox* mailbox;

void require(bool worked) {
  if (!worked) {
    throw std::runtime_error("cannot run an operation in a new process");
  }
}

/// The trap makes the kernel save every register on the signal stack, where the handler ends the process.
void run_and_trap() {
  Mailbox& box = *mailbox;  // read first, so that no register has to be overwritten after the call
  box.run();
  box.has_returned = true;
  __builtin_trap();
}

void end_on_trap(int /*signal*/, siginfo_t* /*info*/, [[maybe_unused]] void* context) {
#if ODDCURVE_X86_64
  // This word says which sets of registers were in use. It changes whenever the process was preempted.
  constexpr std::size_t kXsaveHeader = 512 / sizeof(std::uint64_t);
  reinterpret_cast<volatile std::uint64_t*>(
      static_cast<ucontext_t*>(context)->uc_mcontext.fpregs)[kXsaveHeader] = 0;
#endif
  _exit(0);
}

/// The life of a new process. It copies byte by byte, since a call of memcpy would have that function bound.
[[noreturn]] void make_first_call(ucontext_t& on_own_stack) {
  const volatile std::byte* next = mailbox->operands.data();
  for (const Memory place : mailbox->places) {
    for (std::byte& byte : place) {
      byte = *next++;
    }
  }
  backend_in_use = mailbox->backend;
  on_own_stack.uc_stack.ss_sp = mailbox->remains.stack.data();
  on_own_stack.uc_stack.ss_size = sizeof mailbox->remains.stack;
  makecontext(&on_own_stack, run_and_trap, 0);
  setcontext(&on_own_stack);
  _exit(1);
}

/// The life of the original: for each byte that it reads, it runs one copy of itself, and then answers.
[[noreturn]] void serve_copies(int socket) {
  static stack_t signal_stack;
  signal_stack.ss_sp = mailbox->remains.registers.data();
  signal_stack.ss_size = sizeof mailbox->remains.registers;
  static struct sigaction on_trap;
  on_trap.sa_sigaction = end_on_trap;
  on_trap.sa_flags = SA_ONSTACK | SA_SIGINFO;
  // Made once, so that every copy starts with the same values in its registers.
  static ucontext_t on_own_stack;
  if (sigaltstack(&signal_stack, nullptr) != 0 || sigaction(SIGILL, &on_trap, nullptr) != 0 ||
      sigaction(SIGTRAP, &on_trap, nullptr) != 0 || getcontext(&on_own_stack) != 0) {
    _exit(1);
  }

  char byte = 0;
  while (read(socket, &byte, 1) == 1) {
    const pid_t copy = fork();
    if (copy == 0) {
      make_first_call(on_own_stack);
    }
    if (copy < 0 || waitpid(copy, nullptr, 0) != copy || write(socket, &byte, 1) != 1) {
      break;
    }
  }
  _exit(0);
}

/// A process that has done nothing but wait since main began.
class Original {
 public:
  Original() {
    void* shared = mmap(nullptr, sizeof(Mailbox), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    std::array<int, 2> ends{};
    require(shared != MAP_FAILED && socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0);
    mailbox = static_cast<Mailbox*>(shared);
    id_ = fork();
    require(id_ >= 0);
    if (id_ == 0) {
      close(ends[0]);
      serve_copies(ends[1]);
    }
    close(ends[1]);
    socket_ = ends[0];
  }
  Original(const Original&) = delete;
  Original& operator=(const Original&) = delete;
  ~Original() {
    close(socket_);
    waitpid(id_, nullptr, 0);
  }

  /// Returns when the copy has ended.
  void run_a_copy() const {
    char byte = 0;
    require(send(socket_, &byte, 1, MSG_NOSIGNAL) == 1 && read(socket_, &byte, 1) == 1);
  }

 private:
  pid_t id_;
  int socket_;
};

const Original& original() {
  static const Original process;
  return process;
}

}  // namespace

void prepare_for_first_calls() { original(); }

const Remains& run_as_first_call(void (*run)(), std::span<const Memory> operands) {
  mailbox->run = run;
  mailbox->backend = backend_in_use;
  mailbox->places = {};
  std::span<std::byte> room = mailbox->operands;
  for (std::size_t n = 0; n < operands.size(); ++n) {
    require(n < mailbox->places.size() && operands[n].size() <= room.size());
    mailbox->places[n] = operands[n];
    std::copy(operands[n].begin(), operands[n].end(), room.begin());
    room = room.subspan(operands[n].size());
  }
  mailbox->has_returned = false;
  mailbox->remains.stack.fill(0);
  mailbox->remains.registers.fill(0);
  original().run_a_copy();
  require(mailbox->has_returned);
  return mailbox->remains;
}

}  // namespace oddcheck::probe
