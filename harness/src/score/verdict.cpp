#include "score/verdict.hpp"

#include <fmt/core.h>

#include "report/machine.hpp"
#include "report/report_file.hpp"
#include "support/console.hpp"
#include "support/text.hpp"

namespace milne::harness {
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
      fmt::format("{}, at depths from {} to {}", score.values.size(),
                  shortest(score.points.depths.front()), shortest(score.points.depths.back())));
  add("read",
      fmt::format("depth from {}, {}{} from {}", score.table.column_label(score.columns.depth),
                  score.scale != 1 ? shortest(score.scale) + " times " : "",
                  name_of(score.columns.quantity), score.table.column_label(score.columns.value)));
  add("error.max", fmt::format("{:.2e}{}", errors.max,
                               errors.below_reference
                                   ? fmt::format(", below the reference's own accuracy of {:.0e}",
                                                 score.yardstick.accuracy())
                                   : ""));
  add_error("error.surface", errors.surface);
  add_error("error.l1", errors.l1);
  add_error("error.l2", errors.l2);
  add("worst depth",
      fmt::format("{} (line {}): {} where the exact value is {:.15g}",
                  shortest(score.points.depths[score.worst]), score.line_of(score.worst),
                  shortest(score.points.values[score.worst]),
                  score.exact[score.worst] * score.unit()));
  add("correct digits",
      fmt::format("{}{}", score.correct_digits(), errors.below_reference ? " or more" : ""));
  if (verdict.tolerance) add("tolerance", tolerance_text(verdict, *verdict.tolerance));
  for (const Note& note : verdict.notes) add("note", note.text);
  return text;
}

std::string verdict_json(const Verdict& verdict) {
  const Score& score = verdict.score;
  std::vector<Json> notes;
  notes.reserve(verdict.notes.size());
  for (const Note& note : verdict.notes) {
    notes.push_back(Json::object({{"kind", note.kind}, {"text", note.text}}));
  }
  const Json json =
      Json::tall_object({{"schema_version", 1},
                         {"points", score.values.size()},
                         {"quantity", name_of(score.columns.quantity)},
                         {"depth_column", score.columns.depth + 1},
                         {"value_column", score.columns.value + 1},
                         {"error", to_json(score.errors)},
                         {"worst_depth", score.points.depths[score.worst]},
                         {"worst_line", score.line_of(score.worst)},
                         {"correct_digits", score.correct_digits()},
                         {"least_error", verdict.rounding.least_error},
                         {"reference_accuracy", score.yardstick.accuracy()},
                         {"tolerance", verdict.tolerance},
                         {"passed", verdict.tolerance ? Json(verdict.passed()) : Json()},
                         {"notes", Json::tall_array(notes)}});
  return json.text() + "\n";
}

Report verdict_report(const Verdict& verdict, const std::string& solver) {
  const Score& score = verdict.score;
  std::vector<std::string> notes;
  notes.reserve(verdict.notes.size());
  for (const Note& note : verdict.notes) notes.push_back(note.text);

  Report report;
  report.context.date = timestamp();
  report.machines = {this_machine()};
  report.cases = {case_of("problem", score.problem, score.yardstick.accuracy())};
  report.solvers = {{solver,
                     "file",
                     score.table.name(),
                     fmt::format("{} at {}", name_of(score.columns.quantity),
                                 counted(score.values.size(), "depth")),
                     {}}};
  Run& run = report.runs.emplace_back();
  run.solver = solver;
  run.case_name = report.cases.front().name;
  run.message = join(notes, " ");
  run.error = score.errors;
  run.counters = {{"points", static_cast<double>(score.values.size())}};
  run.machine = 0;
  report.series = {{solver, run.case_name, std::nullopt, Behaviour::unknown,
                    score.yardstick.profile(score.values, 0)}};
  return report;
}

}  // namespace milne::harness
