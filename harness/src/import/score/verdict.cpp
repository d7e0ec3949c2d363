#include "import/score/verdict.hpp"

#include <fmt/core.h>

#include "base/console.hpp"
#include "base/json_writer.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "model/machine.hpp"
#include "model/report_file.hpp"

namespace milne::harness::import {
namespace {

std::string tolerance_text(const Verdict& verdict, double tolerance) {
  if (verdict.passed()) return fmt::format("{:g}: passed", tolerance);
  return fmt::format("{:g}: FAILED{}", tolerance,
                     verdict.rounding.least_error <= tolerance
                         ? " as printed, but the file's rounding alone could be the cause"
                         : "");
}

}  // namespace

std::string verdict_text(const Verdict& verdict) {
  const Score& score = verdict.score;
  const Errors& errors = score.errors;
  std::string text;
  const auto add = [&](std::string_view label, const std::string& content) {
    text += fmt::format("{:16}{}\n", label, printable(content));
  };
  const auto add_error = [&](std::string_view label, const std::optional<double>& error) {
    if (error) add(label, fmt::format("{:.2e}", *error));
  };
  add("points",
      fmt::format("{}, at depths from {} to {}", score.values().size(),
                  shortest(score.points.depths.front()), shortest(score.points.depths.back())));
  add("read",
      fmt::format("depth from {}, {}{} from {}", score.table.column_label(score.columns.depth),
                  score.scale != 1 ? shortest(score.scale) + " times " : "",
                  score.columns.quantity.name, score.table.column_label(score.columns.value)));
  add("error.max", fmt::format("{:.2e}{}", errors.max,
                               errors.below_reference
                                   ? fmt::format(", below the reference's own accuracy of {:.0e}",
                                                 score.reference.accuracy())
                                   : ""));
  add_error("error.surface", errors.surface);
  add_error("error.l1", errors.l1);
  add_error("error.l2", errors.l2);
  add("worst depth",
      fmt::format("{} (line {}): {} where the exact value is {:.15g}",
                  shortest(score.points.depths[score.worst]), score.line_of(score.worst),
                  shortest(score.points.values[score.worst]),
                  score.comparison.exact()[score.worst] * score.unit()));
  add("correct digits",
      fmt::format("{}{}", score.correct_digits(), errors.below_reference ? " or more" : ""));
  if (verdict.tolerance) add("tolerance", tolerance_text(verdict, *verdict.tolerance));
  for (const Note& note : verdict.notes) add("note", note.text);
  return text;
}

std::string verdict_json(const Verdict& verdict) {
  const Score& score = verdict.score;
  Json notes = Json::array();
  for (const Note& note : verdict.notes)
    notes.push_back({{"kind", note.kind}, {"text", note.text}});
  const Json json = tall({{"schema_version", 1},
                          {"points", score.values().size()},
                          {"quantity", score.columns.quantity.name},
                          {"depth_column", score.columns.depth + 1},
                          {"value_column", score.columns.value + 1},
                          {"error", score.errors},
                          {"worst_depth", score.points.depths[score.worst]},
                          {"worst_line", score.line_of(score.worst)},
                          {"correct_digits", score.correct_digits()},
                          {"least_error", verdict.rounding.least_error},
                          {"reference_accuracy", score.reference.accuracy()},
                          {"tolerance", verdict.tolerance},
                          {"passed", verdict.tolerance ? Json(verdict.passed()) : Json()},
                          {"notes", tall(notes)}});
  return json_text(json) + "\n";
}

Report verdict_report(const Verdict& verdict, const std::string& solver) {
  const Score& score = verdict.score;
  std::vector<std::string> notes;
  notes.reserve(verdict.notes.size());
  for (const Note& note : verdict.notes) notes.push_back(note.text);

  Report report;
  report.context.date = timestamp();
  report.machines = {this_machine()};
  report.cases = {case_of("problem", score.problem(), score.reference.accuracy())};
  report.solvers = {{solver,
                     "file",
                     score.table.name(),
                     fmt::format("{} at {}", score.columns.quantity.name,
                                 counted(score.values().size(), "depth")),
                     {}}};
  Run& run = report.runs.emplace_back();
  run.solver = solver;
  run.case_name = report.cases.front().name;
  run.message = join(notes, " ");
  run.measured = {std::string(score.columns.quantity.name), "depths", true};
  run.error = score.errors;
  run.counters = {{"points", static_cast<double>(score.values().size())}};
  run.machine = 0;
  report.series = {
      {solver, run.case_name, std::nullopt, Behaviour::unknown, score.comparison.profile()}};
  return report;
}

}  // namespace milne::harness::import
