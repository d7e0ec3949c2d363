#pragma once

#include "cli/command.hpp"
#include "report/report.hpp"

namespace milne::harness {

Flag no_plots_flag();

/// Writes report.json and all that is made from it into a locked folder, and prints the summary.
void deliver(const Report& report, const std::string& folder, const Arguments& arguments);

}  // namespace milne::harness
