#include "conformance/commands/ct/watcher/plan.hpp"

#include <stdexcept>

namespace oddcheck::watcher {
namespace {

template <class T>
T next(std::istream& input) {
  T value{};
  if (!(input >> value)) {
    throw std::runtime_error("the plan is cut short");
  }
  return value;
}

/// "-" stands for no bytes.
Bytes next_bytes(std::istream& input) {
  const auto hex = next<std::string>(input);
  Bytes bytes;
  for (std::size_t i = 0; i + 1 < hex.size(); i += 2) {
    bytes.push_back(static_cast<std::uint8_t>(std::stoul(hex.substr(i, 2), nullptr, 16)));
  }
  return bytes;
}

std::string next_text(std::istream& input) {
  const Bytes bytes = next_bytes(input);
  return {bytes.begin(), bytes.end()};
}

Call next_call(std::istream& input) {
  Call call;
  input >> call.op >> call.regs[0] >> call.regs[1] >> call.regs[2] >> call.number;
  call.word = next_text(input);
  call.values.resize(next<std::size_t>(input));
  for (Value& value : call.values) {
    input >> value.is_secret;
    value.bytes = next_bytes(input);
  }
  return call;
}

Sample next_sample(std::istream& input) {
  Sample sample;
  sample.role = static_cast<Role>(next<unsigned>(input));
  input >> sample.shape >> sample.expected_status >> sample.has_number >> sample.expected_number;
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

Plan read_plan(std::istream& input) {
  Plan plan;
  const auto trial = [&plan]() -> Trial& { return last_of(last_of(plan.subjects).trials); };
  for (auto word = next<std::string>(input); word != "end"; word = next<std::string>(input)) {
    if (word == "timeout") {
      input >> plan.timeout_milliseconds;
    } else if (word == "division") {
      plan.divisions.push_back({next_text(input), next<std::uint64_t>(input)});
    } else if (word == "carry") {
      plan.lost_carries.push_back({next_text(input), next<std::uint64_t>(input)});
    } else if (word == "subject") {
      plan.subjects.push_back({next<std::string>(input), {}, {}});
    } else if (word == "decision") {
      last_of(plan.subjects).decisions.push_back({next_text(input), next<std::uint64_t>(input)});
    } else if (word == "trial") {
      last_of(plan.subjects).trials.emplace_back();
    } else if (word == "sample") {
      trial().push_back(next_sample(input));
    } else if (word == "call") {
      last_of(trial()).calls.push_back(next_call(input));
    } else {
      throw std::runtime_error("the plan has the unknown word " + word);
    }
  }
  return plan;
}

}  // namespace oddcheck::watcher
