// A table held against the exact solution.
#pragma once

#include "import/score/points.hpp"
#include "model/comparison.hpp"

namespace milne::harness::import {

struct Score {
  const Table& table;
  Reference reference;
  Reading reading;
  Numbers numbers;
  Points points;
  Comparison comparison;
  Errors errors;
  std::optional<Noise> noise;
  std::size_t worst = 0;  ///< The point at which the error is errors.max.

  const Problem& problem() const { return reference.problem(); }
  const Support& support() const { return points.support; }
  const std::vector<double>& values() const { return comparison.measurement().values; }

  /// What the comparison's values must be multiplied by to be in the file's units.
  double unit() const { return reading.scale * reading.quantity.unit(problem()); }

  std::size_t row_of(std::size_t point) const { return numbers.rows[points.sources[point]]; }
  std::size_t line_of(std::size_t point) const { return table.rows()[row_of(point)].number; }
  double value_in_file(std::size_t point) const { return numbers.values[points.sources[point]]; }

  /// error.max, or as much of it as noise does not explain.
  double proven_error() const { return noise ? noise->excess : errors.max; }

  /// The largest d with an error of at most 10^-d, as far as the reference itself is accurate.
  int correct_digits() const;
};

/// The table must outlive the score.
Score score_of(const Table& table, Numbers numbers, const Reading& reading,
               const Reference& reference);

}  // namespace milne::harness::import
