// Judges how a series converges. docs/running.md states the rules.
#pragma once

#include "model/report.hpp"

namespace milne::harness::inline model {

struct Sample {
  double unknowns;
  double error;
};

struct Convergence {
  Behaviour behaviour = Behaviour::unknown;
  std::optional<double> order;
};

/// Samples may come in any order.
Convergence judge_convergence(std::vector<Sample> samples, double reference_accuracy);

/// Makes report.series anew from report.runs, one for each solver and case in the order of their
/// first runs. Each keeps the profile of the largest size among the series that it replaces.
void fit_series(Report& report);

}  // namespace milne::harness::inline model
