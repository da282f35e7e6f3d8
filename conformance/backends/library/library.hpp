// oddcurve as a backend. Requests go through its public interface wherever that has them.
#pragma once

#include "conformance/backends/interface/backend.hpp"
#include "oddcurve/backend/backend.hpp"

namespace oddcheck {

/// With `in_batches`, each request is hidden among others in a call to a batch function, or in one lane of
/// eight. Throws std::invalid_argument if the library has no such backend.
std::unique_ptr<Machine> make_library_machine(std::string_view backend, bool in_batches);

/// Chooses what oddcurve's interface runs on this thread, until a machine answers there.
void use_library_backend(const oddcurve::internal::Backend& backend);

/// Wraps a machine that has `answer_together` and kBatchRegisters registers.
std::unique_ptr<Machine> make_batching_machine(std::unique_ptr<Machine> inner);

/// The protocol's, and room for the other items of a batch.
inline constexpr std::size_t kBatchRegisters = 65;
/// Two runs of eight and one more.
inline constexpr std::size_t kLongestBatch = 17;

/// Where a request goes. That depends on the request alone, so that a failure can be replayed.
struct Placement {
  explicit Placement(const Request& request);

  std::size_t length;    ///< of the batch, from 0 to kLongestBatch
  std::size_t position;  ///< below the length, or 0
  std::size_t lane;
};

}  // namespace oddcheck
