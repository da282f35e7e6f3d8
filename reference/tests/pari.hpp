// Runs a program in PARI/GP.
#pragma once

#include <gtest/gtest.h>

#include <cstdio>

#include "conformance/core/base/files.hpp"
#include "conformance/core/base/format.hpp"

namespace oddcheck {

/// The lines that it prints.
inline std::vector<std::string> ask_gp(const std::string& program) {
  const fs::path script = fs::path(testing::TempDir()) / fmt::format("oddcheck-test-{}.gp", getpid());
  write_file(script, "default(parisizemax, 10^9);\n" + program + "quit\n");
  // NOLINTNEXTLINE(cert-env33-c): the command is a constant and a quoted path
  std::FILE* gp = popen(("gp -q -f " + shell_word(script.string()) + " </dev/null 2>/dev/null").c_str(), "r");
  std::string output;
  for (int c = 0; (c = std::fgetc(gp)) != EOF;) {
    output += static_cast<char>(c);
  }
  EXPECT_EQ(pclose(gp), 0) << "PARI/GP did not run";
  fs::remove(script);
  const std::vector<std::string_view> lines = split(trim(output), '\n');
  return {lines.begin(), lines.end()};
}

}  // namespace oddcheck
