// What only oddcheck-check lacks: `fuzz`, and every built-in backend but `reference` and `portable`.
#include "conformance/backends/library/internals.hpp"
#include "conformance/backends/systems/systems.hpp"
#include "conformance/commands/common/options.hpp"
#include "conformance/commands/first_build/absent.hpp"
#include "fuzz/targets.hpp"
#include "oddcurve/backend/tables.hpp"

namespace oddcheck {

int run_fuzz(const Options& /*options*/) { refuse_absent_part(); }
int run_replay(const Options& /*options*/) { refuse_absent_part(); }
int run_minimize(const Options& /*options*/) { refuse_absent_part(); }

std::span<const FuzzTarget> fuzz_targets() { return {}; }
std::vector<Builtin> system_builtins() { return {}; }

// A machine asks for these as soon as it is given a group, so no other backend gets as far as the tables
// below.
std::unique_ptr<builtin::Internals> builtin::make_portable32_internals(std::size_t /*group*/) {
  refuse_absent_part();
}
std::unique_ptr<builtin::Internals> builtin::make_adx_internals(std::size_t /*group*/) {
  refuse_absent_part();
}
std::unique_ptr<builtin::Internals> builtin::make_ifma_internals(std::size_t /*group*/) {
  refuse_absent_part();
}
std::unique_ptr<builtin::Internals> builtin::make_lane_internals(std::size_t /*group*/) {
  refuse_absent_part();
}

}  // namespace oddcheck

namespace oddcurve::internal {

const CurveOps<4>& ops_on_255e(const Backend& /*backend*/) noexcept { return kPortableOn255e; }
const CurveOps<4>& ops_on_255s(const Backend& /*backend*/) noexcept { return kPortableOn255s; }
const CurveOps<5>& ops_on_gfp5(const Backend& /*backend*/) noexcept { return kPortableOnGfp5; }

}  // namespace oddcurve::internal
