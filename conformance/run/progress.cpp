#include "conformance/run/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace oddcheck {

Progress::Progress(std::string_view title, std::size_t total) : title_(title), total_(total) {
  const char* terminal = std::getenv("TERM");
  on_terminal_ = isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

Progress::~Progress() {
  if (drawn_) {
    std::fputs("\r\033[K", stderr);
  }
}

void Progress::show(std::size_t done, std::size_t findings) {
  if (!on_terminal_ || std::chrono::steady_clock::now() - last_drawn_ < std::chrono::milliseconds(200)) {
    return;
  }
  constexpr std::size_t kWidth = 24;
  const std::size_t filled = kWidth * done / total_;
  std::fputs(
      fmt::format("\r{} [{}{}] {}/{}{}\033[K", title_, std::string(filled, '#'),
                  std::string(kWidth - filled, '.'), done, total_, findings == 0 ? "" : ", with findings")
          .c_str(),
      stderr);
  drawn_ = true;
  last_drawn_ = std::chrono::steady_clock::now();
}

}  // namespace oddcheck
