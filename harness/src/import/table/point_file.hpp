// The points that `milne exact --file` takes from a table or a list.
#pragma once

#include "import/table/table.hpp"

namespace milne::harness::import {

struct PointWishes {
  std::string_view argument;  ///< "tau", "mu": the name that the column may have.
  std::optional<std::string> column{};
  bool edges = false;  ///< Whether the points are the edges of cells.
};

/// As plain decimal text with every digit. They are in the column that is wished or named as the
/// argument, or else in the first that holds numbers. Where that is in doubt, the table is refused.
std::vector<std::string> points_in(const Table& table, const PointWishes& wishes);

}  // namespace milne::harness::import
