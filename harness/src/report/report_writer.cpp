#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/report_file.hpp"

namespace milne::harness {
namespace {

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json::Members members_of(const Machine& machine) {
  return {{"version", machine.version}, {"commit", machine.commit}, {"compiler", machine.compiler},
          {"flags", machine.flags},     {"cpu", machine.cpu},       {"threads", machine.threads},
          {"system", machine.system},   {"host", machine.host}};
}

Json context_json(const Report& report) {
  const Context& context = report.context;
  Json::Members members;
  if (!report.machines.empty()) members = members_of(report.machines.front());
  const Json shard =
      context.shard
          ? Json::object({{"index", context.shard->index}, {"count", context.shard->count}})
          : Json();
  const bool shared_load = std::any_of(report.runs.begin(), report.runs.end(), [](const Run& run) {
    return run.seconds && run.seconds->shared_load;
  });
  members.insert(members.end(), {{"date", text_or_null(context.date)},
                                 {"suite", text_or_null(context.suite)},
                                 {"sweep", text_or_null(context.sweep)},
                                 {"shard", shard},
                                 {"jobs", context.jobs},
                                 {"shared_load", shared_load},
                                 {"timeout_seconds", context.timeout_seconds},
                                 {"memory_limit_bytes", context.memory_limit_bytes}});
  return Json::tall_object(members);
}

Json to_json(const Case& item) {
  return Json::object({{"name", item.name},
                       {"albedo", item.albedo},
                       {"epsilon", item.epsilon},
                       {"thickness", std::isinf(item.thickness) ? Json("inf") : item.thickness},
                       {"kernel", item.kernel},
                       {"source", item.source},
                       {"reference_accuracy", item.reference_accuracy},
                       {"in_grid", item.in_grid}});
}

Json to_json(const Solver& solver) {
  Json::Members members{{"solver", solver.label},
                        {"kind", solver.kind},
                        {"origin", text_or_null(solver.origin)},
                        {"description", text_or_null(solver.description)},
                        {"options", solver.options}};
  if (!solver.files.empty()) members.emplace_back("files", solver.files);
  return Json::object(members);
}

Json to_json(const Expectation& expectation) {
  return Json::object({{"solver", expectation.solver},
                       {"case", expectation.case_name},
                       {"order", expectation.order},
                       {"error", expectation.error},
                       {"size", expectation.size}});
}

std::optional<double> standard_deviation(const std::vector<double>& sample) {
  if (sample.size() < 2) return std::nullopt;
  const auto count = static_cast<double>(sample.size());
  const double mean = std::accumulate(sample.begin(), sample.end(), 0.0) / count;
  double squares = 0;
  for (const double value : sample) squares += (value - mean) * (value - mean);
  return std::sqrt(squares / (count - 1));
}

Json to_json(const Seconds& seconds) {
  return Json::object({{"median", seconds.median},
                       {"stddev", standard_deviation(seconds.repetitions)},
                       {"repetitions", seconds.repetitions},
                       {"iterations", seconds.iterations},
                       {"measured", seconds.round_trip ? "round-trip" : "call"},
                       {"solve", seconds.solve},
                       {"evaluate", seconds.evaluate},
                       {"reported", seconds.reported},
                       {"shared_load", seconds.shared_load}});
}

Json to_json(const Series& series) {
  Json::Members members{{"solver", series.solver},
                        {"case", series.case_name},
                        {"order", series.order},
                        {"behaviour", name_of(series.behaviour)}};
  if (series.profile) members.emplace_back("profile", harness::to_json(*series.profile));
  return Json::object(members);
}

template <class Item>
Json one_to_a_line(const std::vector<Item>& items) {
  std::vector<Json> lines;
  lines.reserve(items.size());
  for (const Item& item : items) lines.push_back(to_json(item));
  return Json::tall_array(lines);
}

}  // namespace

Json to_json(const Machine& machine) { return Json::object(members_of(machine)); }

Json to_json(const Errors& errors) {
  return Json::object({{"max", errors.max},
                       {"surface", errors.surface},
                       {"l1", errors.l1},
                       {"l2", errors.l2},
                       {"worst_depth", errors.worst_depth},
                       {"below_reference", errors.below_reference}});
}

Json to_json(const Run& run) {
  return Json::object({{"solver", run.solver},
                       {"case", run.case_name},
                       {"size", run.size},
                       {"unknowns", run.unknowns},
                       {"status", name_of(run.status)},
                       {"message", run.message},
                       {"error", run.error ? to_json(*run.error) : Json()},
                       {"seconds", run.seconds ? to_json(*run.seconds) : Json()},
                       {"peak_memory_bytes", run.peak_memory_bytes},
                       {"counters", run.counters},
                       {"machine", run.machine}});
}

Json to_json(const Profile& profile) {
  return Json::object(
      {{"size", profile.size}, {"depths", profile.depths}, {"errors", profile.errors}});
}

std::string report_text(const Report& report) {
  return Json::tall_object({{"schema_version", report_schema_version},
                            {"context", context_json(report)},
                            {"machines", one_to_a_line(report.machines)},
                            {"cases", one_to_a_line(report.cases)},
                            {"solvers", one_to_a_line(report.solvers)},
                            {"expectations", one_to_a_line(report.expectations)},
                            {"runs", one_to_a_line(report.runs)},
                            {"series", one_to_a_line(report.series)}})
             .text() +
         "\n";
}

}  // namespace milne::harness
