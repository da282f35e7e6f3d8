// Shows libFuzzer the marks and the gaps of a user's instrumented backend.
#pragma once

#include "conformance/backends/marks/marks.hpp"
#include "fuzz/carries/near_misses.hpp"

namespace oddcheck::carries {

class MarkFeedback {
 public:
  /// For the input that has just run. libFuzzer keeps it if it has set a mark that no other has, or has come
  /// nearer than any other to a carry that has gone only one way. Adds those carries to `news`.
  void show(const Marks& marks, const Marks& gaps, NearMisses& news);

  /// For each carry that has gone only one way, the least gap so far. For the others 0, which spares the
  /// backend the measuring.
  [[nodiscard]] const Marks& limits() const { return limits_; }

 private:
  Marks seen_, limits_;
  std::size_t inputs_that_came_nearer_ = 0;
};

}  // namespace oddcheck::carries
