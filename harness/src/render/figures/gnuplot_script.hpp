#pragma once

#include "render/figures/figure.hpp"

namespace milne::harness::render {

/// Run in their folder, the script STEM.gp makes STEM.svg and STEM.pdf from the data STEM.dat.
struct FigureSource {
  std::string script;
  std::string data;
};

FigureSource source_of(const Figure& figure);

}  // namespace milne::harness::render
