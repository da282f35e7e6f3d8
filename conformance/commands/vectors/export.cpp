// Writes the suites for a few kinds of interface, since a case is only of use to those who have its requests.
#include <algorithm>
#include <set>

#include "conformance/commands/vectors/export.hpp"
#include "conformance/core/base/files.hpp"
#include "conformance/core/base/format.hpp"
#include "conformance/core/base/interrupt.hpp"
#include "conformance/core/formats/case_file.hpp"
#include "conformance/runner/schedule/parallel.hpp"
#include "conformance/runner/schedule/progress.hpp"

namespace oddcheck {
namespace {

using OrderedJson = nlohmann::ordered_json;

struct Interface {
  std::string name;  ///< of its file of programs
  Offer offer;
  /// A case without this request belongs to another interface.
  std::optional<Op> needs{};
  /// The suites that have cases for it. Empty for all.
  std::vector<std::string_view> suites{};
};

std::vector<Interface> interfaces_of(const Group& group) {
  const auto family = [&group](Family wanted) {
    Offer offer = Offer::everything_on(group);
    for (const OpInfo& op : operations()) {
      // The requests that few libraries have come in files of their own.
      const bool is_apart =
          op.op == Op::kLoad || op.op == Op::kStore || op.op == Op::kIsmuladd || op.op == Op::kMsm;
      if (op.family != wanted || is_apart) {
        offer.remove(op.op);
      }
    }
    return offer;
  };
  std::vector<Interface> all{{"protocols", family(Family::kProtocol)},
                             {"elements", family(Family::kPoint)},
                             {"field", family(Family::kField)},
                             {"scalars", family(Family::kScalar)}};
  for (const System system : {group.row().usual_system, System::kWeierstrass}) {
    if (const auto word = static_cast<std::uint8_t>(system); exists_on(group, Op::kLoad, word)) {
      all.push_back({std::string(kSystemNames.at(word)), family(Family::kPoint), Op::kLoad});
      all.back().offer.add(Op::kLoad, word);
    }
  }
  const auto add_for = [&](Op op, const std::vector<Op>& helpers, std::vector<std::string_view> suites) {
    Offer offer;
    offer.add(op);
    for (const Op helper : helpers) {
      offer.add(helper);
    }
    if (op == Op::kAfterreject) {  // both promises, since each test starts with the one that it relies on
      offer.add(op, static_cast<std::uint8_t>(Promise::kUnchanged));
    }
    offer.keep_only(Offer::everything_on(group));
    all.push_back({std::string(info(op).name), offer, op, std::move(suites)});
  };
  add_for(Op::kIsmuladd, {Op::kDecode}, {"scalar-edges", "partial-sums"});
  add_for(Op::kMsm, {Op::kEncode}, {"scalar-edges", "sums"});
  add_for(Op::kFill, {Op::kSign, Op::kVerify, Op::kHash, Op::kEncode}, {"contents"});
  add_for(Op::kAfterreject, {Op::kDecode, Op::kEncode, Op::kAdd, Op::kIsneutral}, {"encodings"});
  return all;
}

/// "exceptional-points" is ExceptionalPoints.
std::string flag_of(std::string_view suite) {
  std::string flag;
  for (const std::string_view word : split(suite, '-')) {
    flag += static_cast<char>(word[0] - 'a' + 'A');
    flag += word.substr(1);
  }
  return flag;
}

std::string plain_hex(const Bytes& bytes) { return bytes.empty() ? "" : to_hex(bytes); }

/// The tests of one file. Each stands once, under the first case that has it.
class TestFile {
 public:
  void add(std::string_view type, const Suite& suite, const Case& c, const OrderedJson& fields,
           bool is_valid) {
    if (!seen_.insert(fields.dump()).second) {
      return;
    }
    type_ = type;
    notes_[flag_of(suite.name)] = {{"bugType", "EDGE_CASE"}, {"description", suite.summary}};
    OrderedJson& test = tests_.emplace_back(
        OrderedJson{{"tcId", tests_.size() + 1},
                    {"comment", fmt::format("{}: {}", c.name.substr(suite.name.size() + 1), c.reason)},
                    {"flags", {flag_of(suite.name)}}});
    test.update(fields);
    test["result"] = is_valid ? "valid" : "invalid";
  }

  [[nodiscard]] std::size_t size() const { return tests_.size(); }

  /// The same tests in `count` files. They keep their numbers.
  [[nodiscard]] std::vector<TestFile> split(std::size_t count) const {
    std::vector<TestFile> parts(count);
    for (std::size_t i = 0; i < tests_.size(); ++i) {
      parts[i * count / tests_.size()].tests_.push_back(tests_[i]);
    }
    for (TestFile& part : parts) {
      part.type_ = type_;
      part.notes_ = notes_;
    }
    return parts;
  }

  [[nodiscard]] std::string text(const Group& group, const ExportSettings& settings) const {
    std::vector<std::string> header{
        "Written by 'oddcheck vectors'. Its manual, in formats.md, explains each type of test."};
    if (settings.leniency.any() && group.has_lenient_libraries()) {
      header.push_back(settings.leniency.note());
    }
    const OrderedJson document{{"algorithm", group.name()},
                               {"schema", kVectorsSchema},
                               {"version", kVectorsVersion},
                               {"generatorVersion", ODDCHECK_VERSION},
                               {"seed", settings.seed},
                               {"numberOfTests", tests_.size()},
                               {"header", header},
                               {"notes", notes_},
                               {"testGroups", OrderedJson::array({{{"type", type_}, {"tests", tests_}}})}};
    return document.dump(1) + '\n';
  }

 private:
  std::string type_;
  std::set<std::string> seen_;
  OrderedJson notes_;
  std::vector<OrderedJson> tests_;
};

/// As few files as oddcheck can read back, each with its number of tests.
std::vector<std::pair<std::string, std::size_t>> readable_texts(const TestFile& file, const Group& group,
                                                                const ExportSettings& settings) {
  std::vector<std::pair<std::string, std::size_t>> texts{{file.text(group, settings), file.size()}};
  const auto is_too_long = [](const auto& text) { return text.first.size() > kMaxFileSize; };
  while (std::any_of(texts.begin(), texts.end(), is_too_long)) {
    const std::vector<TestFile> parts = file.split(texts.size() + 1);
    texts.clear();
    for (const TestFile& part : parts) {
      texts.emplace_back(part.text(group, settings), part.size());
    }
  }
  return texts;
}

const FlatTest* flat_test_of(Op op) {
  const auto found = std::find_if(flat_tests().begin(), flat_tests().end(),
                                  [op](const FlatTest& kind) { return kind.op == op; });
  return found == flat_tests().end() ? nullptr : &*found;
}

OrderedJson flat_fields(const FlatTest& kind, const Request& request, const Reply& reply) {
  OrderedJson fields;
  if (!words_for(kind.op).empty()) {
    fields["hash"] = kHashNames.at(request.word);
  }
  for (std::size_t n = 0; n < kind.operands.size(); ++n) {
    fields[kind.operands[n]] = plain_hex(request.bytes[n]);
  }
  if (!reply.values.empty()) {
    fields[kind.output] = plain_hex(reply.values[0]);
  }
  return fields;
}

void add_tests(std::map<std::string, TestFile>& files, const Interface& interface, const Suite& suite,
               const Case& c) {
  const std::span<const Request> requests = std::span(c.requests).subspan(1);
  if (interface.needs && std::none_of(requests.begin(), requests.end(),
                                      [&](const Request& r) { return r.op == interface.needs; })) {
    return;
  }
  const bool is_flat = std::all_of(requests.begin(), requests.end(), [](const Request& request) {
    return flat_test_of(request.op) != nullptr || request.op == Op::kEncode;
  });
  std::vector<std::string> steps;
  bool is_valid = true;
  for (std::size_t i = 1; i < c.requests.size(); ++i) {
    const Request& request = c.requests[i];
    const bool is_accepted = c.expected[i].status == Status::kOk;
    if (const FlatTest* kind = flat_test_of(request.op); is_flat && kind != nullptr) {
      files[std::string(info(request.op).name)].add(kind->type, suite, c,
                                                    flat_fields(*kind, request, c.expected[i]), is_accepted);
    }
    steps.push_back(format_step(request, c.expected[i]));
    is_valid = is_valid && is_accepted;
  }
  if (!is_flat) {
    files[interface.name].add(kProgramType, suite, c, {{"steps", steps}}, is_valid);
  }
}

/// Throws Interrupted.
std::vector<std::optional<Case>> write_suite(const Suite& suite, const GroupPtr& group, const Offer& offer,
                                             const ExportSettings& settings) {
  Plan plan(suite.name, *group, offer, 0, settings.seed);
  suite.plan(plan);
  const std::vector<Recipe> recipes = plan.take_recipes();
  std::vector<std::optional<Case>> cases(recipes.size());
  in_parallel(recipes.size(), settings.jobs, [&](std::size_t i, std::size_t /*thread*/) {
    cases[i] = write_case(recipes[i], group, offer, recipes[i].random);
    if (cases[i]) {
      settings.leniency.apply_to(*cases[i]);
    }
    return true;
  });
  if (interrupted()) {
    throw Interrupted{};
  }
  return cases;
}

}  // namespace

std::vector<std::string_view> exported_suites() {
  std::vector<std::string_view> names;
  for (const Suite& suite : suites()) {
    if (suite.is_exported) {
      names.push_back(suite.name);
    }
  }
  return names;
}

void export_vectors(const ExportSettings& settings,
                    const std::function<void(const std::string&, const std::string&, std::size_t)>& take) {
  std::size_t work = 0;
  for (const GroupPtr& group : settings.groups) {
    work += interfaces_of(*group).size() * suites().size();
  }
  Progress progress("", work);
  std::size_t done = 0;
  for (const GroupPtr& group : settings.groups) {
    std::map<std::string, TestFile> files;
    const std::vector<Interface> interfaces = interfaces_of(*group);
    progress.retitle(group->name());
    for (const Interface& interface : interfaces) {
      for (const Suite& suite : suites()) {
        progress.show(done++, 0);
        const auto is_among = [&](const auto& names) {
          return std::find(names.begin(), names.end(), suite.name) != names.end();
        };
        if (!is_among(settings.suites) || !(interface.suites.empty() || is_among(interface.suites))) {
          continue;
        }
        for (const std::optional<Case>& c : write_suite(suite, group, interface.offer, settings)) {
          if (c) {
            add_tests(files, interface, suite, *c);
          }
        }
      }
    }
    progress.clear();
    for (const auto& [name, file] : files) {
      const std::vector<std::pair<std::string, std::size_t>> texts = readable_texts(file, *group, settings);
      for (std::size_t part = 0; part < texts.size(); ++part) {
        take(fmt::format("{}_{}{}_test.json", group->name(), name, part == 0 ? "" : std::to_string(part + 1)),
             texts[part].first, texts[part].second);
      }
    }
  }
}

}  // namespace oddcheck
