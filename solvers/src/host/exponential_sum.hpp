// Each kernel is  K(x) = integral of density(mu) exp(-|x| / mu) / (2 mu) dmu.  In the variable
// ln(1/mu) every exp(-x / mu) has one shape, analytic within pi/2 of the axis, so one trapezoidal
// rule serves all x. Double exponentials end it quickly on both sides.
#pragma once

#include <functional>
#include <vector>

namespace milne::host {

/// K(x) = sum of weights[i] * rates[i] / 2 * exp(-rates[i] |x|). The weights are positive, and the
/// rates ascend.
struct ExponentialSum {
  std::vector<double> weights;
  std::vector<double> rates;

  /// For a kernel that is infinite at 0. Below `shortest_distance` the sum levels off, while K goes
  /// on as singular_part(x) plus a constant.
  std::function<double(double x)> singular_part;
  double shortest_distance = 0;
};

/// The step of the trapezoidal rule, whose error is about exp(-pi^2 / step).
inline constexpr double trapezoid_step = 0.25;

/// Appends the terms for mu from `longest` down to 0, where the density is smooth up to both ends.
void add_short_paths(ExponentialSum& sum, double longest,
                     const std::function<double(double mu)>& density);

/// The multiple of a sum whose weights add up to 1.
ExponentialSum normalised(ExponentialSum sum);

}  // namespace milne::host
