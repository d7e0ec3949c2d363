// A table held against the exact solution.
#pragma once

#include "import/score/points.hpp"
#include "model/comparison.hpp"

namespace milne::harness::import {

struct Score {
  const Table& table;
  Reference reference;
  Columns columns;
  double scale;
  Points points;
  Comparison comparison;
  Errors errors;
  std::size_t worst = 0;  ///< The point at which the error is errors.max.

  const Problem& problem() const { return reference.problem(); }
  const std::vector<double>& values() const { return comparison.measurement().values; }

  /// What the comparison's values must be multiplied by to be in the file's units.
  double unit() const { return scale * columns.quantity.unit(problem()); }

  std::size_t line_of(std::size_t point) const { return table.rows()[points.rows[point]].number; }

  /// The largest d with an error of at most 10^-d, as far as the reference itself is accurate.
  int correct_digits() const;
};

/// `scale` is the Planck function in the file's units. The table must outlive the score.
Score score_of(const Table& table, const Columns& columns, const Reference& reference,
               double scale);

}  // namespace milne::harness::import
