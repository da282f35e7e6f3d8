// What a run did not test, in words.
#include "conformance/core/base/format.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

using Lines = std::vector<std::string>;

std::string set_aside_in(const Coverage& coverage) {
  return fmt::format("{} not run, after repeated crashes or hangs", counted(coverage.set_aside, "case"));
}

std::string skipped_in(const Coverage& coverage) {
  return fmt::format("{} skipped by the backend; a skip is no pass",
                     counted(coverage.total().skipped, "case"));
}

/// Each remark once, after all the groups that it holds for.
Lines by_groups(const Results::Tested& backend, Lines (*remarks_in)(const Coverage&)) {
  std::map<std::string, Lines> scopes_of;
  for (const auto& [scope, coverage] : backend.coverage) {
    for (const std::string& remark : remarks_in(coverage)) {
      scopes_of[remark].push_back(printable(scope));
    }
  }
  Lines lines;
  lines.reserve(scopes_of.size());
  for (const auto& [remark, scopes] : scopes_of) {
    lines.push_back(fmt::format("{}: {}", fmt::join(scopes, ", "), remark));
  }
  return lines;
}

/// The requests that were declined and are offered on no group. The broadest come first.
Lines missing_requests(const Offer& declined, const Offer& offered) {
  constexpr std::array<std::pair<Family, const char*>, 5> kFamilies{
      {{Family::kPoint, "all point requests"},
       {Family::kField, "all field requests"},
       {Family::kScalar, "all scalar requests"},
       {Family::kProtocol, "all protocol requests"},
       {Family::kSetting, "all settings"}}};
  Lines families;
  Lines requests;
  Lines parts;
  for (const auto& [family, name] : kFamilies) {
    Lines of_family;
    bool offers_any = false;
    for (const OpInfo& op : operations()) {
      if (op.family != family) {
        continue;
      }
      const std::vector<std::uint8_t> words = declined.words(op.op);
      const bool lacks_any = std::any_of(words.begin(), words.end(),
                                         [&](std::uint8_t word) { return !offered.has(op.op, word); });
      offers_any = offers_any || offered.has(op.op);
      if (lacks_any && offered.has(op.op) && !op.takes(Arg::kPromise)) {
        parts.push_back(fmt::format("some forms of {}", op.name));
      } else if (lacks_any && !offered.has(op.op)) {
        of_family.emplace_back(op.name);
      }
    }
    if (!offers_any && of_family.size() > 3) {
      families.emplace_back(name);
    } else {
      requests.insert(requests.end(), of_family.begin(), of_family.end());
    }
  }
  families.insert(families.end(), requests.begin(), requests.end());
  families.insert(families.end(), parts.begin(), parts.end());
  return families;
}

/// The requests that one group was refused and another is offered.
Lines uneven_requests(const Results::Tested& backend, const Offer& offered) {
  Lines requests;
  for (const OpInfo& op : operations()) {
    const auto lacks_it = [&](const auto& entry) {
      return entry.second.declined.has(op.op) && !entry.second.offered.has(op.op);
    };
    if (offered.has(op.op) && std::any_of(backend.coverage.begin(), backend.coverage.end(), lacks_it)) {
      requests.push_back(fmt::format("{} on some groups", op.name));
    }
  }
  return requests;
}

Lines requests_without_a_case(const Coverage& coverage) {
  Lines requests;
  for (const OpInfo& op : operations()) {
    if (coverage.offered.has(op.op) && coverage.of(op.op).cases == 0) {
      requests.emplace_back(op.name);
    }
  }
  return requests;
}

}  // namespace

std::vector<std::string> not_offered(const Coverage& coverage) {
  std::vector<std::string> missing;
  for (const OpInfo& op : operations()) {
    const Offer& asked = coverage.declined;
    if (asked.has(op.op) && !coverage.offered.has(op.op)) {
      missing.emplace_back(op.name);
      continue;
    }
    for (const std::uint8_t word : asked.words(op.op)) {
      // A backend makes one promise or the other.
      if (!coverage.offered.has(op.op, word) && !op.takes(Arg::kPromise)) {
        missing.push_back(fmt::format("{} {}", op.name, words_for(op.op)[word]));
      }
    }
  }
  return missing;
}

std::vector<std::string> gaps_in(const Coverage& coverage) {
  Lines gaps;
  if (!coverage.accepted) {
    gaps.emplace_back("not offered");
  } else if (const Lines missing = not_offered(coverage); !missing.empty()) {
    gaps.push_back(fmt::format("not offered: {}", fmt::join(missing, ", ")));
  }
  if (coverage.set_aside > 0) {
    gaps.push_back(set_aside_in(coverage));
  }
  return gaps;
}

std::vector<std::string> remarks_on(const Results::Tested& backend) {
  return by_groups(backend, [](const Coverage& coverage) {
    Lines remarks = gaps_in(coverage);
    if (coverage.total().skipped > 0) {
      remarks.push_back(skipped_in(coverage));
    }
    return remarks;
  });
}

std::vector<std::string> skips_of(const Results::Tested& backend) {
  return by_groups(backend, [](const Coverage& coverage) {
    Lines remarks;
    if (coverage.set_aside > 0) {
      remarks.push_back(set_aside_in(coverage));
    }
    if (const Lines untested = requests_without_a_case(coverage); !untested.empty()) {
      remarks.push_back(fmt::format("no case has tested {}", fmt::join(untested, ", ")));
    }
    if (coverage.total().skipped > 0) {
      remarks.push_back(skipped_in(coverage));
    }
    return remarks;
  });
}

std::string not_offered_in_short(const Results::Tested& backend, std::size_t most_characters) {
  Lines items;
  Offer declined;
  Offer offered;
  for (const auto& [scope, coverage] : backend.coverage) {
    if (!coverage.accepted) {
      items.push_back(printable(scope));
    }
    declined.add(coverage.declined);
    offered.add(coverage.offered);
  }
  for (const Lines& requests : {missing_requests(declined, offered), uneven_requests(backend, offered)}) {
    items.insert(items.end(), requests.begin(), requests.end());
  }
  for (std::size_t shown = items.size(); shown > 0; --shown) {
    const std::string rest =
        shown == items.size() ? "" : fmt::format(" and {} more, which --json lists", items.size() - shown);
    std::string text = fmt::format("not offered: {}{}", fmt::join(std::span(items).first(shown), ", "), rest);
    if (text.size() <= most_characters || shown == 1) {
      return text;
    }
  }
  return {};
}

}  // namespace oddcheck
