#include "conformance/commands/ct/watching.hpp"

#include <algorithm>

#include "conformance/backends/external/child.hpp"
#include "conformance/core/base/format.hpp"
#include "conformance/core/base/interrupt.hpp"
#include "conformance/core/base/text.hpp"

namespace oddcheck {

Watch watch(const fs::path& probe, const std::string& method, const std::string& backend,
            const std::string& group, std::uint64_t seed) {
  std::vector<std::string> command{fs::absolute(probe).string(), method, backend, std::to_string(seed),
                                   group};
  if (method == "valgrind") {
    // Its messages go between the results, so that each is known to be of one operation.
    command.insert(command.begin(), {"/usr/bin/env", "valgrind", "--quiet", "--log-fd=1", "--num-callers=6",
                                     "--error-limit=no", "--undef-value-errors=yes"});
  }
  Child child(command);
  std::optional<Child::Ending> ending;
  try {
    while (child.pump(Seconds(0.02)) || !ending) {
      ending = child.ending();
    }
  } catch (const Interrupted&) {
    child.output().resize(child.output().rfind('\n') + 1);  // the whole lines still count
    ending.reset();
  }
  Watch seen;
  std::string first_place;
  for (const std::string_view line : split(child.output(), '\n')) {
    if (const std::vector<std::string_view> fields = split(line, '\t');
        fields.size() == 4 && fields[0] == "RESULT") {
      seen.observations.push_back({std::string(fields[1]), std::string(fields[2]), std::string(fields[3])});
      seen.observations.back().leak += fields[3].empty() ? "" : first_place;
      first_place.clear();
    } else if (const std::size_t at = line.find("at 0x");
               at != std::string_view::npos && first_place.empty()) {
      first_place = "; first " + excerpt(line.substr(at), 300);
    }
  }
  const auto is_control = std::mem_fn(&Observation::is_control);
  if (!ending) {
    return seen;  // the results say that the run was interrupted
  }
  if (!ending->is_success) {
    const std::string_view said = trim(child.error_tail());
    seen.problem = fmt::format("the ct runner {}{}{}", ending->description, said.empty() ? "" : "\n", said);
  } else if (std::none_of(seen.observations.begin(), seen.observations.end(), is_control) ||
             std::all_of(seen.observations.begin(), seen.observations.end(), is_control)) {
    seen.problem = "the ct runner did not report on both the operations and the controls";
  }
  return seen;
}

}  // namespace oddcheck
