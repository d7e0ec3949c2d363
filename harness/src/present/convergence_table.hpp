// Every run's errors, with the rate of convergence from each row to the next.
#pragma once

#include "present/results.hpp"
#include "present/sheet.hpp"

namespace milne::harness {

Sheet convergence_sheet(const Results& results, const CaseResults& item);

/// How to read it.
extern const char* const convergence_legend;

/// A row for each run of the report, with every digit.
std::string convergence_csv(const Results& results);

}  // namespace milne::harness
