// How much a column's numbers may have lost when they were printed.
#pragma once

#include <vector>

#include "import/table/numeral.hpp"

namespace milne::harness::import {

/// A column has one format, and its longest numbers show it: beside 0.123456, a 0.5 is 0.500000.
class Precision {
 public:
  explicit Precision(const std::vector<Numeral>& column);

  /// Half a unit in the last place that the format prints for this number.
  double rounding_of(double value) const;

  /// Whether numbers run to the end of the format, unlike 0, 0.25, 1 or 0.250000, 1.000000.
  bool is_exhausted() const { return exhausted_; }

 private:
  int digits_ = 0;
  int last_place_ = 0;
  bool has_fixed_place_ = true;
  bool exhausted_ = false;
};

}  // namespace milne::harness::import
