// Doubles for any kernel and free term: computed in wide arithmetic, then rounded.
#pragma once

#include <span>

#include "construction.hpp"

namespace milne::reference {

enum class Quantity { q, j };

/// The nearest double. Throws InputError where there is none.
double to_double(const Wide& value);

class GeneralSlab {
 public:
  explicit GeneralSlab(const Problem& problem);

  /// The depths lie in the domain. The two spans may be the same.
  void evaluate(Quantity quantity, std::span<const double> depths, std::span<double> values) const;

  /// The rounding to a double, and the distance from a coarser solution.
  double accuracy() const;

 private:
  Construction construction_;
  Lazy<double> accuracy_;
};

}  // namespace milne::reference
