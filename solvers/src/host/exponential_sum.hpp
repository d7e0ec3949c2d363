#pragma once

#include <vector>

#include "milne/problem.hpp"

namespace milne::host {

/// K(x) = sum of weights[i] * rates[i] / 2 * exp(-rates[i] |x|), with the rates ascending.
struct ExponentialSum {
  std::vector<double> weights;
  std::vector<double> rates;

  /// Below `shortest_distance` the sum levels off, while K goes on as  -logarithm * ln x.
  double logarithm = 0;
  static constexpr double shortest_distance = 1e-16;
};

ExponentialSum exponential_sum(const Kernel& kernel);

}  // namespace milne::host
