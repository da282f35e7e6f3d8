// Rare numbers: those of the requests, and those inside the formulas.
#include <algorithm>
#include <set>

#include "conformance/core/base/format.hpp"
#include "conformance/core/protocol/arguments.hpp"
#include "conformance/runner/explain/facts.hpp"
#include "conformance/runner/explain/formulas.hpp"

namespace oddcheck {
namespace {

/// What a shrinker tries first.
constexpr int kLargestSimplest = 3;

Fact fact_about(std::size_t position, std::string_view subject, const Shape& shape) {
  return {position, fmt::format("{} {}", subject, shape.text), shape.rarity, shape.limbs};
}

double rarity_of(const std::optional<Shape>& shape) { return shape ? shape->rarity : 0; }

/// What is rare about an operation, beyond what its operands have brought to it.
std::optional<Shape> shape_of(const Operation& operation, const Shapes& shapes) {
  const std::vector<Integer>& operands = operation.operands;
  const bool is_product = operation.op == Op::kFmul || operation.op == Op::kFsqr;
  std::optional<Shape> shape = shapes.of_value(operation.result);
  if (!shape && is_product) {
    shape = shapes.of_product(operands.front(), operands.back());
  }
  // Of a sum or a product, one operand that is ordinary is enough to make the result so.
  const auto is_as_rare = [&](const Integer& operand) {
    return shapes.as_fraction(operand) || rarity_of(shapes.of_value(operand)) + kLeastRarity > shape->rarity;
  };
  const bool has_rare_factor = shape && is_product && !shapes.of_value(operation.result) &&
                               std::any_of(operands.begin(), operands.end(), is_as_rare);
  const bool is_inherited =
      shape && (has_rare_factor || std::all_of(operands.begin(), operands.end(), is_as_rare));
  return is_inherited ? std::nullopt : shape;
}

/// Or, in an extension field, works on the norm, as a square root does too.
bool runs_a_gcd(Op op, const Group& group) {
  return op == Op::kFinv || op == Op::kFlegendre || op == Op::kSinv ||
         (op == Op::kFsqrt && !group.field().is_prime());
}

class NumberFacts {
 public:
  NumberFacts(const Case& c, std::vector<Fact>& facts) : group_(*c.group), oracle_(c.group), facts_(facts) {
    if (group_.is_named()) {
      of_scalars_.emplace(group_.scalars(), "r");
    }
  }

  void add(std::size_t position, const Request& request) {
    position_ = position;
    const Family family = info(request.op).family;
    if (family == Family::kField || family == Family::kScalar) {
      add_arithmetic(request, family == Family::kField);
    } else {
      oracle_.answer(request);
    }
    std::size_t nth = 0;
    for_each_argument(request, [&](const Argument& argument) {
      // What `fload` takes is told of where it is used.
      if (argument.bytes != nullptr && request.op != Op::kFload) {
        add_argument(name_of_bytes(request, argument.arg, nth++), argument.arg, *argument.bytes);
      }
    });
  }

 private:
  void add_value(std::string_view subject, const Integer& number, const Shapes& shapes) {
    std::optional<Shape> shape = shapes.of_value(number);
    if (number <= kLargestSimplest) {
      shape = {"is " + number.str(), kRarityOfSimplest};
    } else if (!shape && number >= shapes.modulus()) {
      shape = {fmt::format("is {} or more", shapes.modulus_name()), 2 * kRarityOfSimplest};
    }
    if (shape) {
      facts_.push_back(fact_about(position_, subject, *shape));
    }
  }

  void add_argument(const std::string& subject, Arg arg, const Bytes& bytes) {
    const bool is_scalar = arg == Arg::kMultiplier || arg == Arg::kPrivateKey || arg == Arg::kEncodedScalar ||
                           arg == Arg::kWideScalar;
    const bool is_element =
        bytes.size() == group_.length() &&
        (has_element_length(arg) || is_point(arg) || arg == Arg::kEncodedField || arg == Arg::kPublicKey);
    const Integer number = reference::from_bytes(bytes);
    if (is_element && (is_point(arg) || arg == Arg::kPublicKey) && number != 0 &&
        number <= kLargestSimplest) {
      facts_.push_back(
          {position_,
           fmt::format("{} is {}, which makes the first values in the formulas tiny", subject, number.str()),
           3 * kRarityOfSimplest});
    } else if (is_scalar || is_element) {
      add_value(subject, number, is_scalar && of_scalars_ ? *of_scalars_ : of_field_);
    } else if (arg == Arg::kSignature && bytes.size() > group_.length()) {
      add_value(
          "the response in " + subject,
          reference::from_bytes({bytes.end() - static_cast<std::ptrdiff_t>(group_.length()), bytes.end()}),
          *of_scalars_);
    }
  }

  void add_arithmetic(const Request& request, bool is_field) {
    const Shapes& shapes = is_field ? of_field_ : *of_scalars_;
    std::array<Integer, kRegisterCount>& held = is_field ? held_fields_ : held_scalars_;
    const OpInfo& op = info(request.op);
    Operation operation{request.op == Op::kSmul ? Op::kFmul : request.op, {}, 0, 0, ""};
    if (runs_a_gcd(request.op, group_)) {
      if (const std::optional<Shape> slow =
              shapes.of_gcd_input(field_of(group_, op.family).reduce(held.at(request.sources()[0])))) {
        facts_.push_back(fact_about(position_, name_of_source(request, 0), *slow));
      }
    }
    for (const Reg source : request.sources()) {
      add_value(name_of_source(request, operation.operands.size()), held.at(source), shapes);
      operation.operands.push_back(held.at(source));
    }
    if (oracle_.answer(request).status != Status::kOk || !op.writes()) {
      return;
    }
    operation.result = (is_field ? oracle_.field(request.regs[0]) : oracle_.scalar(request.regs[0])).value();
    held.at(request.regs[0]) =
        request.op == Op::kFload ? reference::from_bytes(request.bytes[0]) : operation.result;
    if (const std::optional<Shape> shape =
            operation.operands.empty() ? std::nullopt : shape_of(operation, shapes)) {
      facts_.push_back(fact_about(position_, fmt::format("the result of {}", op.name), *shape));
    }
  }

  const Group& group_;
  Oracle oracle_;
  std::vector<Fact>& facts_;
  Shapes of_field_{group_.field(), "q"};
  std::optional<Shapes> of_scalars_;
  /// As a backend may hold them, which is unreduced after `fload`.
  std::array<Integer, kRegisterCount> held_fields_, held_scalars_;
  std::size_t position_ = 0;
};

std::vector<Request> requests_for(const Operation& operation, const Group& group) {
  std::vector<Request> requests;
  Request computation{.op = operation.op, .number = operation.factor};
  const bool writes = info(operation.op).writes();
  for (const Integer& operand : operation.operands) {
    const auto reg = static_cast<Reg>(requests.size());
    computation.regs.at(reg + (writes ? 1U : 0U)) = reg;
    requests.push_back({Op::kFload, {reg}, {reference::to_bytes(operand, group.length())}});
  }
  const auto result = static_cast<Reg>(requests.size());
  computation.regs[0] = writes ? result : computation.regs[0];
  requests.push_back(computation);
  if (writes) {
    requests.push_back({Op::kFencode, {result}});
  }
  return requests;
}

/// By its expression, or else by its place among the formula's operations.
std::string name_in(const FormulaRun& run, std::size_t index) {
  const Operation& operation = run.operations[index];
  return operation.expression.empty()
             ? fmt::format("step {} of {}, an {},", index + 1, run.formula, info(operation.op).name)
             : fmt::format("{} in {}", operation.expression, run.formula);
}

}  // namespace

void add_facts_of_numbers(const Case& c, std::vector<Fact>& facts) {
  NumberFacts numbers(c, facts);
  for (std::size_t position = 1; position < c.requests.size(); ++position) {
    numbers.add(position, c.requests[position]);
  }
}

void add_facts_of_formulas(const Case& c, std::vector<Fact>& facts) {
  const Shapes shapes(c.group->field(), "q");
  // The systems have many values in common, and 0 comes from each check of a square root.
  std::set<std::pair<bool, Integer>> seen{{false, 0}};
  for (const FormulaRun& run : run_formulas_on(c)) {
    for (std::size_t index = 0; index < run.operations.size(); ++index) {
      const Operation& operation = run.operations[index];
      const auto add = [&](std::string_view role, const std::optional<Shape>& shape) {
        if (shape) {
          facts.push_back(fact_about(run.position, fmt::format("{}{}", role, name_in(run, index)), *shape));
          facts.back().direct = requests_for(operation, *c.group);
        }
      };
      if (operation.op != Op::kFlegendre && seen.emplace(false, operation.result).second) {
        add("", shape_of(operation, shapes));
      }
      if (runs_a_gcd(operation.op, *c.group) && seen.emplace(true, operation.operands[0]).second) {
        add(operation.op == Op::kFlegendre ? "the Legendre symbol of " : "the input of ",
            shapes.of_gcd_input(operation.operands[0]));
      }
    }
  }
}

}  // namespace oddcheck
