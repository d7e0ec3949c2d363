// Which solvers there are, and which of them take part in a sweep.
#pragma once

#include "cli/command.hpp"
#include "suite/suite.hpp"
#include "sweep/worker_pool.hpp"

namespace milne::harness {

/// --plugin and --exec.
std::vector<Flag> supplier_flags();

/// The built-in solvers come first.
std::vector<Supplier> suppliers_from(const Arguments& arguments);

struct Catalogue {
  std::vector<Offer> offers;           ///< No two share a name.
  std::vector<std::size_t> suppliers;  ///< Of each offer.
};

Catalogue catalogue_of(WorkerPool& pool);

/// A solver with one set of options.
struct Entrant {
  std::size_t supplier;
  std::string name;
  std::vector<Setting> settings;
  Solver record;
};

/// From --solver, --with-builtins and the suite. A plugin's or process's solver that none of them
/// names takes part with its defaults.
std::vector<Entrant> line_up(const Arguments& arguments, const Suite& suite, WorkerPool& pool);

}  // namespace milne::harness
