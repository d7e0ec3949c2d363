#pragma once

#include <vector>

#include "milne/problem.hpp"

namespace milne::host {

/// K(x) = sum of weights[i] * rates[i] / 2 * exp(-rates[i] |x|), with the rates ascending.
struct ExponentialSum {
  std::vector<double> weights;
  std::vector<double> rates;
};

ExponentialSum exponential_sum(const Kernel& kernel);

}  // namespace milne::host
