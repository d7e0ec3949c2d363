#include <fmt/core.h>

#include "base/console.hpp"
#include "base/text.hpp"
#include "commands/commands.hpp"
#include "commands/shared/problem_flags.hpp"
#include "commands/shared/results_folder.hpp"
#include "import/score/notes.hpp"
#include "import/score/verdict.hpp"
#include "model/report_file.hpp"
#include "render/publish.hpp"

namespace milne::harness::commands {
namespace {

using namespace import;

std::optional<Quantity> quantity_from(const Arguments& arguments) {
  const std::optional<std::string> given = arguments.text("--quantity");
  if (!given) return std::nullopt;
  for (const Quantity& quantity : quantities()) {
    if (lower_case(*given) == lower_case(quantity.name)) return quantity;
  }
  throw InputError(fmt::format("--quantity is {}; it must be Q, S or J", in_quotes(*given)));
}

// The default does not depend on the file's name, so that the gate matches any two scores.
std::string name_from(const Arguments& arguments) {
  std::string name = arguments.text("--name").value_or("file");
  if (trim(name).empty()) throw InputError("--name is empty; give what the report should call it");
  return name;
}

// A sweep may have taken hours, and a score takes a moment.
void require_no_sweep_in(const std::string& folder) {
  if (!is_file(folder + "/report.json")) return;
  if (!is_scored(read_report(folder))) {
    throw InputError(fmt::format(
        "--out is {}, which holds the report of a sweep; give another folder", in_quotes(folder)));
  }
}

void write_report(const Report& report, const std::string& folder, render::Plots plots) {
  require_no_sweep_in(folder);
  make_folder(folder);
  write_atomically(folder + "/report.json", report_text(report));
  render::publish(report, folder, plots);
  tell(fmt::format("wrote {0}/report.json and {0}/index.html", folder));
}

int score(const Arguments& arguments) {
  const Problem problem = problem_from(arguments);
  const Wishes wishes{arguments.text("--depth-column"), arguments.text("--value-column"),
                      quantity_from(arguments)};
  const double scale = arguments.real("--scale", 1e-200, 1e200).value_or(1);
  const std::optional<double> tolerance = arguments.real("--tolerance", 0, 1e300);
  const bool json = arguments.choice("--format", {"text", "json"}) == "json";
  const std::string name = name_from(arguments);

  const Reference reference(problem);
  const std::string& path = arguments.operands().front();
  const Table table(read_text(path, largest_table), file_label(path), 2);
  Notes notes;
  const Score score = score_of(table, choose_columns(table, wishes, notes), reference, scale);
  const Rounding rounding = rounding_in(score);
  add_notes(score, rounding, notes);
  if (tolerance && *tolerance < reference.accuracy()) {
    notes.push_back({"tolerance", fmt::format("The tolerance is finer than the reference's own "
                                              "accuracy, {:.0e}, so the verdict is not certain.",
                                              reference.accuracy())});
  }
  const Verdict verdict{score, rounding, notes, tolerance};

  if (const std::optional<std::string> folder = arguments.text("--out")) {
    write_report(verdict_report(verdict, name), *folder, plots_from(arguments));
  }
  print(json ? verdict_json(verdict) : verdict_text(verdict));
  return verdict.passed() ? exit_success : exit_failed_check;
}

}  // namespace

Command score_command() {
  return {
      .name = "score",
      .summary = "judge a table of depths and values that another code wrote",
      .usage = "FILE <problem flags> [options]",
      .details =
          "FILE is a text table, or - for standard input. Commas, semicolons, tabs or spaces part\n"
          "its columns; titles, comments and Fortran's numbers are understood. Columns are found\n"
          "by their names (tau or depth; Q, S or J), and two without names are depth and value.\n"
          "Q solves the equation for the given free term, S is epsilon Q, and J is the mean\n"
          "intensity. Without --tolerance, any file that can be read exits 0.",
      .least_operands = 1,
      .most_operands = 1,
      .flags = problem_flags_and({
          {"--quantity", "Q|S|J", "what the values are (as their column is named, or else Q)"},
          {"--scale", "B", "the Planck function, for values in physical units (1)"},
          {"--depth-column", "COLUMN", "the name of the depths' column, or its number from 1"},
          {"--value-column", "COLUMN", "the same for the values"},
          {"--tolerance", "T", "exit 1 if error.max is above T"},
          {"--format", "text|json", "how to print the score (text)"},
          {"--out", "DIR", "also write a report, with the plot of error against depth"},
          {"--name", "NAME", "what that report calls the solver (file)"},
          no_plots_flag(),
      }),
      .examples = {R"(printf 'tau S\n0 0.65098\n0.0001 0.65114\n0.5 0.74627\n' > mine.dat)",
                   "milne score mine.dat --albedo 0.5 --thickness 1 --tolerance 1e-4",
                   "milne score mine.dat --albedo 0.5 --thickness 1 --format json --out scored"},
      .run = score};
}

}  // namespace milne::harness::commands
