// The words in which every table and figure speaks of an error, an order or a failure.
#pragma once

#include "base/text_table.hpp"
#include "model/results.hpp"

namespace milne::harness::render {

/// "2e-15": one digit, rounded up.
std::string bound_text(double bound);

/// Tables with several names to a row abridge them to this length.
inline constexpr std::size_t longest_name = 44;

/// "2.5e-07"; or "< 1e-15", the reference's accuracy rounded up, where the error is below that.
std::string error_text(const CaseResults& item, double error);

/// "2.0", "spectral", "stalled", "diverging"; or, with no order, "at floor" or "-".
Cell order_cell(const CaseResults& item, const SeriesRuns& series);

/// "crashed at 256", "unsupported", "stalled" or "diverging"; empty where all went well.
std::string trouble_text(const SeriesRuns& series);

/// A row for each solver and kind of failure.
TextTable failures_table(const Results& results);

/// A row for each solver whose runs gave values with a message: an iteration that did not converge,
/// or the notes on a scored table.
TextTable notes_table(const Results& results);

/// For each solver, the cases on which it does not converge.
TextTable stalls_table(const Results& results);

/// What a reader must know before comparing the report's times: sentences, or nothing.
std::string timing_caveats(const Report& report);

/// "8 solvers, 7 cases, 392 runs".
std::string extent_text(const Report& report, const Results& results);

}  // namespace milne::harness::render
