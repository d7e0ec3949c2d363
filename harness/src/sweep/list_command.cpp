#include <fmt/core.h>

#include "cli/commands.hpp"
#include "support/console.hpp"
#include "support/text.hpp"
#include "sweep/line_up.hpp"
#include "sweep/memory.hpp"
#include "sweep/plan.hpp"
#include "sweep/solver_spec.hpp"

namespace milne::harness {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string solver_table(const std::vector<Offer>& offers) {
  Rows rows;
  for (const Offer& offer : offers) {
    rows.push_back({"", offer.name, offer.description});
    for (const OptionRule& rule : offer.options) {
      const std::string allowed = values_allowed(rule);
      rows.push_back(
          {"", fmt::format("  {}={}", rule.name, rule.default_text),
           fmt::format("  {}{}", rule.description, allowed.empty() ? "" : " (" + allowed + ")")});
    }
  }
  return aligned(rows, "lll");
}

std::string suite_table() {
  Rows rows;
  for (const std::string& name : built_in_suite_names()) {
    const Suite suite = load_suite(name);
    rows.push_back({"", name,
                    fmt::format("{}; sizes {} to {}", suite.description, suite.sizes.front(),
                                suite.sizes.back())});
    std::vector<std::string> cases;
    for (const NamedProblem& item : suite.cases) cases.push_back(item.name);
    rows.push_back({"", "", "  " + join(cases, ", ")});
  }
  return aligned(rows, "lll");
}

int list(const Arguments& arguments) {
  WorkerPool pool(suppliers_from(arguments), {default_timeout, machine_memory()});
  const std::string solvers = solver_table(catalogue_of(pool).offers);
  print("Solvers, with each option's default (--solver NAME:key=value,...):\n" + solvers);
  print("\nSuites, with their cases (milne run SUITE):\n" + suite_table());
  return exit_success;
}

}  // namespace

Command list_command() {
  return {.name = "list",
          .summary = "show the solvers, their options and the suites",
          .usage = "[options]",
          .details = "With --plugin or --exec, it shows what those announce too.",
          .flags = supplier_flags(),
          .examples = {"milne list"},
          .run = list};
}

}  // namespace milne::harness
