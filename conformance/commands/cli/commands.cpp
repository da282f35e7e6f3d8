#include "conformance/commands/cli/commands.hpp"

#include "conformance/backends/builtin/registry.hpp"
#include "conformance/commands/bench/bench.hpp"
#include "conformance/commands/cli/flag_values.hpp"
#include "conformance/commands/ct/ct.hpp"
#include "conformance/core/base/format.hpp"
#include "conformance/core/base/spelling.hpp"
#include "conformance/core/protocol/leniency.hpp"
#include "conformance/generators/suites/suite.hpp"
#include "fuzz/targets.hpp"

namespace oddcheck {
namespace {

using Count = Parameter::Count;
using Names = std::vector<std::string_view>;
using Parameters = std::vector<Parameter>;

Names backend_choices() { return names_in(builtins()); }
Names group_choices() { return {kGroupNames.begin(), kGroupNames.end()}; }
Names suite_choices() { return names_in(suites()); }
Names request_choices() { return names_in(operations()); }
Names target_choices() { return names_in(fuzz_targets()); }
Names method_choices() { return {kCtMethods.begin(), kCtMethods.end()}; }
Names lenient_choices() { return {Leniency::kNames.begin(), Leniency::kNames.end()}; }
Names language_choices() { return {"c", "cpp", "python", "go", "rust"}; }

// The kinds of parameter, each with the member of Options that takes its value.

Parameter switch_flag(std::string_view name, bool Options::*member, std::string help) {
  return {name, "", std::move(help),
          [member](Options& options, const std::string& /*value*/) { options.*member = true; }};
}

Parameter path_flag(std::string_view name, std::string_view value_name,
                    std::optional<std::string> Options::*member, std::string help,
                    Count count = Count::kOptional) {
  const auto store = [member](Options& options, const std::string& value) { options.*member = value; };
  return {name, value_name, std::move(help), store, count};
}

Parameter repeated_flag(std::string_view name, std::string_view value_name,
                        std::vector<std::string> Options::*member, std::string help,
                        Names (*choices)() = nullptr) {
  const auto store = [member](Options& options, const std::string& value) {
    (options.*member).push_back(value);
  };
  return {name, value_name, std::move(help), store, Count::kAny, false, choices};
}

Parameter list_flag(std::string_view name, std::string_view value_name,
                    std::vector<std::string> Options::*member, std::string help, Names (*choices)()) {
  Parameter flag = repeated_flag(name, value_name, member, std::move(help), choices);
  flag.takes_list = true;
  return flag;
}

template <class Number>
Parameter number_flag(std::string_view name, std::string_view value_name,
                      std::optional<Number> Options::*member, std::uint64_t least, std::uint64_t most,
                      std::string help) {
  const auto store = [=](Options& options, const std::string& value) {
    options.*member = static_cast<Number>(parse_whole_number(value, least, most));
  };
  return {name, value_name, std::move(help), store};
}

Parameter duration_flag(std::string_view name, std::optional<double> Options::*member, double least,
                        std::string help) {
  const auto store = [=](Options& options, const std::string& value) {
    options.*member = parse_duration(value, least);
  };
  return {name, "TIME", std::move(help), store};
}

Parameter argument(std::string_view name, Count count, std::string help, Names (*choices)() = nullptr) {
  Parameter parameter = repeated_flag(name, "", &Options::arguments, std::move(help), choices);
  parameter.count = count;
  return parameter;
}

/// The flags that several commands have. Each means the same in all of them.
struct SharedFlags {
  Parameter backend = repeated_flag("--backend", "NAME|PLUGIN.so", &Options::backends,
                                    "A built-in backend or a plugin; repeatable. Default: the built-in ones",
                                    backend_choices);
  Parameter exec = repeated_flag("--exec", "'COMMAND'", &Options::execs,
                                 "A shell command that speaks the protocol; repeatable");
  Parameter timeout =
      duration_flag("--timeout", &Options::timeout, 0.001,
                    "How long a backend may take to start, or to give one reply. Default: 10s");
  Parameter group = list_flag("--group", "NAME,...", &Options::groups,
                              fmt::format("{}. Default: each that is offered", fmt::join(kGroupNames, ", ")),
                              group_choices);
  Parameter curve =
      repeated_flag("--curve", "q=..,a=..,b=..", &Options::curves,
                    "Any double-odd curve, with ',encoding=u' if it does not encode w; repeatable");
  Parameter seed = number_flag("--seed", "N", &Options::seed, 0, UINT64_MAX,
                               "The same seed gives the same cases. Default: 1, or a new one in a timed run");
  Parameter jobs =
      number_flag("--jobs", "N", &Options::jobs, 1, 1024, "Threads. Default: one for each processor");
  Parameter fail_fast = switch_flag("--fail-fast", &Options::fail_fast, "Stop at the first finding");
  Parameter out =
      path_flag("--out", "DIR", &Options::out, "Where reproducers go. Default: findings (replay saves none)");
  Parameter require = list_flag("--require", "OP,...", &Options::required,
                                "Do not pass unless these requests were tested", request_choices);
  Parameter lenient =
      list_flag("--lenient", "words,scalars", &Options::lenient,
                "On ecgfp5, do not ask that non-canonical words or scalars are refused", lenient_choices);
  Parameter shard{"--shard", "I/N", "Do part I of N, from 0; 'merge' joins the JSON reports",
                  [](Options& options, const std::string& value) { options.shard = parse_shard(value); }};
  Parameter counts =
      switch_flag("--counts", &Options::counts, "Print a table of the cases for each request and group");
  Parameter json = path_flag("--json", "FILE", &Options::json, "Write a JSON report");
  Parameter junit = path_flag("--junit", "FILE", &Options::junit, "Write a report in JUnit's XML");
  Parameter html = path_flag("--html", "FILE", &Options::html, "Write a report as one web page");
  Parameter lcov = path_flag("--lcov", "FILE", &Options::lcov,
                             "Write the carry coverage of a backend that 'oddcheck cc' built, as LCOV");

  static Parameter time(std::string_view help) {
    return duration_flag("--time", &Options::time, 0, fmt::format("Such as 90s, 5m or 1h. {}", help));
  }
};

Command check_row(const SharedFlags& f) {
  const Parameter vectors = repeated_flag("--vectors", "PATH", &Options::vectors,
                                          "Also run a file of test vectors, or a folder of them; repeatable");
  const Parameter suite = list_flag("--suite", "NAME,...", &Options::suites,
                                    "Run only these suites; 'vectors' for none but --vectors", suite_choices);
  const Parameter skip = list_flag(
      "--skip-suite", "NAME,...", &Options::skipped_suites,
      "Leave these suites out, such as first-calls for a backend that starts slowly", suite_choices);
  const Parameter time = SharedFlags::time("Go on with new cases until the run is this old");
  return {"check",
          "Check backends against the reference, with every suite",
          run_check,
          {f.backend, f.exec,      f.timeout, f.group,  f.curve, f.seed,  time,
           f.jobs,    f.fail_fast, f.out,     f.counts, f.json,  f.junit, f.html,
           f.lcov,    f.require,   f.lenient, vectors,  suite,   skip,    f.shard},
          {"oddcheck check --exec 'python3 adapter.py' --group jq255e",
           "oddcheck check --backend ./plugin.so --time 10m --json report.json"}};
}

Command replay_row(const SharedFlags& f) {
  return {
      "replay",
      "Run case files, fuzz inputs, or folders of them",
      run_replay,
      {argument("PATH", Count::kSome, "Files or folders"), f.backend, f.exec, f.timeout, f.group, f.curve,
       f.seed, f.jobs, f.fail_fast, f.out, f.counts, f.json, f.junit, f.html, f.lcov, f.require, f.lenient},
      {"oddcheck replay findings/do255s-add-3f9c01ab.case --exec ./my-backend", "oddcheck replay corpus"}};
}

Command fuzz_row(const SharedFlags& f) {
  const Parameter targets =
      argument("TARGET", Count::kAny, "The targets to run. Default: all", target_choices);
  const Parameter time = SharedFlags::time("For all the targets together. Default: 60s");
  const Parameter corpus = path_flag("--corpus", "DIR", &Options::corpus,
                                     "Has a folder of inputs for each target. Default: the project's");
  const Parameter merge = switch_flag("--merge", &Options::merge,
                                      "Do not fuzz: add to the corpus what earlier runs left in --out");
  const Parameter fast =
      switch_flag("--no-sanitizers", &Options::no_sanitizers, "Use the faster build, without ASan and UBSan");
  const Parameter skip_suites = switch_flag(
      "--no-suites", &Options::no_suites, "Give all the time to libFuzzer, and none to the cases of 'check'");
  const Parameter unaided =
      switch_flag("--unaided", &Options::unaided,
                  "As a baseline: plain libFuzzer, with no suites, mutator or carry feedback");
  return {"fuzz",
          "Run fuzz targets for a time, on all processors",
          run_fuzz,
          {targets, f.backend, f.exec,      f.timeout, f.group, f.curve,     f.seed,
           time,    f.jobs,    f.fail_fast, f.out,     f.json,  f.junit,     f.html,
           f.lcov,  f.lenient, corpus,      merge,     fast,    skip_suites, unaided},
          {"oddcheck fuzz --time 5m", "oddcheck fuzz field group --backend ./plugin.so",
           "oddcheck fuzz --merge"}};
}

Command minimize_row(const SharedFlags& f) {
  return {"minimize",
          "Shrink a failing case file or fuzz input, and save it",
          run_minimize,
          {argument("FILE", Count::kRequired, "The file that fails"), f.backend, f.exec, f.timeout, f.seed,
           f.jobs, f.fail_fast, f.out, f.counts, f.json, f.junit, f.html, f.lenient},
          {"oddcheck minimize crash-0a1b2c --backend ./plugin.so --out findings"}};
}

Command explain_row(const SharedFlags& f) {
  Parameter backend = f.backend;
  backend.help = "Also run the case on this built-in backend or plugin; repeatable";
  return {"explain",
          "Say what is rare in the cases of a file",
          run_explain,
          {argument("FILE", Count::kRequired, "A case file or a fuzz input"), backend, f.exec, f.timeout},
          {"oddcheck explain findings/do255s-add-3f9c01ab.case",
           "oddcheck explain crash-0a1b2c --exec ./my-backend"}};
}

Command cc_row() {
  return {"cc",
          "Run a compiler, and instrument the carries of what it builds",
          run_cc,
          {argument("COMMAND", Count::kSome, "After --: GCC, Clang, cmake, rustc or cargo, with arguments")},
          {"oddcheck cc -- gcc -O2 -shared -fPIC adapter.c field.c -o plugin.so",
           "make CC='oddcheck cc -- clang'", "oddcheck cc -- cmake -B instrumented",
           "oddcheck cc -- cargo build --release --target-dir target/instrumented"}};
}

Command sweep_row(const SharedFlags& f) {
  const Parameter exhaustive = number_flag("--exhaustive", "Q", &Options::exhaustive, 5, 1021,
                                           "Every curve over every prime from 5 to Q");
  const Parameter curves =
      number_flag("--curves", "N", &Options::curve_count, 1, 1'000'000'000'000, "This many random curves");
  const auto store_size = [](Options& options, const std::string& value) {
    options.bits.push_back(static_cast<unsigned>(parse_whole_number(value, 3, 521)));
  };
  const Parameter bits{
      "--bits",   "B,...",     "Their sizes, from 3 to 521. Default: at and beside each limb boundary",
      store_size, Count::kAny, true};
  const Parameter time = SharedFlags::time("Go on with random curves until the run is this old");
  return {"sweep",
          "Check every formula on every small curve, and on random curves",
          run_sweep,
          {exhaustive, curves, bits, f.backend, f.exec, f.timeout, f.group, f.curve, f.seed, time, f.jobs,
           f.fail_fast, f.out, f.counts, f.json, f.junit, f.html, f.require, f.shard},
          {"oddcheck sweep", "oddcheck sweep --exhaustive 43",
           "oddcheck sweep --curves 1000 --bits 255,256,521 --exec ./my-backend"}};
}

Command formulas_row(const SharedFlags& f) {
  return {"formulas",
          "Hold the cost of each formula to the published one",
          run_formulas,
          {f.json, f.junit, f.html},
          {"oddcheck formulas"}};
}

Command ct_row(const SharedFlags& f) {
  const Parameter method =
      list_flag("--method", "NAME,...", &Options::methods,
                fmt::format("{}. Default: each that applies", fmt::join(kCtMethods, ", ")), method_choices);
  const Parameter probe = path_flag("--probe", "FILE", &Options::probe,
                                    "An oddcheck-probe that was built with another compiler or flags");
  const Parameter public_place =
      repeated_flag("--public", "NAME|FILE:LINE", &Options::public_places,
                    "A function or line of a plugin that handles only public values; repeatable");
  const Parameter time = SharedFlags::time("For all the timing tests together. Default: 10s");
  return {"ct",
          "Check for constant time, and for secrets left behind",
          run_ct,
          {f.backend, f.group, method, public_place, probe, f.seed, time, f.timeout, f.jobs, f.json, f.junit,
           f.html},
          {"oddcheck ct", "oddcheck ct --backend ./plugin.so",
           "oddcheck ct --backend ./plugin.so --public sample_nonce --public keys.c:41"}};
}

Command bench_row(const SharedFlags& f) {
  const Parameter op =
      list_flag("--op", "OP,...", &Options::ops, "Time only these requests", request_choices);
  const Parameter time = SharedFlags::time("For all the requests together. Default: 10s");
  return {"bench",
          "Time backends side by side, and print their ratios",
          run_bench,
          {f.backend, f.group, op, f.seed, time, f.json, f.junit, f.html},
          {"oddcheck bench", "oddcheck bench --backend adx --backend ./plugin.so --op sign,verify"}};
}

Command vectors_row(const SharedFlags& f) {
  const Parameter out =
      path_flag("--out", "DIR", &Options::out, "The folder for the files", Count::kRequired);
  const Parameter suite =
      list_flag("--suite", "NAME,...", &Options::suites, "Write only these suites", suite_choices);
  return {"vectors",
          "Write the cases as JSON test vectors, in Wycheproof's style",
          run_vectors,
          {out, suite, f.group, f.seed, f.jobs, f.lenient},
          {"oddcheck vectors --out vectors --group jq255e"}};
}

Command init_row() {
  const Parameter cluster =
      switch_flag("--clusterfuzzlite", &Options::clusterfuzzlite,
                  "Also write the files with which ClusterFuzzLite fuzzes a C or C++ plugin");
  Parameter language = argument("LANGUAGE", Count::kRequired,
                                fmt::to_string(fmt::join(language_choices(), ", ")), language_choices);
  language.store = [](Options& options, const std::string& value) { options.language = value; };
  return {"init",
          "Start an adapter for your own library",
          run_init,
          {language, argument("DIR", Count::kRequired, "The folder for its files"), cluster},
          {"oddcheck init rust my-adapter"}};
}

Command merge_row(const SharedFlags& f) {
  return {"merge",
          "Join the JSON reports of all the shards of a run",
          run_merge,
          {argument("REPORT", Count::kSome, "One for each shard"), f.counts, f.json, f.junit, f.html, f.lcov},
          {"oddcheck check --shard 0/2 --json 0.json", "oddcheck check --shard 1/2 --json 1.json",
           "oddcheck merge 0.json 1.json --html report.html"}};
}

Command serve_row() {
  return {"serve",
          "Speak the protocol on standard input and output",
          run_serve,
          {argument("BACKEND", Count::kRequired, "A built-in backend or a plugin", backend_choices)},
          {R"(printf 'group jq255e\ngenerator p0\nencode p0\n' | oddcheck serve reference)"}};
}

Command list_row() {
  return {"list", "List the backends, groups, suites and fuzz targets", run_list, {}, {"oddcheck list"}};
}

}  // namespace

std::span<const Command> commands() {
  static const SharedFlags f;
  static const std::array all{check_row(f),   replay_row(f), fuzz_row(f),     minimize_row(f), explain_row(f),
                              cc_row(),       sweep_row(f),  formulas_row(f), ct_row(f),       bench_row(f),
                              vectors_row(f), init_row(),    merge_row(f),    serve_row(),     list_row()};
  return all;
}

const Command* find_command(std::string_view name) {
  for (const Command& command : commands()) {
    if (command.name == name) {
      return &command;
    }
  }
  return nullptr;
}

}  // namespace oddcheck
