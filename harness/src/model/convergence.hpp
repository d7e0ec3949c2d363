// Judges how a series converges. docs/running.md states the rules.
#pragma once

#include "model/report.hpp"

namespace milne::harness::inline model {

struct Sample {
  double unknowns;
  double error;
  std::size_t size = 0;
};

double order_between(const Sample& coarse, const Sample& fine);

/// Samples may come in any order.
Convergence judge_convergence(std::vector<Sample> samples, double reference_accuracy);

/// For a series whose behaviour is unknown, the sizes that are likely to tell. None where it is
/// already at rounding with no room below.
std::vector<std::size_t> sizes_to_decide(std::vector<Sample> samples, double reference_accuracy);

/// Makes report.series anew from report.runs, one for each solver and case in the order of their
/// first runs. Each keeps the profile of the largest size among the series that it replaces.
void fit_series(Report& report);

}  // namespace milne::harness::inline model
