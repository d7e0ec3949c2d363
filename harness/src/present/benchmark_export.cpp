#include "present/benchmark_export.hpp"

#include <fmt/core.h>

#include "present/results.hpp"
#include "support/json_writer.hpp"
#include "support/text.hpp"

namespace milne::harness {
namespace {

// Google Benchmark's tools take quadratic time. In a larger report each run is one row, its median.
constexpr std::size_t most_runs_in_full = 10000;

Json context_of(const Report& report) {
  const Machine machine = report.machines.empty() ? Machine{} : report.machines.front();
  return Json::tall_object({{"date", report.context.date},
                            {"host_name", machine.host},
                            {"executable", "milne"},
                            {"num_cpus", machine.threads},
                            {"caches", Json::array({})},
                            {"cpu", machine.cpu},
                            {"milne_version", machine.version},
                            {"milne_commit", machine.commit}});
}

}  // namespace

std::string benchmark_json(const Report& report) {
  const bool in_full = report.runs.size() <= most_runs_in_full;
  std::vector<Json> rows;
  std::size_t family = 0;
  for (const Run& run : report.runs) {
    if (!run.seconds || !run.error) continue;
    const Seconds& seconds = *run.seconds;
    const std::string name =
        printable(fmt::format("{}/{}/{}", run.solver, run.case_name, run.size));
    const std::vector<double> times =
        seconds.repetitions.empty() || !in_full ? std::vector{seconds.median} : seconds.repetitions;

    const std::string shared = fmt::format(
        R"("run_name": {}, "family_index": {}, "per_family_instance_index": 0, "repetitions": {}, )"
        R"("threads": 1, "time_unit": "s", "unknowns": {}, "error_max": {})",
        Json(name).text(), family++, times.size(), unknowns_of(run), run.error->max);
    // Google Benchmark's tools skip a row without cpu_time. Only real time is measured, and stands
    // for both.
    const auto add = [&](const Json& label, const std::string& kind, std::size_t iterations,
                         double time) {
      rows.push_back(Json::verbatim(fmt::format(
          R"({{"name": {0}, {1}, "iterations": {2}, "real_time": {3}, "cpu_time": {3}, {4}}})",
          label.text(), kind, iterations, time, shared)));
    };
    const Json label(name);
    for (std::size_t i = 0; i < times.size(); ++i) {
      add(label, fmt::format(R"("run_type": "iteration", "repetition_index": {})", i),
          seconds.iterations, times[i]);
    }
    if (times.size() == 1) continue;
    add(name + "_median",
        R"("run_type": "aggregate", "aggregate_name": "median", "aggregate_unit": "time")",
        times.size(), seconds.median);
  }
  return Json::tall_object(
             {{"context", context_of(report)}, {"benchmarks", Json::tall_array(rows)}})
             .text() +
         '\n';
}

}  // namespace milne::harness
