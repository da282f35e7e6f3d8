#include "oddcurve/api/batch.hpp"

#include <cstring>

namespace oddcurve::internal {
namespace {

/// The results or the statuses of a batch.
struct Output {
  Addresses whole;
  std::size_t entry_size;
  Addresses read{UINTPTR_MAX, 0};  ///< from the first of its bytes that is an input to the last

  [[nodiscard]] bool may_write(const void* entry) const {
    return common_part(read, addresses_of(entry, entry_size)).is_empty();
  }
};

const void* item_at(const Batch& batch, std::size_t position) {
  return static_cast<const std::byte*>(batch.items) + position * batch.item_size;
}

void* result_at(const Batch& batch, std::size_t position) {
  return static_cast<std::byte*>(batch.results) + position * batch.result_size;
}

std::size_t size_of_run(const Batch& batch, std::size_t first) {
  return std::min(kRunLength, batch.count - first);
}

}  // namespace

/// Where the inputs of a batch lie in its outputs. It looks at each input once.
class Survey {
 public:
  explicit Survey(const Batch& batch)
      : outputs_{{{addresses_of(batch.results, batch.count * batch.result_size), batch.result_size},
                  {addresses_of(batch.statuses, batch.statuses ? batch.count * sizeof(oddcurve_status) : 0),
                   sizeof(oddcurve_status)}}} {
    if (!common_part(results().whole, statuses().whole).is_empty()) {
      may_go_forwards_ = may_go_backwards_ = false;
    } else if (batch.count <= kRunLength) {
      return;
    }
    for (; first_ < batch.count; first_ = end_) {
      end_ = first_ + size_of_run(batch, first_);
      note_input(*this, item_at(batch, first_), (end_ - first_) * batch.item_size);
      for (std::size_t n = first_; n < end_ && batch.note_pointees != nullptr; ++n) {
        batch.note_pointees(item_at(batch, n), *this);
      }
    }
  }

  void note(Addresses input) {
    for (Output& output : outputs_) {
      if (const Addresses covered = common_part(input, output.whole); !covered.is_empty()) {
        may_go_forwards_ &= covered.begin >= output.whole.begin + first_ * output.entry_size;
        may_go_backwards_ &= covered.end <= output.whole.begin + end_ * output.entry_size;
        output.read = {std::min(output.read.begin, covered.begin), std::max(output.read.end, covered.end)};
      }
    }
  }

  [[nodiscard]] bool may_go_forwards() const { return may_go_forwards_; }
  [[nodiscard]] bool may_go_backwards() const { return may_go_backwards_; }
  [[nodiscard]] const Output& results() const { return outputs_[0]; }
  [[nodiscard]] const Output& statuses() const { return outputs_[1]; }

 private:
  std::array<Output, 2> outputs_;
  std::size_t first_ = 0, end_ = 0;  ///< the run at hand
  bool may_go_forwards_ = true, may_go_backwards_ = true;
};

ODDCURVE_GLUE [[gnu::noinline]] void note_input(Survey& survey, const void* data, std::size_t size) noexcept {
  survey.note(addresses_of(data, size));
}

void draw_fallback(Bytes32& secret) noexcept {
  if (!fill_with_random_bytes(secret)) {
    secret.fill(0xFF);
  }
}

namespace {

/// The statuses come last, since they may lie among the results.
ODDCURVE_GLUE void refuse(const Batch& batch, const Survey& survey) {
  for (std::size_t n = 0; n < batch.count; ++n) {
    if (void* result = result_at(batch, n); batch.result_size > 0 && survey.results().may_write(result)) {
      std::memset(result, 0, batch.result_size);
      if (batch.secrecy == Secrecy::kSharedSecrets) {
        draw_fallback(*static_cast<Bytes32*>(result));
      }
    }
  }
  for (std::size_t n = 0; n < batch.count && batch.statuses != nullptr; ++n) {
    if (survey.statuses().may_write(batch.statuses + n)) {
      batch.statuses[n] = ODDCURVE_BAD_OVERLAP;
    }
  }
}

/// `room` is the size of the results of the longest run.
ODDCURVE_GLUE oddcurve_status compute_runs(const Batch& batch, bool goes_forwards, std::size_t room) {
  void* results = __builtin_alloca(room + 1);
  oddcurve_status first_failure = ODDCURVE_OK;
  std::size_t failed_at = batch.count;
  const std::size_t last_run = (batch.count - 1) / kRunLength * kRunLength;
  for (std::size_t done = 0; done < batch.count; done += kRunLength) {
    const std::size_t first = goes_forwards ? done : last_run - done;
    const std::size_t size = size_of_run(batch, first);
    std::array<oddcurve_status, kRunLength> statuses{};
    std::memset(results, 0, room);
    batch.compute(item_at(batch, first), size, results, statuses.data());
    if (room > 0) {
      std::memcpy(result_at(batch, first), results, size * batch.result_size);
    }
    for (std::size_t n = 0; n < size; ++n) {
      if (batch.statuses != nullptr) {
        batch.statuses[first + n] = statuses[n];
      }
      if (statuses[n] != ODDCURVE_OK && first + n < failed_at) {
        first_failure = statuses[n];
        failed_at = first + n;
      }
    }
  }
  return first_failure;
}

enum class Order { kForwards, kBackwards, kRefused };

/// Its frame is gone by the time that the runs need the stack.
ODDCURVE_GLUE [[gnu::noinline]] Order choose_order_or_refuse(const Batch& batch) {
  const Survey survey(batch);
  if (survey.may_go_forwards()) {
    return Order::kForwards;
  }
  if (survey.may_go_backwards()) {
    return Order::kBackwards;
  }
  refuse(batch, survey);
  return Order::kRefused;
}

}  // namespace

oddcurve_status run_batch(const Batch& batch, std::size_t stack_bytes) noexcept {
  const Order order = choose_order_or_refuse(batch);
  oddcurve_status status = ODDCURVE_BAD_OVERLAP;
  if (order != Order::kRefused) {
    const std::size_t room = size_of_run(batch, 0) * batch.result_size;
    (batch.secrecy == Secrecy::kPublic ? run_public : run_and_wipe)(
        stack_bytes + room, [&] { status = compute_runs(batch, order == Order::kForwards, room); });
  }
  return status;
}

}  // namespace oddcurve::internal
