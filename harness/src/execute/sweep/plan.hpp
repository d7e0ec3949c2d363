// What a sweep is to do: each solver on each case at each size.
#pragma once

#include "execute/sweep/line_up.hpp"

namespace milne::harness::execute {

inline constexpr double default_timeout = 60;

/// One run. Its members are indices into the plan.
struct PlannedRun {
  std::size_t item;
  std::size_t solver;
  std::size_t size;

  bool is_in_series_of(const PlannedRun& other) const {
    return item == other.item && solver == other.solver;
  }
};

struct Plan {
  Suite suite;  ///< With the sizes to be run.
  std::vector<ConfiguredSolver> solvers;
  bool timed = true;
  bool searched = true;  ///< For the largest error.
  std::optional<Shard> shard;

  /// This shard's, case by case, and each series together with its sizes ascending.
  std::vector<PlannedRun> runs() const;

  Task task_for(const PlannedRun& planned) const;

  /// Tells this sweep from others. It is the same for all shards, wherever their files lie.
  std::string digest() const;

  /// Tells this run from others, whatever else the sweep holds and in whatever order.
  std::string identity_of(const PlannedRun& planned) const;
};

/// Refuses a sweep that is too long.
void require_few_enough(const Suite& suite, std::size_t solvers);

/// The same, and one that has a size for which `bytes` cannot be enough.
void require_feasible(const Plan& plan, std::size_t bytes, WorkerPool& pool);

}  // namespace milne::harness::execute
