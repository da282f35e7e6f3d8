// What both oddcheck-check and oddcheck-check-and-fuzz lack.
#include "conformance/commands/cc/cc.hpp"
#include "conformance/commands/common/options.hpp"
#include "conformance/commands/first_build/absent.hpp"

namespace oddcheck {

int run_explain(const Options& /*options*/) { refuse_absent_part(); }
int run_cc(const Options& /*options*/) { refuse_absent_part(); }
int run_sweep(const Options& /*options*/) { refuse_absent_part(); }
int run_formulas(const Options& /*options*/) { refuse_absent_part(); }
int run_ct(const Options& /*options*/) { refuse_absent_part(); }
int run_bench(const Options& /*options*/) { refuse_absent_part(); }
int run_vectors(const Options& /*options*/) { refuse_absent_part(); }
int run_init(const Options& /*options*/) { refuse_absent_part(); }
int run_merge(const Options& /*options*/) { refuse_absent_part(); }
int run_list(const Options& /*options*/) { refuse_absent_part(); }

std::optional<int> run_as_stand_in(const std::string& /*program*/,
                                   const std::vector<std::string>& /*arguments*/) {
  return std::nullopt;
}

}  // namespace oddcheck
