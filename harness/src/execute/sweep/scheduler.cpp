#include "execute/sweep/scheduler.hpp"

#include <span>

#include "execute/sweep/interrupt.hpp"

namespace milne::harness::execute {
namespace {

// A lane keeps to one series, so that a timeout is known before the next size starts.
struct Lane {
  std::span<const PlannedRun> rest;
  std::optional<MeasuredRun> running;
  std::unique_ptr<WorkerHandle> worker;
};

const PlannedRun* take_first(std::span<const PlannedRun>& runs) {
  const PlannedRun* planned = &runs.front();
  runs = runs.subspan(1);
  return planned;
}

// Of the lane's series, or else of a new one, or else of another lane's.
const PlannedRun* next_run(Lane& lane, std::span<const PlannedRun>& unclaimed,
                           std::vector<Lane>& lanes) {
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

void Scheduler::run(const std::vector<PlannedRun>& runs) const {
  const auto origin_of = [&](const PlannedRun& planned) {
    return plan.solvers[planned.solver].origin;
  };
  std::span<const PlannedRun> unclaimed = runs;
  std::vector<Lane> lanes(at_once);
  for (;;) {
    std::vector<const WorkerHandle*> busy;
    for (Lane& lane : lanes) {
      for (const PlannedRun* planned = nullptr;
           !lane.worker && (planned = next_run(lane, unclaimed, lanes));) {
        if (!(lane.running = start(*planned))) continue;
        lane.worker = pool.take(origin_of(*planned));
        lane.worker->submit(lane.running->task());
      }
      if (lane.worker) busy.push_back(lane.worker.get());
    }
    if (busy.empty()) return;
    wait_for_any(busy);
    for (Lane& lane : lanes) {
      std::optional<Answer> answer = lane.worker ? lane.worker->advance() : std::nullopt;
      if (!answer) continue;
      // The signal that stops the sweep may have stopped the solver too.
      if (DeferredInterrupt::is_pending() && is_failure(answer->run.status)) return;
      lane.running->take(std::move(*answer));
      if (!lane.running->is_finished()) {
        lane.worker->submit(lane.running->task());
        continue;
      }
      pool.give_back(origin_of(lane.running->planned()), std::move(lane.worker));
      finish(*lane.running);
    }
    if (DeferredInterrupt::is_pending()) return;
  }
}

}  // namespace milne::harness::execute
