// The command line, as parsed. A flag means the same in every command that has it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "conformance/runner/results/shard.hpp"

namespace oddcheck {

struct Options {
  std::string program;  ///< how this program was called, for the commands that it prints
  std::string command;
  std::vector<std::string> arguments;
  std::string language;

  std::vector<std::string> backends, execs, groups, curves, required, vectors, suites, skipped_suites, ops,
      methods, lenient;
  std::optional<std::uint64_t> seed;
  std::optional<double> time, timeout;
  std::optional<unsigned> jobs;
  std::optional<unsigned> exhaustive;
  std::optional<std::uint64_t> curve_count;
  std::vector<unsigned> bits;
  bool fail_fast = false;
  bool counts = false;
  bool no_sanitizers = false, no_suites = false, unaided = false, merge = false;
  bool clusterfuzzlite = false;
  std::optional<std::string> out, json, junit, html, lcov, corpus, probe;
  std::optional<Shard> shard;
  std::vector<std::string> public_places;
};

// Each returns the exit status, or throws InputError.
int run_check(const Options& options);
int run_replay(const Options& options);
int run_minimize(const Options& options);
int run_explain(const Options& options);
int run_cc(const Options& options);
int run_fuzz(const Options& options);
int run_sweep(const Options& options);
int run_formulas(const Options& options);
int run_ct(const Options& options);
int run_bench(const Options& options);
int run_vectors(const Options& options);
int run_init(const Options& options);
int run_merge(const Options& options);
int run_serve(const Options& options);
int run_list(const Options& options);

}  // namespace oddcheck
