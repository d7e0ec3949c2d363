#include "numerics/conjugate_gradients.hpp"

#include <algorithm>

#include "numerics/simd.hpp"

namespace milne::reference {

std::vector<double> CauchySystem::integral_term(int sign, std::vector<double> x,
                                                const std::vector<double>& z) const {
  for (std::size_t j = 0; j < x.size(); ++j) x[j] *= sign * weight[j];
  std::vector<double> sums(z.size());
  cauchy_sums(u, x, z, sums);
  return sums;
}

std::vector<double> CauchySystem::solve(int sign, std::vector<double> f, double factor) const {
  const std::size_t n = u.size();
  std::vector<double> metric(n);
  for (std::size_t j = 0; j < n; ++j) metric[j] = weight[j] / u[j];
  const auto dot = [&](const std::vector<double>& x, const std::vector<double>& y) {
    double sum = 0;
    for (std::size_t j = 0; j < n; ++j) sum += metric[j] * x[j] * y[j];
    return sum;
  };

  std::vector<double>& residual = f;
  std::vector<double> direction = residual;
  std::vector<double> x(n);
  double square = dot(residual, residual);
  constexpr double least_square = 1e-31;  // That of a double's last place, and a little more.
  const double enough = square * std::max(factor * factor, least_square);
  for (std::size_t step = 0; step < n && square > enough; ++step) {
    std::vector<double> image = integral_term(sign, direction, u);
    for (std::size_t j = 0; j < n; ++j) image[j] = direction[j] - image[j];
    const double length = square / dot(direction, image);
    for (std::size_t j = 0; j < n; ++j) {
      x[j] += length * direction[j];
      residual[j] -= length * image[j];
    }
    const double before = square;
    square = dot(residual, residual);
    for (std::size_t j = 0; j < n; ++j) direction[j] = residual[j] + square / before * direction[j];
  }
  return x;
}

}  // namespace milne::reference
