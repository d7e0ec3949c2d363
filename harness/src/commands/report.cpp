#include "base/console.hpp"
#include "base/files.hpp"
#include "commands/commands.hpp"
#include "commands/shared/results_folder.hpp"
#include "commands/shared/sweep_flags.hpp"
#include "model/join.hpp"
#include "model/selection.hpp"
#include "render/output_folder.hpp"
#include "render/publish.hpp"

namespace milne::harness::commands {
namespace {

int report(const Arguments& arguments) {
  const std::string folder = arguments.required("--out");
  const Selection selection = selection_from(arguments);
  Report whole = joined(read_reports(arguments.operands()), Clashes::renamed);
  selection.require_matches({&whole});
  selection.narrow(whole);
  render::require_nothing_in_the_way(folder);
  const Descriptor lock = lock_folder(folder);
  render::publish(whole, folder, plots_from(arguments));
  print(render::summary_text(whole));
  tell("wrote " + folder + "/index.html");
  return exit_success;
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .summary = "make the page, figures and tables from reports, running no solver",
          .usage = "REPORT... --out DIR [options]",
          .details =
              "A REPORT is a report.json of 'milne run' or 'milne score', or its folder. Several "
              "are shown\n"
              "together; where they hold the same runs, each solver gets its report's name in "
              "brackets.\n"
              "The figures need gnuplot.",
          .least_operands = 1,
          .most_operands = any_number,
          .flags = with_selection_flags(
              {{"--out", "DIR", "the folder for index.html, plots/ and tables/"}, no_plots_flag()}),
          .examples =
              {"milne report milne-results/report.json --out paper --solver nystrom --solver hp"},
          .run = report};
}

}  // namespace milne::harness::commands
