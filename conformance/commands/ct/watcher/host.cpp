#include "conformance/commands/ct/watcher/host.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#include <valgrind/memcheck.h>

#include <charconv>
#include <csignal>
#include <cstring>
#include <stdexcept>

#include "conformance/commands/ct/watcher/controls.hpp"
#include "conformance/commands/ct/watcher/memory.hpp"

namespace oddcheck::watcher {
namespace {

/// A child ends with this status only if its work came to its end, and not if the plugin called exit(0).
constexpr int kWorkIsDone = 77;

struct Host {
  int report_descriptor = STDOUT_FILENO;
  std::uint64_t timeout_milliseconds = 0;
  const oddcheck_plugin* plugin = nullptr;
  void* state = nullptr;
  Answer answer = nullptr;

  alignas(64) std::array<std::array<std::uint8_t, ODDCHECK_MAX_VALUE_SIZE>, ODDCHECK_MAX_VALUES> arguments{};
  std::array<char, 32> word{};
  oddcheck_request request{};
  oddcheck_reply reply{};
  int status = 0;
  bool is_filling_registers = false;
} host;

void put_in_place(const Call& call, bool tracks_secrets) {
  host.word = {};
  call.word.copy(host.word.data(), host.word.size() - 1);
  host.request = {call.op, {call.regs[0], call.regs[1], call.regs[2]}, call.number, host.word.data(), {}};
  for (std::size_t i = 0; i < ODDCHECK_MAX_VALUES; ++i) {
    auto& argument = host.arguments[i];
    const std::size_t size = i < call.values.size() ? call.values[i].bytes.size() : 0;
    if (size > argument.size()) {
      throw std::runtime_error("the plan has too long a value");
    }
    argument = {};
    if (size > 0) {
      std::copy_n(call.values[i].bytes.begin(), size, argument.begin());
      if (tracks_secrets && call.values[i].is_secret) {
        VALGRIND_MAKE_MEM_UNDEFINED(argument.data(), size);
      }
    }
    host.request.bytes[i] = {argument.data(), size};
  }
  host.reply = {};
}

int status_of_call() {
  VALGRIND_MAKE_MEM_DEFINED(&host.status, sizeof host.status);
  return host.status;
}

std::string hex_of(std::uint64_t number) {
  std::array<char, 16> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, 16).ptr};
}

using SegmentVisitor = std::function<void(const dl_phdr_info&, const Elf64_Phdr&)>;

void for_each_code_segment(SegmentVisitor visit) {
  dl_iterate_phdr(
      [](dl_phdr_info* file, std::size_t /*size*/, void* visitor) {
        for (const Elf64_Phdr& segment : std::span(file->dlpi_phdr, file->dlpi_phnum)) {
          if (segment.p_type == PT_LOAD && (segment.p_flags & PF_X) != 0) {
            (*static_cast<SegmentVisitor*>(visitor))(*file, segment);
          }
        }
        return 0;
      },
      &visit);
}

}  // namespace

void load_plugin(const std::string& path, std::uint64_t timeout_milliseconds) {
  host.report_descriptor = dup(STDOUT_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  const rlimit no_core_files{};  // some children are meant to crash
  setrlimit(RLIMIT_CORE, &no_core_files);
  host.timeout_milliseconds = timeout_milliseconds;
  limit_time(1);
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* entry = library == nullptr ? nullptr : dlsym(library, "oddcheck_plugin_entry");
  if (entry == nullptr) {
    throw std::runtime_error(std::string("cannot load the plugin: ") + dlerror());
  }
  host.plugin = reinterpret_cast<decltype(&oddcheck_plugin_entry)>(entry)();
  host.state = reserve_memory(host.plugin->state_size + 1, Sharing::kPrivate);
  limit_time(0);
}

void select_subject(std::string_view name) {
  const Answer control = control_named(name);
  host.answer = control != nullptr ? control : host.plugin->answer;
}

int prepare(const Sample& sample, bool tracks_secrets) {
  int first_failure = ODDCHECK_OK;
  host.is_filling_registers = true;
  for (const Call& call : std::span(sample.calls).first(sample.calls.size() - 1)) {
    put_in_place(call, tracks_secrets);
    make_call();
    first_failure = first_failure == ODDCHECK_OK ? status_of_call() : first_failure;
  }
  host.is_filling_registers = false;
  if (!sample.previous_key.empty()) {
    Call previous = sample.calls.back();
    previous.values.at(0).bytes = sample.previous_key;
    put_in_place(previous, tracks_secrets);
    make_call();
  }
  put_in_place(sample.calls.back(), tracks_secrets);
  return first_failure;
}

bool is_filling_registers() { return host.is_filling_registers; }

void make_call() { host.status = host.answer(host.state, &host.request, &host.reply); }

Outcome outcome_of_call(const Sample& sample) {
  VALGRIND_MAKE_MEM_DEFINED(&host.reply, sizeof host.reply);
  return {status_of_call(), sample.has_number ? host.reply.number : 0, host.reply.count};
}

const int& tracked_status() { return host.status; }
const oddcheck_reply& tracked_reply() { return host.reply; }

void silence_plugin() {
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
}

void limit_time(unsigned multiple) {
  const auto milliseconds = static_cast<long>(multiple * host.timeout_milliseconds);
  const itimerval timer{{}, {milliseconds / 1000, milliseconds % 1000 * 1000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

int in_child(const std::function<void()>& work) {
  if (const std::optional<int> ending = wait_for_new_child()) {
    return *ending;
  }
  try {
    work();
  } catch (const std::exception& error) {
    report({"TROUBLE", error.what()});
  }
  end_child();
}

void end_child() { _exit(kWorkIsDone); }

std::optional<int> wait_for_new_child() {
  const pid_t child = fork();
  if (child < 0) {
    throw std::runtime_error("cannot start a process");
  }
  if (child == 0) {
    return std::nullopt;
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFSIGNALED(status)) {
    return WTERMSIG(status);
  }
  return WEXITSTATUS(status) == kWorkIsDone ? 0 : kLeftEarly;
}

std::string describe_ending(int ending) {
  if (ending == kLeftEarly || ending == SIGALRM) {
    return ending == SIGALRM ? "the plugin hung; see --timeout" : "the plugin ended its process";
  }
  const char* name = sigabbrev_np(ending);
  return "the plugin crashed with " +
         (name != nullptr ? std::string("SIG") + name : "signal " + std::to_string(ending));
}

std::vector<Module> loaded_modules() {
  std::vector<Module> modules;
  for_each_code_segment([&](const dl_phdr_info& file, const Elf64_Phdr& segment) {
    const std::uint64_t start = file.dlpi_addr + segment.p_vaddr;
    modules.push_back({start, start + segment.p_memsz, file.dlpi_addr, file.dlpi_name});
  });
  return modules;
}

std::optional<std::uint64_t> address_of(const Instruction& instruction) {
  for (const Module& module : loaded_modules()) {
    const std::uint64_t address = module.base + instruction.offset;
    if (instruction.file_name == module.file_name() && module.start <= address && address < module.end) {
      return address;
    }
  }
  return std::nullopt;
}

void report(std::initializer_list<std::string_view> fields) {
  std::string line;
  for (const std::string_view field : fields) {
    line.append(field).push_back('\t');
  }
  line.back() = '\n';
  for (std::string_view rest = line; !rest.empty();) {
    const ssize_t count = write(host.report_descriptor, rest.data(), rest.size());
    if (count < 0 && errno != EINTR) {
      _exit(2);
    }
    rest.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
}

void report_modules(std::span<const Module> modules) {
  for (const Module& module : modules) {
    std::string path;
    for (const char letter : module.path) {
      path += hex_of(0x100U + static_cast<std::uint8_t>(letter)).substr(1);
    }
    report(
        {"MODULE", hex_of(module.start), hex_of(module.end), hex_of(module.base), path.empty() ? "-" : path});
  }
}

std::string text_of(const Stack& stack) {
  std::string text;
  for (const std::uint64_t address : stack) {
    text += (text.empty() ? "" : ",") + hex_of(address);
  }
  return text;
}

}  // namespace oddcheck::watcher
