// The findings, told to a person.
#pragma once

#include "gate/finding.hpp"
#include "model/report.hpp"

namespace milne::harness::gate {

const char* name_of(FindingKind outcome);

std::size_t failures_among(const Findings& findings);

/// "2 of 448 checks failed (1 less accurate, 1 missing); among those that pass, 3 new."
std::string tally_text(const Findings& findings);

/// "2 of the report's 8 runs are failures (1 crashed, 1 timeout).", or nothing if none is.
std::string failed_runs_text(const Report& report);

/// Tables of what failed and of what else changed, the worst first and each of at most `most_rows`.
std::string findings_text(const Findings& findings, std::size_t most_rows);

/// The verdict, the tally, what failed_runs_text() said, and the same tables.
std::string findings_markdown(const Findings& findings, const std::string& failed_runs,
                              std::size_t most_rows);

}  // namespace milne::harness::gate
