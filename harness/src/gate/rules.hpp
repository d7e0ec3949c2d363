// When a run or a series is worse than its baseline. docs/ci.md states the rules.
#pragma once

#include "gate/finding.hpp"
#include "model/results.hpp"

namespace milne::harness::gate {

struct Tolerances {
  double slack = 1.5;        ///< The factor by which an error may grow,
  double floor = 1e-13;      ///< and the error below which it may do as it likes.
  double order_slack = 0.1;  ///< By how much an order may fall; above 2, in proportion.
  bool timing = false;
  double time_slack = 1.5;
};

/// How many depths a scored table has. Nothing for any other run, or where it is not recorded.
std::optional<double> depths_scored(const Run& run);

/// Status, a table's depths, errors and, on request, time.
Judgement judge_run(const Run& before, const Run& now, const Tolerances& limits);

/// Nothing where neither series has an order.
std::optional<Judgement> judge_order(const SeriesRuns& before, const SeriesRuns& now,
                                     const Tolerances& limits);

}  // namespace milne::harness::gate
