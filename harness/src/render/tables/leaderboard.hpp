// Tables of the time and the unknowns that each solver needs to reach each target.
#pragma once

#include "base/text_table.hpp"
#include "model/results.hpp"

namespace milne::harness::render {

/// Which solver wins each target on each featured case.
enum class Costs { shown, left_out };
TextTable winners_table(const Results& results, Costs costs = Costs::shown);

/// On how many of all the cases each solver reaches each target, and wins. The best solver first.
TextTable standings_table(const Results& results);

/// Every solver on one case.
TextTable leaderboard_table(const Results& results, const CaseResults& item);

/// How to read these tables.
std::string leaderboard_legend(const Results& results);

/// A row for each case, solver and target.
std::string leaderboard_csv(const Results& results);

}  // namespace milne::harness::render
