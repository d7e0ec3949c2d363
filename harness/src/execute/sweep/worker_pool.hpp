#pragma once

#include <memory>
#include <vector>

#include "execute/sweep/worker_handle.hpp"

namespace milne::harness::execute {

/// Keeps workers between runs, so that each origin starts up once for each job.
class WorkerPool {
 public:
  WorkerPool(std::vector<Origin> origins, const Limits& limits);
  ~WorkerPool();

  const std::vector<Origin>& origins() const { return origins_; }

  std::unique_ptr<WorkerHandle> take(std::size_t origin);
  void give_back(std::size_t origin, std::unique_ptr<WorkerHandle> worker);

  /// The solvers of an origin. One that cannot start is refused with the cause.
  std::vector<Announcement> announcements_of(std::size_t origin);

  /// Does one task and waits for it.
  Answer ask(std::size_t origin, const Task& task);

 private:
  std::vector<Origin> origins_;
  Limits limits_;
  std::vector<std::vector<std::unique_ptr<WorkerHandle>>> idle_;
};

/// "--plugin 'lib.so'", "--exec 'command'" or "the built-in solvers".
std::string origin_text(const Origin& origin);

}  // namespace milne::harness::execute
