#pragma once

#include <cmath>

namespace milne::transport {

/// Integrals of exp(-x u) over 0 < u < 1, for a cell x mean free paths long. None cancels.
struct CellMoments {
  double loss;   ///< 1 - exp(-x)
  double mean;   ///< with the weight 1
  double first;  ///< with the weight u
  double tilt;   ///< with the weight 1 - 2u
};

inline CellMoments cell_moments(double x) {
  const double loss = -std::expm1(-x);
  const double mean = loss / x;
  if (x > 1) {
    const double first = (mean - (1 - loss)) / x;
    return {loss, mean, first, mean - 2 * first};
  }
  // tilt = sum over k >= 1 of k (-1)^(k+1) x^k / (k + 2)!
  constexpr double below_rounding = 1e-18;
  double tilt = 0;
  double term = x / 6;
  for (int k = 1; std::abs(term) > below_rounding * x; ++k) {
    tilt += k * term;
    term *= -x / (k + 3);
  }
  return {loss, mean, (mean - tilt) / 2, tilt};
}

}  // namespace milne::transport
