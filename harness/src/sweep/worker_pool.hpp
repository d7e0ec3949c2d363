#pragma once

#include <memory>
#include <vector>

#include "sweep/worker_handle.hpp"

namespace milne::harness {

/// Keeps workers between runs, so that each supplier starts up once for each job.
class WorkerPool {
 public:
  WorkerPool(std::vector<Supplier> suppliers, const Limits& limits);
  ~WorkerPool();

  const std::vector<Supplier>& suppliers() const { return suppliers_; }

  std::unique_ptr<WorkerHandle> take(std::size_t supplier);
  void give_back(std::size_t supplier, std::unique_ptr<WorkerHandle> worker);

  /// What a supplier offers. One that cannot start is refused with the cause.
  std::vector<Offer> offers_of(std::size_t supplier);

  /// Does one task and waits for it.
  Answer ask(std::size_t supplier, const Task& task);

 private:
  std::vector<Supplier> suppliers_;
  Limits limits_;
  std::vector<std::vector<std::unique_ptr<WorkerHandle>>> idle_;
};

/// "--plugin 'lib.so'", "--exec 'command'" or "the built-in solvers".
std::string mention(const Supplier& supplier);

}  // namespace milne::harness
