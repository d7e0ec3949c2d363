// Every table that is made from a report.
#pragma once

#include "base/text_table.hpp"
#include "model/report.hpp"
#include "model/results.hpp"

namespace milne::harness::render {

/// For each outside solver: its order and least error on each case, where that error lies, and how
/// it stands against the built-in solvers of its class.
std::vector<TextTable> own_solver_tables(const Results& results);

/// For one or two cases, a table of the solvers on each. For a dozen, solvers against cases. For
/// more, each solver's median and worst.
std::vector<TextTable> summary_tables(const Results& results);

/// Every run's errors, with the rate of convergence from each row to the next.
TextTable convergence_table(const Results& results, const CaseResults& item);

/// How to read it.
extern const char* const convergence_legend;

/// A row for each run of the report, with every digit.
std::string convergence_csv(const Results& results);

/// Which solver wins each target on each featured case.
enum class Costs { shown, left_out };
TextTable winners_table(const Results& results, Costs costs = Costs::shown);

/// On how many of all the cases each solver reaches each target, and wins. The best solver first.
TextTable standings_table(const Results& results);

/// One of those two for all solvers, and then for each class.
std::vector<TextTable> whole_and_by_class(const Results& results,
                                          TextTable (*table_of)(const Results&));

/// Every solver on one case.
TextTable leaderboard_table(const Results& results, const CaseResults& item);

/// How to read those three.
std::string leaderboard_legend(const Results& results);

/// A row for each case, solver and target.
std::string leaderboard_csv(const Results& results);

/// The timed runs in the JSON of Google Benchmark, each named SOLVER/CASE/SIZE.
std::string benchmark_json(const Report& report);

}  // namespace milne::harness::render
