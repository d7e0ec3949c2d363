#pragma once

#include "cli/command.hpp"
#include "report/report.hpp"

namespace milne::harness {

Flag no_plots_flag();

/// Until deliver(), readers of the folder's earlier report are told that it is out of date.
void mark_unfinished(const std::string& folder);

/// Writes report.json and all that is made from it into a locked folder, and prints the summary.
void deliver(const Report& report, const std::string& folder, const Arguments& arguments);

}  // namespace milne::harness
