#include "conformance/runner/reports/shard_state.hpp"

#include <algorithm>

#include "conformance/core/base/error.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {

// These keys are a stored format. A new one needs a value for the reports that lack it.

NLOHMANN_JSON_SERIALIZE_ENUM(FaultKind, {{FaultKind::kWrongAnswer, "wrong-answer"},
                                         {FaultKind::kWithdrawn, "unsupported"},
                                         {FaultKind::kError, "error"},
                                         {FaultKind::kMalformed, "malformed"},
                                         {FaultKind::kCrash, "crash"},
                                         {FaultKind::kHang, "hang"}})

/// The names of the requests, each with the numbers of its systems or hashes.
void to_json(Json& json, const Offer& offer) {
  json = Json::object();
  for (std::size_t number = 0; number < kOpCount; ++number) {
    if (const auto op = static_cast<Op>(number); offer.has(op)) {
      json[std::string(info(op).name)] = offer.words(op);
    }
  }
}

void from_json(const Json& json, Op& op) {
  const std::optional<Op> found = find_op(json.get<std::string>());
  if (!found) {
    throw std::invalid_argument("it names a request that there is not");
  }
  op = *found;
}

void to_json(Json& json, const Op& op) { json = info(op).name; }

void from_json(const Json& json, Offer& offer) {
  for (const auto& [name, words] : json.get<std::map<std::string, Bytes>>()) {
    const auto op = Json(name).get<Op>();
    for (const std::uint8_t word : words) {
      if (word >= std::max<std::size_t>(words_for(op).size(), 1)) {
        throw std::invalid_argument("it names a system or a hash that there is not");
      }
      offer.add(op, word);
    }
  }
}

void to_json(Json& json, const Tally& tally) { json = {tally.cases, tally.failed, tally.skipped}; }
void from_json(const Json& json, Tally& tally) { tally = {json.at(0), json.at(1), json.at(2)}; }

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Shard, index, count)

void to_json(Json& json, const Demands& demands) {
  json = {{"started", demands.started},
          {"are_default", demands.are_default},
          {"required", demands.required},
          {"filled_tables", demands.filled_tables},
          {"idle", demands.idle}};
}

void from_json(const Json& json, Demands& demands) {
  json.at("started").get_to(demands.started);
  json.at("are_default").get_to(demands.are_default);
  json.at("required").get_to(demands.required);
  json.at("filled_tables").get_to(demands.filled_tables);
  json.value("idle", Json::object()).get_to(demands.idle);
}

void to_json(Json& json, const Coverage& coverage) {
  json = {{"existing", coverage.existing},  {"offered", coverage.offered},
          {"declined", coverage.declined},  {"tested", coverage.tested},
          {"accepted", coverage.accepted},  {"requests", coverage.requests},
          {"suites", coverage.suites},      {"not_offered", coverage.not_offered},
          {"set_aside", coverage.set_aside}};
}

void from_json(const Json& json, Coverage& coverage) {
  json.at("existing").get_to(coverage.existing);
  json.at("offered").get_to(coverage.offered);
  json.at("declined").get_to(coverage.declined);
  json.at("accepted").get_to(coverage.accepted);
  json.at("suites").get_to(coverage.suites);
  json.at("not_offered").get_to(coverage.not_offered);
  json.at("set_aside").get_to(coverage.set_aside);
  // A shard has a count for each request that its version knew.
  const auto requests = json.at("requests").get<std::vector<Tally>>();
  if (requests.size() > kOpCount) {
    throw std::invalid_argument("it counts more requests than there are");
  }
  std::copy(requests.begin(), requests.end(), coverage.requests.begin());
  if (json.contains("tested")) {
    json.at("tested").get_to(coverage.tested);
    return;
  }
  for (const OpInfo& op : operations()) {
    if (coverage.of(op.op).cases > 0) {
      coverage.tested.add(op.op);
    }
  }
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CarryLine, function, carries)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SourcePlace, function, file, line)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Suspicion, suspects, signs)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Results::Tested, label, name, coverage, carries)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Finding, subject, scope, symptom, order, cases, kind, op, case_name,
                                   reason, requests, position, expected, got, diagnostics, hint, reproduces,
                                   file, replay, explanation, suspicion)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Results, command, seed, seconds, backends, symptoms, figures, tables,
                                   problems, notes, failures, interrupted, lost_output)

namespace {

/// With a value for each key that the results of an older shard lack.
Json with_newer_keys(Json results) {
  for (Json& backend : results.at("backends")) {
    backend.emplace("carries", CarryCoverage{});
  }
  for (Json& symptom : results.at("symptoms")) {
    symptom.emplace("explanation", Json::array());
    symptom.emplace("suspicion", Suspicion{});
  }
  return results;
}

void require_consistent(const ShardState& state) {
  const std::size_t backends = state.results.backends.size();
  const auto is_known = [backends](std::size_t subject) { return subject < backends; };
  const std::vector<Finding>& symptoms = state.results.symptoms;
  if (state.shard.index >= state.shard.count || !state.plan.is_object() ||
      state.common.backends.size() != backends ||
      !std::all_of(state.demands.started.begin(), state.demands.started.end(), is_known) ||
      !std::all_of(symptoms.begin(), symptoms.end(), [&](const Finding& f) { return is_known(f.subject); })) {
    throw std::invalid_argument("its parts do not fit together");
  }
}

}  // namespace

Json shard_json(const ShardState& state) {
  Json json = state.shard;
  json.update({{"plan", state.plan},
               {"results", state.results},
               {"demands", state.demands},
               {"common", state.common}});
  return json;
}

ShardState read_shard(const fs::path& report) {
  const JsonFile file(decode_text(read_file(report), report), report);
  const Json& root = file.root();
  if (!root.contains("verdict") || !root.contains("version")) {
    throw InputError("{}: this is not a JSON report of oddcheck", report.string());
  }
  if (root["version"] != kReportVersion) {
    throw InputError("{}: the report has format version {}, and this oddcheck reads version {}",
                     report.string(), excerpt(root["version"].dump()), kReportVersion);
  }
  if (!root.contains("shard")) {
    throw InputError("{}: this is the report of a whole run; a shard's comes from --shard", report.string());
  }
  try {
    const Json& json = root["shard"];
    ShardState state{json, json.at("plan"), with_newer_keys(json.at("results")), json.at("demands"),
                     with_newer_keys(json.at("common"))};
    require_consistent(state);
    return state;
  } catch (const std::exception& error) {
    throw InputError("{}: 'shard' is damaged: {}", file.place_of(root["shard"], root), error.what());
  }
}

}  // namespace oddcheck
