// Stands in for all that `oddcheck-check` leaves out. That program gives `./run check` its first verdict in
// half the time: it has only `check` and `serve`, and of oddcurve's backends only `portable`.
#include "conformance/backends/library/internals.hpp"
#include "conformance/backends/systems/systems.hpp"
#include "conformance/commands/cc/cc.hpp"
#include "conformance/commands/common/options.hpp"
#include "conformance/core/base/error.hpp"
#include "fuzz/targets.hpp"
#include "oddcurve/backend/tables.hpp"

namespace oddcheck {
namespace {

[[noreturn]] void refuse() {
  throw InputError("that needs the whole of oddcheck, which './run build' builds");
}

}  // namespace

int run_replay(const Options& /*options*/) { refuse(); }
int run_minimize(const Options& /*options*/) { refuse(); }
int run_explain(const Options& /*options*/) { refuse(); }
int run_cc(const Options& /*options*/) { refuse(); }
int run_fuzz(const Options& /*options*/) { refuse(); }
int run_sweep(const Options& /*options*/) { refuse(); }
int run_formulas(const Options& /*options*/) { refuse(); }
int run_ct(const Options& /*options*/) { refuse(); }
int run_bench(const Options& /*options*/) { refuse(); }
int run_vectors(const Options& /*options*/) { refuse(); }
int run_init(const Options& /*options*/) { refuse(); }
int run_merge(const Options& /*options*/) { refuse(); }
int run_list(const Options& /*options*/) { refuse(); }

std::optional<int> run_as_stand_in(const std::string& /*program*/,
                                   const std::vector<std::string>& /*arguments*/) {
  return std::nullopt;
}

std::vector<Builtin> system_builtins() { return {}; }
std::span<const FuzzTarget> fuzz_targets() { return {}; }

// A machine asks for these as soon as it is given a group, so no other backend gets as far as the tables
// below.
std::unique_ptr<builtin::Internals> builtin::make_portable32_internals(std::size_t /*group*/) { refuse(); }
std::unique_ptr<builtin::Internals> builtin::make_adx_internals(std::size_t /*group*/) { refuse(); }
std::unique_ptr<builtin::Internals> builtin::make_ifma_internals(std::size_t /*group*/) { refuse(); }
std::unique_ptr<builtin::Internals> builtin::make_lane_internals(std::size_t /*group*/) { refuse(); }

}  // namespace oddcheck

namespace oddcurve::internal {

const CurveOps<4>& ops_on_255e(const Backend& /*backend*/) noexcept { return kPortableOn255e; }
const CurveOps<4>& ops_on_255s(const Backend& /*backend*/) noexcept { return kPortableOn255s; }
const CurveOps<5>& ops_on_gfp5(const Backend& /*backend*/) noexcept { return kPortableOnGfp5; }

}  // namespace oddcurve::internal
