#include "conformance/runner/suspects/experiments.hpp"

#include <algorithm>

#include "conformance/generators/suites/suite.hpp"

namespace oddcheck {
namespace {

/// For each suite, in the units of `Suite::effort`.
constexpr std::size_t kEffortOfSample = 2000;

bool is_cheap(const Case& c) {
  return !c.starts_anew && std::none_of(c.requests.begin(), c.requests.end(), [](const Request& request) {
    return request.op == Op::kFill || request.op == Op::kMsm;
  });
}

/// Any one coordinate that changes leaves the curve, so the whole form is rescaled.
void rescale_form(const Group& group, Request& load, Random& random) {
  reference::Form form;
  for (const Bytes& coordinate : load.bytes) {
    form.push_back(group.residue(reference::from_bytes(coordinate)));
  }
  const auto factor = [&] {
    return group.lift(random.pick({1, -1, 2, 3, static_cast<int>(random.below(1 << 30))}));
  };
  const Residue first = factor();
  load.bytes = encode_form(group, reference::rescale(load.system(), form, first, factor(), false));
}

void change_bytes(Bytes& value, Random& random) {
  const std::size_t width = std::min(value.size(), random.pick<std::size_t>({1, 4, 8, 8, 16, value.size()}));
  const std::size_t start = width * random.below(value.size() / width);
  if (width == 1) {
    value[start] ^= static_cast<std::uint8_t>(1U << random.below(8));
  } else {
    const Bytes noise = random.bytes(width);
    std::copy(noise.begin(), noise.end(), value.begin() + static_cast<std::ptrdiff_t>(start));
  }
}

}  // namespace

std::vector<Case> sample_of_suites(const GroupPtr& group, const Offer& offer) {
  std::vector<Case> cases;
  for (const Suite& suite : suites()) {
    Plan plan(suite.name, *group, offer, 0, 0);
    suite.plan(plan);
    for (const Recipe& recipe : plan.share(plan.take_recipes(), kEffortOfSample / suite.effort, "sample")) {
      if (std::optional<Case> c = write_case(recipe, group, offer, recipe.random); c && is_cheap(*c)) {
        cases.push_back(std::move(*c));
      }
    }
  }
  return cases;
}

std::optional<Case> variant_of(const Case& c, Random& random) {
  std::vector<Request> requests(c.requests.begin() + 1, c.requests.end());
  std::vector<Request*> with_values;
  for (Request& request : requests) {
    if (!request.bytes.empty()) {
      with_values.push_back(&request);
    }
  }
  if (with_values.empty()) {
    return std::nullopt;
  }
  Request& changed = *random.pick(with_values);
  if (changed.op == Op::kLoad) {
    rescale_form(*c.group, changed, random);
  } else if (Bytes& value = changed.bytes[random.below(changed.bytes.size())]; !value.empty()) {
    change_bytes(value, random);
  }
  std::optional<Case> variant = with_requests(c, requests);
  const auto same_status = [](const Reply& a, const Reply& b) { return a.status == b.status; };
  const bool is_alike =
      variant && variant->requests != c.requests &&
      std::equal(c.expected.begin(), c.expected.end(), variant->expected.begin(), same_status);
  return is_alike ? variant : std::nullopt;
}

}  // namespace oddcheck
