// What a sweep is to do: each entrant on each case at each size.
#pragma once

#include "sweep/line_up.hpp"

namespace milne::harness {

inline constexpr double default_timeout = 60;

/// One run. Its members are indices into the plan.
struct Job {
  std::size_t item;
  std::size_t entrant;
  std::size_t size;

  bool is_in_series_of(const Job& other) const {
    return item == other.item && entrant == other.entrant;
  }
};

struct Plan {
  Suite suite;  ///< With the sizes to be run.
  std::vector<Entrant> entrants;
  bool timed = true;
  std::optional<Shard> shard;

  /// This shard's, case by case, and each series together with its sizes ascending.
  std::vector<Job> jobs() const;

  Task task_for(const Job& job) const;

  /// Tells this sweep from others. It is the same for all shards, wherever their files lie.
  std::string digest() const;

  /// Tells this run from others, whatever else the sweep holds and in whatever order.
  std::string identity_of(const Job& job) const;
};

/// The suite named by the operand or made of the problem flags, narrowed by --case and --sizes.
Suite suite_from(const Arguments& arguments);

/// Refuses a sweep that is too long, or that has a size for which `bytes` cannot be enough.
void require_feasible(const Plan& plan, std::size_t bytes, WorkerPool& pool);

}  // namespace milne::harness
