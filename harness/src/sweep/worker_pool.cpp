#include "sweep/worker_pool.hpp"

#include <fmt/core.h>

#include <cstdlib>

namespace milne::harness {
namespace {

// Google Benchmark reads these as a worker starts, and they would override how it times.
void clear_benchmark_variables() {
  for (const char* name :
       {"COLOR", "CONTEXT", "DISPLAY_AGGREGATES_ONLY", "DRY_RUN", "ENABLE_RANDOM_INTERLEAVING",
        "FILTER", "FORMAT", "LIST_TESTS", "MIN_TIME", "MIN_WARMUP_TIME", "OUT", "OUT_FORMAT",
        "PERF_COUNTERS", "REPETITIONS", "REPORT_AGGREGATES_ONLY", "TIME_UNIT"}) {
    unsetenv(fmt::format("BENCHMARK_{}", name).c_str());
  }
}

Answer await(WorkerHandle& worker) {
  for (;;) {
    wait_for_any({&worker});
    if (std::optional<Outcome> outcome = worker.advance()) return std::move(outcome->answer);
  }
}

}  // namespace

WorkerPool::WorkerPool(std::vector<Supplier> suppliers, const Limits& limits)
    : suppliers_(std::move(suppliers)), limits_(limits), idle_(suppliers_.size()) {
  clear_benchmark_variables();
}

WorkerPool::~WorkerPool() {
  for (const auto& workers : idle_) {
    for (const auto& worker : workers) worker->dismiss();
  }
}

std::unique_ptr<WorkerHandle> WorkerPool::take(std::size_t supplier) {
  auto& idle = idle_[supplier];
  if (idle.empty()) return std::make_unique<WorkerHandle>(suppliers_[supplier], limits_);
  std::unique_ptr<WorkerHandle> worker = std::move(idle.back());
  idle.pop_back();
  return worker;
}

void WorkerPool::give_back(std::size_t supplier, std::unique_ptr<WorkerHandle> worker) {
  if (worker->is_alive()) idle_[supplier].push_back(std::move(worker));
}

std::vector<Offer> WorkerPool::offers_of(std::size_t supplier) {
  auto worker = std::make_unique<WorkerHandle>(suppliers_[supplier], limits_);
  const Run start = await(*worker).run;
  if (start.status != Status::ok) {
    throw InputError(
        fmt::format("cannot use {}: {}", mention(suppliers_[supplier]), start.message));
  }
  std::vector<Offer> offers = worker->offers();
  give_back(supplier, std::move(worker));
  return offers;
}

Answer WorkerPool::ask(std::size_t supplier, const Task& task) {
  std::unique_ptr<WorkerHandle> worker = take(supplier);
  worker->submit(task);
  Answer answer = await(*worker);
  give_back(supplier, std::move(worker));
  return answer;
}

std::string mention(const Supplier& supplier) {
  if (supplier.kind == Supplier::built_in) return "the built-in solvers";
  return fmt::format("{} '{}'", supplier.kind == Supplier::plugin ? "--plugin" : "--exec",
                     supplier.origin);
}

}  // namespace milne::harness
