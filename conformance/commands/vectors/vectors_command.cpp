#include "conformance/commands/common/common.hpp"
#include "conformance/commands/vectors/export.hpp"
#include "conformance/core/base/interrupt.hpp"

namespace oddcheck {

int run_vectors(const Options& options) {
  const ExportSettings settings{chosen_or_named_groups(options),
                                chosen_among("--suite", options.suites, exported_suites()),
                                options.seed.value_or(1), chosen_jobs(options), chosen_leniency(options)};
  const fs::path folder = options.out.value();
  require_writable(folder, true);
  print(fmt::format("vectors, seed {}\n", settings.seed));
  if (settings.leniency.any()) {
    print(labelled("note: ", settings.leniency.note()));
  }
  try {
    export_vectors(settings, [&](const std::string& name, const std::string& text, std::size_t tests) {
      write_file(folder / name, text);
      print(fmt::format("{}: {}\n", printable((folder / name).string()), counted(tests, "test")));
    });
  } catch (const Interrupted&) {
    throw InputError("interrupted; the files that are listed are whole, and the others are not written");
  }
  return 0;
}

}  // namespace oddcheck
