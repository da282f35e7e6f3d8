#include "conformance/commands/ct/watcher/layout.hpp"

#include <unordered_map>

#include "conformance/commands/ct/watcher/decision_code.hpp"
#include "conformance/commands/ct/watcher/lost_carries.hpp"

namespace oddcheck::watcher {
namespace {

struct BlockFacts {
  Stack bits;  ///< the instructions that make one
  std::vector<CarryUse> carry_uses;
};

/// Decodes each block once.
class BlockReader {
 public:
  const BlockFacts& facts_at(std::uint64_t position) {
    const auto [known, is_new] = facts_.try_emplace(position);
    if (is_new) {
      decoder_.go_to(position);
      for (std::uint64_t address = position; address < decoder_.block().next;) {
        const probe::Block one = probe::decode_one(address);
        if (makes_one_bit(one)) {
          known->second.bits.push_back(address);
        }
        if (const std::optional<CarryUse> use = carry_use_of(one)) {
          known->second.carry_uses.push_back(*use);
        }
        address = one.next;
      }
    }
    return known->second;
  }

 private:
  probe::Stepper decoder_{make_call};
  std::unordered_map<std::uint64_t, BlockFacts> facts_;
};

/// The instructions that have lately made one bit. Each costs a proof, so there are few. If the right one is
/// not among them, a jump goes unexcused.
class LatestBits {
 public:
  void pass(const BlockFacts& block) {
    constexpr std::size_t kMostBits = 4;
    for (const std::uint64_t bit : block.bits) {
      std::erase(latest_, bit);
      latest_.push_back(bit);
      if (latest_.size() > kMostBits) {
        latest_.erase(latest_.begin());
      }
    }
  }

  [[nodiscard]] const Stack& addresses() const { return latest_; }

 private:
  Stack latest_;
};

}  // namespace

void report_layout(std::span<const Step> steps, const Contexts& contexts, std::span<const Module> modules) {
  report_modules(modules);
  for (const Stack& callers : contexts.callers()) {
    report({"CALLERS", text_of(callers)});
  }
  BlockReader reader;
  LatestBits bits;
  LostCarryFinder carries;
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
    if (!is_own) {
      continue;
    }
    const BlockFacts& block = reader.facts_at(step.position);
    bits.pass(block);
    for (const CarryUse& use : block.carry_uses) {
      if (!carries.is_first_loss_at(use)) {
        continue;
      }
      // A jump is a block by itself. With the carry taken for a secret, it leaks.
      if (step.kind == Step::Kind::kConditional) {
        report({"LEAK", kBranch, text_of(contexts.stack_of(i))});
      } else {
        report({"CARRY", text_of({use.address})});
      }
    }
  }
}

}  // namespace oddcheck::watcher
