// A progress bar on standard error, when that is a terminal.
#pragma once

#include <chrono>
#include <string>

namespace oddcheck {

class Progress {
 public:
  Progress(std::string_view title, std::size_t total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  /// Clears the bar.
  ~Progress();

  /// Redraws a few times a second at most, and not at all for short work.
  void show(std::size_t done, std::size_t findings);

 private:
  std::string title_;
  std::size_t total_;
  bool on_terminal_;
  bool drawn_ = false;
  std::chrono::steady_clock::time_point last_drawn_ = std::chrono::steady_clock::now();
};

}  // namespace oddcheck
