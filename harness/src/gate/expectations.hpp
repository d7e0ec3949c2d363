#pragma once

#include "gate/finding.hpp"
#include "model/report.hpp"

namespace milne::harness::gate {

/// Whether a run that failed counts against the expectations of its series. Where there is a
/// baseline, that judges it.
enum class FailedRuns { count, left_to_baseline };

/// Findings on what the report's suite expects: at least one for each expectation.
Findings judge_expectations(const Report& report, FailedRuns failed_runs);

}  // namespace milne::harness::gate
