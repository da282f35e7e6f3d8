#include "conformance/runner/explain/noted.hpp"

#include <algorithm>

#include "conformance/core/base/format.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kLongestExpression = 48;

thread_local Notebook* open_notebook = nullptr;

/// A small number is spelled out, and any other is "c".
std::string name_of_constant(const Residue& value) {
  constexpr int kLargestSpelled = 1 << 16;
  if (value.value() <= kLargestSpelled) {
    return value.value().str();
  }
  return (-value).value() <= kLargestSpelled ? "-" + (-value).value().str() : "c";
}

}  // namespace

Notebook::Notebook(const Group& group) : group_(group) { open_notebook = this; }

Notebook::~Notebook() { open_notebook = nullptr; }

Noted::Noted(const Integer& number)
    : value_(open_notebook->group_.residue(number)), name_(name_of_constant(value_)), is_constant_(true) {}

Noted::Noted(const oddcurve::internal::Limbs<4>& limbs)
    : Noted(limbs[0] + (Integer(limbs[1]) << 64) + (Integer(limbs[2]) << 128) + (Integer(limbs[3]) << 192)) {}

Noted Noted::input(const Integer& number, std::string name) {
  return {open_notebook->group_.residue(number), std::move(name), false};
}

Noted Noted::renamed(std::string name) const {
  return is_constant_ ? *this : Noted(value_, std::move(name), false);
}

std::string Noted::as_factor() const {
  return name_.find_first_of(" -*/^") == std::string::npos ? name_ : "(" + name_ + ")";
}

Noted Noted::note(Op op, std::initializer_list<const Noted*> operands, const Residue& result,
                  std::string expression, std::uint32_t factor) {
  if (std::all_of(operands.begin(), operands.end(), [](const Noted* x) { return x->is_constant_; })) {
    return Noted(result.value());
  }
  Operation operation{op, {}, factor, result.value(), std::move(expression)};
  for (const Noted* operand : operands) {
    operation.operands.push_back(operand->value_.value());
    if (operand->name_.empty() || operation.expression.size() > kLongestExpression) {
      operation.expression.clear();
    }
  }
  open_notebook->operations_.push_back(operation);
  return {result, std::move(operation.expression), false};
}

Noted Noted::unary(Op op, const Residue& result, std::string_view pattern) const {
  return note(op, {this}, result,
              fmt::format(fmt::runtime(pattern), op == Op::kFlegendre ? name_ : as_factor()));
}

Noted Noted::plus(const Noted& other) const {
  if (is_constant(0) || other.is_constant(0)) {
    return is_constant(0) ? other : *this;
  }
  return note(Op::kFadd, {this, &other}, value_ + other.value_,
              name_ == other.name_ && value_ == other.value_ ? "2*" + as_factor()
                                                             : fmt::format("{} + {}", name_, other.name_));
}

Noted Noted::minus(const Noted& other) const {
  if (other.is_constant(0)) {
    return *this;
  }
  const bool needs_brackets = other.name_.starts_with('-') || other.name_.find(' ') != std::string::npos;
  return note(Op::kFsub, {this, &other}, value_ - other.value_,
              fmt::format("{} - {}", name_, needs_brackets ? other.as_factor() : other.name_));
}

Noted Noted::times(const Noted& other) const {
  if (is_constant(0) || other.is_constant(1)) {
    return *this;
  }
  if (other.is_constant(0) || is_constant(1)) {
    return other;
  }
  return note(Op::kFmul, {this, &other}, value_ * other.value_,
              fmt::format("{}*{}", as_factor(), other.as_factor()));
}

Noted Noted::times_small(std::uint32_t factor) const {
  return note(Op::kFmulsmall, {this}, value_ * value_.lift(factor), fmt::format("{}*{}", factor, as_factor()),
              factor);
}

}  // namespace oddcheck
