#include "conformance/commands/ct/watcher/walk.hpp"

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
  bool is_recorded;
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
void restore_marked_bytes(std::size_t& offset) {
  std::size_t size = 0;
  std::memcpy(&size, &notebook().marked[offset], sizeof size);
  const std::uint8_t* kept = &notebook().marked[offset + sizeof size];
  offset += sizeof size + size;
  const std::span<std::uint8_t> bytes = bytes_of_mark().first(std::min(size, bytes_of_mark().size()));
  if (!std::equal(bytes.begin(), bytes.end(), kept)) {  // they may be read-only
    std::copy_n(kept, bytes.size(), bytes.begin());
  }
}

void record(const Sample& sample) {
  Notebook& book = notebook();
  prepare(sample);
  std::size_t marked = 0;
  Observer observer;
  for (Stepper stepper(make_call); !stepper.has_returned(); stepper.run_block()) {
    if (book.steps_taken == kMostSteps) {
      throw std::runtime_error(
          "the request takes too many instructions; optimise the plugin, and start no thread");
    }
    const Step& step = book.steps[book.steps_taken++] = observer.look(stepper);
    marked = step.kind == Step::Kind::kMark ? keep_marked_bytes(marked) : marked;
  }
  book.is_recorded = true;
}

std::optional<Difference::Kind> compare(const Step& recorded, const Step& step) {
  if (step.addresses != recorded.addresses) {
    return Difference::Kind::kAccess;
  }
  return step.operands == recorded.operands ? std::nullopt : std::optional(Difference::Kind::kOperands);
}

void follow(std::span<const Step> path, const Sample& sample) {
  Notebook& book = notebook();
  prepare(sample);
  std::size_t marked = 0;
  Observer observer;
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
    if (path[i].kind == Step::Kind::kMark) {
      restore_marked_bytes(marked);
    }
    stepper.run_block();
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

int in_walk(const std::function<void()>& walk) {
  Notebook& book = notebook();
  book.steps_taken = book.difference_count = 0;
  book.is_recorded = false;
  return in_child([&] {
    limit_time(kSlownessOfWalks);
    walk();
  });
}

}  // namespace

Path::Path(const Sample& sample) {
  if (const int ending = in_walk([&] { record(sample); }); ending != 0) {
    throw std::runtime_error("as it was stepped through, " + describe_ending(ending));
  }
  if (!notebook().is_recorded) {
    throw std::runtime_error("the request could not be followed to its end");
  }
  steps_ = std::span(notebook().steps).first(notebook().steps_taken);
  // The stepper keeps what it has decoded, and each walk inherits that.
  Stepper decoder(make_call);
  for (const Step& step : steps_) {
    decoder.go_to(step.position);
  }
}

Walk Path::lead(const Sample& sample) const {
  in_walk([&] {
    silence_plugin();
    try {
      follow(steps_, sample);
    } catch (const std::runtime_error&) {
      // A sample that is led astray may break down. The count of its steps shows that.
    }
  });
  const Notebook& book = notebook();
  return {{book.differences.begin(), book.differences.begin() + book.difference_count}, book.steps_taken};
}

}  // namespace oddcheck::watcher
// NOLINTEND(performance-no-int-to-ptr)
