// A test suite for each backend and group, with a test for each of our suites and for each finding. One more
// suite has what belongs to the run as a whole.
#include "conformance/core/base/format.hpp"
#include "conformance/runner/reports/markup.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

enum class Mark { kPassed, kFailure, kError, kSkipped };

struct JunitCounts {
  std::array<std::size_t, 4> of_mark{};

  /// Jenkins' schema allows these on <testsuites>, and refuses `skipped` there.
  [[nodiscard]] std::string root_attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}")",
                       of_mark[0] + of_mark[1] + of_mark[2] + of_mark[3], of_mark[1], of_mark[2]);
  }

  [[nodiscard]] std::string suite_attributes() const {
    return fmt::format(R"({} skipped="{}")", root_attributes(), of_mark[3]);
  }
};

class JunitSuite {
 public:
  JunitSuite(std::string_view name, JunitCounts& of_all) : name_(escaped(printable(name))), of_all_(of_all) {}

  void add(std::string_view name, Mark mark, std::string_view message = "", std::string_view text = "") {
    constexpr std::array<std::string_view, 4> kElements{"", "failure", "error", "skipped"};
    const auto index = static_cast<std::size_t>(mark);
    ++counts_.of_mark.at(index);
    ++of_all_.of_mark.at(index);
    tests_ += fmt::format(R"(    <testcase classname="{}" name="{}")", name_, escaped(printable(name)));
    tests_ += mark == Mark::kPassed
                  ? "/>\n"
                  : fmt::format("><{0} message=\"{1}\">{2}</{0}></testcase>\n", kElements.at(index),
                                escaped(excerpt(message, 400)), escaped(text.empty() ? message : text));
  }

  [[nodiscard]] std::string xml(std::string_view properties = "") const {
    return tests_.empty() ? ""
                          : fmt::format("  <testsuite name=\"{}\" {}>\n{}{}  </testsuite>\n", name_,
                                        counts_.suite_attributes(), properties, tests_);
  }

 private:
  std::string name_;
  JunitCounts& of_all_;
  JunitCounts counts_;
  std::string tests_;
};

void add_coverage_tests(JunitSuite& suite, const Coverage& coverage) {
  for (const auto& [name, tally] : coverage.suites) {
    if (tally.cases > 0) {
      suite.add(name, tally.failed == 0 ? Mark::kPassed : Mark::kFailure,
                fmt::format("{} of {} failed", tally.failed, counted(tally.cases, "case")));
    }
    if (tally.skipped > 0) {
      suite.add(name + " (skipped)", Mark::kSkipped,
                fmt::format("the backend skipped {}", counted(tally.skipped, "case")));
    }
  }
  for (const std::string& gap : gaps_in(coverage)) {
    suite.add(gap.substr(0, gap.find(':')), Mark::kSkipped, gap);
  }
}

std::string junit_of_run(const Results& results, JunitCounts& counts) {
  JunitSuite suite("oddcheck " + results.command, counts);
  for (const auto& [word, mark, lines] : {std::tuple{"failure", Mark::kFailure, &results.failures},
                                          {"problem", Mark::kError, &results.problems},
                                          {"note", Mark::kSkipped, &results.notes}}) {
    for (std::size_t i = 0; i < lines->size(); ++i) {
      suite.add(fmt::format("{} {}", word, i + 1), mark, (*lines)[i]);
    }
  }
  constexpr std::array kMarks{Mark::kPassed, Mark::kFailure, Mark::kError};
  suite.add("verdict", kMarks.at(static_cast<std::size_t>(results.verdict())),
            fmt::format("{}: {}", name_of(results.verdict()), headline_of(results)));
  return suite.xml(
      fmt::format("    <properties><property name=\"seed\" value=\"{}\"/></properties>\n", results.seed));
}

}  // namespace

std::string junit_report(const Results& results) {
  JunitCounts counts;
  std::string suites = junit_of_run(results, counts);
  const std::vector<Finding> findings = group_by_cause(results.symptoms);
  for (std::size_t subject = 0; subject < results.backends.size(); ++subject) {
    for (const auto& [scope, coverage] : results.backends[subject].coverage) {
      JunitSuite suite(fmt::format("{}.{}", results.name_to_show(subject), scope), counts);
      for (const Finding& finding : findings) {
        if (finding.subject == subject && finding.scope == scope) {
          suite.add(fmt::format("{} ({})", finding.op, name_of(finding.kind)), Mark::kFailure,
                    title_of(finding),
                    transcript_of(finding) + also_of(finding) + '\n' + printable(finding.replay));
        }
      }
      add_coverage_tests(suite, coverage);
      suites += suite.xml();
    }
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"oddcheck\" {} time=\"{:.3f}\">\n{}"
      "</testsuites>\n",
      counts.root_attributes(), results.seconds, suites);
}

}  // namespace oddcheck
