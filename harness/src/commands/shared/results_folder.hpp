#pragma once

#include "commands/cli/command.hpp"
#include "model/report.hpp"
#include "render/publish.hpp"

namespace milne::harness::commands {

Flag no_plots_flag();
render::Plots plots_from(const Arguments& arguments);

/// Until write_results(), readers of the folder's earlier report are told that it is out of date.
void mark_unfinished(const std::string& folder);

/// Writes report.json and all that is made from it into a locked folder, and prints the summary.
void write_results(const Report& report, const std::string& folder, const Arguments& arguments);

}  // namespace milne::harness::commands
