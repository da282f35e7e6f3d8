// The forms that results take. A new one is a file here and a line in the command line's list.
#pragma once

#include "conformance/runner/results/results.hpp"

namespace oddcheck {

inline constexpr int kReportVersion = 1;

std::string_view name_of(Verdict verdict);

/// All but the problems, which go to standard error, and the verdict. The counts are a table of the cases
/// for each request and group.
std::string terminal_report(const Results& results, bool in_colour, bool with_counts);
std::string terminal_verdict(const Results& results, bool in_colour);
/// One finding, with the command that replays it. That command is the one line that is never wrapped.
std::string terminal_finding(const Results& results, const Finding& finding, bool in_colour);
std::string json_report(const Results& results);
std::string junit_report(const Results& results);
std::string html_report(const Results& results);
/// The carry coverage. Each outcome of a carry is a branch.
std::string lcov_report(const Results& results);

/// "src/field.c:12", from the current folder if the file lies below it.
std::string place_text(const std::string& file, unsigned line);
/// A line for each.
std::string suspects_text(const std::vector<SourcePlace>& suspects, std::string_view indent);
/// How many lines are in each `CarryLine::State`.
std::array<std::size_t, 3> count_states(const CarryCoverage& coverage);
/// "40 lines with a carry: 31 seen both ways, ..."
std::string carry_totals(const CarryCoverage& coverage);
/// "never carried", or "1 of 4 always carried". Empty for a line that was seen both ways.
std::string what_is_missing(const CarryLine& line);

/// "1200 cases on 1 backend, 0 findings; seed 1, 0.4 s"
std::string headline_of(const Results& results);
/// The figures and tables of the results, as plain text.
std::string figures_of(const Results& results);

/// "The same suspects show in add on jq255s, ...", or nothing.
std::string also_of(const Finding& finding);
/// "add: the right operand is the neutral"
std::string title_of(const Finding& finding);
/// "function (file:line)", as far as those are known.
std::string describe_place(const SourcePlace& place);
/// An object with the keys function, file and line.
Json place_json(const SourcePlace& place);
/// The requests, with the expected and actual replies under the one that failed, and the backend's last
/// words.
std::string transcript_of(const Finding& finding);
/// The requests that the protocol has there and that the backend does not offer, such as "load xy".
std::vector<std::string> not_offered(const Coverage& coverage);
/// What was not offered, and what was set aside.
std::vector<std::string> gaps_in(const Coverage& coverage);
/// Those and the skips, each once for all the groups that it holds for: "do255e, do255s: not offered".
std::vector<std::string> remarks_on(const Results::Tested& backend);
/// Only the skips, what was set aside, and the offered requests that no case has tested.
std::vector<std::string> skips_of(const Results::Tested& backend);
/// The groups and requests that are not offered, by whole families where it can be, and cut down to
/// `most_characters`. Empty if there are none.
std::string not_offered_in_short(const Results::Tested& backend, std::size_t most_characters);

}  // namespace oddcheck
