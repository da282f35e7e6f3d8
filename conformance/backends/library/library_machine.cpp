#include "conformance/backends/library/group_machine.hpp"

namespace oddcheck {
namespace {

namespace library = oddcurve::internal;

thread_local const library::Backend* backend_in_use = nullptr;

using InternalsFactory = std::unique_ptr<builtin::Internals> (*)(std::size_t);

InternalsFactory internals_of([[maybe_unused]] std::string_view backend, [[maybe_unused]] bool in_batches) {
#if ODDCURVE_X86_64
  if (backend == "ifma") {
    return in_batches ? builtin::make_lane_internals : builtin::make_ifma_internals;
  }
  if (backend == "adx") {
    return builtin::make_adx_internals;
  }
#endif
#if ODDCURVE_HAS_WIDE_PRODUCTS
  if (backend == "portable") {
    return builtin::make_portable_internals;
  }
#endif
  return builtin::make_portable32_internals;
}

/// A `group` request holds a position in the harness's table of groups, and the library's must be in the same
/// order.
static_assert(std::equal(kGroupNames.begin(), kGroupNames.end(), library::kNamedGroups.begin(),
                         library::kNamedGroups.end(),
                         [](std::string_view name, const library::NamedGroup& row) {
                           return name == row.name;
                         }));

using GroupMachines = std::array<std::unique_ptr<builtin::AnyGroupMachine>, kGroupNames.size()>;

template <std::size_t... Position>
GroupMachines make_group_machines(std::index_sequence<Position...> /*positions*/) {
  return {std::make_unique<builtin::GroupMachine<static_cast<oddcurve::Group>(Position)>>()...};
}

class LibraryMachine final : public Machine {
 public:
  LibraryMachine(const library::Backend& backend, bool in_batches)
      : backend_(backend), in_batches_(in_batches) {}

  [[nodiscard]] std::string name() const override { return backend_.name; }

  Reply answer(const Request& request) override {
    use_library_backend(backend_);
    if (request.op == Op::kCurve) {
      return Reply::unsupported();
    }
    if (request.op == Op::kGroup) {
      group_ = groups_.at(request.word).get();
      group_->reads_refused_decodes = false;
      internals_ = internals_of(backend_.name, in_batches_)(request.word);
      return Reply::ok();
    }
    if (request.op == Op::kFill) {
      return Reply::ok();
    }
    if (request.op == Op::kAfterreject) {
      const bool is_neutral = static_cast<Promise>(request.word) == Promise::kNeutral;
      group_->reads_refused_decodes = group_->reads_refused_decodes || is_neutral;
      return is_neutral ? Reply::ok() : Reply::unsupported();
    }
    if (in_batches_ && request.op == Op::kMuladd) {
      return group_->multiply_add_by_sum(request);
    }
    const bool is_own =
        std::all_of(request.regs.begin(), request.regs.end(), [](Reg r) { return r < kRegisterCount; });
    std::optional<Reply> reply = is_own ? internals_->answer(request, group_->points) : std::nullopt;
    return reply ? std::move(*reply) : group_->answer(request);
  }

  std::optional<std::vector<Reply>> answer_together(Op op, std::span<const Request> requests) override {
    use_library_backend(backend_);
    return group_->answer_together(op, requests);
  }

  std::optional<Reply> answer_prepared(const Request& request) override {
    use_library_backend(backend_);
    return group_->answer_prepared(request);
  }

 private:
  const library::Backend& backend_;
  bool in_batches_;
  GroupMachines groups_ = make_group_machines(std::make_index_sequence<library::kNamedGroups.size()>());
  builtin::AnyGroupMachine* group_ = nullptr;
  std::unique_ptr<builtin::Internals> internals_;
};

}  // namespace

void use_library_backend(const library::Backend& backend) { backend_in_use = &backend; }

std::unique_ptr<Machine> make_library_machine(std::string_view backend, bool in_batches) {
  for (const library::Backend& candidate : library::all_backends()) {
    if (candidate.name == backend) {
      auto machine = std::make_unique<LibraryMachine>(candidate, in_batches);
      return with_long_buffer(in_batches ? make_batching_machine(std::move(machine)) : std::move(machine));
    }
  }
  throw std::invalid_argument("oddcurve has no backend " + std::string(backend) + " for this processor");
}

}  // namespace oddcheck

// In place of oddcurve/api/environment.cpp: each thread runs the backend of the machine that it is serving.
const oddcurve::internal::Backend& oddcurve::internal::active_backend() noexcept {
  return *oddcheck::backend_in_use;
}
bool oddcurve::internal::reveal(Flag flag) noexcept { return flag != 0; }
bool oddcurve::internal::fill_with_random_bytes(Bytes32& /*bytes*/) noexcept { return false; }
