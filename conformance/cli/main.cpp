// The command line's grammar. Each command's work is in a file of its own.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cmath>

#include "conformance/base/interrupt.hpp"
#include "conformance/cli/common.hpp"

namespace oddcheck {
namespace {

constexpr int kNoVerdict = 2;

CLI::Validator whole_number(std::uint64_t least, std::uint64_t most) {
  return {[=](std::string& text) {
            const std::optional<std::uint64_t> value = parse_decimal(text);
            if (!value || *value < least || *value > most) {
              return fmt::format("'{}' is not a whole number from {} to {}", text, least, most);
            }
            text = std::to_string(*value);  // CLI11 would take a leading 0 for octal
            return std::string();
          },
          ""};
}

CLI::Validator seconds_from(double least) {
  return {[=](const std::string& text) {
            char* end = nullptr;
            const double value = std::strtod(text.c_str(), &end);
            const bool valid = !text.empty() && *end == '\0' && value >= least && value <= 1e8;
            return valid ? std::string()
                         : fmt::format("'{}' is not a number of seconds from {} to 10^8", text, least);
          },
          ""};
}

Shard parse_shard(const std::string& text) {
  const std::vector<std::string_view> parts = split(text, '/');
  const std::optional<std::uint64_t> index = parse_decimal(parts.front());
  const std::optional<std::uint64_t> count = parse_decimal(parts.back());
  if (parts.size() != 2 || !index || !count || *index >= *count) {
    throw CLI::ValidationError("--shard", fmt::format("'{}' is not I/N, with I from 0 to N - 1", text));
  }
  return {*index, *count};
}

/// Adds flags to a command by name, so that each is defined once.
class Command {
 public:
  Command(CLI::App& app, Options& options, const std::string& name, const std::string& summary,
          const std::string& examples)
      : command_(*app.add_subcommand(name, summary)), o_(options) {
    command_.footer("Examples:\n" + examples);
  }

  Command& arguments(const std::string& name, const std::string& summary, int least, int most) {
    command_.add_option(name, o_.arguments, summary)
        ->expected(least, most)
        ->required(least > 0)
        ->type_name("");
    return *this;
  }

  Command& backends_in_process() {
    list("--backend", o_.backends, "NAME|PLUGIN.so",
         "A built-in backend or a plugin; repeatable. Default: the built-in ones");
    return *this;
  }

  Command& backends() {
    backends_in_process();
    list("--exec", o_.execs, "'COMMAND'", "A shell command that speaks the protocol; repeatable");
    command_.add_option("--timeout", o_.timeout, "For one reply. Default: 10")
        ->type_name("SECONDS")
        ->check(seconds_from(0.001));
    return *this;
  }

  Command& named_groups() {
    list("--group", o_.groups, "NAME",
         "do255e, do255s, jq255e or jq255s; repeatable. Default: each that is offered")
        ->delimiter(',');
    return *this;
  }

  Command& groups() {
    named_groups();
    list("--curve", o_.curves, "q=..,a=..,b=..[,encoding=u]", "Any double-odd curve; repeatable");
    return *this;
  }

  Command& seed() {
    command_
        .add_option("--seed", o_.seed,
                    "The same seed gives the same cases. Default: 1, or a new one in a timed run")
        ->type_name("N")
        ->transform(whole_number(0, UINT64_MAX));
    return *this;
  }

  Command& time(const std::string& summary) {
    command_.add_option("--time", o_.time, summary)->type_name("SECONDS")->check(seconds_from(0));
    return *this;
  }

  Command& jobs() {
    command_.add_option("--jobs", o_.jobs, "Threads. Default: one for each core")
        ->type_name("N")
        ->transform(whole_number(1, 1024));
    return *this;
  }

  Command& campaign() {
    jobs();
    command_.add_flag("--fail-fast", o_.fail_fast, "Stop at the first finding");

    command_.add_option("--out", o_.out, "Where reproducers go. Default: findings (replay saves none)")
        ->type_name("DIR");
    return reports();
  }

  Command& require() {
    list("--require", o_.required, "OP,...", "Do not pass unless these requests were tested")->delimiter(',');
    return *this;
  }

  Command& reports() {
    command_.add_option("--json", o_.json, "Write a JSON report")->type_name("FILE");
    command_.add_option("--junit", o_.junit, "Write a report in JUnit's XML")->type_name("FILE");
    command_.add_option("--html", o_.html, "Write a report as one web page")->type_name("FILE");
    return *this;
  }

  Command& shard() {
    const auto take = [&shard = o_.shard](const std::string& text) { shard = parse_shard(text); };
    command_
        .add_option_function<std::string>("--shard", take,
                                          "Do part I of N, from 0; 'merge' joins the JSON reports")
        ->type_name("I/N");
    return *this;
  }

  Command& init_arguments() {
    command_.add_option("LANGUAGE", o_.language, "c, cpp, python, go or rust")->required()->type_name("");
    return arguments("DIR", "The folder for its files", 1, 1);
  }

  Command& vectors_options() {
    command_.add_option("--out", o_.out, "The folder for the files")->type_name("DIR")->required();
    list("--suite", o_.suites, "NAME,...", "Write only these suites")->delimiter(',');
    return *this;
  }

  Command& check_options() {
    list("--vectors", o_.vectors, "PATH", "Also run a file of test vectors, or a folder of them; repeatable");
    list("--suite", o_.suites, "NAME,...", "Run only these suites; 'vectors' for none but --vectors")
        ->delimiter(',');
    return *this;
  }

  Command& sweep_options() {
    command_.add_option("--exhaustive", o_.exhaustive, "Every curve over every prime from 5 to Q")
        ->type_name("Q")
        ->transform(whole_number(5, 1021));
    command_.add_option("--curves", o_.curve_count, "This many random curves")
        ->type_name("N")
        ->transform(whole_number(1, 1'000'000'000'000));
    command_
        .add_option("--bits", o_.bits,
                    "Their sizes, from 3 to 521. Default: at and beside each limb boundary")
        ->type_name("B,...")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->transform(whole_number(3, 521));
    return *this;
  }

  Command& fuzz_options() {
    command_
        .add_option("--corpus", o_.corpus, "Has a folder of inputs for each target. Default: the project's")
        ->type_name("DIR");
    command_.add_flag("--merge", o_.merge, "Do not fuzz: add to the corpus what earlier runs left in --out");
    command_.add_flag("--no-sanitizers", o_.no_sanitizers, "Use the faster build, without ASan and UBSan");
    command_.add_flag("--unaided", o_.unaided, "As a baseline: without the mutator and the carry feedback");
    return *this;
  }

  Command& ct_options() {
    list("--method", o_.methods, "NAME,...", "valgrind, trace, residue or timing. Default: each that applies")
        ->delimiter(',');
    command_
        .add_option("--probe", o_.probe, "An oddcheck-probe that was built with another compiler or flags")
        ->type_name("FILE");
    return *this;
  }

  Command& bench_options() {
    list("--op", o_.ops, "OP,...", "Time only these requests")->delimiter(',');
    return *this;
  }

  void runs(int (*action)(const Options&), int& status) {
    command_.callback([action, &status, &options = o_, name = command_.get_name()] {
      options.command = name;
      if (name != "serve") {  // a backend dies of a signal like any program
        catch_interrupts();
      }
      status = action(options);
    });
  }

 private:
  CLI::Option* list(const std::string& flag, std::vector<std::string>& values, const std::string& type,
                    const std::string& summary) {
    return command_.add_option(flag, values, summary)->type_name(type)->allow_extra_args(false);
  }

  CLI::App& command_;
  Options& o_;
};

void add_commands(CLI::App& app, Options& options, int& status) {
  Command(app, options, "check", "Check backends against the reference: all suites, then generated cases",
          "  oddcheck check --exec 'python3 adapter.py' --group jq255e\n"
          "  oddcheck check --backend ./plugin.so --time 600 --json report.json")
      .backends()
      .groups()
      .seed()
      .time("Keep generating cases until the run is this old")
      .campaign()
      .require()
      .check_options()
      .shard()
      .runs(run_check, status);
  Command(app, options, "replay", "Run case files, fuzz inputs, or folders of them",
          "  oddcheck replay findings/do255s-add-3f9c01ab.case --exec ./my-backend\n  oddcheck replay corpus")
      .arguments("PATH", "Files or folders", 1, -1)
      .backends()
      .groups()
      .seed()
      .campaign()
      .require()
      .runs(run_replay, status);
  Command(app, options, "fuzz", "Run fuzz targets for a time, on all cores",
          "  oddcheck fuzz --time 300\n  oddcheck fuzz field group --backend ./plugin.so\n  oddcheck fuzz "
          "--merge")
      .arguments("TARGET", "Default: all", 0, -1)
      .backends()
      .groups()
      .seed()
      .time("For all the targets together. Default: 60")
      .campaign()
      .fuzz_options()
      .runs(run_fuzz, status);
  Command(app, options, "minimize", "Shrink a failing case file or fuzz input, and save it as a case file",
          "  oddcheck minimize crash-0a1b2c --backend ./plugin.so --out findings")
      .arguments("FILE", "What fails", 1, 1)
      .backends()
      .seed()
      .campaign()
      .runs(run_minimize, status);
  Command(app, options, "sweep", "Check every formula on every small curve, and on random curves of any size",
          "  oddcheck sweep\n  oddcheck sweep --exhaustive 43\n  oddcheck sweep --curves 1000 --bits "
          "255,256,521 --exec ./my-backend")
      .sweep_options()
      .backends()
      .groups()
      .seed()
      .time("Keep drawing random curves until the run is this old")
      .campaign()
      .require()
      .shard()
      .runs(run_sweep, status);
  Command(app, options, "formulas", "Count the products of each formula, and hold it to its published cost",
          "  oddcheck formulas")
      .reports()
      .runs(run_formulas, status);
  Command(app, options, "ct", "Check that no secret decides a branch, an address or a time, or stays behind",
          "  oddcheck ct\n  oddcheck ct --backend ./plugin.so --time 600")
      .backends_in_process()
      .named_groups()
      .ct_options()
      .seed()
      .time("For all the timing tests together. Default: 10")
      .jobs()
      .reports()
      .runs(run_ct, status);
  Command(app, options, "bench", "Time backends side by side, and print their ratios",
          "  oddcheck bench\n  oddcheck bench --backend adx --backend ./plugin.so --group jq255e --op "
          "sign,verify")
      .backends_in_process()
      .named_groups()
      .bench_options()
      .seed()
      .time("For all the requests together. Default: 10")
      .reports()
      .runs(run_bench, status);
  Command(app, options, "vectors",
          "Write the edge and steered cases as JSON test vectors, in Wycheproof's style",
          "  oddcheck vectors --out vectors --group jq255e")
      .vectors_options()
      .named_groups()
      .seed()
      .jobs()
      .runs(run_vectors, status);
  Command(app, options, "init", "Start an adapter for your own library", "  oddcheck init rust my-adapter")
      .init_arguments()
      .runs(run_init, status);
  Command(app, options, "merge", "Join the JSON reports of all the shards of a run",
          "  oddcheck check --shard 0/2 --json 0.json\n  oddcheck check --shard 1/2 --json 1.json\n"
          "  oddcheck merge 0.json 1.json --html report.html")
      .arguments("REPORT", "One for each shard", 1, -1)
      .reports()
      .runs(run_merge, status);
  Command(app, options, "serve", "Speak the protocol on standard input and output",
          "  printf 'group jq255e\\ngenerator p0\\nencode p0\\n' | oddcheck serve reference")
      .arguments("BACKEND", "A built-in backend or a plugin", 1, 1)
      .runs(run_serve, status);
  Command(app, options, "list", "List the backends, groups, suites and fuzz targets", "  oddcheck list")
      .runs(run_list, status);
}

int run_command_line(int argc, char** argv) {
  CLI::App app("Differential fuzzing and conformance for double-odd elliptic curves.", "oddcheck");
  app.set_version_flag("--version", "oddcheck " ODDCHECK_VERSION);
  app.footer(
      "Examples:\n  oddcheck init python my-adapter\n  oddcheck check --exec 'python3 "
      "my-adapter/adapter.py'\n\nExit status: 0 if all that was tested is right, 1 for findings, 2 for no "
      "verdict.");
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(34);
  Options options;
  options.program = argv[0];
  int status = kNoVerdict;
  add_commands(app, options, status);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    complain(fmt::format("{}; see --help", error.what()));
    return kNoVerdict;
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
  }
  return status;
}

}  // namespace
}  // namespace oddcheck

int main(int argc, char** argv) {
  try {
    return oddcheck::run_command_line(argc, argv);
  } catch (const std::exception& error) {
    oddcheck::complain(error.what());
    return oddcheck::kNoVerdict;
  }
}
