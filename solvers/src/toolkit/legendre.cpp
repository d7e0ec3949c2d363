#include "legendre.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "loops/exponential_loops.hpp"
#include "milne/toolkit/quadrature.hpp"

namespace milne::toolkit {
namespace {

using Column = std::array<double, most_modes + 1>;

// x P_n = up[n] P_(n+1) + down[n] P_(n-1), so P_(n+1) = x P_n + carry[n] (x P_n - P_(n-1)).
struct Recurrence {
  Column up{};
  Column down{};
  Column carry{};
};

constexpr Recurrence recurrence = [] {
  Recurrence table;
  for (std::size_t i = 0; i < table.up.size(); ++i) {
    const auto n = static_cast<double>(i);
    table.up[i] = (n + 1) / (2 * n + 1);
    table.down[i] = n / (2 * n + 1);
    table.carry[i] = n / (n + 1);
  }
  return table;
}();

}  // namespace

// Runs the recurrence in n on the moments of f P_n(x) against the piece's P_m(y), where
// x = share (y + 1) - 1. Entry m + 1 of a column holds moment m.
void widen_moments(double share, std::span<double> moments) {
  if (share == 1 || moments.size() < 2) return;
  Column first;
  Column second;
  double* current = first.data();
  double* other = second.data();
  current[0] = 0;
  std::ranges::copy(moments, current + 1);
  std::fill_n(other, moments.size() + 1, 0.0);
  for (std::size_t n = 0; n + 1 < moments.size(); ++n) {
    for (std::size_t m = 0; m + n + 1 < moments.size(); ++m) {
      const double times_y = recurrence.up[m] * current[m + 2] + recurrence.down[m] * current[m];
      const double times_x = share * times_y + (share - 1) * current[m + 1];
      other[m + 1] = times_x + recurrence.carry[n] * (times_x - other[m + 1]);
    }
    std::swap(current, other);
    moments[n + 1] = current[1];
  }
}

// P_(n+1)' = P_(n-1)' + (2n + 1) P_n.
void differentiate_moments(std::span<double> moments) {
  double below = 0;
  double current = 0;
  double odd = 1;
  for (double& moment : moments) {
    const double above = below + odd * moment;
    moment = current;
    below = std::exchange(current, above);
    odd += 2;
  }
}

// dC/du = 2 (integral of P_m(s) P_n'(s + u) over [0, 1 - u]  -  P_m(1 - u)).
std::vector<double> correlation_slope(std::size_t m, std::size_t n) {
  const Rule rule = gauss_rule(m + n + 1);
  std::vector<double> coefficients(m + n + 1);
  std::vector<double> p(m + n + 1);
  for (std::size_t i = 0; i < rule.nodes.size(); ++i) {
    const double u = rule.nodes[i];
    double overlap = 0;
    for (std::size_t j = 0; j < rule.nodes.size(); ++j) {
      const double s = (1 - u) * rule.nodes[j];
      legendre_values(2 * s - 1, p);
      const double value = p[m];
      legendre_values(2 * (s + u) - 1, p);
      differentiate_moments(p);
      overlap += (1 - u) * rule.weights[j] * value * 2 * p[n];
    }
    legendre_values(1 - 2 * u, p);
    for (std::size_t l = 0; l < p.size(); ++l) {
      coefficients[l] +=
          static_cast<double>(2 * l + 1) * rule.weights[i] * 2 * (overlap - p[m]) * p[l];
    }
  }
  return coefficients;
}

}  // namespace milne::toolkit
