#include <doctest/doctest.h>

#include <cmath>

#include "gate/gate.hpp"
#include "model/convergence.hpp"

using namespace milne::harness;
using gate::FindingKind;

namespace {

Run run_with(double error, std::size_t size = 16) {
  Run run;
  run.solver = "s";
  run.case_name = "unit";
  run.size = size;
  run.error = Errors{error, error / 2, error / 8, error / 4, {}, false};
  return run;
}

Run run_with(Status status) {
  Run run = run_with(0);
  run.status = status;
  run.error.reset();
  return run;
}

Run run_taking(const std::vector<double>& repetitions) {
  Run run = run_with(1e-3);
  run.seconds.emplace();
  run.seconds->repetitions = repetitions;
  run.seconds->median = repetitions[repetitions.size() / 2];
  return run;
}

FindingKind change(const Run& before, const Run& now, const gate::Tolerances& limits = {}) {
  return gate::judge_run(before, now, limits).outcome;
}

Report series_of_order(double order, double scale) {
  Report report;
  for (const std::size_t size : {16, 32, 64, 128})
    report.runs.push_back(run_with(scale * std::pow(size, -order), size));
  fit_series(report);
  return report;
}

FindingKind change_of_order(const Report& before, const Report& now) {
  const gate::Finding last = gate::compare(before, now, {}).back();
  REQUIRE(last.subject == "order");
  return last.judgement.outcome;
}

}  // namespace

TEST_CASE("an error fails only above both the slack and the floor") {
  CHECK(change(run_with(1e-3), run_with(1.49e-3)) == FindingKind::unchanged);
  CHECK(change(run_with(1e-3), run_with(1.51e-3)) == FindingKind::less_accurate);
  CHECK(change(run_with(1e-16), run_with(0.9e-13)) == FindingKind::unchanged);
  CHECK(change(run_with(1e-16), run_with(1.1e-13)) == FindingKind::less_accurate);
  CHECK(change(run_with(1e-3), run_with(1e-4)) == FindingKind::improved);
}

TEST_CASE("each norm is gated by itself") {
  for (const auto norm : {&Errors::surface, &Errors::l1, &Errors::l2}) {
    Run now = run_with(1e-3);
    *(*now.error.*norm) *= 2;
    CHECK(change(run_with(1e-3), now) == FindingKind::less_accurate);
  }
}

TEST_CASE("a status ranks as values, then declining, then any failure") {
  CHECK(change(run_with(1e-3), run_with(Status::unsupported)) == FindingKind::broken);
  CHECK(change(run_with(Status::unsupported), run_with(Status::timeout)) == FindingKind::broken);
  CHECK(change(run_with(Status::crashed), run_with(Status::timeout)) == FindingKind::changed);
  CHECK(change(run_with(Status::crashed), run_with(5.0)) == FindingKind::improved);
}

TEST_CASE("a count of points matters for a table, whatever its size, and not for a solver") {
  Run before = run_with(1e-3);
  Run now = before;
  before.counters["points"] = 9;
  now.counters["points"] = 3;
  CHECK(change(before, now) == FindingKind::unchanged);
  before.measured.from_table = now.measured.from_table = true;
  CHECK(change(before, now) == FindingKind::not_comparable);
}

TEST_CASE("a time is slower only where its repetitions say so too") {
  const Run before = run_taking({1, 1, 1, 1, 1});
  CHECK(change(before, run_taking({2, 2, 2, 3, 40}), {.timing = true}) == FindingKind::slower);
  CHECK(change(before, run_taking({1, 1.1, 2, 3, 4}), {.timing = true}) == FindingKind::unchanged);
  CHECK(change(before, run_taking({2, 2, 2, 3, 40})) == FindingKind::unchanged);
}

TEST_CASE("an order may fall by a tenth, and above order 2 by a twentieth of itself") {
  CHECK(change_of_order(series_of_order(1, 1), series_of_order(0.91, 0.5)) ==
        FindingKind::unchanged);
  CHECK(change_of_order(series_of_order(1, 1), series_of_order(0.89, 0.5)) ==
        FindingKind::lower_order);
  CHECK(change_of_order(series_of_order(4, 1), series_of_order(3.81, 0.1)) ==
        FindingKind::unchanged);
  CHECK(change_of_order(series_of_order(4, 1), series_of_order(3.79, 0.1)) ==
        FindingKind::lower_order);
}
