#pragma once

#include <map>
#include <vector>

#include "execute/sweep/journal.hpp"
#include "execute/sweep/measured_run.hpp"

namespace milne::harness::execute {

/// The finished runs of a sweep: kept in the journal, and gathered for the report.
class FinishedRuns {
 public:
  struct Conditions {
    Limits limits;
    bool shared_load;
  };

  /// `files` has an entry for each origin.
  FinishedRuns(const Plan& plan, std::vector<SolverFiles> files, Journal& journal,
               const Conditions& conditions);

  /// Takes from the journal those of the runs that nothing has changed since.
  void resume(const std::vector<PlannedRun>& runs);

  /// Whether it has yet to be run. One that follows a timeout in its series is entered as one.
  bool needs(const PlannedRun& planned);

  void enter(const MeasuredRun& measured);

  std::size_t count() const { return runs_.size(); }

  /// Gives the report its machines, solvers, runs and series.
  void fill(Report& report) &&;

 private:
  using SeriesKey = std::pair<std::size_t, std::size_t>;

  static SeriesKey series_of(const PlannedRun& planned) { return {planned.solver, planned.item}; }
  std::string key_of(const PlannedRun& planned) const;
  std::string limits_met_by(const Run& run) const;
  void name(Run& run, const PlannedRun& planned) const;
  void keep(const PlannedRun& planned, Run run, std::optional<Profile> profile,
            const Machine& machine);

  const Plan& plan_;

  std::vector<SolverFiles> files_;
  Journal& journal_;
  Conditions conditions_;
  Machine machine_;
  std::string build_;
  std::vector<Machine> machines_;
  std::map<std::pair<SeriesKey, std::size_t>, Run> runs_;
  std::map<SeriesKey, Profile> profiles_;
  std::map<SeriesKey, std::size_t> first_timeouts_;
};

}  // namespace milne::harness::execute
