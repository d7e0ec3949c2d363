// Quadrature rules on [0, 1].
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace milne::toolkit {

/// Nodes ascend, and weights are positive and sum to 1. Rules are symmetric and small nodes keep
/// their digits: 1 - nodes[i] is nodes[count - 1 - i].
struct Rule {
  std::vector<double> nodes;
  std::vector<double> weights;
};

/// Exact to degree 2 count - 1. Needs count >= 1, and takes time in count^2.
Rule gauss_rule(std::size_t count);

/// Has both ends among its nodes, and is exact to degree 2 count - 3. Needs count >= 2.
Rule lobatto_rule(std::size_t count);

/// values[n] = P_n(x), the Legendre polynomials of [-1, 1].
void legendre_values(double x, std::span<double> values);

}  // namespace milne::toolkit
