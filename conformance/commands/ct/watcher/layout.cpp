#include "conformance/commands/ct/watcher/layout.hpp"

#include <unordered_map>

#include "conformance/commands/ct/watcher/decision_code.hpp"

namespace oddcheck::watcher {
namespace {

/// The instructions that have lately made one bit. Each costs a proof, so there are few. If the right one is
/// not among them, a jump goes unexcused.
class LatestBits {
 public:
  void pass_block_at(std::uint64_t position) {
    constexpr std::size_t kMostBits = 4;
    const auto [block, is_new] = of_blocks_.try_emplace(position);
    if (is_new) {
      block->second = bits_in_block_at(position);
    }
    for (const std::uint64_t bit : block->second) {
      std::erase(latest_, bit);
      latest_.push_back(bit);
      if (latest_.size() > kMostBits) {
        latest_.erase(latest_.begin());
      }
    }
  }

  [[nodiscard]] const Stack& addresses() const { return latest_; }

 private:
  Stack bits_in_block_at(std::uint64_t position) {
    decoder_.go_to(position);
    Stack bits;
    for (std::uint64_t address = position; address < decoder_.block().next;) {
      const probe::Block one = probe::decode_one(address);
      if (makes_one_bit(one)) {
        bits.push_back(address);
      }
      address = one.next;
    }
    return bits;
  }

  probe::Stepper decoder_{make_call};
  std::unordered_map<std::uint64_t, Stack> of_blocks_;
  Stack latest_;
};

}  // namespace

void report_layout(std::span<const Step> steps, const Contexts& contexts, std::span<const Module> modules) {
  report_modules(modules);
  for (const Stack& callers : contexts.callers()) {
    report({"CALLERS", text_of(callers)});
  }
  LatestBits bits;
  std::size_t next_context = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Step& step = steps[i];
    const bool is_own = !is_in_system(modules, step.position);
    if (contexts.of(i) == next_context) {
      ++next_context;
      if (step.kind == Step::Kind::kMark) {
        report({"MARK", text_of(contexts.stack_of(i))});
      } else if (step.kind == Step::Kind::kDivide) {
        report({"DIVISION", text_of({step.position})});
      } else if (step.kind == Step::Kind::kConditional && is_own && !bits.addresses().empty()) {
        report({"BITS", text_of({step.position}), text_of(bits.addresses())});
      }
    }
    if (is_own) {
      bits.pass_block_at(step.position);
    }
  }
}

}  // namespace oddcheck::watcher
