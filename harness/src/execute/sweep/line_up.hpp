// Which solvers there are, and which of them take part in a sweep.
#pragma once

#include "execute/sweep/worker_pool.hpp"
#include "model/suite.hpp"

namespace milne::harness::execute {

struct Catalogue {
  std::vector<Announcement> announcements;  ///< No two share a name.
  std::vector<std::size_t> origins;         ///< Of each announcement.
};

Catalogue catalogue_of(WorkerPool& pool);

/// A solver with one set of options.
struct ConfiguredSolver {
  std::size_t origin;
  std::string name;
  std::vector<Setting> settings;
  Solver record;
};

/// From --solver, --with-builtins and the suite. A plugin's or process's solver that none of them
/// names takes part with its defaults.
std::vector<ConfiguredSolver> line_up(const std::vector<std::string>& specs, bool with_built_ins,
                                      const Suite& suite, WorkerPool& pool);

}  // namespace milne::harness::execute
