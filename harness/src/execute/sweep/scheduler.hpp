#pragma once

#include <functional>

#include "execute/sweep/plan.hpp"

namespace milne::harness::execute {

struct Scheduler {
  const Plan& plan;
  WorkerPool& pool;
  std::size_t at_once;

  /// Asked just before a run would start, which it does not if the answer is no.
  std::function<bool(const PlannedRun&)> should_start;
  std::function<void(const PlannedRun&, Outcome)> finish;

  /// The runs are in the order of Plan::runs(). Returns early on an interrupt.
  void run(const std::vector<PlannedRun>& runs) const;
};

}  // namespace milne::harness::execute
