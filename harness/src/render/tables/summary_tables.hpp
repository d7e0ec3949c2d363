// The tables that say how the solvers did, in a shape that suits the number of cases.
#pragma once

#include "base/text_table.hpp"
#include "model/results.hpp"

namespace milne::harness::render {

/// For one or two cases, a table of the solvers on each. For a dozen, solvers against cases. For
/// more, each solver's median and worst.
std::vector<TextTable> summary_tables(const Results& results);

}  // namespace milne::harness::render
