// overlap [SEED [FUNCTION]]
//
// Lays each output of each function over each of its other operands, on each backend. The call must give what
// it gives with all operands apart, or refuse exactly where and how the headers say. The status is 1 if not.
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <string>

#include "any_backend.h"
#include "overlap_calls.hpp"

namespace overlap {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// Of the bytes in the arena.
struct Range {
  std::size_t begin, end;

  [[nodiscard]] bool meets(Range other) const {
    return std::max(begin, other.begin) < std::min(end, other.end);
  }
};

/// One call, with a place in the arena for each operand.
struct Layout {
  /// All operands lie apart, with room between them for any other.
  Layout(const Call& of_call, std::size_t items) : call(of_call), count(items), slots(items) {
    std::iota(slots.begin(), slots.end(), 0);
    for (std::size_t n = 0; n < call.operands.size(); ++n) {
      spacing = std::max(spacing, (size(n) / 8 + 2) * 8);
    }
    for (std::size_t n = 0; n < call.operands.size(); ++n) {
      starts.push_back((2 * n + 1) * spacing);
    }
  }

  [[nodiscard]] std::size_t size(std::size_t operand) const {
    return count * call.operands[operand].entry_size;
  }
  [[nodiscard]] Range whole(std::size_t operand) const {
    return {starts[operand], starts[operand] + size(operand)};
  }
  [[nodiscard]] Range entry(std::size_t operand, std::size_t item) const {
    const Operand& of = call.operands[operand];
    const std::size_t begin =
        starts[operand] + (of.role == Role::kPointees ? slots[item] : item) * of.entry_size;
    return {begin, begin + of.entry_size};
  }
  void move(std::size_t operand, std::size_t start) {
    starts[operand] = start - start % call.operands[operand].alignment;
  }

  const Call& call;
  std::size_t count;
  std::vector<std::size_t> slots;  ///< the order of the pointees
  std::vector<std::size_t> starts;
  std::size_t spacing = 0;
};

struct Outcome {
  int status;
  Bytes before, after;
};

Outcome run(const Layout& layout) {
  const std::vector<Operand>& operands = layout.call.operands;
  Bytes arena((2 * operands.size() + 2) * layout.spacing, 1);
  Args args{{}, layout.count, layout.count};
  while (args.item-- > 0) {  // which ends at the starts of all but the pointees
    for (std::size_t n = 0; n < operands.size(); ++n) {
      args.at[n] = {&arena[layout.entry(n, args.item).begin]};
      if (const auto* first = static_cast<const std::uint8_t*>(operands[n].values)) {
        std::memcpy(args[n], first + args.item * operands[n].stride_of_values, operands[n].entry_size);
      }
    }
    for (const Operand& operand : operands) {
      if (operand.make_item != nullptr) {
        operand.make_item(args);
      }
    }
  }
  Bytes before = arena;
  const int status = layout.call.run(args);
  return {status, std::move(before), std::move(arena)};
}

Bytes part(const Bytes& arena, Range range) { return {&arena[range.begin], &arena[range.end]}; }

/// Calls `visit(output, its item, input's item)` for each entry of an output that covers one of an input.
template <class Visitor>
void for_each_cover(const Layout& layout, const Visitor& visit) {
  const std::vector<Operand>& operands = layout.call.operands;
  for (std::size_t out = 0; operands[out].is_output(); ++out) {
    for (std::size_t in = 0; in < operands.size(); ++in) {
      if (operands[in].is_output() || !layout.whole(out).meets(layout.whole(in))) {
        continue;
      }
      for (std::size_t pair = 0; pair < layout.count * layout.count; ++pair) {
        if (layout.entry(out, pair / layout.count).meets(layout.entry(in, pair % layout.count))) {
          visit(out, pair / layout.count, pair % layout.count);
        }
      }
    }
  }
}

/// The rule of the headers.
bool must_refuse(const Layout& layout) {
  const auto meets = [&](std::size_t other) { return layout.whole(0).meets(layout.whole(other)); };
  if (layout.call.kind == Kind::kProducts || layout.call.kind == Kind::kProductsThatTrap) {
    return layout.count > 1 && meets(1) && meets(2);
  }
  if (layout.call.kind != Kind::kInRuns) {
    return false;
  }
  bool covers_later = false;
  bool covers_earlier = false;
  for_each_cover(layout, [&](std::size_t /*output*/, std::size_t writer, std::size_t reader) {
    covers_later |= reader / kRunLength > writer / kRunLength;
    covers_earlier |= reader / kRunLength < writer / kRunLength;
  });
  return (covers_later && covers_earlier) || (layout.call.operands[1].is_output() && meets(1));
}

/// The arena as the headers say that a refusal leaves it.
Bytes after_refusal(const Layout& layout, Bytes arena) {
  if (layout.call.kind != Kind::kInRuns) {
    return arena;
  }
  std::array<Range, 2> kept{{{layout.count, 0}, {layout.count, 0}}};  // of items
  for_each_cover(layout, [&](std::size_t out, std::size_t writer, std::size_t /*reader*/) {
    kept[out] = {std::min(kept[out].begin, writer), std::max(kept[out].end, writer + 1)};
  });
  for (std::size_t out = 0; layout.call.operands[out].is_output(); ++out) {
    const Operand& operand = layout.call.operands[out];
    for (std::size_t item = 0; item < layout.count; ++item) {
      if (const At entry{&arena[layout.entry(out, item).begin]}; !kept[out].meets({item, item + 1})) {
        std::memset(entry, 0, operand.entry_size);
        if (operand.role == Role::kStatuses) {
          entry.put(ODDCURVE_BAD_OVERLAP);
        } else if (operand.role == Role::kSecrets) {
          std::memset(entry, 0x17, 32);  // the random bytes of any_backend.cpp
        }
      }
    }
  }
  return arena;
}

/// The arena with the results that the call gives when its operands are apart. Scratch may hold anything.
Bytes after_success(const Layout& layout, const Outcome& outcome, const Outcome& apart) {
  const Layout far(layout.call, layout.count);
  Bytes arena = outcome.before;
  for (std::size_t out = layout.call.operands.size(); out-- > 0;) {
    if (const Operand& operand = layout.call.operands[out]; operand.is_output()) {
      const Bytes written = operand.role == Role::kScratch ? part(outcome.after, layout.whole(out))
                                                           : part(apart.after, far.whole(out));
      std::copy(written.begin(), written.end(), &arena[layout.starts[out]]);
    }
  }
  return arena;
}

class Tester {
 public:
  explicit Tester(Random& random) : random_(random) {}

  void test(const Call& call) {
    const bool is_batch = call.kind != Kind::kSingle && call.kind != Kind::kLongSum;
    for (const std::size_t count : {std::size_t{1}, 2 + below(kRunLength - 1), kLongestBatch - below(4)}) {
      if (count == 1 || is_batch) {
        test(Layout(call, count));
      }
    }
  }

  std::size_t right = 0, refused = 0, wrong = 0;

 private:
  std::size_t below(std::size_t limit) { return static_cast<std::size_t>(random_() % limit); }

  void test(const Layout& far) {
    const Outcome apart = run(far);
    const std::vector<Operand>& operands = far.call.operands;
    for (std::size_t out = 0; operands[out].is_output(); ++out) {
      for (std::size_t other = out + 1; other < operands.size(); ++other) {
        for (const std::size_t start : starts_over(far, out, other)) {
          Layout layout = far;
          layout.move(out, start);
          judge(layout, apart, operands[out].name, operands[other].name);
          if (operands[other].role == Role::kPointees && far.count > kRunLength) {
            shuffle(layout.slots);
            judge(layout, apart, operands[out].name, operands[other].name);
          }
        }
      }
    }
    for (int round = 0; round < 4; ++round) {
      judge(packed(far), apart, "the outputs", "packed inputs");
    }
  }

  /// With the same start, the same end, one entry on, one back, and in random places. A call of one item
  /// with small operands gets every place.
  std::vector<std::size_t> starts_over(const Layout& layout, std::size_t out, std::size_t other) {
    const Range under = layout.whole(other);
    const std::size_t size = layout.size(out);
    const std::size_t step = layout.call.operands[out].entry_size;
    const std::size_t places = size + layout.size(other) - 1;
    std::vector<std::size_t> starts{under.begin, under.end - size};
    if (layout.count > 1) {
      starts.insert(starts.end(), {under.begin + step, under.begin - step});
    }
    if (layout.call.kind == Kind::kSingle && places < 400) {
      for (std::size_t n = 0; n < places; n += layout.call.operands[out].alignment) {
        starts.push_back(under.end - 1 - n);
      }
    }
    for (int n = 0; n < (layout.call.kind == Kind::kLongSum ? 1 : 3); ++n) {
      starts.push_back(under.end - 1 - below(places));
    }
    return starts;
  }

  /// The inputs end to end in a random order, and each output somewhere on them.
  Layout packed(Layout layout) {
    std::vector<std::size_t> order(layout.starts.size());
    std::iota(order.begin(), order.end(), 0);
    shuffle(order);
    std::size_t end = layout.spacing;
    for (const std::size_t n : order) {
      if (!layout.call.operands[n].is_output()) {
        layout.move(n, end + 7);
        end = layout.whole(n).end;
      }
    }
    for (std::size_t out = 0; layout.call.operands[out].is_output(); ++out) {
      layout.move(out, layout.spacing + below(end - layout.spacing) - below(layout.size(out)));
    }
    return layout;
  }

  /// std::shuffle differs between libraries.
  void shuffle(std::vector<std::size_t>& order) {
    for (std::size_t n = 1; n < order.size(); ++n) {
      std::swap(order[n], order[below(n + 1)]);
    }
  }

  void judge(const Layout& layout, const Outcome& apart, const char* upper, const char* lower) {
    const bool refuses = must_refuse(layout);
    if (refuses && layout.call.kind == Kind::kProductsThatTrap) {
      return;
    }
    const Outcome outcome = run(layout);
    const int status = refuses ? ODDCURVE_BAD_OVERLAP : apart.status;
    const Bytes arena =
        refuses ? after_refusal(layout, outcome.before) : after_success(layout, outcome, apart);
    if (outcome.status == status && outcome.after == arena) {
      ++(refuses ? refused : right);
    } else if (++wrong <= 20) {
      std::printf("%s: %s of %zu, with %s over %s: status %d for %d, and %s bytes\n", oddcurve_backend_name(),
                  layout.call.name, layout.count, upper, lower, outcome.status, status,
                  outcome.after == arena ? "right" : "wrong");
      std::fflush(stdout);
    }
  }

  Random& random_;
};

bool test_each_backend(std::uint64_t seed, const char* only) {
  Random random(seed);
  bool holds = true;
  while (use_next_backend()) {
    make_values(random);
    Tester tester(random);
    for (const std::vector<Call>& calls : {arithmetic_calls(), protocol_calls()}) {
      for (const Call& call : calls) {
        if (only == nullptr || std::strcmp(only, call.name) == 0) {
          tester.test(call);
        }
      }
    }
    std::printf("%s: %zu overlaps right, %zu refused, %zu wrong\n", oddcurve_backend_name(), tester.right,
                tester.refused, tester.wrong);
    holds &= tester.wrong == 0 && tester.right > 0 && (tester.refused > 0 || only != nullptr);
  }
  return holds;
}

}  // namespace
}  // namespace overlap

int main(int argc, char** argv) {
  return overlap::test_each_backend(argc > 1 ? std::stoull(argv[1]) : 1, argc > 2 ? argv[2] : nullptr) ? 0
                                                                                                       : 1;
}
