// Independent values, computed in 160-digit arithmetic by analytic discrete ordinates.
#pragma once

#include <fstream>
#include <string>
#include <vector>

#include "milne/problem.hpp"

namespace milne::testing {

/// A row of a file in data/: the problem, then the cells that follow it.
struct Row {
  std::string text;
  std::string problem_text;
  Problem problem;
  std::vector<std::string> cells;
};

inline std::vector<Row> truth(const std::string& name) {
  std::ifstream file(MILNE_SOURCE_DIR "/reference/tests/data/" + name + ".csv");
  std::vector<Row> rows;
  std::string line;
  std::getline(file, line);
  while (std::getline(file, line)) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (const char c : line) {
      if (c == '"') {
        quoted = !quoted;
      } else if (c == ',' && !quoted) {
        cells.emplace_back();
      } else if (c != '\r') {
        cells.back() += c;
      }
    }
    rows.push_back({line,
                    cells[0] + " " + cells[1] + " " + cells[2] + " " + cells[3],
                    {Albedo::from_epsilon(Decimal::parse(cells[2])), Decimal::parse(cells[3]),
                     Kernel::parse(cells[0]), Source::parse(cells[1])},
                    {cells.begin() + 4, cells.end()}});
  }
  return rows;
}

}  // namespace milne::testing
