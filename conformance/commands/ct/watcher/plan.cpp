#include "conformance/commands/ct/watcher/plan.hpp"

#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <stdexcept>

namespace oddcheck::watcher {
namespace {

/// The words of standard input. A stream has much more code, which Valgrind would translate at each start.
class PlanReader {
 public:
  /// The pipe stays open, so the plan ends with its last line.
  PlanReader() {
    std::array<char, 4096> block{};
    while (!text_.ends_with("\nend\n")) {
      const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
      if (count > 0) {
        text_.append(block.data(), static_cast<std::size_t>(count));
      } else if (count == 0 || errno != EINTR) {
        break;
      }
    }
  }

  std::string_view word() {
    const std::size_t start = position_;
    while (position_ < text_.size() && text_[position_] != ' ' && text_[position_] != '\n') {
      ++position_;
    }
    if (position_ == text_.size()) {
      throw std::runtime_error("the plan is cut short");
    }
    return std::string_view(text_).substr(start, position_++ - start);
  }

  template <class T>
  T number() {
    return static_cast<T>(number_in(word(), 10));
  }

  /// "-" stands for no bytes.
  Bytes bytes() {
    const std::string_view hex = word();
    Bytes bytes(hex.size() / 2);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      bytes[i] = static_cast<std::uint8_t>(number_in(hex.substr(2 * i, 2), 16));
    }
    return bytes;
  }

  std::string text() {
    const Bytes letters = bytes();
    return {letters.begin(), letters.end()};
  }

 private:
  static std::int64_t number_in(std::string_view digits, int base) {
    std::int64_t number = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number, base);
    if (error != std::errc() || end != digits.end()) {
      throw std::runtime_error("the plan has '" + std::string(digits) + "' in the place of a number");
    }
    return number;
  }

  std::string text_;
  std::size_t position_ = 0;
};

Call next_call(PlanReader& input) {
  Call call;
  call.op = input.number<std::uint32_t>();
  for (std::uint32_t& reg : call.regs) {
    reg = input.number<std::uint32_t>();
  }
  call.number = input.number<std::uint32_t>();
  call.word = input.text();
  call.values.resize(input.number<std::size_t>());
  for (Value& value : call.values) {
    value.is_secret = input.number<bool>();
    value.bytes = input.bytes();
  }
  return call;
}

Sample next_sample(PlanReader& input) {
  Sample sample;
  sample.role = input.number<Role>();
  sample.shape = input.number<unsigned>();
  sample.expected_status = input.number<int>();
  sample.has_number = input.number<bool>();
  sample.expected_number = input.number<int>();
  return sample;
}

template <class T>
T& last_of(std::vector<T>& items) {
  if (items.empty()) {
    throw std::runtime_error("the plan is out of order");
  }
  return items.back();
}

}  // namespace

Plan read_plan() {
  PlanReader input;
  Plan plan;
  const auto trial = [&plan]() -> Trial& { return last_of(last_of(plan.subjects).trials); };
  for (std::string_view word = input.word(); word != "end"; word = input.word()) {
    if (word == "timeout") {
      plan.timeout_milliseconds = input.number<std::uint64_t>();
    } else if (word == "division") {
      plan.divisions.push_back({input.text(), input.number<std::uint64_t>()});
    } else if (word == "carry") {
      plan.lost_carries.push_back({input.text(), input.number<std::uint64_t>()});
    } else if (word == "subject") {
      plan.subjects.push_back({std::string(input.word()), {}, {}});
    } else if (word == "decision") {
      last_of(plan.subjects).decisions.push_back({input.text(), input.number<std::uint64_t>()});
    } else if (word == "trial") {
      last_of(plan.subjects).trials.emplace_back();
    } else if (word == "sample") {
      trial().push_back(next_sample(input));
    } else if (word == "call") {
      last_of(trial()).calls.push_back(next_call(input));
    } else {
      throw std::runtime_error("the plan has the unknown word " + std::string(word));
    }
  }
  return plan;
}

}  // namespace oddcheck::watcher
