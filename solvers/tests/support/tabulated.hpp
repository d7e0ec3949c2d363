// Solutions tabulated in 160-digit arithmetic.
#pragma once

#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/run_scheme.hpp"

namespace milne::testing {

struct Tabulated {
  std::string label;
  Problem problem;
  std::vector<double> depths;
  std::vector<double> values;
};

/// The finite slabs of the table "q", "sources", "steps" or "kernels".
inline std::vector<Tabulated> tabulated(const std::string& table) {
  std::ifstream file(MILNE_SOURCE_DIR "/reference/tests/data/" + table + ".csv");
  std::vector<Tabulated> slabs;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    std::istringstream row(line);
    std::vector<std::string> cells(6);  // kernel, source, epsilon, thickness, depth, value
    for (std::string& cell : cells) {
      if (row.peek() == '"')
        std::getline(row.ignore(), cell, '"').ignore();
      else
        std::getline(row, cell, ',');
    }
    if (cells[3] == "inf") continue;
    const std::string label = cells[0] + " " + cells[1] + " " + cells[2] + " " + cells[3];
    if (slabs.empty() || slabs.back().label != label) {
      slabs.push_back({label, make_problem(cells[2], cells[3], cells[0], cells[1]), {}, {}});
    }
    slabs.back().depths.push_back(std::stod(cells[4]));
    slabs.back().values.push_back(std::stod(cells[5]));
  }
  if (slabs.empty()) throw std::runtime_error("cannot read the table " + table);
  return slabs;
}

}  // namespace milne::testing
