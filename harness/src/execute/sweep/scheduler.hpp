#pragma once

#include <functional>

#include "execute/sweep/measured_run.hpp"

namespace milne::harness::execute {

struct Scheduler {
  const Plan& plan;
  WorkerPool& pool;
  std::size_t at_once;

  /// Asked just before a run would start. It gives nothing for one that need not.
  std::function<std::optional<MeasuredRun>(const PlannedRun&)> start;
  std::function<void(const MeasuredRun&)> finish;

  /// The runs are in the order of Plan::runs(). Returns early on an interrupt.
  void run(const std::vector<PlannedRun>& runs) const;
};

}  // namespace milne::harness::execute
