// A table's rows as points in the slab.
#pragma once

#include "import/score/columns.hpp"
#include "import/score/precision.hpp"

namespace milne::harness::import {

/// In ascending order of depth, and in the file's order where depths are equal.
struct Points {
  std::vector<double> depths;
  std::vector<double> values;     ///< As they stand in the file.
  std::vector<std::size_t> rows;  ///< Indices into Table::rows().
  Precision depth_precision;
  Precision value_precision;
  std::size_t overshooting = 0;  ///< Depths that were moved back to the far face.
};

/// Refuses a depth outside the slab, unless only its rounding puts it there.
Points points_of(const Table& table, const Columns& columns, const Decimal& thickness);

}  // namespace milne::harness::import
