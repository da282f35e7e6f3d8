#include "conformance/core/protocol/leniency.hpp"

#include <algorithm>

#include "conformance/core/base/error.hpp"
#include "conformance/core/protocol/offer.hpp"

namespace oddcheck {

Leniency Leniency::parse(std::string_view list) {
  Leniency leniency;
  for (const std::string_view name : list.empty() ? std::vector<std::string_view>{} : split(list, ',')) {
    if (name != "words" && name != "scalars") {
      throw InputError("'{}' is not one of words, scalars", excerpt(name));
    }
    (name == "words" ? leniency.words : leniency.scalars) = true;
  }
  return leniency;
}

Leniency Leniency::needed_for(const Group& group, const Request& request) {
  const Op op = request.op;
  const bool decodes = op == Op::kDecode || op == Op::kLadder || op == Op::kFdecode || op == Op::kSdecode;
  if (!group.has_lenient_libraries() || !decodes || request.bytes[0].size() != group.length()) {
    return {};
  }
  const Integer number = reference::from_bytes(request.bytes[0]);
  if (field_of(group, info(op).family).is_canonical(number)) {
    return {};
  }
  if (info(op).family != Family::kPoint) {
    return {.words = op == Op::kFdecode, .scalars = op == Op::kSdecode};
  }
  const Residue reduced = group.residue(number);
  return {.words = group.decode(group.encode(reduced)) && !(op == Op::kLadder && reduced.is_zero())};
}

std::string Leniency::text() const {
  return fmt::format("{}{}{}", words ? "words" : "", words && scalars ? "," : "", scalars ? "scalars" : "");
}

std::string Leniency::note() const {
  std::vector<std::string_view> groups;
  for (const reference::NamedGroup& row : reference::kNamedGroups) {
    if (row.has_lenient_libraries) {
      groups.push_back(row.name);
    }
  }
  return fmt::format(
      "--lenient {}: on {}, the cases in which a non-canonical {}{}{} must be refused were left out", text(),
      fmt::join(groups, " and "), words ? "word" : "", words && scalars ? " or " : "",
      scalars ? "scalar" : "");
}

std::size_t Leniency::apply_to(Case& c) const {
  const auto is_left_out = [&](const Request& request) {
    const Leniency needed = needed_for(*c.group, request);
    return (needed.words && words) || (needed.scalars && scalars);
  };
  if (!any() || std::none_of(c.requests.begin(), c.requests.end(), is_left_out)) {
    return 0;
  }
  std::vector<Request> kept(c.requests.begin() + 1, c.requests.end());
  const std::size_t count = std::erase_if(kept, is_left_out);
  // Under a promise, a later request may read a register that is now unwritten.
  const std::optional<Case> rest = with_requests(c, kept);
  c = rest && requests_tested(*rest, rest->requests.size()) != Offer{} ? *rest : c.prefix(1);
  return count;
}

}  // namespace oddcheck
