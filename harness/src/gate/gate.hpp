// The gate: from a report to findings, to words, and to the next baseline.
#pragma once

#include "gate/finding.hpp"
#include "gate/rules.hpp"
#include "model/report.hpp"
#include "model/selection.hpp"

namespace milne::harness::gate {

/// Where the baseline holds the largest error at the probes alone, as the first release's do, this
/// is the report with the same. It is nothing where the two are alike already.
std::optional<Report> as_the_baseline_saw_it(const Report& baseline, const Report& report);

/// A finding for every run of either report, and for the order of every series that they share.
Findings compare(const Report& baseline, const Report& report, const Tolerances& limits);

/// Whether a run that failed counts against the expectations of its series. Where there is a
/// baseline, that judges it.
enum class FailedRuns { count, left_to_baseline };

/// Findings on what the report's suite expects: at least one for each expectation.
Findings judge_expectations(const Report& report, FailedRuns failed_runs);

/// Why accepting the report would harm the baseline, or nothing. `parts` are the reports that it
/// was joined from.
std::string harm_in_accepting(const Report& baseline, const Report& report,
                              const std::vector<Context>& parts);

/// The baseline once the report, already narrowed to the selection, is accepted. It is sorted and
/// holds only what the gate reads. Rows that have hardly moved, and those outside the selection,
/// stay as they are in `old`, so that a diff shows real changes alone.
Report accepted(const Report& old, const Report& report, const Selection& selection,
                const Tolerances& limits);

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

/// JUnit XML: a test case for each finding, whose class is the solver.
std::string junit_text(const Findings& findings);

}  // namespace milne::harness::gate
