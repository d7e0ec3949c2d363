#include "milne/toolkit/quadrature.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace milne::toolkit {
namespace {

// P_n(1 - 2u) and the difference P_n - P_(n-1), at many u.
struct Legendre {
  std::vector<double> value;
  std::vector<double> difference;

  // u (1 - u) dP_n/du.
  double scaled_slope(double n, std::size_t i, double u) const {
    return n * (difference[i] - 2 * u * value[i]) / 2;
  }
};

// The recurrence runs on differences and never forms 1 - 2u, so that a small u keeps its digits.
Legendre legendre(std::size_t degree, const std::vector<double>& u) {
  Legendre p{std::vector<double>(u.size(), 1.0), std::vector<double>(u.size(), 0.0)};
  for (std::size_t k = 0; k < degree; ++k) {
    const double kept = static_cast<double>(k) / static_cast<double>(k + 1);
    const double added = 2 * (1 + kept);
    for (std::size_t i = 0; i < u.size(); ++i) {
      p.difference[i] = kept * p.difference[i] - added * u[i] * p.value[i];
      p.value[i] += p.difference[i];
    }
  }
  return p;
}

// Refines nodes by step(p, i, u), of third order. Returns the polynomial at the final nodes.
template <class Step>
Legendre refine(std::size_t degree, std::vector<double>& nodes, Step step) {
  constexpr int most_steps = 10;
  constexpr double last_step = 1e-6;  // Of the nodes' spacing. Its cube is below rounding.
  for (int count = 0; count < most_steps; ++count) {
    const Legendre p = legendre(degree, nodes);
    double largest = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const double change = step(p, i, nodes[i]);
      largest = std::max(largest, std::abs(change) / std::sqrt(nodes[i]));
      nodes[i] -= change;
    }
    if (largest * static_cast<double>(degree) < last_step) return legendre(degree, nodes);
  }
  throw std::runtime_error("the nodes of a quadrature rule did not converge");
}

// For a large n, root i of P_n(cos angle) has the angle (i + 3/4) pi / (n + 1/2), and that of its
// derivative lies half a step further.
constexpr double first_root = 0.75;
constexpr double first_extremum = 1.25;

// sin^2(angle / 2) for the angles (i + first) pi / spacing.
std::vector<double> first_guesses(std::size_t count, double first, double spacing) {
  std::vector<double> nodes(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double sine = std::sin((static_cast<double>(i) + first) * std::numbers::pi / spacing / 2);
    nodes[i] = sine * sine;
  }
  return nodes;
}

// Completes a rule from its nodes up to 1/2.
Rule mirrored(Rule rule, std::size_t count) {
  if (count % 2 == 1) rule.nodes.back() = 0.5;
  for (std::size_t i = count / 2; i-- > 0;) {
    rule.nodes.push_back(1 - rule.nodes[i]);
    rule.weights.push_back(rule.weights[i]);
  }
  return rule;
}

}  // namespace

Rule gauss_rule(std::size_t count) {
  if (count < 1) throw std::invalid_argument("gauss_rule needs at least 1 node");
  const auto n = static_cast<double>(count);
  Rule rule{first_guesses((count + 1) / 2, first_root, n + 0.5), {}};
  // Halley's method on P_n, with its second derivative from Legendre's equation.
  const Legendre p = refine(count, rule.nodes, [n](const Legendre& at, std::size_t i, double u) {
    const double newton = at.value[i] / at.scaled_slope(n, i, u);
    const double bend = 1 - 2 * u + n * (n + 1) * newton * u * (1 - u);
    return newton * u * (1 - u) / (1 + newton * bend / 2);
  });
  for (std::size_t i = 0; i < rule.nodes.size(); ++i) {
    const double u = rule.nodes[i];
    const double slope = p.scaled_slope(n, i, u);
    rule.weights.push_back(u * (1 - u) / (slope * slope));
  }
  return mirrored(std::move(rule), count);
}

Rule lobatto_rule(std::size_t count) {
  if (count < 2) throw std::invalid_argument("lobatto_rule needs at least 2 nodes");
  const auto n = static_cast<double>(count - 1);
  std::vector<double> inner = first_guesses((count - 1) / 2, first_extremum, n + 0.5);
  // Newton's method on u (1 - u) P_n', which is of third order as its second derivative vanishes.
  const Legendre p = refine(count - 1, inner, [n](const Legendre& at, std::size_t i, double u) {
    return -at.scaled_slope(n, i, u) / (n * (n + 1) * at.value[i]);
  });
  const double end_weight = 1 / (n * (n + 1));
  Rule rule{{0.0}, {end_weight}};
  for (std::size_t i = 0; i < inner.size(); ++i) {
    rule.nodes.push_back(inner[i]);
    rule.weights.push_back(end_weight / (p.value[i] * p.value[i]));
  }
  return mirrored(std::move(rule), count);
}

void legendre_values(double x, std::span<double> values) {
  double below = 0;
  double current = 1;
  double n = 0;
  for (double& value : values) {
    value = current;
    const double product = x * current;
    current = product + n / (n + 1) * (product - below);
    below = value;
    n += 1;
  }
}

}  // namespace milne::toolkit
