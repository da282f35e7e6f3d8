// The forms that results take. A new one is a file here and a line in the command line's list.
#pragma once

#include "conformance/run/results.hpp"

namespace oddcheck {

inline constexpr int kReportVersion = 1;

std::string_view name_of(Verdict verdict);

std::string terminal_report(const Results& results, bool in_colour);
std::string json_report(const Results& results);

/// "add: the right operand is the neutral"
std::string title_of(const Finding& finding);
/// The requests, with the expected and actual replies under the one that failed, and the backend's last
/// words.
std::string transcript_of(const Finding& finding);
/// The requests that the protocol has there and that the backend does not offer, such as "load xy".
std::vector<std::string> not_offered(const Coverage& coverage);

}  // namespace oddcheck
