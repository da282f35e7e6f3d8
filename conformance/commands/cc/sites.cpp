#include "conformance/commands/cc/sites.hpp"

#include <algorithm>

#include "conformance/commands/cc/flow.hpp"
#include "conformance/core/base/format.hpp"
#include "conformance/core/base/text.hpp"

namespace oddcheck::cc {
namespace {

/// No limb is shorter. A right shift by this much takes a carry out of a word, and a left shift by less makes
/// a small multiple.
constexpr long long kShortestLimb = 24;

/// Whether adding this looks like a step of a loop counter or of a pointer.
bool is_stride(long long number) {
  constexpr long long kLongestStride = 4096;
  return number > -kLongestStride && number < kLongestStride && (number % 4 == 0 || number * number <= 4);
}

bool is_constant(const std::string& operand) { return operand.starts_with('$'); }

bool sets_a_constant(const Statement& statement) {
  return (statement.is("mov") && is_constant(statement.operands[0])) ||
         (statement.is("xor") && statement.operands.front() == statement.operands.back());
}

/// An operand as a Trial takes it. Empty if pushing it might read other memory than the statement does.
std::optional<std::string> pushable(const Statement& statement, const std::string& operand) {
  if (const std::optional<Register> found = register_in(operand)) {
    return fmt::format("%{}", found->whole);
  }
  if (is_constant(operand)) {
    return number_in(operand).value_or(INT64_MAX) <= INT32_MAX ? std::optional(operand) : std::nullopt;
  }
  if (statement.bits() != 64 || !statement.intel_directive.empty() ||
      operand.find_first_of("@:\\") != std::string::npos) {
    return std::nullopt;
  }
  const bool is_on_stack = operand.find("(%rsp") != std::string::npos;
  return is_on_stack ? fmt::format("{}{}{}", kStackBeforeTrial, operand.starts_with('(') ? "" : "+", operand)
                     : operand;
}

/// The site of an addition or a subtraction, which leaves its carry in a flag.
Site site_of_sum(const Statement& statement, SiteKind kind) {
  Site site{&statement, kind, statement.is("adox") ? "o" : "c"};
  const std::optional<std::string> result = pushable(statement, statement.operands.back());
  if (result && statement.bits() >= 32) {
    site.gauge = {statement.is_any({"sub", "sbb"}) ? Gauge::Kind::kDifference : Gauge::Kind::kSum,
                  statement.bits(), *result};
  }
  return site;
}

/// A site whose carry is that `value` is more than the mask in %rcx, once `setup` has run. That is the carry
/// of value + ~mask.
Site site_of_excess(const Statement& statement, SiteKind kind, Trial operands, std::string_view setup = "") {
  const bool is_wide = statement.bits() == 64;
  operands.instruction = fmt::format("{}not %rcx; add {}, (%rsp)", setup, is_wide ? "%rcx" : "%ecx");
  return {&statement,
          kind,
          "c",
          Site::Time::kBefore,
          std::move(operands),
          Gauge{Gauge::Kind::kSum, is_wide ? 64U : 32U}};
}

/// The linker rewrites the code from such a `lea` to the next `call`, which finds a thread's variable. It
/// knows that code by its exact bytes.
bool opens_tls_sequence(const Statement& statement) {
  constexpr std::array<std::string_view, 4> kRelocations{"@tlsgd", "@tlsld", "@TLSGD", "@TLSLD"};
  return statement.is("lea") && !statement.operands.empty() &&
         std::any_of(kRelocations.begin(), kRelocations.end(), [&](std::string_view relocation) {
           return statement.operands[0].find(relocation) != std::string::npos;
         });
}

class SiteFinder {
 public:
  explicit SiteFinder(const std::vector<Statement>& statements)
      : statements_(statements), flow_(statements) {}

  [[nodiscard]] std::optional<Site> at(std::size_t index) const {
    const Statement& statement = statements_[index];
    if (const std::optional<std::string_view> condition = statement.condition_after("j")) {
      return flow_.closes_a_plain_loop(index)
                 ? std::nullopt
                 : std::optional(
                       Site{&statement, SiteKind::kCondition, std::string(*condition), Site::Time::kBefore});
    }
    // Compilers add bytes to bring a saved carry back into the flag.
    if (statement.operands.empty() || statement.operands.back() == "%rsp" || statement.bits() == 8) {
      return std::nullopt;
    }
    if (statement.is_any({"adc", "sbb", "adcx", "adox"})) {
      return link_of_chain(index);
    }
    if (statement.is_any({"add", "sub"})) {
      return start_of_chain(index);
    }
    if (statement.is_any({"cmp", "neg"})) {
      return comparison(index);
    }
    if (statement.is_any({"shr", "sar"})) {
      return right_shift(index);
    }
    if (statement.is_any({"shl", "sal"})) {
      return left_shift(statement);
    }
    if (statement.is("and") && statement.operands.size() == 2) {
      return masking(index);
    }
    return statement.is("lea") ? sum_without_flags(statement) : std::nullopt;
  }

 private:
  [[nodiscard]] std::optional<Site> link_of_chain(std::size_t index) const {
    const Statement& statement = statements_[index];
    if (statement.is("sbb") && statement.operands.front() == statement.operands.back()) {
      return std::nullopt;  // it makes a mask of a carry that has its own site
    }
    // An unread `adc $0` mostly adds a carry to 0 or to the high half of a product, and then cannot carry.
    const bool adds_a_constant =
        std::any_of(statement.operands.begin(), statement.operands.end(), [&](const std::string& operand) {
          const Statement* origin = flow_.origin_of(index, operand);
          return is_constant(operand) || (origin != nullptr && sets_a_constant(*origin));
        });
    const SiteKind if_unread = adds_a_constant ? SiteKind::kUnread : SiteKind::kEndOfChain;
    return site_of_sum(statement, flow_.reader_of_carry(index) != nullptr ? SiteKind::kUsed : if_unread);
  }

  [[nodiscard]] std::optional<Site> start_of_chain(std::size_t index) const {
    const Statement& statement = statements_[index];
    const Statement* reader = flow_.reader_of_carry(index);
    if (reader == nullptr) {
      const std::optional<long long> number = number_in(statement.operands[0]);
      return number && is_stride(*number) ? std::nullopt
                                          : std::optional(site_of_sum(statement, SiteKind::kUnread));
    }
    // A branch on the carry of anything but a sum of two variables is that of a loop or of a length.
    const bool is_count =
        reader->condition_after("j") &&
        (statement.is("sub") || is_constant(statement.operands[0]) || flow_.may_panic(*reader));
    return is_count ? std::nullopt : std::optional(site_of_sum(statement, SiteKind::kUsed));
  }

  /// Portable code gets a carry as `sum < operand`.
  [[nodiscard]] std::optional<Site> comparison(std::size_t index) const {
    const Statement& statement = statements_[index];
    const Statement* reader = flow_.reader_of_carry(index);
    if (reader == nullptr || reader->condition_after("j")) {
      return std::nullopt;
    }
    const std::optional<std::string_view> of_move = reader->condition_after("cmov");
    const std::string_view tested = reader->condition_after("set").value_or(of_move.value_or("c"));
    const bool is_reversed = tested == "a" || tested == "be" || tested == "na" || tested == "nbe";
    const bool is_test = of_move || is_constant(statement.operands[0]);
    return Site{&statement, is_test ? SiteKind::kCondition : SiteKind::kUsed, is_reversed ? "a" : "c"};
  }

  /// With limbs that are shorter than a word, the carry is what is left after a shift.
  [[nodiscard]] std::optional<Site> right_shift(std::size_t index) const {
    const Statement& statement = statements_[index];
    const long long count = number_in(statement.operands[0]).value_or(0);
    if (count < kShortestLimb) {
      return std::nullopt;
    }
    const Statement* origin = flow_.origin_of(index, statement.operands.back());
    const bool is_of_sum = origin != nullptr && origin->is_any({"add", "sub", "adc", "sbb", "lea"});
    const std::optional<Register> shifted = register_in(statement.operands.back());
    if (is_of_sum && shifted && count < shifted->bits && !statement.may_have_prefix) {
      // The gap is in the bits that the shift drops.
      const std::string whole = fmt::format("%{}", shifted->whole);
      return site_of_excess(statement, SiteKind::kUsed, {whole, whole, ""},
                            fmt::format("mov ${}, %rcx; ", (std::uint64_t{1} << count) - 1));
    }
    return Site{&statement, is_of_sum ? SiteKind::kUsed : SiteKind::kCondition, "nz"};
  }

  /// Its carry is the bits that fall off the top.
  static std::optional<Site> left_shift(const Statement& statement) {
    const long long count = number_in(statement.operands[0]).value_or(0);
    const std::optional<Register> shifted = register_in(statement.operands.back());
    if (count < 1 || count >= kShortestLimb || !shifted || shifted->bits < 32) {
      return std::nullopt;
    }
    const std::string whole = fmt::format("%{}", shifted->whole);
    const std::string shift =
        fmt::format("shr{} ${}, (%rsp)", shifted->bits == 64 ? 'q' : 'l', shifted->bits - count);
    return Site{&statement, SiteKind::kUnread, "nz", Site::Time::kBefore, Trial{whole, whole, shift}};
  }

  /// Whether an operand is the mask of a limb that is shorter than a word.
  [[nodiscard]] bool is_limb_mask(std::size_t index, const std::string& operand) const {
    const Statement* origin = flow_.origin_of(index, operand);
    const bool is_loaded = origin != nullptr && origin->is_any({"mov", "movabs"});
    const long long number = number_in(is_loaded ? origin->operands[0] : operand).value_or(0);
    return number >= (1LL << kShortestLimb) - 1 && number < INT64_MAX && (number & (number + 1)) == 0;
  }

  /// Its carry is the bits that the mask clears. If the source has dropped that carry, no shift remains.
  [[nodiscard]] std::optional<Site> masking(std::size_t index) const {
    const Statement& statement = statements_[index];
    const bool is_source_mask = is_limb_mask(index, statement.operands[0]);
    if (!is_source_mask && !is_limb_mask(index, statement.operands[1])) {
      return std::nullopt;
    }
    const std::optional<std::string> value = pushable(statement, statement.operands[is_source_mask ? 1 : 0]);
    const std::optional<std::string> mask = pushable(statement, statement.operands[is_source_mask ? 0 : 1]);
    if (!value || !mask) {
      return std::nullopt;
    }
    return site_of_excess(statement, SiteKind::kUnread, {*value, *mask, ""});
  }

  /// A compiler may add with `lea` just because the source has dropped the carry.
  static std::optional<Site> sum_without_flags(const Statement& statement) {
    const std::string_view address = statement.operands[0];
    const std::size_t bracket = address.find('(');
    if (bracket == std::string_view::npos || !address.ends_with(')') || statement.bits() < 32) {
      return std::nullopt;
    }
    std::vector<std::string> terms;
    if (const std::string offset = fmt::format("${}", address.substr(0, bracket)); bracket > 0) {
      if (is_stride(number_in(offset).value_or(0))) {
        return std::nullopt;
      }
      terms.push_back(fmt::format("${}", static_cast<std::int32_t>(*number_in(offset))));
    }
    // The parts are the base, the index and the index's scale.
    std::vector<std::string_view> parts =
        split(address.substr(bracket + 1, address.size() - bracket - 2), ',');
    const std::string_view scale = parts.size() == 3 ? parts[2] : "1";
    parts.resize(std::min<std::size_t>(parts.size(), 2));
    for (const std::string_view part : parts) {
      const std::optional<Register> added = register_in(part);
      if (!added || added->whole == "rsp") {
        return std::nullopt;  // the address of a variable, or a mere multiple
      }
      terms.push_back(fmt::format("%{}", added->whole));
    }
    if (terms.size() < 2) {
      return std::nullopt;
    }
    const std::string addition =
        fmt::format("lea (,%rcx,{}), %rcx; add {}, (%rsp)", scale, statement.bits() == 64 ? "%rcx" : "%ecx");
    return Site{&statement,
                SiteKind::kUnread,
                "c",
                Site::Time::kBefore,
                Trial{terms[terms.size() - 2], terms.back(), addition},
                Gauge{Gauge::Kind::kSum, statement.bits()}};
  }

  const std::vector<Statement>& statements_;
  Flow flow_;
};

}  // namespace

std::vector<Site> find_sites(const std::vector<Statement>& statements) {
  const SiteFinder finder(statements);
  std::vector<Site> sites;
  bool is_in_tls_sequence = false;
  for (std::size_t i = 0; i < statements.size(); ++i) {
    const Statement& statement = statements[i];
    is_in_tls_sequence = opens_tls_sequence(statement) || (is_in_tls_sequence && !statement.is("call"));
    std::optional<Site> site = is_in_tls_sequence ? std::nullopt : finder.at(i);
    if (site && !(site->time == Site::Time::kBefore && statement.may_have_prefix)) {
      sites.push_back(std::move(*site));
    }
  }
  return sites;
}

}  // namespace oddcheck::cc
