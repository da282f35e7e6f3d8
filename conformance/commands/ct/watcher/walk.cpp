#include "conformance/commands/ct/watcher/walk.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <stdexcept>

#include "conformance/commands/ct/watcher/memory.hpp"
#include "conformance/commands/ct/watcher/observer.hpp"

// NOLINTBEGIN(performance-no-int-to-ptr): the plugin's addresses are numbers in its registers
namespace oddcheck::watcher {
namespace {

using probe::Stepper;

/// A hundred times as many as a signature takes in optimised code.
constexpr std::size_t kMostSteps = std::size_t{1} << 25;
constexpr std::size_t kMostMarkedBytes = std::size_t{1} << 26;
/// A walk takes about this many times as long as a call.
constexpr unsigned kSlownessOfWalks = 30;

/// What a walk leaves for its parent.
struct Notebook {
  std::size_t steps_taken, difference_count;
  std::optional<Outcome> outcome;
  std::array<Step, kMostSteps> steps;
  std::array<Difference, kMostSteps> differences;
  /// For each mark on the recorded path: the size, and then the bytes.
  std::array<std::uint8_t, kMostMarkedBytes> marked;
};

Notebook& notebook() {
  static auto* const shared =
      static_cast<Notebook*>(reserve_memory(sizeof(Notebook), Sharing::kWithChildren));
  return *shared;
}

/// The bytes that the mark at the stepper's position makes public.
std::span<std::uint8_t> bytes_of_mark() {
  return {reinterpret_cast<std::uint8_t*>(Stepper::value_of(ZYDIS_REGISTER_RDI)),
          Stepper::value_of(ZYDIS_REGISTER_RSI)};
}

/// Returns where the next mark's bytes go.
std::size_t keep_marked_bytes(std::size_t offset) {
  const std::span<std::uint8_t> bytes = bytes_of_mark();
  const std::size_t size = bytes.size();
  if (size >= kMostMarkedBytes || offset + sizeof size + size >= kMostMarkedBytes) {
    throw std::runtime_error("ODDCHECK_PUBLIC marks too many bytes");
  }
  std::memcpy(&notebook().marked[offset], &size, sizeof size);
  std::copy(bytes.begin(), bytes.end(), &notebook().marked[offset + sizeof size]);
  return offset + sizeof size + size;
}

/// Gives the marked bytes the values that they had on the recorded path, and moves `offset` past those.
/// Returns whether any changed.
bool restore_marked_bytes(std::size_t& offset) {
  std::size_t size = 0;
  std::memcpy(&size, &notebook().marked[offset], sizeof size);
  const std::uint8_t* kept = &notebook().marked[offset + sizeof size];
  offset += sizeof size + size;
  const std::span<std::uint8_t> bytes = bytes_of_mark().first(std::min(size, bytes_of_mark().size()));
  if (std::equal(bytes.begin(), bytes.end(), kept)) {
    return false;
  }
  std::copy_n(kept, bytes.size(), bytes.begin());
  return true;
}

void record(const Sample& sample) {
  Notebook& book = notebook();
  prepare(sample);
  std::size_t marked = 0;
  Observer observer;
  for (Stepper stepper(make_call); !stepper.has_returned(); stepper.run_block()) {
    if (book.steps_taken == kMostSteps) {
      throw std::runtime_error("the request takes too many instructions; build the plugin with optimisation");
    }
    const Step& step = book.steps[book.steps_taken++] = observer.look(stepper);
    marked = step.kind == Step::Kind::kMark ? keep_marked_bytes(marked) : marked;
  }
  book.outcome = outcome_of_call(sample);
}

std::optional<Difference::Kind> compare(const Step& recorded, const Step& step) {
  if (step.addresses != recorded.addresses) {
    return Difference::Kind::kAccess;
  }
  if (step.operands == recorded.operands) {
    return std::nullopt;
  }
  constexpr std::uint64_t kFlagsOfResult = ZYDIS_CPUFLAG_ZF | ZYDIS_CPUFLAG_SF | ZYDIS_CPUFLAG_PF;
  return step.kind == Step::Kind::kOnEquality && ((step.operands ^ recorded.operands) & kFlagsOfResult) == 0
             ? Difference::Kind::kCarries
             : Difference::Kind::kOperands;
}

void follow(std::span<const Step> path, const Sample& sample, const Replacement& replacement) {
  Notebook& book = notebook();
  prepare(sample);
  std::size_t marked = 0;
  Observer observer;
  Replacer replacer(replacement);
  Stepper stepper(make_call);
  for (std::uint32_t i = 0; i < path.size(); book.steps_taken = ++i) {
    std::optional<Difference::Kind> difference = compare(path[i], observer.look(stepper));
    if (difference) {  // now, since the instruction may not survive a wrong address
      book.differences[book.difference_count++] = {i, *difference};
    }
    const auto note = [&](Difference::Kind kind) {
      book.difference_count += difference ? 0U : 1U;
      book.differences[book.difference_count - 1] = {i, *(difference = kind)};
    };
    if (path[i].kind == Step::Kind::kMark && restore_marked_bytes(marked)) {
      note(Difference::Kind::kMarked);
    }
    replacer.run_block(stepper);
    if (i + 1 == path.size()) {
      continue;
    }
    if (stepper.position() != path[i + 1].position) {
      note(Difference::Kind::kJump);
      stepper.go_to(path[i + 1].position);
    }
    if (Stepper::value_of(ZYDIS_REGISTER_RSP) != path[i + 1].stack_pointer) {
      note(Difference::Kind::kAccess);
      return;  // every address on the stack would differ from here on
    }
  }
}

void run_flipped(const Sample& sample, std::size_t flipped, std::size_t most_steps) {
  prepare(sample);
  Stepper stepper(make_call);
  for (std::size_t i = 0; i < flipped; ++i) {
    stepper.run_block();
  }
  const std::uint64_t target = stepper.value_of(stepper.block().operands[0]);
  const std::uint64_t next = stepper.block().next;
  stepper.run_block();
  stepper.go_to(stepper.position() == next ? target : next);
  for (std::size_t i = 0; i < most_steps && !stepper.has_returned(); ++i) {
    stepper.run_block();
  }
  if (stepper.has_returned()) {
    notebook().outcome = outcome_of_call(sample);
  }
}

int in_walk(const std::function<void()>& walk) {
  Notebook& book = notebook();
  book.steps_taken = book.difference_count = 0;
  book.outcome.reset();
  return in_child([&] {
    limit_time(kSlownessOfWalks);
    walk();
  });
}

/// For a walk that no real call takes. It may break down, and what the plugin says then is of no interest.
int in_unreal_walk(const std::function<void()>& walk) {
  return in_walk([&] {
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    try {
      walk();
    } catch (const std::runtime_error&) {
      notebook().outcome.reset();
    }
  });
}

}  // namespace

Path::Path(const Sample& sample) : sample_(sample) {
  if (const int ending = in_walk([&] { record(sample); }); ending != 0) {
    throw std::runtime_error(describe_ending(ending) + " as it was stepped through");
  }
  if (!notebook().outcome) {
    throw std::runtime_error("the request could not be followed to its end");
  }
  steps_ = std::span(notebook().steps).first(notebook().steps_taken);
  // The stepper keeps what it has decoded, and each walk inherits that.
  Stepper decoder(make_call);
  for (const Step& step : steps_) {
    decoder.go_to(step.position);
  }
}

Walk Path::lead(const Sample& sample, const Replacement& replacement, std::size_t most_steps) const {
  in_unreal_walk([&] { follow(steps_.first(std::min(most_steps, steps_.size())), sample, replacement); });
  const Notebook& book = notebook();
  return {{book.differences.begin(), book.differences.begin() + book.difference_count}, book.steps_taken};
}

std::optional<Outcome> Path::flip(std::size_t step) const {
  constexpr std::size_t kStepsToGiveUp = 1 << 21;  // for an exception, or the message of a panic
  const int ending = in_unreal_walk([&] { run_flipped(sample_, step, steps_.size() + kStepsToGiveUp); });
  return ending == SIGABRT || ending == SIGILL ? Outcome{kAborted} : notebook().outcome;
}

}  // namespace oddcheck::watcher
// NOLINTEND(performance-no-int-to-ptr)
