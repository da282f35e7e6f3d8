// A plugin for qemu-user. Between two signals of the ct runner it notes each block of code that runs and each
// address that is read or written, and it compares that trace with an earlier one.
//
// A plugin cannot read registers here, so every division counts as one of secrets.
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <vector>

#include "conformance/commands/ct/probe/emulator_talk.hpp"

// What this needs of version 1 of QEMU's interface for plugins, whose header Debian does not ship.
extern "C" {
using PluginId = std::uint64_t;
using Argument = std::uint64_t;
struct Block;
struct Instruction;

void qemu_plugin_register_vcpu_tb_trans_cb(PluginId id, void (*on_translation)(PluginId, Block*));
void qemu_plugin_register_vcpu_tb_exec_cb(Block* block, void (*on_run)(unsigned, void*), int flags,
                                          void* data);
void qemu_plugin_register_vcpu_mem_cb(Instruction* instruction,
                                      void (*on_access)(unsigned, std::uint32_t, std::uint64_t, void*),
                                      int flags, int accesses, void* data);
void qemu_plugin_register_vcpu_syscall_cb(PluginId id,
                                          void (*on_call)(PluginId, unsigned, std::int64_t, Argument,
                                                          Argument, Argument, Argument, Argument, Argument,
                                                          Argument, Argument));
std::size_t qemu_plugin_tb_n_insns(const Block* block);
Instruction* qemu_plugin_tb_get_insn(const Block* block, std::size_t index);
std::uint64_t qemu_plugin_insn_vaddr(const Instruction* instruction);
std::size_t qemu_plugin_insn_size(const Instruction* instruction);
const void* qemu_plugin_insn_data(const Instruction* instruction);

extern const int qemu_plugin_version = 1;
/// The information starts with the name of the guest's processor.
int qemu_plugin_install(PluginId id, const char* const* information, int argc, char** argv);
}

namespace {

using oddcheck::probe::Difference;
using oddcheck::probe::Signal;

constexpr int kReadsNoRegisters = 0;
constexpr int kReadsAndWrites = 3;

/// What is known of a block when it is translated.
struct Code {
  std::vector<std::uint64_t> positions;  ///< of its instructions
  std::uint64_t division = 0;            ///< the position of one, or 0
};

/// The runner has one thread.
struct Tracer {
  void note(Difference kind, std::uint64_t position, std::uint64_t value) {
    if (signal == Signal::kRecord) {
      kept.push_back(value);
    } else if (next >= kept.size() || kept[next++] != value) {
      differ(kind, position);
    }
  }

  void differ(Difference kind, std::uint64_t position) {
    if (report.first == Difference::kNone) {
      report.first = kind;
      report.position = position;
    }
  }

  bool is_aarch64 = false;
  Signal signal = Signal::kStop;
  std::vector<std::uint64_t> kept;
  std::size_t next = 0;
  std::uint64_t last_position = 0;
  oddcheck::probe::TraceReport report{};
} tracer;

/// `udiv` and `sdiv` of AArch64, of Thumb and of 32-bit ARM.
bool is_division(const Instruction* instruction) {
  std::uint32_t word = 0;
  if (qemu_plugin_insn_size(instruction) != sizeof word) {
    return false;
  }
  std::memcpy(&word, qemu_plugin_insn_data(instruction), sizeof word);
  return tracer.is_aarch64 ? (word & 0x7FE0F800) == 0x1AC00800
                           : (word & 0xF0F0FFD0) == 0xF0F0FB90 || (word & 0x0FD0F0F0) == 0x0710F010;
}

void on_block(unsigned /*processor*/, void* data) {
  if (tracer.signal != Signal::kStop) {
    const Code& code = *static_cast<const Code*>(data);
    tracer.note(Difference::kJump, tracer.last_position, code.positions.front());
    if (code.division != 0) {
      tracer.differ(Difference::kDivision, code.division);
    }
    tracer.last_position = code.positions.back();
    tracer.report.instructions += code.positions.size();
  }
}

void on_access(unsigned /*processor*/, std::uint32_t /*kind*/, std::uint64_t address, void* position) {
  if (tracer.signal != Signal::kStop) {
    tracer.note(Difference::kAddress, *static_cast<const std::uint64_t*>(position), address);
  }
}

void on_translation(PluginId /*id*/, Block* block) {
  auto* code =
      new Code{std::vector<std::uint64_t>(qemu_plugin_tb_n_insns(block))};  // lives as long as QEMU does
  for (std::size_t n = 0; n < code->positions.size(); ++n) {
    Instruction* instruction = qemu_plugin_tb_get_insn(block, n);
    code->positions[n] = qemu_plugin_insn_vaddr(instruction);
    code->division = is_division(instruction) ? code->positions[n] : code->division;
    qemu_plugin_register_vcpu_mem_cb(instruction, on_access, kReadsNoRegisters, kReadsAndWrites,
                                     &code->positions[n]);
  }
  qemu_plugin_register_vcpu_tb_exec_cb(block, on_block, kReadsNoRegisters, code);
}

void on_system_call(PluginId /*id*/, unsigned /*processor*/, std::int64_t /*number*/, Argument mark,
                    Argument signal, Argument descriptor, Argument /*4*/, Argument /*5*/, Argument /*6*/,
                    Argument /*7*/, Argument /*8*/) {
  if (mark != oddcheck::probe::kTalkMark) {
    return;
  }
  if (tracer.signal == Signal::kCompare && tracer.next < tracer.kept.size()) {
    tracer.differ(Difference::kJump, tracer.last_position);
  }
  tracer.signal = static_cast<Signal>(signal);
  if (tracer.signal == Signal::kRecord) {
    tracer.kept.clear();
  }
  if (tracer.signal == Signal::kStop &&
      write(static_cast<int>(descriptor), &tracer.report, sizeof tracer.report) < 0) {
    std::abort();
  }
  tracer.next = 0;
  tracer.report = {};
}

}  // namespace

int qemu_plugin_install(PluginId id, const char* const* information, int /*argc*/, char** /*argv*/) {
  tracer.is_aarch64 = std::strcmp(information[0], "aarch64") == 0;
  qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
  qemu_plugin_register_vcpu_syscall_cb(id, on_system_call);
  return 0;
}
