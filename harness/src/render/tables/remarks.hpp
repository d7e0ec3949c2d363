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

/// "2.0±0.1", "spectral", "stalled", "diverging"; or, with no order, "at floor" or "-".
Cell order_cell(const CaseResults& item, const SeriesRuns& series);

/// "crashed at 256", "unsupported", "stalled" or "diverging"; empty where all went well.
std::string trouble_text(const SeriesRuns& series);

/// What failed, what is flagged, what does not converge or is undecided, and what gave values with
/// a message, such as an iteration that did not converge. None is empty.
std::vector<TextTable> caution_tables(const Results& results);

/// What a reader must know before comparing the report's times: sentences, or nothing.
std::string timing_caveats(const Report& report);

/// "8 solvers, 7 cases, 392 runs".
std::string extent_text(const Report& report, const Results& results);

}  // namespace milne::harness::render
