#pragma once

#include <vector>

#include "exponential_sum.hpp"
#include "milne/problem.hpp"

namespace milne::host {

/// The kernel K_0 and its repeated integrals K_n, from its sum of exponentials.
class SummedIntegrals {
 public:
  static constexpr int highest_order = 3;

  SummedIntegrals(const Kernel& kernel, const ExponentialSum& sum);

  /// Whether this order is finite and offered.
  bool has(int order) const { return order >= 0 && order < static_cast<int>(weights_.size()); }

  /// K_order(x). NaN for a negative x.
  double operator()(int order, double x) const;

 private:
  std::vector<double> rates_;
  std::vector<std::vector<double>> weights_;  // For each order.
  double logarithm_;
};

}  // namespace milne::host
