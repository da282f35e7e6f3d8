#include "conformance/commands/cc/instrument.hpp"

#include <algorithm>
#include <cstddef>

#include "conformance/commands/cc/sites.hpp"
#include "conformance/core/base/format.hpp"
#include "conformance/core/base/text.hpp"

namespace oddcheck::cc {
namespace {

/// Counts the marks as they are assembled, so that each expansion of a macro gets its own.
constexpr std::string_view kOpening = ".set .Loddcheck_count, 0\n";

/// The object's block, and the constructor that shares it. See layout.hpp. If a step fails, the marks stay
/// private and the program runs as ever. Both symbols from outside are weak, so that a program links without
/// a C library. It reads `__environ`, which every C library links in, where a static one may leave out
/// `getenv`.
constexpr std::string_view kClosing = R"(
.att_syntax
.set .Loddcheck_size, ({header} + 2 * .Loddcheck_count + {page} - 1) & -{page}
.section .bss.oddcheck, "aw", @nobits
.balign {page}
.Loddcheck_block: .zero {header}
.Loddcheck_marks: .zero .Loddcheck_size - {header}
.section .rodata.oddcheck, "a", @progbits
.Loddcheck_variable: .asciz "{variable}"
.section .init_array.00100, "aw", @init_array
.balign 8
.quad .Loddcheck_share
.weak __ehdr_start
.hidden __ehdr_start
.weakref .Loddcheck_environ, __environ
.section .text.oddcheck, "ax", @progbits
.Loddcheck_share:
  endbr64
  push %rbx
  mov .Loddcheck_environ@GOTPCREL(%rip), %rax
  test %rax, %rax
  jz .Loddcheck_done
  mov (%rax), %rax
  test %rax, %rax
  jz .Loddcheck_done
.Loddcheck_next_variable:
  mov (%rax), %rdi
  test %rdi, %rdi
  jz .Loddcheck_done
  add $8, %rax
  lea .Loddcheck_variable(%rip), %rsi
  mov ${variable_length}, %ecx
  repe cmpsb
  jne .Loddcheck_next_variable
  cmpb $0x3D, (%rdi)  # an equals sign
  jne .Loddcheck_next_variable
  inc %rdi

  mov $0x80402, %esi  # O_RDWR | O_APPEND | O_CLOEXEC
  mov $2, %eax  # open
  syscall
  test %eax, %eax
  js .Loddcheck_done
  mov %eax, %r8d

  lea .Loddcheck_block(%rip), %rbx
  movq $.Loddcheck_size, {block_size}(%rbx)
  movq $.Loddcheck_count, {mark_count}(%rbx)
  mov $39, %eax  # getpid
  syscall
  mov %rax, {process}(%rbx)
  lea __ehdr_start(%rip), %rax
  mov %rax, {image}(%rbx)
  lea .Loddcheck_marks(%rip), %rdx
  sub %rax, %rdx
  mov %rdx, {distance}(%rbx)

  mov %r8d, %edi
  mov %rbx, %rsi
  mov $.Loddcheck_size, %edx
  mov $1, %eax  # write
  syscall
  cmp %rdx, %rax
  jne .Loddcheck_close
  xor %esi, %esi
  mov $1, %edx  # SEEK_CUR
  mov $8, %eax  # lseek, to learn where the block went
  syscall
  lea -.Loddcheck_size(%rax), %r9
  mov %rbx, %rdi
  mov $.Loddcheck_size, %esi
  mov $3, %edx  # PROT_READ | PROT_WRITE
  mov $0x11, %r10d  # MAP_SHARED | MAP_FIXED
  mov $9, %eax  # mmap
  syscall
.Loddcheck_close:
  mov %r8d, %edi
  mov $3, %eax  # close
  syscall
.Loddcheck_done:
  pop %rbx
  ret
)";

/// Lowers a site's gap, if the harness has set a limit. It is called with the address of the site's marks in
/// %rax, the outcome in %rcx and the result on the stack, which it takes off. It keeps the flags.
constexpr std::string_view kGaugeRoutine = R"(
{name}:
  lea .Loddcheck_count(%rax,%rcx), %rax
  push %rcx
  movzbl (%rax), %ecx
  jrcxz {name}_done
  push %rdx
  mov %rax, %rdx
  lahf
  seto %al
  push %rax
  mov 16(%rsp), %rax
  {to_mask} %rax  # all ones if the gap is the complement of the result
  xor 32(%rsp), {result}
  bsr %rax, %rax
  jnz {name}_compare
  mov $-1, %eax
{name}_compare:
  add $2, %eax
  cmp %ecx, %eax
  jae {name}_restore
  mov %al, (%rdx)
{name}_restore:
  pop %rax
  add $0x7F, %al
  sahf
  pop %rdx
{name}_done:
  pop %rcx
  ret $8
)";

std::string routine_name(const Gauge& gauge) {
  return fmt::format(".Loddcheck_gap_of_{}{}", gauge.kind == Gauge::Kind::kSum ? "sum" : "difference",
                     gauge.bits);
}

std::string gauge_routines() {
  std::string text;
  for (const Gauge::Kind kind : {Gauge::Kind::kSum, Gauge::Kind::kDifference}) {
    for (const unsigned bits : {32U, 64U}) {
      text += fmt::format(kGaugeRoutine, fmt::arg("name", routine_name({kind, bits})),
                          fmt::arg("to_mask", kind == Gauge::Kind::kSum ? "dec" : "neg"),
                          fmt::arg("result", bits == 64 ? "%rax" : "%eax"));
    }
  }
  return text;
}

std::string closing() {
  return fmt::format(kClosing, fmt::arg("header", sizeof(BlockHeader)), fmt::arg("page", kMarkPageSize),
                     fmt::arg("variable", kMarkFileVariable),
                     fmt::arg("variable_length", std::string_view(kMarkFileVariable).size()),
                     fmt::arg("block_size", offsetof(BlockHeader, block_size)),
                     fmt::arg("mark_count", offsetof(BlockHeader, mark_count)),
                     fmt::arg("process", offsetof(BlockHeader, process)),
                     fmt::arg("image", offsetof(BlockHeader, image)),
                     fmt::arg("distance", offsetof(BlockHeader, distance)));
}

/// It has no branch, since most carries are as good as random and would be mispredicted.
std::string marking_code(const Site& site) {
  std::string code = fmt::format(
      "mov $0, %ecx; set{} %cl; lea .Loddcheck_marks+.Loddcheck_count(%rip), %rax; movb ${}, (%rax,%rcx); "
      ".set .Loddcheck_count, .Loddcheck_count+2",
      site.condition, static_cast<int>(site.kind));
  if (site.gauge) {
    code = fmt::format("{}; call {}", code, routine_name(*site.gauge));
  }
  if (const std::optional<Trial>& trial = site.trial) {
    // The saved flags go where the trial's result was, or under it if the gauge takes that.
    const std::string_view keep_flags = site.gauge ? "pop %rcx; push %rax; push %rcx" : "mov %rax, (%rsp)";
    // `lahf` saves all the flags but overflow, which the addition brings back. `popf` is ten times as slow.
    code = fmt::format(
        "pushq {}; pushq {}; lahf; seto %al; pop %rcx; {}; {}; {}; pop %rax; add $0x7F, %al; sahf",
        trial->first, trial->second, trial->instruction, keep_flags, code);
  } else if (site.gauge) {
    code = fmt::format("pushq {}; {}", site.gauge->result, code);
  }
  code = fmt::format(
      "lea -128(%rsp), %rsp; push %rax; push %rcx; {}; pop %rcx; pop %rax; lea 128(%rsp), %rsp", code);
  const std::string& intel = site.statement->intel_directive;
  return intel.empty() ? code : fmt::format(".att_syntax; {}; {}", code, intel);
}

struct Edit {
  std::size_t begin, end;
  std::string text;
};

/// These jumps reach 127 bytes at most, and the marks may have moved their target further away.
std::optional<Edit> lengthened(const Statement& jump, std::string_view assembly) {
  if (!jump.is_any({"jrcxz", "jecxz", "loop", "loope", "loopz", "loopne", "loopnz"}) ||
      jump.operands.size() != 1) {
    return std::nullopt;
  }
  const std::string_view text = assembly.substr(jump.begin, jump.end - jump.begin);
  return Edit{jump.begin, jump.end,
              fmt::format("{} 90210f; jmp 90211f; 90210: jmp {}; 90211:", jump.mnemonic,
                          text.substr(text.find_first_of(" \t")))};
}

}  // namespace

std::string instrumented(std::string_view assembly, std::string_view name) {
  const std::string first_line =
      fmt::format("# 1 \"{}\"\n", replace_all(replace_all(printable(name), '\\', "\\\\"), '"', "\\\""));
  const std::vector<Statement> statements = parse_assembly(assembly);
  std::vector<Edit> edits;
  for (const Site& site : find_sites(statements)) {
    const bool is_before = site.time == Site::Time::kBefore;
    const std::size_t at = is_before ? site.statement->begin : site.statement->end;
    edits.push_back({at, at, is_before ? marking_code(site) + "; " : "; " + marking_code(site)});
  }
  if (edits.empty()) {
    return first_line + std::string(assembly);
  }
  for (const Statement& statement : statements) {
    if (std::optional<Edit> edit = lengthened(statement, assembly)) {
      edits.push_back(std::move(*edit));
    }
  }
  std::stable_sort(edits.begin(), edits.end(),
                   [](const Edit& a, const Edit& b) { return a.begin < b.begin; });

  std::string result;
  std::size_t copied = 0;
  for (const Edit& edit : edits) {
    result.append(assembly.substr(copied, edit.begin - copied)).append(edit.text);
    copied = edit.end;
  }
  return fmt::format("{}{}{}{}{}{}", kOpening, first_line, result, assembly.substr(copied), closing(),
                     gauge_routines());
}

}  // namespace oddcheck::cc
