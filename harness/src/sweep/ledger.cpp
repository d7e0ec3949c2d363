#include "sweep/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "report/convergence.hpp"
#include "report/machine.hpp"
#include "sweep/digest.hpp"

namespace milne::harness {

Ledger::Ledger(const Plan& plan, References& references, std::vector<SupplierFiles> files,
               Journal& journal, const Conditions& conditions)
    : plan_(plan),
      references_(references),
      files_(std::move(files)),
      journal_(journal),
      conditions_(conditions),
      machine_(this_machine()),
      build_(file_digest("/proc/self/exe")),
      machines_{machine_} {}

void Ledger::resume(const std::vector<Job>& jobs) {
  std::unordered_map<std::string, const Job*> wanted;
  for (const Job& job : jobs) wanted.emplace(key_of(job), &job);
  journal_.replay([&](JournalEntry entry, const Machine& machine) {
    const auto found = wanted.find(entry.key);
    if (found == wanted.end() || entry.limits != limits_met_by(entry.run)) return;
    const Job& job = *found->second;
    if (!files_[plan_.entrants[job.entrant].supplier].still_match(entry.files)) return;
    keep(job, std::move(entry.run), std::move(entry.profile), machine);
  });
}

bool Ledger::needs(const Job& job) {
  if (runs_.contains({series_of(job), job.size})) return false;
  const auto timeout = first_timeouts_.find(series_of(job));
  if (timeout == first_timeouts_.end() || timeout->second > job.size) return true;
  Run run;
  name(run, job);
  run.status = Status::timeout;
  run.message = fmt::format("not run, since size {} reached the time limit",
                            plan_.suite.sizes[timeout->second]);
  keep(job, std::move(run), {}, machine_);
  return false;
}

void Ledger::enter(const Job& job, Outcome outcome) {
  JournalEntry entry{key_of(job),
                     limits_met_by(outcome.answer.run),
                     files_[plan_.entrants[job.entrant].supplier].inputs(),
                     std::move(outcome.answer.run),
                     {}};
  Run& run = entry.run;
  name(run, job);
  if (run.seconds) run.seconds->shared_load = conditions_.shared_load;
  if (run.status == Status::ok) {
    const Yardstick& yardstick = references_.yardstick(job.item);
    run.error = yardstick.errors(outcome.answer.values);
    entry.profile = yardstick.profile(outcome.answer.values, run.size);
  }
  if (!outcome.from_outside) journal_.append(entry);
  keep(job, std::move(run), std::move(entry.profile), machine_);
}

void Ledger::fill(Report& report) && {
  report.machines = std::move(machines_);
  for (const Entrant& entrant : plan_.entrants) {
    report.solvers.push_back(entrant.record);
    report.solvers.back().files = files_[entrant.supplier].own_code();
  }
  report.runs.reserve(runs_.size());
  for (auto& entry : runs_) report.runs.push_back(std::move(entry.second));
  for (auto& [series, profile] : profiles_) {
    report.series.push_back({plan_.entrants[series.first].record.label,
                             plan_.suite.cases[series.second].name,
                             {},
                             Behaviour::unknown,
                             std::move(profile)});
  }
  fit_series(report);
}

std::string Ledger::key_of(const Job& job) const {
  return digest_of(build_ + plan_.identity_of(job));
}

std::string Ledger::limits_met_by(const Run& run) const {
  if (run.status == Status::timeout) return fmt::format("{} s", conditions_.limits.seconds);
  if (run.status == Status::out_of_memory) return fmt::format("{} B", conditions_.limits.bytes);
  return "";
}

void Ledger::name(Run& run, const Job& job) const {
  run.solver = plan_.entrants[job.entrant].record.label;
  run.case_name = plan_.suite.cases[job.item].name;
  run.size = plan_.suite.sizes[job.size];
}

void Ledger::keep(const Job& job, Run run, std::optional<Profile> profile, const Machine& machine) {
  run.machine = index_among(machines_, machine);
  const SeriesKey series = series_of(job);
  if (run.status == Status::timeout) {
    std::size_t& first = first_timeouts_.try_emplace(series, job.size).first->second;
    first = std::min(first, job.size);
  }
  if (profile && profile->size >= profiles_[series].size) profiles_[series] = std::move(*profile);
  runs_[{series, job.size}] = std::move(run);
}

}  // namespace milne::harness
