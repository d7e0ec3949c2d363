#include "cli/commands.hpp"
#include "present/gather.hpp"
#include "present/publish.hpp"
#include "present/selection.hpp"
#include "support/console.hpp"

namespace milne::harness {
namespace {

int report(const Arguments& arguments) {
  const std::string folder = arguments.required("--out");
  const Selection selection(arguments);
  Report whole = joined(read_reports(arguments.operands()), Clashes::renamed);
  selection.require_matches({&whole});
  selection.narrow(whole);
  publish(whole, folder, arguments.has("--no-plots") ? Plots::left_out : Plots::drawn);
  print(summary_text(whole));
  tell("wrote " + folder + "/index.html");
  return exit_success;
}

}  // namespace

Command report_command() {
  std::vector<Flag> flags{{"--out", "DIR", "the folder for index.html, plots/ and tables/"},
                          {"--no-plots", "", "leave the figures out"}};
  for (const Flag& flag : Selection::flags()) flags.push_back(flag);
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
          .flags = flags,
          .examples =
              {"milne report milne-results/report.json --out paper --solver nystrom --solver hp"},
          .run = report};
}

}  // namespace milne::harness
