// What is special in a case apart from the bits of its numbers.
#include <algorithm>

#include "conformance/core/base/format.hpp"
#include "conformance/core/protocol/arguments.hpp"
#include "conformance/runner/explain/facts.hpp"

namespace oddcheck {
namespace {

// Ranks, in the units of rarity.
/// A shrinker would have removed it if it did not matter.
constexpr double kEssential = 100;
/// It may matter, or be what shrinking has left.
constexpr double kNotable = 10;

/// How Q stands to P, which is not the neutral.
std::optional<std::string_view> relation_of(const Group& group, const Point& P, const Point& Q) {
  const reference::Curve<Residue>& curve = group.curve();
  const Point twice = curve.add(P, P);
  if (Q.x == P.x) {
    return Q == P ? "equals" : "is the opposite of";
  }
  if (Q.x == twice.x) {
    return Q == twice ? "is twice" : "is minus twice";
  }
  if (group.has_endomorphism() && Q.x == -P.x) {
    return "is the image, by the endomorphism or its opposite, of";
  }
  return std::nullopt;
}

class Circumstances {
 public:
  Circumstances(const Case& c, std::vector<Fact>& facts)
      : case_(c), group_(*c.group), oracle_(c.group), facts_(facts) {}

  void add_all() {
    for (position_ = 1; position_ < case_.requests.size(); ++position_) {
      const Request& request = case_.requests[position_];
      add_registers(request);
      if (info(request.op).family == Family::kPoint) {
        add_points(request);
      }
      std::size_t nth = 0;
      for_each_argument(request, [&](const Argument& argument) {
        if (argument.bytes != nullptr) {
          add_bytes(name_of_bytes(request, argument.arg, nth++), argument.arg, request, *argument.bytes);
        }
      });
      oracle_.answer(request);
      add_result(request);
    }
    position_ = case_.requests.size() - 1;
    add_history();
  }

 private:
  template <class... Args>
  void add(double rank, fmt::format_string<Args...> format, Args&&... args) {
    facts_.push_back({position_, fmt::format(format, std::forward<Args>(args)...), rank});
  }

  void add_registers(const Request& request) {
    const OpInfo& op = info(request.op);
    const std::span<const Reg> sources = request.sources();
    for (std::size_t i = 0; op.writes() && i < sources.size(); ++i) {
      if (sources[i] == request.regs[0]) {
        add(kNotable, "{} is also its destination", name_of_source(request, i));
      }
    }
    if (sources.size() == 2 && sources[0] == sources[1]) {
      add(kNotable, "both operands of {} are one register", op.name);
    }
    if (request.op == Op::kXdouble) {
      add(request.number == 1 ? kRarityOfSimplest : 2 * kNotable, "xdouble does {}",
          counted(request.number, "doubling"));
    } else if (request.op == Op::kMsm) {
      add(kNotable, "the sum has {}", counted(request.bytes[0].size() / group_.length(), "term"));
    }
  }

  void add_points(const Request& request) {
    const std::span<const Reg> sources = request.sources();
    bool has_neutral = false;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (oracle_.point(sources[i]).x.is_zero()) {
        add(kNotable, "{} is the neutral", name_of_source(request, i));
        has_neutral = true;
      }
    }
    if (sources.size() == 2 && sources[0] != sources[1] && !has_neutral) {
      if (const auto relation = relation_of(group_, oracle_.point(sources[0]), oracle_.point(sources[1]))) {
        add(kEssential, "{} {} the first", name_of_source(request, 1), *relation);
      }
    }
  }

  void add_bytes(const std::string& subject, Arg arg, const Request& request, const Bytes& bytes) {
    if (arg == Arg::kData && request.uses_buffer) {
      add(kEssential, "{} has {}", subject, counted(buffer_length_, "byte"));
    } else if (arg == Arg::kData || arg == Arg::kSeed || arg == Arg::kWideScalar) {
      constexpr std::size_t kShortData = 32;
      add(bytes.size() > kShortData ? 2 * kNotable : kRarityOfSimplest, "{} has {}", subject,
          counted(bytes.size(), "byte"));
      if (arg != Arg::kWideScalar && !bytes.empty() && (bytes.front() == 0 || bytes.back() == 0)) {
        add(kNotable, "{} has {}, and {} with a zero", subject, counted(bytes.size(), "byte"),
            bytes.front() == 0 ? "starts" : "ends");
      }
    } else if (has_any_length(arg) && arg != Arg::kSignature && bytes.size() != group_.length()) {
      add(kEssential, "{} has {}, where {} are right", subject, counted(bytes.size(), "byte"),
          group_.length());
    } else if (arg == Arg::kSignature) {
      add(kNotable, "{} has {}, and is {}", subject, counted(bytes.size(), "byte"),
          case_.expected[position_].status == Status::kOk ? "valid" : "not valid");
    }
  }

  void add_result(const Request& request) {
    const OpInfo& op = info(request.op);
    buffer_length_ = request.op == Op::kFill ? request.number : buffer_length_;
    if (case_.expected[position_].status == Status::kReject && position_ + 1 < case_.requests.size()) {
      add(kEssential, "a rejected {} comes before", op.name);
    }
    const bool is_computed = op.family == Family::kPoint && op.writes() && !op.has(OpInfo::kSpellsValue);
    if (is_computed && oracle_.point(request.regs[0]).x.is_zero()) {
      add(kNotable / 2, "the result of {} is the neutral", op.name);
    }
  }

  void add_history() {
    constexpr std::size_t kShortCase = 12;
    if (!case_.earlier.empty()) {
      add(kEssential, "it comes after {} on the same instance", counted(case_.earlier.size(), "other case"));
    }
    if (case_.starts_anew && case_.file.empty() && case_.earlier.empty()) {
      add(kEssential, "these are the first calls of a new process");
    }
    if (position_ > kShortCase) {
      add(kEssential, "it comes after {}", counted(position_ - 1, "other request"));
    }
  }

  const Case& case_;
  const Group& group_;
  Oracle oracle_;
  std::vector<Fact>& facts_;
  std::size_t position_ = 0;
  std::size_t buffer_length_ = 0;
};

}  // namespace

void add_facts_of_circumstances(const Case& c, std::vector<Fact>& facts) {
  Circumstances(c, facts).add_all();
}

}  // namespace oddcheck
