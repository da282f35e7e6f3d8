// The entry points that libFuzzer and compatible engines call.
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "conformance/backends/builtin/registry.hpp"
#include "conformance/backends/external/child.hpp"
#include "conformance/backends/external/plugin.hpp"
#include "conformance/backends/external/server.hpp"
#include "conformance/core/base/format.hpp"
#include "fuzz/carries/feedback.hpp"
#include "fuzz/carries/outcomes.hpp"
#include "fuzz/engine/limb_cache.hpp"
#include "fuzz/engine/session.hpp"
#include "fuzz/mutator/mutator.hpp"

// Weak, since an engine without it never asks for a mutation.
extern "C" [[gnu::weak]] std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size,
                                                      std::size_t max_size);

namespace oddcheck {
namespace {

struct FuzzerState {
  FuzzerArguments arguments;
  Clock::time_point shift_start;
  FuzzSession session;
  /// If not, its carries need no look.
  bool runs_oddcurve = !arguments.backends.empty() || arguments.execs.empty();
  /// Empty for the parsers, and for the baseline.
  std::optional<Mutator> mutator{};
  carries::MarkFeedback feedback{};
  std::optional<Clock::time_point> first_mutation{};
  Clock::time_point last_sign_of_life{};
  std::uint64_t inputs_run = 0;
  Marks marks{};
};

/// Never freed: libFuzzer may end the process from another thread.
FuzzerState* state = nullptr;

void mutate_with_engine(Bytes& value) {
  value.resize(LLVMFuzzerMutate(value.data(), value.size(), value.size()));
}

void write_carries() {
  if (std::FILE* file = state->arguments.carries_file.empty()
                            ? nullptr
                            : std::fopen(state->arguments.carries_file.c_str(), "w")) {
    carries::write_outcomes(file);
    std::fclose(file);
  }
  if (!state->arguments.marks_file.empty()) {
    std::ofstream(state->arguments.marks_file) << format_marks(state->marks);
  }
}

/// An adapter that is built with ASan gets only the user's options.
void hide_own_asan_options() {
  if (const char* options = std::getenv("ASAN_OPTIONS");
      options != nullptr && std::string_view(options).starts_with(kAsanOptionsOfFuzzing)) {
    setenv("ASAN_OPTIONS", std::string(options + kAsanOptionsOfFuzzing.size()).c_str(), 1);
  }
}

/// A slow backend may take far longer than a shift to get through the corpus, and is not stuck.
void give_sign_of_life() {
  if (const Clock::time_point now = Clock::now();
      state->arguments.shift_reports && now - state->last_sign_of_life > Seconds(1)) {
    state->last_sign_of_life = now;
    dprintf(*state->arguments.shift_reports, " ");
  }
}

/// Empty if the input has ended.
std::optional<double> await_next_shift(int reports) {
  write_carries();
  dprintf(reports, "%s\n", std::to_string(state->inputs_run).c_str());
  std::string line;
  while (!line.ends_with('\n')) {
    char next = 0;
    if (const ssize_t count = read(STDIN_FILENO, &next, 1); count == 1) {
      line += next;
    } else if (count == 0 || errno != EINTR) {  // libFuzzer's alarm goes on ringing
      return std::nullopt;
    }
  }
  return std::stod(line);
}

/// libFuzzer takes an exit for a crash only while an input runs, so this is called between two.
void rest_if_time_is_up() {
  // Starting and reading the corpus may have taken all the time, and a target must still be fuzzed.
  constexpr Seconds kLeastMutating{0.1};
  const Clock::time_point now = Clock::now();
  state->first_mutation = state->first_mutation.value_or(now);
  std::optional<double>& limit = state->arguments.seconds;
  if (!limit || now - state->shift_start <= Seconds(*limit) ||
      now - *state->first_mutation <= kLeastMutating) {
    return;
  }
  limit = state->arguments.shift_reports ? await_next_shift(*state->arguments.shift_reports) : std::nullopt;
  if (!limit) {
    fmt::print(stderr, "stat::number_of_executed_units: {}\n", state->inputs_run);  // as libFuzzer would
    std::exit(0);
  }
  state->shift_start = Clock::now();
}

std::size_t hand_back(const Bytes& result, std::uint8_t* data, std::size_t max_size) {
  const std::size_t size = std::min(result.size(), max_size);
  std::copy_n(result.begin(), size, data);
  return size;
}

/// The inputs of the parsers hold no requests, so version 1 serves them.
Bytes newest_header() {
  const FuzzTarget& target = state->session.target();
  return fuzz_header(target.number, target.is_for_parsers() ? 1 : kFuzzInputVersion);
}

/// The engine's own mutations, on everything but the header.
Bytes mutated_body(ByteView input, std::size_t max_size, unsigned seed) {
  if (state->session.target().is_for_parsers() && (input.size() <= kFuzzHeaderLength || seed % 512 == 0)) {
    return Random(seed).pick(parser_seeds());
  }
  Bytes bytes(std::max(max_size, kFuzzHeaderLength + 1));
  const Bytes header = newest_header();
  std::copy(input.begin(), input.end(), bytes.begin());
  std::copy(header.begin(), header.end(), bytes.begin());
  const std::size_t length = std::max(input.size(), kFuzzHeaderLength + 1) - kFuzzHeaderLength;
  bytes.resize(kFuzzHeaderLength +
               LLVMFuzzerMutate(bytes.data() + kFuzzHeaderLength, length, bytes.size() - kFuzzHeaderLength));
  return bytes;
}

/// After an input, and before the next clears what it has left.
void give_feedback(ByteView input, const Marks& marks) {
  NearMisses news;
  if (state->runs_oddcurve) {
    carries::show_marks(news);
  }
  if (!marks.empty()) {
    state->feedback.show(marks, state->session.swap_gaps(state->feedback.limits()), news);
  }
  if (state->mutator) {
    state->mutator->learn(input, news);
  }
}

}  // namespace
}  // namespace oddcheck

extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  using namespace oddcheck;
  std::signal(SIGPIPE, SIG_IGN);
  try {
    const FuzzerArguments arguments = FuzzerArguments::parse({*argv, static_cast<std::size_t>(*argc)});
    if (!arguments.serve.empty()) {
      serve_standard_streams([&] { return make_plugin_machine(load_plugin(arguments.serve)); });
      std::_Exit(0);
    }
    if (arguments.shift_reports) {
      fcntl(*arguments.shift_reports, F_SETFD, FD_CLOEXEC);
    }
    hide_own_asan_options();
    const bool loads_no_plugin =
        std::all_of(arguments.backends.begin(), arguments.backends.end(),
                    [](const std::string& name) { return find_builtin(name) != nullptr; });
    if (loads_no_plugin && !find_fuzz_target(arguments.target).is_for_parsers()) {
      reuse_gmp_blocks();
    }
    state = new FuzzerState{arguments, Clock::now(), FuzzSession(arguments)};
    if (const FuzzTarget& target = state->session.target(); !arguments.unaided && !target.is_for_parsers()) {
      state->mutator.emplace(target, state->session.arenas(), mutate_with_engine);
    }
  } catch (const std::exception& error) {
    fmt::print(stderr, "oddcheck: {}\n", printable(error.what()));
    std::_Exit(2);
  }
  carries::forget_outcomes();  // of the probes
  state->session.take_marks();
  std::atexit(write_carries);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace oddcheck;
  give_sign_of_life();
  state->inputs_run += state->session.has_just_run({data, size}) ? 0U : 1U;
  const std::string difference = state->session.run({data, size});
  const Marks marks = state->session.take_marks();
  add_marks(state->marks, marks);
  if (!state->arguments.unaided) {
    give_feedback({data, size}, marks);
  }
  if (state->runs_oddcurve) {
    carries::collect_outcomes();
  }
  if (!difference.empty()) {
    write_carries();
    fmt::print(stderr, "oddcheck: a finding:\n{}\n", difference);
    std::abort();
  }
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
  using namespace oddcheck;
  rest_if_time_is_up();
  const ByteView input(data, size);
  return hand_back(state->mutator ? state->mutator->mutate(input, seed) : mutated_body(input, max_size, seed),
                   data, max_size);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* first, std::size_t first_size,
                                                 const std::uint8_t* second, std::size_t second_size,
                                                 std::uint8_t* out, std::size_t max_size, unsigned seed) {
  using namespace oddcheck;
  if (state->mutator) {
    return hand_back(state->mutator->cross_over({first, first_size}, {second, second_size}, seed), out,
                     max_size);
  }
  Random random(seed);
  const auto body = [](ByteView input) { return input.subspan(std::min(input.size(), kFuzzHeaderLength)); };
  const ByteView start = body({first, first_size});
  const ByteView end = body({second, second_size});
  Bytes joined = newest_header();
  for (const ByteView part :
       {start.first(random.below(start.size() + 1)), end.last(random.below(end.size() + 1))}) {
    joined.insert(joined.end(), part.begin(), part.end());
  }
  return hand_back(joined, out, max_size);
}
