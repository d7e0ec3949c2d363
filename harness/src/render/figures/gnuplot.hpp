#pragma once

#include <string>
#include <vector>

#include "render/figures/figure.hpp"

namespace milne::harness::render {

/// Run in their folder, the script STEM.gp makes STEM.svg and STEM.pdf from the data STEM.dat.
struct FigureSource {
  std::string script;
  std::string data;
};

FigureSource source_of(const Figure& figure);

/// Runs the scripts in their folder, on several cores. Returns one line for the user if gnuplot is
/// missing or fails, and otherwise nothing.
std::string run_gnuplot(const std::string& folder, const std::vector<std::string>& scripts);

}  // namespace milne::harness::render
