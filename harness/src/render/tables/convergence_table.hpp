// Every run's errors, with the rate of convergence from each row to the next.
#pragma once

#include "base/text_table.hpp"
#include "model/results.hpp"

namespace milne::harness::render {

TextTable convergence_table(const Results& results, const CaseResults& item);

/// How to read it.
extern const char* const convergence_legend;

/// A row for each run of the report, with every digit.
std::string convergence_csv(const Results& results);

}  // namespace milne::harness::render
