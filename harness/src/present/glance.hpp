// The tables that say how the solvers did, in a shape that suits the number of cases.
#pragma once

#include "present/results.hpp"
#include "present/sheet.hpp"

namespace milne::harness {

/// For one or two cases, a table of the solvers on each. For a dozen, solvers against cases. For
/// more, each solver's median and worst.
std::vector<Sheet> glance_sheets(const Results& results);

}  // namespace milne::harness
