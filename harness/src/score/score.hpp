// A table held against the exact solution.
#pragma once

#include "measure/errors.hpp"
#include "score/points.hpp"

namespace milne::harness {

struct Score {
  const Table& table;
  Problem problem;
  Slab slab;
  Columns columns;
  double scale;
  Points points;
  Solution solution;
  std::vector<double> values;  ///< The points' values over unit(),
  std::vector<double> exact;   ///< and what they should be.
  Yardstick yardstick;
  Errors errors;
  std::size_t worst = 0;  ///< The point at which the error is errors.max.

  /// What `values` and `exact` must be multiplied by to be in the file's units.
  double unit() const { return scale * solution.unit(); }

  double error_at(std::size_t point) const { return yardstick.error_at(point, values[point]); }
  std::size_t line_of(std::size_t point) const { return table.rows()[points.rows[point]].number; }

  /// The largest d with an error of at most 10^-d, as far as the reference itself is accurate.
  int correct_digits() const;
};

/// `scale` is the Planck function in the file's units. The table must outlive the score.
Score score_of(const Table& table, const Columns& columns, const Problem& problem, const Slab& slab,
               double scale);

}  // namespace milne::harness
