// Tables of the time and the unknowns that each solver needs to reach each target.
#pragma once

#include "present/results.hpp"
#include "present/sheet.hpp"

namespace milne::harness {

/// Which solver wins each target on each featured case.
enum class Costs { shown, left_out };
Sheet winners_sheet(const Results& results, Costs costs = Costs::shown);

/// On how many of all the cases each solver reaches each target, and wins. The best solver first.
Sheet standings_sheet(const Results& results);

/// Every solver on one case.
Sheet leaderboard_sheet(const Results& results, const CaseResults& item);

/// How to read these tables.
std::string leaderboard_legend(const Results& results);

/// A row for each case, solver and target.
std::string leaderboard_csv(const Results& results);

}  // namespace milne::harness
