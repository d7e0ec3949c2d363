#pragma once

#include <vector>

namespace milne::reference {

/// The equations  x[i] - sign * u[i] * sum of weight[j] x[j] / (u[j] + u[i]) = f[i],
/// which are positive definite in the inner product with the weights weight[j] / u[j].
struct CauchySystem {
  std::vector<double> u;
  std::vector<double> weight;

  /// sign * z[i] * sum of weight[j] x[j] / (u[j] + z[i])
  std::vector<double> integral_term(int sign, std::vector<double> x,
                                    const std::vector<double>& z) const;

  /// By conjugate gradients, until the residual has fallen by the factor, or as far as doubles let
  /// it. The caller checks the residual.
  std::vector<double> solve(int sign, std::vector<double> f, double factor) const;
};

}  // namespace milne::reference
