#include "conformance/commands/ct/watcher/contexts.hpp"

#include <map>

namespace oddcheck::watcher {

Contexts::Contexts(std::span<const Step> steps) {
  struct OpenCall {
    std::uint64_t stack_pointer;  ///< before the call. An exception can end a call without a return
    std::size_t callers;
  };
  using Key = std::pair<std::uint64_t, std::size_t>;
  std::vector<OpenCall> open{{UINT64_MAX, 0}};
  std::map<Key, std::size_t> known_callers;
  std::map<Key, std::uint32_t> known_contexts;
  context_of_step_.reserve(steps.size());

  for (std::uint32_t i = 0; i < steps.size(); ++i) {
    const Step& step = steps[i];
    while (open.back().stack_pointer <= step.stack_pointer) {
      open.pop_back();
    }
    const Key key{step.position, open.back().callers};
    const auto [context, is_new] = known_contexts.try_emplace(key, contexts_.size());
    context_of_step_.push_back(context->second);
    if (is_new) {
      contexts_.push_back({key.first, key.second});
    }

    if (step.kind == Step::Kind::kCall) {
      const auto [callers, is_new_call] = known_callers.try_emplace(key, callers_.size());
      if (is_new_call) {
        Stack stack = stack_of(i);
        stack.front() += step.length - 1U;  // the call's last byte, as Valgrind names it
        callers_.push_back(stack);
      }
      open.push_back({step.stack_pointer, callers->second});
    }
  }
}

Stack Contexts::stack_of(std::size_t step) const {
  const Context& context = contexts_[context_of_step_[step]];
  Stack stack{context.position};
  stack.insert(stack.end(), callers_[context.callers].begin(), callers_[context.callers].end());
  return stack;
}

}  // namespace oddcheck::watcher
