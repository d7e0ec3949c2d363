#include "sweep/scheduler.hpp"

#include <span>

#include "sweep/interrupt.hpp"

namespace milne::harness {
namespace {

// A lane keeps to one series, so that a timeout is known before the next size starts.
struct Lane {
  std::span<const Job> rest;
  const Job* running = nullptr;
  std::unique_ptr<WorkerHandle> worker;
};

const Job* take_first(std::span<const Job>& jobs) {
  const Job* job = &jobs.front();
  jobs = jobs.subspan(1);
  return job;
}

// Of the lane's series, or else of a new one, or else of another lane's.
const Job* next_job(Lane& lane, std::span<const Job>& unclaimed, std::vector<Lane>& lanes) {
  if (lane.rest.empty()) {
    std::size_t count = 0;
    while (count < unclaimed.size() && unclaimed[count].is_in_series_of(unclaimed[0])) ++count;
    lane.rest = unclaimed.first(count);
    unclaimed = unclaimed.subspan(count);
  }
  if (!lane.rest.empty()) return take_first(lane.rest);
  for (Lane& other : lanes) {
    if (!other.rest.empty()) return take_first(other.rest);
  }
  return nullptr;
}

}  // namespace

void Scheduler::run(const std::vector<Job>& jobs) const {
  const auto supplier_of = [&](const Job& job) { return plan.entrants[job.entrant].supplier; };
  std::span<const Job> unclaimed = jobs;
  std::vector<Lane> lanes(at_once);
  for (;;) {
    std::vector<const WorkerHandle*> busy;
    for (Lane& lane : lanes) {
      for (const Job* job = nullptr; !lane.worker && (job = next_job(lane, unclaimed, lanes));) {
        if (!should_start(*job)) continue;
        lane.running = job;
        lane.worker = pool.take(supplier_of(*job));
        lane.worker->submit(plan.task_for(*job));
      }
      if (lane.worker) busy.push_back(lane.worker.get());
    }
    if (busy.empty()) return;
    wait_for_any(busy);
    for (Lane& lane : lanes) {
      std::optional<Outcome> outcome = lane.worker ? lane.worker->advance() : std::nullopt;
      if (!outcome) continue;
      // The signal that stops the sweep may have stopped the solver too.
      if (DeferredInterrupt::is_pending() && is_failure(outcome->answer.run.status)) return;
      pool.give_back(supplier_of(*lane.running), std::move(lane.worker));
      finish(*lane.running, std::move(*outcome));
    }
    if (DeferredInterrupt::is_pending()) return;
  }
}

}  // namespace milne::harness
