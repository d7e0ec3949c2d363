#pragma once

#include <string>
#include <vector>

namespace milne::harness::render {

/// Runs the scripts in their folder, on several cores. Returns one line for the user if gnuplot is
/// missing or fails, and otherwise nothing.
std::string run_gnuplot(const std::string& folder, const std::vector<std::string>& scripts);

}  // namespace milne::harness::render
