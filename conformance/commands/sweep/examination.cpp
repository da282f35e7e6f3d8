#include "conformance/commands/sweep/examination.hpp"

#include <algorithm>
#include <set>

#include "conformance/backends/systems/runtime_group.hpp"
#include "conformance/commands/sweep/common_cases.hpp"
#include "conformance/commands/sweep/law_cases.hpp"
#include "conformance/generators/values/curves.hpp"

namespace oddcheck {
namespace {

constexpr std::array<std::string_view, 4> kChainCases{"a = 0", "case 1", "case 2", "case 3"};

bool has_role(const Examinee& examinee, Builtin::Role role) {
  return examinee.builtin != nullptr && examinee.builtin->role == role;
}

/// A variant has its system's code but for a formula or two, so only those are tried on it.
bool is_variant(const Examinee& e) {
  return has_role(e, Builtin::Role::kAddition) || has_role(e, Builtin::Role::kDoubling) ||
         has_role(e, Builtin::Role::kShipped) || has_role(e, Builtin::Role::kUnified);
}

/// Backends that get the same cases.
struct Party {
  Offer offer;
  Route route;
  LeftOut left_out;
  std::vector<Examinee> members;
};

class Examination {
 public:
  Examination(Specimen& specimen, const std::string& scope, Worker& worker, Random random)
      : specimen_(specimen), scope_(scope), worker_(worker), random_(random) {}

  SweepCounts run(std::span<const Examinee> examinees) {
    for (const GroupPtr& group : specimen_.groups()) {
      std::vector<std::pair<Examinee, Offer>> willing;
      for (const Examinee& examinee : examinees) {
        if (group != specimen_.group() && is_variant(examinee)) {
          continue;
        }
        if (std::optional<Offer> offer = offer_of(examinee, group)) {
          willing.emplace_back(examinee, *offer);
        }
      }
      run_common_cases(group, willing);
      // A backend that has only the other encoding has not met the law yet.
      std::erase_if(willing,
                    [&](const auto& entry) { return !met_the_law_.insert(entry.first.subject).second; });
      run_law_cases(group, willing);
    }
    if (!met_the_law_.empty()) {
      counts_.figures = {{"curves", 1}, {"elements", specimen_.element_count()}, {"pairs", pairs_}};
      for (const std::string& trait : traits_of(*specimen_.group())) {
        counts_.tables["curves_by_kind"][trait] = 1;
      }
    }
    return std::move(counts_);
  }

 private:
  std::optional<Offer> offer_of(const Examinee& examinee, const GroupPtr& group) {
    if (examinee.builtin == nullptr || !examinee.builtin->system) {
      return worker_.run_probes(examinee.subject, scope_, group);
    }
    // The systems have every request that a sweep sends, and probing them would take longer than the cases.
    const bool accepts = worker_.run({examinee.subject, scope_, "probe"}, Case(group), {}).passed();
    return accepts ? std::optional(Offer::everything_on(*group)) : std::nullopt;
  }

  void run_common_cases(const GroupPtr& group, const std::vector<std::pair<Examinee, Offer>>& willing) {
    for (const Recipe& recipe : common_recipes(specimen_, *group)) {
      std::optional<std::pair<Offer, std::optional<Case>>> written;
      bool ran_on_a_system = false;
      for (const auto& [examinee, offer] : willing) {
        const bool has_had_it = met_the_law_.contains(examinee.subject) && !depends_on_encoding(recipe.suite);
        if (has_had_it || is_variant(examinee) ||
            (has_role(examinee, Builtin::Role::kSystem) && std::exchange(ran_on_a_system, true) &&
             is_independent_of_system(recipe.suite))) {
          continue;
        }
        if (!written || written->first != offer) {
          written = {offer, write_case(recipe, group, offer, random_.fork(recipe.suite))};
        }
        const Venue venue{examinee.subject, scope_, std::string(recipe.suite)};
        if (written->second) {
          worker_.run(venue, *written->second, offer);
        } else {
          worker_.count_not_offered(venue);
        }
      }
    }
  }

  /// A built-in system is loaded and stored in its own coordinates, which shows the formulas' raw results.
  [[nodiscard]] Route route_for(const Examinee& examinee, const Offer& offer) const {
    if (examinee.builtin != nullptr && examinee.builtin->system) {
      return {examinee.builtin->system, examinee.builtin->system};
    }
    Random random = random_.fork("route");
    const auto any_system = [&](Op op) {
      return offer.has(op) ? std::optional(static_cast<System>(random.pick(offer.words(op)))) : std::nullopt;
    };
    const std::optional<System> in = any_system(Op::kLoad);
    return {in, any_system(Op::kStore)};
  }

  void run_law_cases(const GroupPtr& group, const std::vector<std::pair<Examinee, Offer>>& willing) {
    std::vector<Party> parties;
    for (const auto& entry : willing) {
      const Examinee& examinee = entry.first;
      const LeftOut left_out = !has_role(examinee, Builtin::Role::kUnified) ? LeftOut::kNone
                               : examinee.builtin->system == System::kXW    ? LeftOut::kNeutralOperandsAndSums
                                                                            : LeftOut::kNeutralOperands;
      const Party alone{entry.second, route_for(examinee, entry.second), left_out, {}};
      const auto same = std::find_if(parties.begin(), parties.end(), [&](const Party& party) {
        return party.offer == alone.offer && party.route == alone.route && party.left_out == alone.left_out;
      });
      (same == parties.end() ? parties.emplace_back(alone) : *same).members.push_back(examinee);
    }
    for (const Party& party : parties) {
      run_pairs(group, party);
      run_doublings(group, party);
    }
  }

  /// Plays what `write` writes on the members that take part. Returns those on which all of it ran.
  std::vector<Examinee> play_on(const Party& party, const std::string& suite,
                                const std::function<bool(const Examinee&)>& takes_part,
                                const std::function<void(const CaseSink&)>& write) {
    std::vector<Examinee> members;
    std::copy_if(party.members.begin(), party.members.end(), std::back_inserter(members), takes_part);
    try {
      if (!members.empty()) {
        write([&](const Case& c) {
          std::erase_if(members, [&](const Examinee& member) {
            return !worker_.run({member.subject, scope_, suite}, c, party.offer).passed();
          });
        });
      }
      return members;
    } catch (const NotOffered&) {
      for (const Examinee& member : members) {
        worker_.count_not_offered({member.subject, scope_, suite});
      }
      return {};
    }
  }

  void run_pairs(const GroupPtr& group, const Party& party) {
    std::uint64_t count = 0;
    const auto write = [&](const CaseSink& sink) {
      count = write_pair_cases(specimen_, group, party.offer, party.route, party.left_out,
                               random_.fork("pairs"), sink);
    };
    for (const Examinee& member : play_on(
             party, "pairs", [](const Examinee& e) { return !has_role(e, Builtin::Role::kDoubling); },
             write)) {
      if (has_role(member, Builtin::Role::kUnified)) {
        counts_.tables["pairs_right_in_unified_formulas"][member.builtin->name] = count;
      }
    }
    pairs_ = std::max(pairs_, count);
  }

  void run_doublings(const GroupPtr& group, const Party& party) {
    const auto takes_part = [](const Examinee& e) {
      return !is_variant(e) || has_role(e, Builtin::Role::kDoubling) || has_role(e, Builtin::Role::kShipped);
    };
    const auto write = [&](const CaseSink& sink) {
      write_doubling_cases(specimen_, group, party.offer, party.route, random_.fork("doublings"), sink);
    };
    for (const Examinee& member : play_on(party, "doublings", takes_part, write)) {
      const std::vector<std::string> rows =
          member.builtin != nullptr ? schedule_rows(*member.builtin) : std::vector<std::string>{};
      if (!rows.empty()) {
        counts_.tables[kSchedulesTable][rows[0]] = 1;
      }
      if (rows.size() > 1) {
        // The fractional chain doubles on the dual curve.
        const auto& curve = builtin::RuntimeGroup::open(opening_request(*group))->curve();
        const auto& chain =
            member.builtin->system == System::kFractional ? curve.dual().chain_4m2s : curve.chain_4m2s;
        counts_.tables[kSchedulesTable][rows.at(1 + static_cast<std::size_t>(chain.which_case()))] = 1;
      }
    }
  }

  Specimen& specimen_;
  const std::string& scope_;
  Worker& worker_;
  Random random_;
  std::set<std::size_t> met_the_law_;
  std::uint64_t pairs_ = 0;
  SweepCounts counts_;
};

}  // namespace

std::vector<std::string> schedule_rows(const Builtin& builtin) {
  if (builtin.role != Builtin::Role::kDoubling) {
    return {};
  }
  std::vector<std::string> rows{builtin.name};
  for (const std::string_view which : builtin.name.ends_with("4m2s")
                                          ? std::span<const std::string_view>(kChainCases)
                                          : std::span<const std::string_view>{}) {
    rows.push_back(fmt::format("{}, {}", builtin.name, which));
  }
  return rows;
}

SweepCounts examine(Specimen& specimen, const std::string& scope, std::span<const Examinee> examinees,
                    Worker& worker, Random random) {
  return Examination(specimen, scope, worker, random).run(examinees);
}

}  // namespace oddcheck
