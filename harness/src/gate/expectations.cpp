#include "gate/expectations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "present/results.hpp"
#include "present/selection.hpp"
#include "support/text.hpp"

namespace milne::harness {
namespace {

std::string subject_of(const Expectation& wanted) {
  std::vector<std::string> parts;
  if (wanted.order) parts.push_back(fmt::format("order {}", *wanted.order));
  if (wanted.error) parts.push_back(fmt::format("error {}", *wanted.error));
  return "expected " + join(parts, " and ") +
         (wanted.size ? fmt::format(" by size {}", *wanted.size) : "");
}

// Each of these gives the shortfall in words, or nothing where the expectation is met.

std::string order_shortfall(double least, const CaseResults& item, const Curve& curve) {
  if (const auto order = curve.order()) {
    return *order >= least ? "" : fmt::format("the order is {:.4g}", *order);
  }
  if (curve.fails_to_converge()) return "the series is " + name_of(curve.behaviour());
  // A series that meets the floor at once leaves no slope to fit, and nothing to wish for.
  return item.ends_at_floor(curve) ? "" : "no order could be fitted";
}

std::string error_shortfall(double most, const CaseResults& item, const Curve& within) {
  const Run* best = within.best();
  if (best == nullptr) return "no run of that size or below gave values";
  if (item.proven_error(*best) <= most) return "";
  if (best->error->max <= most) {
    return fmt::format("the reference is only accurate to {:.1e}", item.accuracy());
  }
  return fmt::format("the least error is {:.3e}, at size {}", best->error->max, best->size);
}

// A run that overspends its budget is as large as the unknowns that it used.
bool is_beyond(const Run& run, const Expectation& wanted) {
  return wanted.size && std::max(run.size, unknowns_of(run)) > *wanted.size;
}

std::string overspending(const Expectation& wanted, const Curve& curve) {
  for (const Run* run : curve.runs) {
    if (!is_beyond(*run, wanted) || run->size > wanted.size) continue;
    return fmt::format("size {} used {} unknowns, and does not count", run->size,
                       unknowns_of(*run));
  }
  return "";
}

std::string shortfall(const Expectation& wanted, const CaseResults& item, const Curve& curve,
                      FailedRuns failed_runs) {
  Curve within = curve;
  // Overspending does not excuse a failure.
  std::erase_if(within.runs, [&](const Run* run) {
    return run->error ? is_beyond(*run, wanted) : wanted.size && run->size > *wanted.size;
  });
  const Run* failure = (wanted.order ? curve : within).first_failure();
  if (failure != nullptr && (failed_runs == FailedRuns::count || curve.finest() == nullptr)) {
    return fmt::format("at size {}, {}", failure->size, status_text(*failure));
  }
  if (curve.finest() == nullptr) return status_text(*curve.runs.back());
  std::vector<std::string> parts;
  if (wanted.order) {
    parts.push_back(order_shortfall(*wanted.order, item, curve));
  }
  if (wanted.error) {
    parts.push_back(error_shortfall(*wanted.error, item, within));
    if (!parts.back().empty()) parts.push_back(overspending(wanted, curve));
  }
  std::erase(parts, "");
  return join(parts, "; ");
}

}  // namespace

Findings judge_expectations(const Report& report, FailedRuns failed_runs) {
  Findings findings;
  if (report.expectations.empty()) return findings;
  const Results results = results_of(report);
  for (const Expectation& wanted : report.expectations) {
    const std::string subject = subject_of(wanted);
    const bool is_label =
        std::count(results.solvers.begin(), results.solvers.end(), wanted.solver) > 0;
    const std::size_t before = findings.size();
    for (const CaseResults& item : results.cases) {
      if (wanted.case_name && *wanted.case_name != item.name) continue;
      for (const Curve& curve : item.curves) {
        const std::string& label = results.solvers[curve.solver];
        if (is_label ? label != wanted.solver : !names_solver(wanted.solver, label)) continue;
        if (!wanted.case_name && curve.unsupported()) continue;
        const std::string lack = shortfall(wanted, item, curve, failed_runs);
        findings.push_back({label,
                            item.name,
                            {},
                            subject,
                            lack.empty()
                                ? Judgement{}
                                : Judgement{Ruling::unmet, fmt::format("{}: {}", subject, lack)}});
      }
    }
    if (findings.size() == before) {
      findings.push_back({wanted.solver,
                          wanted.case_name.value_or("(every case)"),
                          {},
                          subject,
                          {Ruling::unmet, subject + ": the report has no such run with values"}});
    }
  }
  return findings;
}

}  // namespace milne::harness
