#pragma once

#include <functional>

#include "sweep/plan.hpp"

namespace milne::harness {

struct Scheduler {
  const Plan& plan;
  WorkerPool& pool;
  std::size_t at_once;

  /// Asked just before a job would start, which it does not if the answer is no.
  std::function<bool(const Job&)> should_start;
  std::function<void(const Job&, Outcome)> finish;

  /// The jobs are in the order of Plan::jobs(). Returns early on an interrupt.
  void run(const std::vector<Job>& jobs) const;
};

}  // namespace milne::harness
