#include "conformance/commands/bench/bench.hpp"

#include <algorithm>
#include <deque>
#include <fstream>

#include "conformance/commands/bench/race.hpp"
#include "conformance/core/base/format.hpp"
#include "conformance/core/base/interrupt.hpp"
#include "conformance/runner/schedule/progress.hpp"

namespace oddcheck {
namespace {

constexpr std::size_t kRequestsPerRound = 64;

/// Each way, with what it adds to the name of a request.
constexpr std::array<std::pair<Way, std::string_view>, 3> kWays{
    {{Way::kAlone, ""}, {Way::kInBatch, "-batch"}, {Way::kPrepared, "-prepared"}}};

/// As the system names it, or "unknown". A virtual machine often gives only the maker, so the numbers follow.
std::string processor_name() {
  std::map<std::string, std::string> fields;
  std::ifstream file("/proc/cpuinfo");
  for (std::string line; std::getline(file, line) && !line.empty();) {
    if (const std::size_t colon = line.find(": "); colon != std::string::npos) {
      fields[line.substr(0, line.find_first_of("\t:"))] = line.substr(colon + 2);
    }
  }
  if (!fields.contains("model name")) {
    return "unknown";
  }
  return fmt::format("{} (family {}, model {})", fields["model name"], fields["cpu family"], fields["model"]);
}

/// The one that the others on this workload are compared with: the fastest plugin, or with no plugin in the
/// run the first backend. Null if that does not offer the request.
const Entrant* yardstick(std::span<const TimedBackend> backends, std::span<const Entrant> entrants,
                         const Workload& workload) {
  const bool has_plugins =
      std::any_of(backends.begin(), backends.end(), [](const TimedBackend& b) { return !b.is_builtin; });
  const Entrant* best = nullptr;
  for (const Entrant& entrant : entrants) {
    const bool is_candidate = entrant.workload == &workload && entrant.way == Way::kAlone &&
                              (has_plugins ? !backends[entrant.subject].is_builtin : entrant.subject == 0);
    if (is_candidate && (best == nullptr || entrant.against(*best).median > 1)) {
      best = &entrant;
    }
  }
  return best;
}

/// One line of a group's table, with a cell for each backend.
struct TableRow {
  std::string name;
  std::vector<std::string> cells;
};

/// A table for each few backends, so that it fits 80 columns.
std::string table_text(const TableRow& heading, const std::vector<TableRow>& rows) {
  constexpr std::size_t kCellsPerLine = 3;
  std::string text;
  for (std::size_t first = 0; first < heading.cells.size() && !rows.empty(); first += kCellsPerLine) {
    const auto line = [&](const std::string& name, std::span<const std::string> cells) {
      return fmt::format("{:<17}{:>21}\n", name,
                         fmt::join(cells.subspan(first, std::min(kCellsPerLine, cells.size() - first)), ""));
    };
    text += line(heading.name, heading.cells);
    for (const TableRow& row : rows) {
      text += line("  " + row.name, row.cells);
    }
    text += '\n';
  }
  return text;
}

/// Fills in the figures of an entrant's row of the JSON report, and returns its cell of the table.
std::string enter_figures(const Entrant& entrant, const Entrant* base, Json& row) {
  const Quartiles ns(entrant.rounds);
  row.update({{"ns", ns.median},
              {"ns_quartiles", {ns.lower, ns.upper}},
              {"rounds", entrant.rounds.size()},
              {"ratio", nullptr}});
  std::string ratio_text;
  double spread = ns.spread();
  if (base != nullptr) {
    const Quartiles ratio = entrant.against(*base);
    row.update({{"ratio", ratio.median}, {"ratio_quartiles", {ratio.lower, ratio.upper}}});
    ratio_text = fmt::format("{:.2f}x", ratio.median);
    spread = base == &entrant ? spread : ratio.spread();
  }
  return fmt::format("{:.2f} {:>7} {:>2.0f}%", ns.median / 1000, ratio_text, 100 * spread);
}

/// Adds the times on one workload to the results' details, and to the rows of the table.
void enter_times(std::span<const TimedBackend> backends, const Group& group, const Workload& workload,
                 std::span<const Entrant> entrants, Results& results, std::vector<TableRow>& rows) {
  const Entrant* base = yardstick(backends, entrants, workload);
  for (const auto& [way, suffix] : kWays) {
    TableRow line{"", std::vector<std::string>(backends.size())};
    for (const Entrant& entrant : entrants) {
      if (entrant.workload != &workload || entrant.way != way) {
        continue;
      }
      const Op op = workload.requests[0].op;
      line.name = fmt::format("{}{}", info(op).name, suffix);
      Json row{{"backend", backends[entrant.subject].label}, {"group", group.name()}, {"op", line.name}};
      if (base != nullptr) {
        row["compared_with"] = backends[base->subject].label;
      }
      line.cells[entrant.subject] = enter_figures(entrant, base, row);
      results.details["results"].push_back(row);
      Coverage& coverage = results.backends[entrant.subject].coverage[group.name()];
      coverage.suites["bench"].cases += kRequestsPerRound;
      coverage.requests[static_cast<std::size_t>(op)].cases += kRequestsPerRound;
    }
    if (!line.name.empty()) {
      rows.push_back(line);
    }
  }
}

/// Adds an entrant for each way in which each backend answers the workload rightly.
void enlist(std::span<const TimedBackend> backends, const Group& group, Op op, const Workload& workload,
            Results& results, Attendance& attendance, std::vector<Entrant>& entrants) {
  for (std::size_t subject = 0; subject < backends.size(); ++subject) {
    Machine& machine = *backends[subject].machine;
    const Measurement measurement{backends[subject].label, std::string(group.name()),
                                  std::string(info(op).name)};
    if (const std::optional<std::string> obstacle = workload.rehearse(subject, machine, results)) {
      attendance.left_out(measurement, *obstacle);
      continue;
    }
    attendance.ran(measurement);
    for (const auto& [way, suffix] : kWays) {
      if (has_way(machine, workload, way)) {
        entrants.push_back({subject, &workload, way});
      }
    }
  }
}

}  // namespace

Attendance bench(std::span<const TimedBackend> backends, const BenchSettings& settings, Results& results) {
  results.details["processor"] = processor_name();
  results.details["results"] = Json::array();
  std::vector<std::string> names;
  for (const Results::Tested& backend : results.backends) {
    names.push_back(excerpt(backend.name, 18));
  }
  constexpr std::size_t kStepsPerGroup = 100;
  Progress progress("bench", kStepsPerGroup * settings.groups.size());
  Attendance attendance;
  for (std::size_t done = 0; done < settings.groups.size() && !interrupted(); ++done) {
    const GroupPtr& group = settings.groups[done];
    // All requests of a group share their rounds, so that their times too can be compared.
    std::deque<Workload> workloads;  // which moves none as it grows
    std::vector<Entrant> entrants;
    for (std::size_t i = 0; i < settings.ops.size() && !interrupted(); ++i) {
      const Op op = settings.ops[i];
      workloads.emplace_back(group, op, kRequestsPerRound, Random(results.seed).fork(info(op).name));
      enlist(backends, *group, op, workloads.back(), results, attendance, entrants);
    }
    race(backends, entrants, settings.time / static_cast<double>(settings.groups.size()), [&](double share) {
      progress.show(kStepsPerGroup * done + static_cast<std::size_t>(kStepsPerGroup * share),
                    results.failures.size());
    });
    std::vector<TableRow> rows;
    for (const Workload& workload : workloads) {
      enter_times(backends, *group, workload, entrants, results, rows);
    }
    results.summary += table_text({group->name(), names}, rows);
  }
  if (!results.summary.empty()) {
    results.summary +=
        "Each cell has the microseconds for one item, and the throughput over that of\n"
        "the fastest plugin, or with no plugin, of the first backend. Both are medians,\n"
        "and each ratio is taken within one round. The last figure is the spread: half\n"
        "the distance between the quartiles of the ratio, or else of the time.\n";
  }
  return attendance;
}

}  // namespace oddcheck
