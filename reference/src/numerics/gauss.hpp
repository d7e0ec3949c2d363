// Gauss-Legendre rules of an order chosen at run time.
#pragma once

#include <array>
#include <vector>

#include "numerics/lazy.hpp"
#include "numerics/scalar.hpp"

namespace milne::reference {

template <class Real>
struct GaussNode {
  Real x;  ///< Ascending on [-1, 1].
  Real weight;
  /// Weights that give the two highest Legendre coefficients which the rule can see.
  std::array<Real, 2> highest;
};

template <class Real>
std::vector<GaussNode<Real>> make_gauss_rule(int n) {
  using Long = Guarded<Real>;
  std::vector<GaussNode<Real>> rule(n);
  for (int i = 0; i < (n + 1) / 2; ++i) {
    Long x = -std::cos(std::numbers::pi * (i + 0.75) / (n + 0.5));
    std::array<Long, 3> p{};  // P(n), P(n-1) and P(n-2).
    Long slope = 1;
    for (int right_bits = 6; right_bits < 4 * bits_of<Long>; right_bits *= 2) {
      p = {1, 0, 0};
      for (int m = 1; m <= n; ++m) p = {((2 * m - 1) * x * p[0] - (m - 1) * p[1]) / m, p[0], p[1]};
      slope = n * (p[1] - x * p[0]) / (1 - x * x);
      x -= p[0] / slope;
    }
    const Long weight = 2 / ((1 - x * x) * slope * slope);
    const auto first = Real(weight * p[1] * (n - 0.5));
    const auto second = Real(weight * p[2] * (n - 1.5));
    const double parity = n % 2 == 0 ? 1 : -1;
    rule[n - 1 - i] = {Real(-x), Real(weight), {-parity * first, parity * second}};
    rule[i] = {Real(x), Real(weight), {first, second}};
  }
  return rule;
}

/// For n from 2 to 159.
template <class Real>
const std::vector<GaussNode<Real>>& gauss_rule(int n) {
  static const std::array<Lazy<std::vector<GaussNode<Real>>>, 160> rules;
  return rules.at(n).get([n] { return make_gauss_rule<Real>(n); });
}

}  // namespace milne::reference
